// Each root of a scratch crate defines this macro. `Case::type_of` has the same types.
tokens! {
    0 T0 1 T1(Text) 2 T2 3 T3(Handle) 4 T4 5 T5(Text) 6 T6 7 T7(Handle)
    8 T8 9 T9(Text) 10 T10 11 T11(Handle) 12 T12 13 T13(Text) 14 T14 15 T15(Handle)
    16 T16 17 T17(Text) 18 T18 19 T19(Handle) 20 T20 21 T21(Text) 22 T22 23 T23(Handle)
    24 T24 25 T25(Text) 26 T26 27 T27(Handle) 28 T28 29 T29(Text) 30 T30 31 T31(Handle)
    32 T32 33 T33(Text) 34 T34 35 T35(Handle) 36 T36 37 T37(Text) 38 T38 39 T39(Handle)
    40 T40 41 T41(Text) 42 T42 43 T43(Handle) 44 T44 45 T45(Text) 46 T46 47 T47(Handle)
    48 T48 49 T49(Text) 50 T50 51 T51(Handle)
}
