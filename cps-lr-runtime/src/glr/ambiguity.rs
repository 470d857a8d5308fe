//! Finds the ambiguity to report in a forest.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::ambiguity::{Ambiguity, Reading};
use cps_lr_base::tables::Tables;

use super::arena::{Arena, NodeId, Part, Shape};
use super::derivation::divisions;
use super::node::span_of;

const MAX_READINGS: usize = 16;

/// Replaces `smallest` if there is a smaller ambiguity under `roots`.
#[cold]
pub(super) fn keep_smallest(
    smallest: &mut Option<Ambiguity>,
    tables: &Tables<'_>,
    arena: &Arena,
    roots: &[Part],
) {
    let order = |tokens: Range<usize>| (tokens.len(), tokens.start);
    let ambiguous = rule_nodes(arena, roots).filter(|&node| arena.is_ambiguous(node));
    if let Some(node) = ambiguous.min_by_key(|&node| order(arena.tokens(node)))
        && (smallest.as_ref()).is_none_or(|old| order(arena.tokens(node)) < order(old.span()))
    {
        *smallest = Some(at(tables, arena, node));
    }
}

/// The ambiguity of `node`. Its spans count tokens.
pub(super) fn at(tables: &Tables<'_>, arena: &Arena, node: NodeId) -> Ambiguity {
    let mut all = divisions(arena, node);
    let mut listed: Vec<_> = all.by_ref().take(MAX_READINGS).collect();
    listed.sort_by_cached_key(|division| {
        let ends = division.symbols.iter().map(|(_, tokens)| tokens.end);
        (division.production, Vec::from_iter(ends))
    });
    let rule = tables.rule_name(listed[0].production).into();
    let readings = listed.into_iter().map(|division| {
        let parts = division.symbols.into_iter().map(|each| each.1).collect();
        Reading::__new(tables.production_text(division.production).into(), parts)
    });
    let has_more = all.next().is_some();
    Ambiguity::__new(rule, arena.tokens(node), readings.collect(), has_more)
}

/// Turns ranges of tokens into spans.
pub(super) fn locate(mut ambiguity: Ambiguity, spans: &[Range<usize>]) -> Ambiguity {
    for range in ambiguity.__spans_mut() {
        *range = span_of(spans, range.clone(), 0);
    }
    ambiguity
}

/// Each node of a rule under `roots`, once.
fn rule_nodes(arena: &Arena, roots: &[Part]) -> impl Iterator<Item = NodeId> {
    let mut is_seen = vec![false; arena.node_count()];
    let mut is_new = move |part: &Part| {
        (part.node()).is_some_and(|node| !core::mem::replace(&mut is_seen[node.index()], true))
    };
    let mut pending: Vec<_> = roots.iter().copied().filter(&mut is_new).collect();
    core::iter::from_fn(move || {
        loop {
            let part = pending.pop()?;
            for family in arena.families(part.node()?) {
                pending.extend([family.left, family.right].into_iter().filter(&mut is_new));
            }
            if let Shape::Rule(node) = part.shape() {
                return Some(node);
            }
        }
    })
}
