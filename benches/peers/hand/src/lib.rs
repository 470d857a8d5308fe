//! Recursive descent with precedence climbing. For speed it has no limit on depth, and it does not
//! say what is wrong with a bad input.

mod cursor;
mod json;
mod json_tree;
mod lua;
mod lua_tree;
mod math;

use bench_common::peer::{Parse, Peer, Prepared, runner, tree_runner};
use bench_common::tokens::Input;
use bench_common::value::{Large, Small, Value};
use bench_common::workload::{Case, Values, Workload};

pub const PEER: Peer = Peer {
    name: "hand",
    needs: &[],
    prepare,
};

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(match (case.values, case.workload) {
        (Values::Small, workload) => find::<Small>(workload).map(|parse| runner(input, parse)),
        (Values::Large, workload) => find::<Large>(workload).map(|parse| runner(input, parse)),
        (Values::Tree, Workload::Json) => Some(tree_runner(input, json_tree::parse)),
        (Values::Tree, _) => Some(tree_runner(input, lua_tree::parse)),
    })
}

fn find<V: Value>(workload: Workload) -> Option<Parse> {
    match workload.layered() {
        Workload::MathLayered => Some(math::parse::<V>),
        Workload::Json => Some(json::parse::<V>),
        Workload::LuaLayered => Some(lua::parse::<V>),
        _ => None,
    }
}
