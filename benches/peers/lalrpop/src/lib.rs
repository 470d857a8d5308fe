//! LALRPOP, with an external lexer. Only the parsers that build trees have locations.

pub mod text;

use bench_common::peer::{Parse, Peer, runner};
use bench_common::value::Value;
use bench_common::workload::Case;
// The Lua grammar is also that of a whole crate, so it looks for these at the root.
use bench_syntax::lua::{ast, lexer};

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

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
