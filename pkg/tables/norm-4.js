humbertTable("norm-4","nl5wJ0rrl5hVJ*TTd<K1P-Z)yH[QIK}j+3FI@CxAdQ1eC{+CC=8ldenPSs!l@73ZxT?8CuVWAf2]CM3&fPCSQ#mX{q");
