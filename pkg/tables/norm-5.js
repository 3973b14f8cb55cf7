humbertTable("norm-5","nl5wJ0rro6r@-j2TdUmgc@x93vKJumfnLpge$ba[H:+wdN=bTNvid:JC./?{z@I}K/$FwJx!LsmH-$$r&yZ5o*O2OCa=rSAem>mj5D)rt?>&QBBWO{$=YB::a:!/C#pGEm");
