//! Recursive descent with precedence climbing. For speed it has no limit on depth, and it does not
//! say what is wrong with a bad input.

mod cursor;
mod json;
mod json_tree;
mod lua;
mod lua_tree;
mod math;

use bench_common::peer::{Parse, Peer, Prepared, Runner, runner};
use bench_common::text::{Language, Text, trees_runner};
use bench_common::tokens::Input;
use bench_common::value::{Large, Small, Value};
use bench_common::workload::{Case, Values, Workload};

pub const PEER: Peer = Peer {
    name: "hand",
    needs: &[],
    prepare,
};

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    let parse = match case.values {
        Values::Small => find::<Small>(case.workload),
        Values::Large => find::<Large>(case.workload),
    };
    Ok(parse.map(|parse| runner(input, parse)))
}

pub fn prepare_text(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    match language {
        Language::Json => Some(trees_runner(texts, json_tree::parse)),
        Language::Lua => Some(trees_runner(texts, lua_tree::parse)),
        Language::Js => None,
    }
}

fn find<V: Value>(workload: Workload) -> Option<Parse> {
    match workload.layered() {
        Workload::MathLayered => Some(math::parse::<V>),
        Workload::Json => Some(json::parse::<V>),
        Workload::LuaLayered => Some(lua::parse::<V>),
        _ => None,
    }
}
