//! Chooses for each `@L` and `@R` what gives LALRPOP's location.

use std::collections::{HashMap, HashSet};

use super::expansion::{Expansion, Kind};
use super::gaps::{Case, Edge, Fit, Gaps};
use super::grammar::Grammar;
use super::inlining::Inlining;
use crate::lalrpop::{Marker, Remark, Span, Symbol, SymbolKind};

#[derive(Clone, PartialEq)]
pub enum Location {
    /// Where the symbol before the marker ends.
    LastEnd,
    /// Where the token after the marker starts.
    NextStart,
    /// The first location if the item at this position is empty, and otherwise the second.
    IfEmpty(usize, Box<[Location; 2]>),
}

#[derive(Default)]
pub struct Markers {
    /// Each marker is known by its place in the file.
    locations: HashMap<Span, Location>,
    /// Whether the grammar needs `empty_spans = next`.
    pub moves_empty_spans: bool,
    /// Those that no location fits in all cases.
    inexact: HashSet<Span>,
}

impl Markers {
    pub fn of(grammar: &Grammar, expansion: &Expansion<'_>) -> Self {
        let (written, indirect) = cases(expansion);
        let mut markers = Self::default();
        grammar.for_each_symbol(|_, symbol| {
            let SymbolKind::Marker(marker) = symbol.kind else {
                return;
            };
            let cases = written.get(&symbol.span).or(indirect.get(&marker));
            let cases = Vec::from_iter(cases.into_iter().flatten());
            let location = decide(marker, &cases).unwrap_or_else(|| {
                markers.inexact.insert(symbol.span.clone());
                usual(marker)
            });
            markers.moves_empty_spans |=
                location != Location::NextStart && cases.iter().any(|it| it.fit.follows_empty_rule);
            markers.locations.insert(symbol.span.clone(), location);
        });
        markers
    }

    pub fn location(&self, marker: &Symbol) -> &Location {
        &self.locations[&marker.span]
    }

    pub fn loss(&self, marker: &Symbol) -> Option<Remark> {
        let message = "where the symbols around this are empty, LALRPOP's location depends on where \
            the rule is used; here it may be at the other end of the gap between two tokens";
        let span = &marker.span;
        (self.inexact.contains(span)).then(|| Remark::new(span.clone(), message))
    }
}

type Cases<Key> = HashMap<Key, HashSet<Case>>;

/// The cases of each marker that is an item, and of those that are arguments or are repeated.
fn cases(expansion: &Expansion<'_>) -> (Cases<Span>, Cases<Marker>) {
    let (mut written, mut indirect) = (Cases::new(), Cases::new());
    if !(expansion.nodes.iter()).any(|it| matches!(it.kind, Kind::Marker(_))) {
        return (written, indirect);
    }
    let inlining = Inlining::of(expansion);
    let gaps = Gaps::new(expansion, &inlining);
    for (parent, node) in expansion.nodes.with_ids() {
        for production in &node.productions {
            for (position, &id) in production.symbols.iter().enumerate() {
                let Kind::Marker(marker) = expansion.nodes[id].kind else {
                    continue;
                };
                // A marker's value is the far edge of the gap.
                let edge = if marker == Marker::Left {
                    Edge::End
                } else {
                    Edge::Start
                };
                let cases = gaps.cases(parent, &production.symbols, position, edge);
                let is_marker = |it: &&Symbol| matches!(it.kind, SymbolKind::Marker(_));
                let mut is_indirect = production.written.is_empty();
                for items in &production.written {
                    let Some(symbol) = Some(&items[position].symbol).filter(is_marker) else {
                        is_indirect = true;
                        continue;
                    };
                    // Only its span tells whether an argument has vanished, and that of an empty rule is empty too.
                    let is_doubtful = |at: usize| {
                        matches!(items[at].symbol.kind, SymbolKind::Parameter(_))
                            && inlining.may_end_empty.contains(production.symbols[at])
                    };
                    let known = cases.iter().cloned().map(|mut case| {
                        case.vanished.retain(|it| !is_doubtful(it.0));
                        case
                    });
                    written
                        .entry(symbol.span.clone())
                        .or_default()
                        .extend(known);
                }
                if is_indirect {
                    let blind = |it: &Case| Case {
                        vanished: Vec::new(),
                        fit: it.fit,
                    };
                    indirect
                        .entry(marker)
                        .or_default()
                        .extend(cases.iter().map(blind));
                }
            }
        }
    }
    (written, indirect)
}

fn usual(marker: Marker) -> Location {
    match marker {
        Marker::Left => Location::NextStart,
        Marker::Right => Location::LastEnd,
    }
}

/// A location that fits all `cases`, if the emptiness of the neighbours can tell them apart.
fn decide(marker: Marker, cases: &[&Case]) -> Option<Location> {
    let fit = cases.iter().fold(Fit::BOTH, |fit, case| fit.and(case.fit));
    match (fit.last_end, fit.next_start) {
        (true, true) if !fit.follows_empty_rule => return Some(usual(marker)),
        (_, true) => return Some(Location::NextStart),
        (true, _) => return Some(Location::LastEnd),
        _ => {}
    }
    let facts: HashSet<_> = cases.iter().flat_map(|it| &it.vanished).collect();
    let varying = facts.iter().filter(|it| facts.contains(&(it.0, !it.1)));
    let position = varying.map(|it| it.0).min()?;
    let [empty, filled] = [true, false].map(|is_empty| {
        let possible = cases
            .iter()
            .filter(|it| !it.vanished.contains(&(position, !is_empty)));
        decide(marker, &Vec::from_iter(possible.copied()))
    });
    Some(match (empty?, filled?) {
        (empty, filled) if empty == filled => empty,
        (empty, filled) => Location::IfEmpty(position, Box::new([empty, filled])),
    })
}
