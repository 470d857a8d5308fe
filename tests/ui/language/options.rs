//! Options, and what `glr` rules out.

#[cps_lr::cps_grammar(algorithm = lr1, lookahead = 5, max_dept = 10, lalr)]
mod a {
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
        pub s = { Int }
    }
}

#[cps_lr::cps_grammar(glr)]
mod b {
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
        soft "while" = Int(0);
        pub s: () = { Int, error }
    }
}

fn main() {}
