//! A type is worked out only where alternatives pass on values that agree.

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
        pub with_action = { n:Int => n + 1 }
        pub disagreeing = { Int, "while" }
        pub recursive = { "+" recursive* "while" }
        pub dependent = { with_action disagreeing }
        boxed<T>: Box<T> = { x:T => Box::new(x) }
        pub argument = { boxed<{ "+" => 1, "while" => 2 }> }
    }
}

fn main() {}
