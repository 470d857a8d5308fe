//! Each unknown name is reported once, and the entry still exists.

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
            Itn,
            l:exrp "+" r:exrp => l + r,
            while Int,
            "whlie" Int,
            "-" n:Int => -n,
            nothing_like_it,
        }
    }
}

fn main() {
    let _: i64 = g::expr::parse("1").unwrap();
}
