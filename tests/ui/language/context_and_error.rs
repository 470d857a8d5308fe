//! `?` needs `error`, a context is shared or reborrowed, and `span!` takes a binding.

#[cps_lr::cps_grammar]
mod without_error {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token("while")]
        While,
    }

    grammar! {
        pub byte: u8 = { n:Int => u8::try_from(n)? }
    }
}

#[cps_lr::cps_grammar]
mod by_value {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token("while")]
        While,
    }

    grammar! {
        context seen: Vec<i64>;
        pub s: usize = { Int => seen.len() }
    }
}

#[cps_lr::cps_grammar]
mod unbound {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token("while")]
        While,
    }

    grammar! {
        pub s: usize = { Int => span!(n).len() }
    }
}

fn main() {}
