humbertTable("sqrt2-norm-2","nl5wJ0rtCd9@(ovTd>5R&](*zkalzCO}.Lr6x1}upmc[kP:dr3h>=?H#9e1E");
