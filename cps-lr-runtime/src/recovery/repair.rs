//! The search for a cheapest repair: CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers", 2020).
//!
//! It differs from the paper in two ways. The budget counts steps and not time. And where the
//! cheapest repairs all run into another error, a slightly dearer one that does not is preferred.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::budget::Budget;
use super::fingerprint::fingerprint;
use crate::simulation::scratch::{self, Scratch};
use crate::tables::{Tables, TerminalId};

/// A repair is sound once the parser takes this many tokens after it.
const SOUND_AFTER: usize = 3;
/// How many more edits it is worth to spare the user another error.
const ERROR_COST: usize = 2;
/// How much further an extra edit must get the parser, where it fails again either way.
const TOKENS_PER_EDIT: usize = 10;
/// Where few tokens fit, the budget alone would allow thousands of edits, each slower than the last.
const MAX_EDITS: usize = 16;
/// Far from its edits, a node is compared with others only once in this many tokens.
const COMPARE_EVERY: usize = 16;

#[derive(Clone, Copy)]
pub enum Edit {
    Insert(TerminalId),
    Delete,
    Keep,
}

/// The input from the token that was refused, or from after a lexer error.
pub struct Rest<'a> {
    /// How many tokens came before.
    pub position: usize,
    /// How far ahead repairs are compared.
    pub horizon: usize,
    pub peek: &'a mut dyn FnMut(usize) -> TerminalId,
}

/// Edits after which the parser takes at least the next token or the end, if any are found.
pub fn search(
    tables: &Tables<'_>,
    stacks: Vec<Scratch<'_>>,
    rest: Rest<'_>,
    budget: &mut Budget,
) -> Option<Vec<Edit>> {
    let steps = budget.allowance(rest.position, (rest.peek)(0) == tables.end);
    let mut search = Search {
        tables,
        rest,
        steps,
        trails: Vec::new(),
        seen: BTreeSet::new(),
        cost: 0,
        reached: Vec::new(),
        best: None,
    };
    let _ = search.run(stacks);
    budget.spend(steps - search.steps);
    search.best_edits()
}

/// The last edit of a sequence, as an index of `Search::trails`.
type Trail = Option<usize>;

/// The parser after some edits.
#[derive(Clone)]
struct Node<'a> {
    stacks: Vec<Scratch<'a>>,
    /// The index in the rest of its next token.
    next: usize,
    trail: Trail,
}

/// How the parser fares after a repair.
enum Outcome {
    /// It gets to the end, to the horizon, or to a token that no repair could help with.
    Clear,
    FailsAt(usize),
    /// As it did after a repair that is no dearer.
    Seen,
}

#[derive(Clone, Copy)]
struct Candidate {
    trail: Trail,
    cost: usize,
    /// The index of the token at which the parser fails again.
    reach: usize,
    is_sound: bool,
}

impl Candidate {
    /// The search meets candidates in the order of their cost.
    fn beats(self, earlier: Self) -> bool {
        if self.is_sound != earlier.is_sound {
            return self.is_sound;
        }
        self.reach > earlier.reach + (self.cost - earlier.cost) * TOKENS_PER_EDIT
    }
}

struct Search<'t, 'r, 's> {
    tables: &'t Tables<'t>,
    rest: Rest<'r>,
    steps: usize,
    /// An edit, and those before it.
    trails: Vec<(Edit, Trail)>,
    /// Fingerprints of nodes. Meeting one again, at no lower cost, is of no use.
    seen: BTreeSet<u64>,
    cost: usize,
    /// The nodes of that cost.
    reached: Vec<Node<'s>>,
    best: Option<Candidate>,
}

impl<'s> Search<'_, '_, 's> {
    fn run(&mut self, stacks: Vec<Scratch<'s>>) -> ControlFlow<()> {
        let tables = self.tables;
        let insertable = Vec::from_iter(tables.terminals().filter(|&it| tables.is_insertable(it)));
        let (next, trail) = (0, None);
        // A lexer error has been deleted already, and that may be enough.
        self.follow(Node {
            stacks,
            next,
            trail,
        })?;
        while self.cost < MAX_EDITS && self.is_worth_more() {
            self.cost += 1;
            // Insertions come first, and so win ties: they lose no input.
            let nodes = core::mem::take(&mut self.reached);
            nodes
                .iter()
                .try_for_each(|node| self.insert(node, &insertable))?;
            nodes.into_iter().try_for_each(|node| self.delete(node))?;
        }
        ControlFlow::Continue(())
    }

    fn is_worth_more(&self) -> bool {
        self.best.is_none_or(|best| {
            let errors_to_spare = if best.is_sound { 1 } else { 2 };
            self.cost < best.cost + errors_to_spare * ERROR_COST
        })
    }

