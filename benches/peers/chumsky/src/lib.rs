//! chumsky, with its cheapest error type. Precedence is its `pratt`, and layers are its folds.

mod lua;
mod small;

use bench_common::peer::{Peer, Prepared, Runner, runner};
use bench_common::tokens::{Input, Json, Lua, Math};
use bench_common::value::{Large, Small, Value};
use bench_common::workload::{Case, Values, Workload};
use chumsky::prelude::*;

pub const PEER: Peer = Peer {
    name: "chumsky",
    needs: &[],
    prepare,
};

/// A parser from tokens of type `T` to a `V`.
trait Rule<'a, T: 'a, V>: Parser<'a, &'a [T], V> + Clone + 'a {}

impl<'a, T: 'a, V, P: Parser<'a, &'a [T], V> + Clone + 'a> Rule<'a, T, V> for P {}

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(match case.values {
        Values::Small => find::<Small>(case.workload, input),
        Values::Large => find::<Large>(case.workload, input),
    })
}

fn find<V: Value + 'static>(workload: Workload, input: &Input) -> Option<Runner<'_>> {
    Some(match workload {
        Workload::Math => run(small::math::<V>(), Math::of(input)),
        Workload::MathLayered => run(small::math_layered::<V>(), Math::of(input)),
        Workload::Dyck => run(small::dyck::<V>(), Math::of(input)),
        Workload::Leftrec => run(small::leftrec::<V>(), Math::of(input)),
        Workload::Rightrec => run(small::rightrec::<V>(), Math::of(input)),
        Workload::Json => run(small::json::<V>(), Json::of(input)),
        Workload::Lua => run(lua::chunk::<V>(lua::operators), Lua::of(input)),
        Workload::LuaLayered => run(lua::chunk::<V>(lua::layers), Lua::of(input)),
        Workload::DeepList | Workload::DeepNest => return None,
    })
}

/// The parser is built once, outside the timing.
fn run<'a, T, V: Value>(parser: impl Rule<'a, T, V>, tokens: &'a [T]) -> Runner<'a> {
    runner(tokens, move |tokens| {
        parser.parse(tokens).into_result().ok().map(V::finish)
    })
}

/// One or more of `item`, joined from the left with the tag that each `separator` gives.
fn chain<'a, T: 'a, V: Value + 'a>(
    item: impl Rule<'a, T, V>,
    separator: impl Rule<'a, T, u64>,
) -> impl Rule<'a, T, V> {
    let rest = separator.then(item.clone()).repeated();
    item.foldl(rest, |left, (tag, right)| left.join(tag, right))
}

/// A node over the child, if there is one.
fn wrap<V: Value>(tag: u64) -> impl Fn(Option<V>) -> V + Clone {
    move |child| child.map_or_else(|| V::node(tag), |child| child.mark(tag))
}

/// The first value, joined with the second if there is one.
fn extend<V: Value>(tag: u64) -> impl Fn((V, Option<V>)) -> V + Clone {
    move |(left, right)| match right {
        Some(right) => left.join(tag, right),
        None => left,
    }
}

fn pair<V: Value>(tag: u64) -> impl Fn((V, V)) -> V + Clone {
    move |(left, right)| left.join(tag, right)
}
