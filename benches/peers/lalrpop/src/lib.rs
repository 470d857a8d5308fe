//! LALRPOP, with an external lexer. Only the parser that builds a tree has locations.

use bench_common::peer::{Parse, Peer, Runner, runner, trees_runner};
use bench_common::value::Value;
use bench_common::workload::Case;
use bench_syntax::lua::{ast, lexer};

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));
lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    lua_with_error
);

pub const TABLES: Peer = Peer {
    name: "lalrpop",
    needs: &[],
    prepare: |case, input| Ok(tables(case).map(|parse| runner(input, parse))),
};

pub const ASCENT: Peer = Peer {
    name: "ascent",
    needs: &[],
    prepare: |case, input| Ok(ascent(case).map(|parse| runner(input, parse))),
};

/// Parses each of the texts to the Lua example's tree, with a grammar that can recover.
pub fn recovering_lua(texts: &[Vec<u8>]) -> Runner<'_> {
    trees_runner(texts, |text| {
        let tokens = lexer::tokens(text).map(|(token, at)| Ok((at.start, token?, at.end)));
        lua_with_error::ChunkParser::new().parse(tokens).ok()
    })
}
