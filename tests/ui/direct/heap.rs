//! What needs a heap. No other error follows from any of these.

include!("../language/shared/token.rs");

#[cps_lr::cps_grammar(direct)]
mod lists {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        context sum: &mut i64;

        pub returned = { separated<Int, "+"> }
        pub bound: i64 = { "+" numbers:Int* => numbers.iter().sum() }
        pub passed_on: usize = { "while" inner:inner => inner.1.map_or(0, |it| it.len()) }
        inner = { Int ("+" Int+)? }
        pub deferred: () = { "+" "+" { number:Int => *sum += number }* }
    }
}

#[cps_lr::cps_grammar(direct)]
mod catching {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+" }
        error ();
        pub s: () = { #[recoverable] Int => None.ok_or(())?, error "+" }
    }
}

#[cps_lr::cps_grammar(direct)]
mod plain {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int }
    }
}

fn main() {
    let tokens = || [Token::Int(1)].into_iter();
    let _ = plain::s::parse_tokens_recovering(tokens()).errors;
    let _ = plain::s::parse_tokens_prefix(&mut tokens().peekable());
    let _ = plain::s::Parser::new().finish();
}
