//! Attributes and precedence.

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
        left "+";
        right NEG "+";
        left operator;

        #[inlined]
        operator = { "+" }
        pub expr: i64 = {
            #[prec(NGE)] "+" expr,
            "while" #[prec(NEG)] expr,
            #[prefer(reduce)] Int,
            #[rank(1)] Int _:Int,
            #[cfg(test)] "+" "+" Int,
        }
    }
}

fn main() {}
