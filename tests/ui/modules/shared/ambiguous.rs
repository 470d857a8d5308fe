#[cps_lr::cps_rules(of = crate::g)]
pub mod rules {
    grammar! {
        sum: () = { "1", sum "+" sum }
        unused: u8 = { one:"1" => 1 }
    }
}