    fn insert(&mut self, node: &Node<'s>, insertable: &[TerminalId]) -> ControlFlow<()> {
        // Inserting and then deleting does the same.
        let has_deleted = matches!(node.trail.map(|it| self.trails[it].0), Some(Edit::Delete));
        for &terminal in insertable.iter().filter(|_| !has_deleted) {
            self.step()?;
            let stacks = scratch::advance(node.stacks.iter().cloned(), terminal);
            if !stacks.is_empty() {
                let trail = self.extend(node.trail, Edit::Insert(terminal));
                self.follow(Node {
                    stacks,
                    trail,
                    ..*node
                })?;
            }
        }
        ControlFlow::Continue(())
    }

    fn delete(&mut self, mut node: Node<'s>) -> ControlFlow<()> {
        self.step()?;
        if (self.rest.peek)(node.next) == self.tables.end || node.next >= self.rest.horizon {
            return ControlFlow::Continue(());
        }
        (node.next, node.trail) = (node.next + 1, self.extend(node.trail, Edit::Delete));
        self.follow(node)
    }

    /// Parses on from an edit. The search is over if that meets no further syntax error.
    fn follow(&mut self, mut node: Node<'s>) -> ControlFlow<()> {
        // A token that no rule takes has to go whatever the repair, so that costs nothing.
        while (self.rest.peek)(node.next) == self.tables.unknown() {
            if node.next >= self.rest.horizon || !self.is_new(&node) {
                return ControlFlow::Continue(());
            }
            self.step()?;
            self.reached.push(node.clone());
            (node.next, node.trail) = (node.next + 1, self.extend(node.trail, Edit::Delete));
        }
        let (trail, start) = (node.trail, node.next);
        let (reach, is_clear) = match self.parse(node) {
            Outcome::Seen => return ControlFlow::Continue(()),
            Outcome::FailsAt(reach) => (reach, false),
            Outcome::Clear => (usize::MAX, true),
        };
        let candidate = Candidate {
            trail,
            cost: self.cost,
            reach,
            is_sound: reach - start >= SOUND_AFTER,
        };
        // Otherwise, skipping what it gets through would be cheaper.
        let pays = reach - start >= self.cost.max(1);
        if is_clear || pays && self.best.is_none_or(|best| candidate.beats(best)) {
            self.best = Some(candidate);
        }
        if is_clear {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Keeps tokens for as long as it can. Further edits may come before any of the first few.
    fn parse(&mut self, mut node: Node<'s>) -> Outcome {
        let sound_at = node.next + SOUND_AFTER;
        loop {
            let is_compared = node.next <= sound_at || node.next.is_multiple_of(COMPARE_EVERY);
            if is_compared && !self.is_new(&node) {
                return Outcome::Seen;
            }
            if node.next < sound_at {
                self.reached.push(node.clone());
                node.trail = self.extend(node.trail, Edit::Keep);
            } else if node.next >= self.rest.horizon {
                return Outcome::Clear;
            }
            let token = (self.rest.peek)(node.next);
            if token == self.tables.unknown() {
                return Outcome::Clear;
            }
            node.stacks = self.keep(node.stacks, token);
            if token == self.tables.end && !node.stacks.is_empty() {
                return Outcome::Clear;
            }
            if node.stacks.is_empty() || self.step().is_break() {
                return Outcome::FailsAt(node.next);
            }
            node.next += 1;
        }
    }

    fn keep(&self, stacks: Vec<Scratch<'s>>, token: TerminalId) -> Vec<Scratch<'s>> {
        let settled =
            (self.tables.softened(token)).and_then(|_| scratch::fit(self.tables, &stacks, token));
        scratch::advance(stacks, settled.unwrap_or(token))
    }

    /// A collision of fingerprints would only cost a candidate.
    fn is_new(&mut self, node: &Node<'s>) -> bool {
        self.seen.insert(fingerprint((node.next, &node.stacks)))
    }

    fn step(&mut self) -> ControlFlow<()> {
        if self.steps == 0 {
            return ControlFlow::Break(());
        }
        self.steps -= 1;
        ControlFlow::Continue(())
    }

    fn extend(&mut self, trail: Trail, edit: Edit) -> Trail {
        self.trails.push((edit, trail));
        Some(self.trails.len() - 1)
    }

    fn best_edits(&self) -> Option<Vec<Edit>> {
        let backwards = core::iter::successors(self.best?.trail, |&index| self.trails[index].1);
        let mut edits = Vec::from_iter(backwards.map(|index| self.trails[index].0));
        edits.reverse();
        Some(edits)
    }
}
