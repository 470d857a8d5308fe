//! Grammars that several files use.

use cps_lr::cps_grammar;

#[cps_grammar]
pub mod calc {
    #[derive(logos::Logos, Clone, Debug)]
    #[logos(skip r"[ \n]+")]
    #[rustfmt::skip]
    pub enum Token {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Int(i64),
        #[token("+")] Plus,   #[token("/")] Slash,  #[token(",")] Comma,
        #[token("(")] Open,   #[token(")")] Close,
        #[token("[")] Left,   #[token("]")] Right,
        #[token("~")] Unused,
    }

    grammar! {
        error &'static str;
        label Int = "a number";
        insert Int(100);
        left "+";
        left "/";

        #[label("an expression")]
        pub expr: i64 = {
            Int,
            "(" expr ")",
            "[" items:separated<expr, ","> #[message("this list is not closed")] "]" =>
                items.iter().sum(),
            l:expr "+" r:expr => l + r,
            l:expr "/" r:expr => l.checked_div(r).ok_or("division by zero")?,
        }
    }
}
