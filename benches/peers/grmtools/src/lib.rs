//! grmtools' lrpar, fed as its book advises for a hand-written lexer.

use bench_common::peer::{Outcome, Peer, Prepared, Recover, Runner, runner};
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
    Outcome {
        checksum: value.map(Value::finish),
        errors: errors.len(),
    }
}

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(find(case).map(|parser| -> Runner {
        let lexer = parser.lexer(input);
        let parse = move |lexer: &Lexer| match (parser.parse)(lexer) {
            Outcome {
                checksum,
                errors: 0,
            } => checksum,
            _ => None,
        };
        Box::new(move |times| runner(&lexer, parse)(times))
    }))
}

/// Recovers with the shared Lua grammar and its 8-byte values, by lrpar's default algorithm, CPCT+.
pub fn prepare_lua(input: &Input) -> Recover<'_> {
    let case = Case {
        workload: Workload::Lua,
        values: Values::Small,
    };
    let parser = find(case).expect("every case is built");
    let lexer = parser.lexer(input);
    Box::new(move || (parser.parse)(&lexer))
}
