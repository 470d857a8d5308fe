#[cps_lr::cps_rules(of = crate::g)]
pub mod rules {
    grammar! {
        context extra: u8;
        left "*";
        twice = { "+" }
        term: i64 = { Int, "+" unknwon, text:"*" => text }
        wrapped<X>: () = { x:X => drop(x) }
    }
}
