//! grmtools' lrpar, fed as its book advises for a hand-written lexer.

use bench_common::peer::{Peer, Prepared, Runner, runner};
use bench_common::tokens::Input;
use bench_common::value::Value;
use bench_common::workload::{Case, Values, Workload};
use cfgrammar::NewlineCache;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::Lexeme;

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

pub const PEER: Peer = Peer {
    name: "grmtools",
    needs: &[],
    prepare,
};

type Lexer = LRNonStreamingLexer<'static, 'static, DefaultLexerTypes>;

/// The checksum, if there is a tree, and the number of errors.
type Outcome = (Option<u64>, usize);

struct Parser {
    token_ids: &'static [Option<u32>],
    parse: fn(&Lexer) -> Outcome,
}

impl Parser {
    fn lexer(&self, input: &Input) -> Lexer {
        let lexeme = |(start, (code, value)): (usize, (u32, u32))| {
            let id = self.token_ids[code as usize].expect("the grammar uses its input's tokens");
            Ok(DefaultLexeme::new(id, start, value as usize))
        };
        let lexemes = input.codes().into_iter().enumerate().map(lexeme);
        Lexer::new("", lexemes.collect(), NewlineCache::new())
    }
}

fn outcome<E>((value, errors): (Option<impl Value>, Vec<E>)) -> Outcome {
    (value.map(Value::finish), errors.len())
}

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(find(case).map(|parser| -> Runner {
        let lexer = parser.lexer(input);
        let parse = move |lexer: &Lexer| match (parser.parse)(lexer) {
            (checksum, 0) => checksum,
            _ => None,
        };
        Box::new(move |times| runner(&lexer, parse)(times))
    }))
}

/// Parses Lua with lrpar's default recovery, CPCT+: whether there is a tree, and how many errors.
pub fn recover_lua(input: &Input) -> (bool, usize) {
    let case = Case {
        workload: Workload::Lua,
        values: Values::Small,
    };
    let parser = find(case).expect("every case on tokens is built");
    let (checksum, errors) = (parser.parse)(&parser.lexer(input));
    (checksum.is_some(), errors)
}
