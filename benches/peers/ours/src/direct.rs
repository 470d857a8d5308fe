//! The same grammars with the `direct` option.

use bench_common::peer::{self, Parse, Peer, Prepared, Runner};
use bench_common::text::{Language, Text, trees_runner};
use bench_common::tokens::Input;
use bench_common::workload::Case;

include!(concat!(env!("OUT_DIR"), "/direct_parsers.rs"));

plain_examples!(prepare_text, "direct_");

pub const PEER: Peer = Peer {
    name: "direct",
    needs: &[],
    prepare,
};

/// The default of `max_depth`, past which a right-recursive list is refused.
const MAX_DEPTH: usize = 200;

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    let is_too_deep = case.workload.is_right_recursive() && input.size() > MAX_DEPTH;
    let parse = find(case).filter(|_| !is_too_deep);
    Ok(parse.map(|parse| peer::runner(input, parse)))
}
