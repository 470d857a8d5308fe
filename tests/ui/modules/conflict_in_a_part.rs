//! A conflict, a warning of ours and a warning of rustc's, each in the part's file.

#[path = "shared/ambiguous.rs"]
mod part;

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens char { "1" => '1', "+" => '+' }
        rules crate::part::rules;
        pub start = { sum, #[cfg(unix = "yes")] "+" }
    }
}

fn main() {}
