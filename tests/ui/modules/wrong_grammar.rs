//! A part that names one grammar, and that another lists.

#[cps_lr::cps_grammar]
mod first {
    grammar! {
        tokens char { "a" => 'a' }
        pub start = { "a" }
    }
}

#[cps_lr::cps_grammar]
mod second {
    grammar! {
        tokens char { "a" => 'a' }
        rules crate::part;
        pub start = { a }
    }
}

#[cps_lr::cps_rules(of = crate::first)]
mod part {
    grammar! {
        a: u8 = { "a" => 1 }
    }
}

fn main() {}
