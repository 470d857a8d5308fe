//! It is passed on as it is, and the next alternative is not lost.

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
        pub expr: i64 = {
            x:Int => x.,
            "+" y:Int => y,
        }
    }
}

fn main() {
    let _: i64 = g::expr::parse("1").unwrap();
}
