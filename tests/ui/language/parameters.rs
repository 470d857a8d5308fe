//! Arguments must fit, and expansion must end.

#[cps_lr::cps_grammar]
mod g {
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
        two<T> = { T T }
        nest<T>: () = { T, "+" nest<two<T>> "+" }
        pub endless = { nest<Int> }
        pub bare = { two }
        pub short = { separated<Int> }
        pub generic<T> = { T }
        #[inline] looping: () = { Int, "+" looping }
    }
}

fn main() {}
