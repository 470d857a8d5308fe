//! The tokens of the grammars that test something other than tokens.

#[derive(logos::Logos, Debug)]
#[logos(skip " +")]
pub enum Token<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(i64),
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("~")]
    Tilde,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// A module with a grammar over `Token`.
macro_rules! parser {
    (mod $name:ident { $($rules:tt)* }) => {
        #[cps_lr::cps_grammar]
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            grammar! {
                tokens $crate::lexer::Token<'s> {
                    Int(i64), Name(&'s str), Plus = "+", Minus = "-", Star = "*", Tilde = "~",
                    Comma = ",", Colon = ":", Semicolon = ";", Open = "(", Close = ")",
                }
                $($rules)*
            }
        }
    };
}
pub(crate) use parser;
