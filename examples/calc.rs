//! A calculator on 64-bit integers: `cargo run --example calc -- "2 * (3 + 4)"`

#[path = "common/excerpt.rs"]
mod excerpt;

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fmt};

use cps_lr::cps_grammar;

#[cps_grammar]
mod calc {
    use super::Fault;

    #[derive(logos::Logos, Debug)]
    #[logos(error = Fault, skip r"[ \t\r\n]+")]
    #[rustfmt::skip]
    pub enum Token {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Fault::Overflow))]
        Int(i64),
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("(")] Open,
        #[token(")")] Close,
    }

    grammar! {
        error Fault;
        label Int = "a number";

        left "+" "-";
        left "*" "/" "%";
        right NEG;

        #[label("an expression")]
        pub expr: i64 = {
            Int,
            "(" expr ")",
            l:expr "+" r:expr => fits(l.checked_add(r))?,
            l:expr "-" r:expr => fits(l.checked_sub(r))?,
            l:expr "*" r:expr => fits(l.checked_mul(r))?,
            l:expr "/" r:expr => fits(l.checked_div(divisor(r)?))?,
            l:expr "%" r:expr => l.wrapping_rem(divisor(r)?),
            #[prec(NEG)] "-" e:expr => fits(e.checked_neg())?,
        }
    }

    fn fits(result: Option<i64>) -> Result<i64, Fault> {
        result.ok_or(Fault::Overflow)
    }

    fn divisor(value: i64) -> Result<i64, Fault> {
        match value {
            0 => Err(Fault::DivisionByZero),
            _ => Ok(value),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    StrayCharacter,
    Overflow,
    DivisionByZero,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StrayCharacter => "this is no digit, operator or parenthesis",
            Self::Overflow => "overflow: this does not fit in 64 bits",
            Self::DivisionByZero => "division by zero",
        })
    }
}

impl std::error::Error for Fault {}

fn main() -> ExitCode {
    let words: Vec<_> = env::args_os().skip(1).collect();
    if words.is_empty() || words[0] == "--help" {
        let _ = writeln!(io::stderr(), "usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    let source = words.join(" ".as_ref());
    let source = source.to_string_lossy();
    match calc::expr::parse(&source) {
        Ok(value) if writeln!(io::stdout(), "{value}").is_ok() => return ExitCode::SUCCESS,
        Ok(_) => {}
        Err(error) => {
            let problem = excerpt::Problem::new(&error, error.span());
            let report = problem.render("expression", source.as_bytes());
            let _ = writeln!(io::stderr(), "{report}");
        }
    }
    ExitCode::FAILURE
}
