//! The view by which users walk a forest.

use core::fmt;
use core::ops::Range;

use super::arena::NodeId;
use super::derivation::{Division, divisions};
use super::forest::TableForest;
use crate::present::present;

/// A token, or a rule with all the ways in which it matches one piece of the text.
///
/// Parses share nodes, so a walk that is to end soon has to remember their [`id`](Self::id)s.
#[derive(Clone, Copy)]
pub struct ForestNode<'f> {
    forest: &'f TableForest<'f>,
    spans: &'f [Range<usize>],
    rule: Option<NodeId>,
    start: usize,
    end: usize,
}

/// One way in which a [`ForestNode`] matches its text.
#[derive(Clone)]
pub struct Alternative<'f> {
    parent: ForestNode<'f>,
    division: Division,
}

impl<'f> ForestNode<'f> {
    pub(super) fn new(
        forest: &'f TableForest<'f>,
        spans: &'f [Range<usize>],
        rule: Option<NodeId>,
        Range { start, end }: Range<usize>,
    ) -> Self {
        Self {
            forest,
            spans,
            rule,
            start,
            end,
        }
    }

    /// A number that no other node of the forest has.
    ///
    /// A rule may have several nodes for one piece of text, if parses differ in what precedes it.
    pub fn id(self) -> usize {
        let tokens = self.forest.terminals.len();
        self.rule.map_or(self.start, |node| tokens + node.index())
    }

    /// The name of the rule, or of the token's terminal.
    pub fn name(self) -> &'f str {
        let TableForest { tables, arena, .. } = self.forest;
        match self.rule {
            Some(node) => tables.rule_name(arena[present(arena.first(node))].production),
            None => tables.name(self.forest.terminals[self.start]),
        }
    }

    /// Whether it is a token and not a rule.
    pub fn is_token(self) -> bool {
        self.rule.is_none()
    }

    /// Whether it has more than one alternative. Its descendants are not looked at.
    pub fn is_ambiguous(self) -> bool {
        (self.rule).is_some_and(|node| self.forest.arena.is_ambiguous(node))
    }

    /// Which of the forest's tokens it covers.
    pub fn tokens(self) -> Range<usize> {
        self.start..self.end
    }

    /// Where it stands in the text, in offsets. Locations that have none count tokens instead.
    pub fn span(self) -> Range<usize> {
        span_of(self.spans, self.tokens(), 0)
    }

    /// Each production that matches, once for each way to divide the text among its symbols.
    /// A token has none.
    pub fn alternatives(self) -> impl Iterator<Item = Alternative<'f>> {
        (self.rule.into_iter())
            .flat_map(move |node| divisions(&self.forest.arena, node))
            .map(move |division| Alternative {
                parent: self,
                division,
            })
    }
}

impl<'f> Alternative<'f> {
    /// Its division, if it is an alternative of `node`.
    pub(super) fn into_division_of(self, node: ForestNode<'_>) -> Option<Division> {
        let is_same =
            core::ptr::addr_eq(self.parent.forest, node.forest) && self.parent.rule == node.rule;
        is_same.then_some(self.division)
    }

    /// The alternative, with whatever it inlines written out: `expr = expr "+" expr`.
    pub fn text(&self) -> &'f str {
        (self.parent.forest.tables).production_text(self.division.production)
    }

    /// A node for each of its symbols.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = ForestNode<'f>> + ExactSizeIterator {
        let ForestNode { forest, spans, .. } = self.parent;
        (self.division.symbols.iter())
            .map(move |(rule, tokens)| ForestNode::new(forest, spans, *rule, tokens.clone()))
    }
}

impl fmt::Debug for ForestNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.name(), self.span())
    }
}

impl fmt::Debug for Alternative<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.text())?;
        f.debug_list().entries(self.children()).finish()
    }
}

/// A match of no tokens has the empty span at the end of the token before it, or else at `initial`.
pub(super) fn span_of<P: Copy>(spans: &[Range<P>], tokens: Range<usize>, initial: P) -> Range<P> {
    let end = spans[..tokens.end].last().map_or(initial, |last| last.end);
    spans[tokens].first().map_or(end, |first| first.start)..end
}
