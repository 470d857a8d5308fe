//! Remembers what a token does to the two topmost states of a stack.
//!
//! The compact tables take several dependent loads for each move, and a token can cause a long
//! chain of unit reductions. Texts repeat the same few situations, so one lookup here replaces all
//! the moves up to the shift, or up to a reduction that reaches further down.
//!
//! The cache is a zeroed static of the grammar. It thus takes no room in the program's file, and a
//! short parse finds it filled by those before. A cell is one word that holds a key and its step,
//! so threads can share it without locks.

#![allow(missing_docs)]

use alloc::vec::Vec;

use crate::present::present;
use crate::tables::{Action, NonterminalId, StateId, Tables, TerminalId};
use crate::typed::values::cold_path;

/// A cell has this many bits for a state or a rule. A grammar with more has no cache.
const ID_BITS: u32 = 14;
/// These two are for each half of the cache.
const CELLS_PER_STATE: usize = 24;
const MAX_CELLS: usize = 1 << 15;

/// On a target without 64-bit atomics, a cell stays vacant.
pub struct StepCell(#[cfg(target_has_atomic = "64")] core::sync::atomic::AtomicU64);

#[cfg(target_has_atomic = "64")]
impl StepCell {
    pub const fn vacant() -> Self {
        Self(core::sync::atomic::AtomicU64::new(0))
    }

    #[inline]
    fn get(&self) -> u64 {
        self.0.load(core::sync::atomic::Ordering::Relaxed)
    }

    fn set(&self, word: u64) {
        self.0.store(word, core::sync::atomic::Ordering::Relaxed);
    }
}

#[cfg(not(target_has_atomic = "64"))]
impl StepCell {
    pub const fn vacant() -> Self {
        Self()
    }

    fn get(&self) -> u64 {
        0
    }

    fn set(&self, _: u64) {}
}

/// The size of a grammar's cache. It is zero, or each half of it is a power of two that exceeds
/// every terminal's number.
pub const fn step_cell_count(tables: &Tables<'_>) -> usize {
    if tables.state_count() > 1 << ID_BITS {
        return 0;
    }
    let (wanted, least) = (
        tables.state_count() * CELLS_PER_STATE,
        tables.unknown().index() + 1,
    );
    let half = if wanted < MAX_CELLS {
        wanted
    } else {
        MAX_CELLS
    };
    2 * (if half > least { half } else { least }).next_power_of_two()
}

/// The topmost symbol of a stack: a state, or a rule that was just reduced and awaits its goto.
#[derive(Clone, Copy)]
pub struct Topmost(u32);

impl Topmost {
    const FIRST_RULE: u32 = 1 << u16::BITS;

    #[inline]
    pub fn state(state: StateId) -> Self {
        Self(state.0.into())
    }

    fn resolve(self, tables: &Tables<'_>, origin: StateId) -> StateId {
        match self.0.checked_sub(Self::FIRST_RULE) {
            Some(rule) => present(tables.goto(origin, NonterminalId(rule))),
            None => StateId(self.0 as u16),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The topmost symbol ends up in the first of [`Step::states`], and the token in the second.
    Shift = 0,
    /// A rule takes the place of the topmost symbol and of some under it.
    Reduce = 1,
    /// As `Shift`, but the second state is that of an empty rule. A shift is sure to follow.
    PushEmpty = 2,
    Refuse = 3,
    /// The move accepts, depends on later tokens, or has numbers that a cell has no room for.
    Other = 4,
}

/// From the lowest bit: the kind in 3, whether it is eventful in 1, and then two numbers.
#[derive(Clone, Copy)]
pub struct Step(u32);

impl Step {
    const KIND: u32 = 7;
    const EVENTFUL: u32 = 8;

    fn new(kind: Kind, is_eventful: bool, first: usize, second: usize) -> Self {
        if first.max(second) >> ID_BITS > 0 {
            return Self(Kind::Other as u32);
        }
        let numbers = (second << ID_BITS | first) as u32;
        Self(numbers << 4 | (u32::from(is_eventful) * Self::EVENTFUL) | kind as u32)
    }

    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        self.0 & Self::KIND == kind as u32
    }

    /// Whether a typed parser that is given the token reduces anything before it needs the next.
    #[inline]
    pub fn is_eventful(self) -> bool {
        self.0 & Self::EVENTFUL != 0
    }

    #[inline]
    fn numbers(self) -> [u32; 2] {
        [self.0 >> 4 & ((1 << ID_BITS) - 1), self.0 >> (4 + ID_BITS)]
    }

    #[inline]
    pub fn states(self) -> [StateId; 2] {
        self.numbers().map(|number| StateId(number as u16))
    }

    /// How many symbols under the topmost a `Reduce` pops, and its rule.
    #[inline]
    pub fn reduction(self) -> (usize, Topmost) {
        let [deeper, rule] = self.numbers();
        (deeper as usize, Topmost(Topmost::FIRST_RULE + rule))
    }
}

#[derive(Clone, Copy)]
pub struct Steps<'a> {
    pub tables: &'a Tables<'a>,
    /// There are none, or as many as `step_cell_count` says.
    pub cells: &'a [StepCell],
}

/// The two topmost symbols of a stack, as the cache knows them.
#[derive(Clone, Copy)]
pub struct Key {
    /// It is never zero. Together with the index of its cell, it determines the terminal.
    word: u32,
    hash: u32,
}

impl Key {
    #[inline]
    pub fn new(origin: StateId, topmost: Topmost) -> Self {
        let word = (u32::from(origin.0) << 17).wrapping_add(topmost.0 + 1);
        let hash = word.wrapping_mul(0x9e37_79b9) >> 16;
        Self { word, hash }
    }
}

impl<'a> Steps<'a> {
    /// What `terminal` does to `topmost`, which stands on `origin`.
    pub fn get(self, origin: StateId, topmost: Topmost, terminal: TerminalId) -> Step {
        let key = Key::new(origin, topmost);
        self.cached(key, terminal).unwrap_or_else(|| {
            let step = simulate(self.tables, origin, topmost, terminal);
            // The first half keeps what comes first, so two frequent steps seldom evict each other.
            let vacant = self.first_cell(key, terminal).filter(|it| it.get() == 0);
            if let Some(cell) = vacant.or(self.second_cell(key, terminal)) {
                cell.set(u64::from(key.word) << 32 | u64::from(step.0));
            }
            step
        })
    }

    /// The same, if the cache has it.
    #[inline]
    pub fn cached(self, key: Key, terminal: TerminalId) -> Option<Step> {
        let has_key = |word: u64| (word >> 32) as u32 == key.word;
        let mut word = self.first_cell(key, terminal)?.get();
        if !has_key(word) {
            cold_path();
            word = Some(self.second_cell(key, terminal)?.get()).filter(|&it| has_key(it))?;
        }
        Some(Step(word as u32))
    }

    #[inline]
    fn first_cell(self, key: Key, terminal: TerminalId) -> Option<&'a StepCell> {
        self.cells.get(self.index_in_half(key.hash, terminal))
    }

    #[inline]
    fn second_cell(self, key: Key, terminal: TerminalId) -> Option<&'a StepCell> {
        let index = self.index_in_half(key.word.wrapping_mul(0x85eb_ca6b) >> 16, terminal);
        self.cells.get(self.cells.len() / 2 + index)
    }

    #[inline]
    fn index_in_half(self, hash: u32, terminal: TerminalId) -> usize {
        (hash as usize + terminal.index()) & (self.cells.len() / 2).wrapping_sub(1)
    }
}

