//! It is passed on as it is, and the next alternative is not lost.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub expr: i64 = {
            x:Int => x.,
            "+" y:Int => y,
        }
    }
}

fn main() {
    let _: i64 = g::expr::parse("1").unwrap();
}
