//! Each error shows once, in the file where it is.

#[path = "shared/part.rs"]
mod part;

#[cps_lr::cps_tokens]
#[derive(logos::Logos)]
pub enum Token {
    #[regex("[0-9]", |_| 0)]
    Int(i64),
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
}

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token;
        rules crate::part::rules, crate::library;
        left "+";
        pub start: i64 = { term, wrapped<{ "+" => 1 }> => 0 }
        twice = { "*" }
    }
}

#[cps_lr::cps_rules]
mod library {
    grammar! {
        one: u8 = { "+" => super::ONE }
    }
}

#[cps_lr::cps_rules]
mod other_library {
    use std::fmt::Result;

    pub fn done() -> Result {
        Ok(())
    }

    grammar! {
        fine: std::fmt::Result = { "+" => done() }
        hidden: Result = { "+" => done() }
    }
}

#[cps_lr::cps_rules(of = crate::g)]
mod forgotten {
    grammar! {
        other = { "+" }
    }
}

fn main() {}
