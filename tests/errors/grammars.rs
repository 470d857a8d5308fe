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

/// A language with braces and semicolons. A function's value is its name and its number of calls.
#[cps_grammar]
pub mod braces {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(skip r"[ \t\r\n]+")]
    #[rustfmt::skip]
    pub enum Token<'s> {
        #[regex("[a-zA-Zü]+")] Name(&'s str),
        #[token("fn")] Fn,    #[token("if")] If,      #[token("return")] Return,
        #[token("(")] Open,   #[token(")")] Close,    #[token("{")] Begin,  #[token("}")] Finish,
        #[token(",")] Comma,  #[token(";")] Semicolon, #[token("+")] Plus,  #[token("*")] Star,
    }

    grammar! {
        left "+";
        left "*";

        pub file = { ("fn" Name "(" ")" block)* }
        block: usize = { "{" all:statement* "}" => all.iter().sum() }
        statement: usize = {
            expr ";",
            "return" expr ";",
            "if" "(" test:expr ")" body:block => test + body,
            block,
        }
        expr: usize = {
            Name => 0,
            Name "(" arguments:separated<expr, ","> ")" => 1 + arguments.iter().sum::<usize>(),
            l:expr "+" r:expr => l + r,
            l:expr "*" r:expr => l + r,
        }
    }
}
