//! Statements that are ambiguous one by one, beside Bison's `%glr-parser`.

use std::path::PathBuf;

use bench_common::tokens::{Input, Lua};
use bench_common::{peer, process};
use fastrand::Rng;

use crate::table::{Table, cell};

/// The percentage of simple statements that fork, and the number of tokens.
const INPUTS: [(u8, usize); 6] = [
    (0, 200_000),
    (10, 200_000),
    (100, 200_000),
    (10, 20_000),
    (10, 2_000_000),
    (100, 2_000_000),
];

pub fn run(rounds: u32) -> Result<(), String> {
    let has_bison = process::is_installed("bison") && process::is_installed("cc");
    let bison = has_bison.then(build_bison).transpose()?;
    let mut table = Table::new(&["statements that fork", "tokens", "cps-lr", "bison", "ratio"]);
    for (forking, size) in INPUTS {
        let input = Input::Lua(program(forking, size));
        let tokens = Lua::of(&input);
        let mut runners = vec![(
            "cps-lr".into(),
            peer::runner(tokens, crate::statements::parse),
        )];
        if let Some(bison) = &bison {
            runners.push(("bison".into(), process::runner(bison, &input)?));
        }
        let times = crate::compare(&mut runners, tokens.len(), rounds)?;
        let (ours, theirs) = (times[0], times.get(1).copied());
        let figures = [Some(ours), theirs, theirs.map(|theirs| ours / theirs)];
        table.row(
            [format!("{forking}%"), size.to_string()]
                .into_iter()
                .chain(figures.map(cell)),
        );
    }
    table.print("Local ambiguities, in nanoseconds a token. The target is a ratio of 1.");
    if !has_bison {
        println!("\nBison was skipped: it needs `bison` and `cc`.");
    }
    Ok(())
}

fn build_bison() -> Result<PathBuf, String> {
    let terminals = Lua::alphabet().terminals;
    let kinds: String = terminals
        .iter()
        .map(|terminal| format!("T_{}, ", terminal.name))
        .collect();
    let source = format!(
        "%glr-parser\n{}{}%%\nstatic const int KINDS[] = {{ {kinds}}};\n{}",
        include_str!("../../peers/bison/src/prologue.y").replace("api.pure full", "api.pure"),
        include_str!(concat!(env!("OUT_DIR"), "/statements.y")),
        include_str!("../../peers/bison/src/main.c"),
    );
    let files = [
        ("parser.y", &*source),
        ("value.h", include_str!("../../peers/bison/src/value.h")),
    ];
    let commands = [
        "bison -o parser.c parser.y",
        "cc -O3 -DNDEBUG -o parser parser.c",
    ];
    process::build("bison/glr", &files, &commands)
}

fn program(forking: u8, size: usize) -> Vec<Lua> {
    let mut writer = Writer {
        rng: Rng::with_seed(bench_inputs::SEED),
        tokens: Vec::new(),
        forking,
    };
    while writer.tokens.len() < size {
        writer.statement(3);
    }
    writer.tokens
}

struct Writer {
    rng: Rng,
    tokens: Vec<Lua>,
    forking: u8,
}

impl Writer {
    fn statement(&mut self, depth: u32) {
        if depth > 0 && self.rng.u8(..8) == 0 {
            self.write("w(e){", 2);
            (0..self.rng.u8(1..6)).for_each(|_| self.statement(depth - 1));
            return self.write("}", 0);
        }
        let shapes: &[_] = match self.rng.u8(..100) < self.forking {
            // The first four have two parses.
            true => &["x*x;", "x*x=e;", "x(x);", "x(*x)=e;", "x*x+e;", "x(x,e);"],
            false => &["x=e;", "x=e;", "xx;", "xx=e;", "*x=e;", "re;"],
        };
        let shape = shapes[self.rng.usize(..shapes.len())];
        self.write(shape, 3);
    }

    /// In `shape`, `e` is an expression, `x` a name, `n` a number, `r` is `return` and `w` `while`.
    fn write(&mut self, shape: &str, depth: usize) {
        const EXPRESSIONS: [&str; 10] = [
            "x", "n", "x", "e+e", "e-e", "e*e", "(e<e)", "x(e)", "x(e,e)", "*x",
        ];
        for letter in shape.chars() {
            let token = match letter {
                'e' => {
                    let choices = if depth == 0 { 3 } else { EXPRESSIONS.len() };
                    let shape = EXPRESSIONS[self.rng.usize(..choices)];
                    self.write(shape, depth.saturating_sub(1));
                    continue;
                }
                'x' => Lua::Name(self.rng.u32(..1000)),
                'n' => Lua::Number(self.rng.u32(..1000)),
                'r' => Lua::Return,
                'w' => Lua::While,
                '=' => Lua::Assign,
                '<' => Lua::Less,
                '+' => Lua::Plus,
                '-' => Lua::Minus,
                '*' => Lua::Star,
                ',' => Lua::Comma,
                '(' => Lua::OpenParen,
                ')' => Lua::CloseParen,
                '{' => Lua::OpenBrace,
                '}' => Lua::CloseBrace,
                _ => Lua::Semicolon,
            };
            self.tokens.push(token);
        }
    }
}
