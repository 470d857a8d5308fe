//! The report of a text that has several parses.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::arena::{Arena, NodeId, Part, Shape};
use super::derivation::divisions;
use super::node::span_of;
use crate::tables::Tables;

const MAX_READINGS: usize = 16;

/// The smallest piece of a text that one rule can match in several ways.
///
/// Of equally small pieces, counted in tokens, it is the first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ambiguity {
    rule: String,
    span: Range<usize>,
    readings: Vec<Reading>,
    has_more: bool,
}

/// One of the ways that compete in an [`Ambiguity`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    text: String,
    parts: Vec<Range<usize>>,
}

impl Reading {
    /// The alternative, with whatever it inlines written out: `expr = expr "+" expr`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of each symbol of the alternative.
    pub fn parts(&self) -> &[Range<usize>] {
        &self.parts
    }
}

impl Ambiguity {
    /// The name of the rule.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// Where the piece stands, in offsets. Locations that have none count tokens instead.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// From two to sixteen of the readings, in the order of the grammar.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// Whether there are more readings than the sixteen that are listed.
    pub fn has_more(&self) -> bool {
        self.has_more
    }

    /// Replaces `smallest` if there is a smaller ambiguity under `roots`.
    #[cold]
    pub(super) fn keep_smallest(
        smallest: &mut Option<Self>,
        tables: &Tables<'_>,
        arena: &Arena,
        roots: &[Part],
    ) {
        let order = |tokens: Range<usize>| (tokens.len(), tokens.start);
        let ambiguous = rule_nodes(arena, roots).filter(|&node| arena.is_ambiguous(node));
        if let Some(node) = ambiguous.min_by_key(|&node| order(arena.tokens(node)))
            && (smallest.as_ref()).is_none_or(|old| order(arena.tokens(node)) < order(old.span()))
        {
            *smallest = Some(Self::at(tables, arena, node));
        }
    }

    pub(super) fn at(tables: &Tables<'_>, arena: &Arena, node: NodeId) -> Self {
        let mut all = divisions(arena, node);
        let mut listed: Vec<_> = all.by_ref().take(MAX_READINGS).collect();
        listed.sort_by_cached_key(|division| {
            let ends = division.symbols.iter().map(|(_, tokens)| tokens.end);
            (division.production, Vec::from_iter(ends))
        });
        Self {
            rule: tables.rule_name(listed[0].production).into(),
            span: arena.tokens(node),
            readings: (listed.into_iter())
                .map(|division| Reading {
                    text: tables.production_text(division.production).into(),
                    parts: division.symbols.into_iter().map(|each| each.1).collect(),
                })
                .collect(),
            has_more: all.next().is_some(),
        }
    }

    /// Turns ranges of tokens into spans.
    pub(super) fn locate(mut self, spans: &[Range<usize>]) -> Self {
        let parts = self.readings.iter_mut().flat_map(|each| &mut each.parts);
        for range in parts.chain([&mut self.span]) {
            *range = span_of(spans, range.clone(), 0);
        }
        self
    }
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

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ambiguous `{}`: it can be read", self.rule)?;
        let groups = self.readings.chunk_by(|one, other| one.text == other.text);
        for (index, group) in groups.enumerate() {
            let separator = if index == 0 { "" } else { " or" };
            write!(f, "{separator} as `{}`", group[0].text)?;
            if group.len() > 1 {
                write!(f, " in {} ways", group.len())?;
            }
        }
        if self.has_more {
            f.write_str(", among others")?;
        }
        Ok(())
    }
}