#[cold]
fn simulate(tables: &Tables<'_>, origin: StateId, topmost: Topmost, terminal: TerminalId) -> Step {
    // The stack is `top` on `under` on `origin`.
    let (mut under, mut top) = (Vec::<StateId>::new(), topmost.resolve(tables, origin));
    let mut is_eventful = false;
    loop {
        let production = match tables.action(top, terminal) {
            Action::Reduce(production) => production,
            Action::Shift(target) => {
                let (kind, first, second) = match under[..] {
                    [] => (Kind::Shift, top, target),
                    [first] => (Kind::PushEmpty, first, top),
                    [first, second, ..] => (Kind::PushEmpty, first, second),
                };
                is_eventful |= tables.sole_reduction(target).is_some();
                return Step::new(kind, is_eventful, first.index(), second.index());
            }
            Action::Error => return Step(Kind::Refuse as u32),
            Action::Accept | Action::Decide(_) => return Step(Kind::Other as u32),
        };
        // The typed parser has made a sole reduction before it asked for the token.
        is_eventful |= tables.sole_reduction(top).is_none();
        let (length, rule) = (tables.length(production), tables.lhs(production));
        match length.checked_sub(1) {
            None => under.push(top),
            Some(popped) if popped <= under.len() => under.truncate(under.len() - popped),
            Some(popped) => {
                return Step::new(
                    Kind::Reduce,
                    is_eventful,
                    popped - under.len(),
                    rule.index(),
                );
            }
        }
        top = present(tables.goto(*under.last().unwrap_or(&origin), rule));
    }
}
