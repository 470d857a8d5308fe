//! Declaration or expression? In C++, `T (x), y;` declares two variables and `T (x), y + 1;` is a
//! cast and a sum, so no fixed lookahead tells them apart, and the first can be read either way.
//!
//! `cargo run --example glr -- 'T (x) = y + 1; T (x) + y;'`

use std::io::{self, Write};
use std::process::ExitCode;

use cps_lr::{Position, cps_grammar};

#[cps_grammar(glr)]
pub mod cpp {
    use std::ops::Range;

    #[derive(logos::Logos, Clone)]
    #[logos(skip r"\s+")]
    pub enum Token<'src> {
        #[regex(r"[A-Z][A-Za-z0-9_]*")]
        Type(&'src str),
        #[regex(r"[a-z_][A-Za-z0-9_]*")]
        Name(&'src str),
        #[regex("[0-9]+")]
        Number(&'src str),
        #[token("=")]
        Assign,
        #[token("+")]
        Plus,
        #[token("*")]
        Star,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[token(",")]
        Comma,
        #[token(";")]
        Semicolon,
    }

    grammar! {
        right "=";
        left "+";
        left "*";
        right DEREFERENCE;

        pub program: Vec<(Range<usize>, String)> = { statement* }

        // The standard's rule: what can be a declaration is one.
        statement: (Range<usize>, String) = {
            #[rank(2)] words:declaration => (span!(), words),
            #[rank(1)] words:evaluation => (span!(), words),
        }

        // Without ranks, both readings stay in the forest.
        pub either: String = { declaration, evaluation }

        declaration: String = {
            ty:Type all:separated1<initialised, ","> ";" => {
                let all = all.iter().map(|(name, value)| format!("{name} {ty}{value}"));
                format!("declare {}", Vec::from_iter(all).join(", "))
            }
        }

        initialised: (String, String) = {
            name:declarator => (name, String::new()),
            name:declarator "=" value:expr => (name, format!(" = {value}")),
        }

        declarator: String = {
            name:Name => format!("{name} as"),
            "*" inner:declarator => format!("{inner} pointer to"),
            "(" declarator ")",
        }

        evaluation: String = {
            all:separated1<expr, ","> ";" => format!("evaluate {}", all.join(", "))
        }

        expr: String = {
            name:Name => name.into(),
            digits:Number => digits.into(),
            "(" expr ")",
            ty:Type "(" value:expr ")" => format!("cast<{ty}>({value})"),
            #[prec(DEREFERENCE)] "*" pointer:expr => format!("*{pointer}"),
            l:expr "=" r:expr => format!("({l} = {r})"),
            l:expr "+" r:expr => format!("({l} + {r})"),
            l:expr "*" r:expr => format!("({l} * {r})"),
        }
    }
}

const SAMPLE: &str = "T *p; T (x) + y; T (x), y; T (x), y + 1; T (*p) = y + 1;";

fn main() -> ExitCode {
    let source = std::env::args_os().nth(1).unwrap_or_else(|| SAMPLE.into());
    let source = source.to_string_lossy();
    match explain(&source) {
        Ok(text) if write!(io::stdout(), "{text}").is_ok() => return ExitCode::SUCCESS,
        Ok(_) => {}
        Err(error) => {
            let position = Position::of(&*source, error.span().start);
            let _ = writeln!(io::stderr(), "{position}: {error}");
        }
    }
    ExitCode::FAILURE
}

/// What each statement means, and what else it could have meant.
pub fn explain(source: &str) -> Result<String, cpp::program::Error> {
    let mut text = String::new();
    for (span, meaning) in cpp::program::parse(source)? {
        let statement = &source[span];
        text += &format!("{statement:<18} {meaning}\n");
        for reading in cpp::either::parse_forest(statement)?.values() {
            let reading = reading?;
            if reading != meaning {
                text += &format!("{:>18} {reading}\n", "and not:");
            }
        }
    }
    Ok(text)
}
