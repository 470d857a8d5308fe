//! A calculator with variables on the push parser: `cargo run --example repl`
//!
//! A statement runs as soon as a line completes it, and otherwise goes on in the next line. After
//! a refused token, type the rest again. `?` lists what may come next, and an empty line ends the
//! statement as it is.

#[path = "common/excerpt.rs"]
mod excerpt;

use std::collections::HashMap;
use std::io::{self, BufRead, IsTerminal, Write};

use cps_lr::{ErrorKind, cps_grammar};
use logos::Logos;

use excerpt::Problem;
use language::{Token, statement};

type Variables = HashMap<String, f64>;

#[cps_grammar(max_depth = 10_000)]
mod language {
    use super::Variables;

    #[derive(logos::Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    #[rustfmt::skip]
    pub enum Token {
        #[regex(r"[0-9][0-9.]*", |lexer| lexer.slice().parse().ok())]
        Number(f64),
        // It owns its text, since it outlives its line.
        #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| lexer.slice().to_owned())]
        Name(String),
        #[token("let")] Let,    #[token("=")] Equals,
        #[token("+")] Add,      #[token("-")] Subtract,
        #[token("*")] Multiply, #[token("/")] Divide,
        #[token("(")] Open,     #[token(")")] Close,
    }

    grammar! {
        context variables: &mut Variables;
        error String;

        left "+" "-";
        left "*" "/";
        right NEGATE;

        pub statement: f64 = {
            expr,
            "let" name:Name "=" value:expr => {
                variables.insert(name, value);
                value
            }
        }

        #[label("an expression")]
        expr: f64 = {
            Number,
            name:Name => *variables.get(&name).ok_or_else(|| format!("`{name}` has no value"))?,
            "(" expr ")",
            l:expr "+" r:expr => l + r,
            l:expr "-" r:expr => l - r,
            l:expr "*" r:expr => l * r,
            l:expr "/" r:expr => l / r,
            #[prec(NEGATE)] "-" e:expr => -e,
        }
    }
}

pub struct Session<R, W> {
    pub input: R,
    pub output: W,
    pub shows_prompts: bool,
}

/// What a line has made of the statement.
enum Progress {
    Complete,
    Unfinished,
    /// The parser is as it was before the token.
    Refused(Problem),
    Stopped(Problem),
}

impl<R: BufRead, W: Write> Session<R, W> {
    pub fn run(mut self) -> io::Result<()> {
        let mut variables = Variables::new();
        while let Some(line) = self.read("> ")? {
            if !line.trim().is_empty() {
                self.statement(line, &mut variables)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, mut line: String, variables: &mut Variables) -> io::Result<()> {
        let mut parser = statement::Parser::new(variables);
        let mut text = String::new();
        while !line.trim().is_empty() {
            if line.trim() == "?" {
                let names = Vec::from_iter(parser.expected().map(|terminal| terminal.name()));
                writeln!(self.output, "{}", names.join(" "))?;
            } else {
                let progress = push_line(&mut parser, &line, text.len());
                text += &line;
                match progress {
                    Progress::Complete => break,
                    Progress::Unfinished => {}
                    Progress::Refused(problem) => self.show(&problem, &text)?,
                    Progress::Stopped(problem) => return self.show(&problem, &text),
                }
            }
            line = self.read(". ")?.unwrap_or_default();
        }
        match parser.finish() {
            Ok(value) => writeln!(self.output, "{value}"),
            // No token was taken, so there is no statement to fault.
            Err(error) if error.span().end == 0 => Ok(()),
            Err(error) => self.show(&Problem::new(&error, error.span()), &text),
        }
    }

    fn read(&mut self, prompt: &str) -> io::Result<Option<String>> {
        if self.shows_prompts {
            self.output.write_all(prompt.as_bytes())?;
            self.output.flush()?;
        }
        let mut line = Vec::new();
        let length = self.input.read_until(b'\n', &mut line)?;
        Ok((length > 0).then(|| String::from_utf8_lossy(&line).into_owned()))
    }

    fn show(&mut self, problem: &Problem, text: &str) -> io::Result<()> {
        writeln!(self.output, "{}", problem.render("input", text.as_bytes()))
    }
}

fn push_line(parser: &mut statement::Parser<'_>, line: &str, offset: usize) -> Progress {
    for (token, span) in Token::lexer(line).spanned() {
        let span = offset + span.start..offset + span.end;
        let Ok(token) = token else {
            return Progress::Refused(Problem::new("invalid token", span));
        };
        if let Err(error) = parser.push(token, span) {
            let problem = Problem::new(&error, error.span());
            return match error.kind() {
                ErrorKind::UnexpectedToken => Progress::Refused(problem),
                _ => Progress::Stopped(problem),
            };
        }
    }
    if parser
        .expected()
        .any(|it| it == statement::Terminal::EndOfInput)
    {
        Progress::Complete
    } else {
        Progress::Unfinished
    }
}

fn main() -> io::Result<()> {
    let session = Session {
        input: io::stdin().lock(),
        output: io::stdout().lock(),
        shows_prompts: io::stdin().is_terminal(),
    };
    match session.run() {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
