//! The search for a cheapest repair: CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers", 2020).
//!
//! It differs from the paper in two ways. The budget counts steps and not time. And where the
//! cheapest repairs all run into another error, a slightly dearer one that does not is preferred.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::ops::ControlFlow;

use crate::simulation::scratch::{self, Scratch};
use crate::tables::{Tables, TerminalId};

/// A repair is sound once the parser takes this many tokens after it.
const SOUND_AFTER: usize = 3;
/// How many more edits it is worth to spare the user another error.
const ERROR_COST: usize = 2;
/// How much further an extra edit must get the parser, where it fails again either way.
const TOKENS_PER_EDIT: usize = 10;

#[derive(Clone, Copy)]
pub enum Edit {
    Insert(TerminalId),
    Delete,
    Keep,
}

/// The steps that searches may take. A step tries one token on one stack.
///
/// Reading the input earns steps, so that their total is linear in its length with a small factor,
/// while errors that are far apart each get a full search.
#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    const AT_START: usize = 250_000;
    const PER_TOKEN: usize = 100;
    const PER_ERROR: usize = 50_000;
    /// At the end of the input, `closing` finds long repairs far sooner.
    const AT_END: usize = 1000;

    fn available(&self, tokens_read: usize) -> usize {
        let earned = tokens_read.saturating_mul(Self::PER_TOKEN);
        let total = earned.saturating_add(Self::AT_START);
        (total - self.spent).min(Self::PER_ERROR)
    }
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
    let mut steps = budget.available(rest.position);
    if (rest.peek)(0) == tables.end {
        steps = steps.min(Budget::AT_END);
    }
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
    budget.spent += steps - search.steps;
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
        while !self.reached.is_empty() && self.is_worth_more() {
            self.cost += 1;
            for node in core::mem::take(&mut self.reached) {
                self.edit(node, &insertable)?;
            }
        }
        ControlFlow::Continue(())
    }

    fn is_worth_more(&self) -> bool {
        self.best.is_none_or(|best| {
            let errors_to_spare = if best.is_sound { 1 } else { 2 };
            self.cost < best.cost + errors_to_spare * ERROR_COST
        })
    }

    /// Tries each single edit. Insertions come first, and so win ties: they lose no input.
    fn edit(&mut self, node: Node<'s>, insertable: &[TerminalId]) -> ControlFlow<()> {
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
                    ..node
                })?;
            }
        }
        self.step()?;
        if (self.rest.peek)(node.next) == self.tables.end || node.next >= self.rest.horizon {
            return ControlFlow::Continue(());
        }
        let (next, trail) = (node.next + 1, self.extend(node.trail, Edit::Delete));
        self.follow(Node {
            next,
            trail,
            ..node
        })
    }

    /// Parses on from an edit. The search is over if that meets no further syntax error.
    fn follow(&mut self, mut node: Node<'s>) -> ControlFlow<()> {
        let (trail, start) = (node.trail, node.next);
        let is_clear = loop {
            if !self.seen.insert(fingerprint(&node)) {
                return ControlFlow::Continue(());
            }
            let kept = node.next - start;
            if kept < SOUND_AFTER {
                self.reached.push(node.clone());
                node.trail = self.extend(node.trail, Edit::Keep);
            } else if node.next >= self.rest.horizon {
                break true;
            }
            if self.step().is_break() {
                break false;
            }
            let token = (self.rest.peek)(node.next);
            // No repair made here could get past a token that no rule takes.
            if token == self.tables.unknown() && kept > 0 {
                break true;
            }
            node.stacks = self.keep(node.stacks, token);
            if node.stacks.is_empty() || token == self.tables.end {
                break !node.stacks.is_empty();
            }
            node.next += 1;
        };
        let candidate = Candidate {
            trail,
            cost: self.cost,
            reach: node.next,
            is_sound: node.next - start >= SOUND_AFTER,
        };
        if is_clear {
            self.best = Some(candidate);
            return ControlFlow::Break(());
        }
        if node.next > start && self.best.is_none_or(|best| candidate.beats(best)) {
            self.best = Some(candidate);
        }
        ControlFlow::Continue(())
    }

    fn keep(&self, stacks: Vec<Scratch<'s>>, token: TerminalId) -> Vec<Scratch<'s>> {
        let settled =
            (self.tables.softened(token)).and_then(|_| scratch::fit(self.tables, &stacks, token));
        scratch::advance(stacks, settled.unwrap_or(token))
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

/// A collision costs one candidate, and does so on every run and machine alike.
fn fingerprint(node: &Node<'_>) -> u64 {
    let mut hasher = Mixer(1);
    (node.next, &node.stacks).hash(&mut hasher);
    hasher.finish()
}

struct Mixer(u64);

impl Hasher for Mixer {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_u16(&mut self, word: u16) {
        self.write_usize(word.into());
    }

    fn write_usize(&mut self, word: usize) {
        let mixed = (self.0 ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = mixed ^ mixed >> 32;
    }
}
