//! cps-lr: the shared grammars on tokens, and the examples' own grammars on text.

// What serves the JSON and Lua examples is unused where `BENCH_ONLY` leaves both out.
#![cfg_attr(not(any(json_tree, lua_tree)), allow(unused))]

#[macro_use]
mod examples;

pub mod direct;
#[cfg(feature = "recovery")]
pub mod recovery;
pub mod text;

use bench_common::peer::{self, Parse, Peer, Prepared};
use bench_common::tokens::Input;
use bench_common::workload::Case;

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

pub const PEER: Peer = Peer {
    name: "cps-lr",
    needs: &[],
    prepare,
};

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(find(case).map(|parse| peer::runner(input, parse)))
}
