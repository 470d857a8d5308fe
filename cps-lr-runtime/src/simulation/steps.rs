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

use cps_lr_base::tables::{Action, NonterminalId, StateId, Tables, TerminalId};
use cps_lr_base::typed::values::cold_path;

use crate::present::present;

/// A cell has this many bits for a state or a rule. A grammar with more states has no cache.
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
pub struct Topmost(u16);

impl Topmost {
    const FIRST_RULE: u16 = 1 << ID_BITS;

    #[inline]
    pub fn state(state: StateId) -> Self {
        Self(state.0)
    }

    fn resolve(self, tables: &Tables<'_>, origin: StateId) -> StateId {
        match self.0.checked_sub(Self::FIRST_RULE) {
            Some(rule) => present(tables.goto(origin, NonterminalId(rule.into()))),
            None => StateId(self.0),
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
    /// There is no step, as [`Step::is_refusal`] explains.
    None = 3,
}

/// The low half has a number and then the kind. The high half has a [`Topmost`], and then whether
/// the step is eventful. The two states of a shift are thus nearly the next [`Key`] already.
#[derive(Clone, Copy)]
pub struct Step(u32);

impl Step {
    const KIND: u32 = 3 << ID_BITS;
    const EVENTFUL: u32 = 1 << 31;
    const REFUSAL: Self = Self(Self::KIND);
    /// The move accepts, depends on later tokens, or has a number that a cell has no room for.
    const UNKNOWN: Self = Self(Self::KIND | 1);

    fn new(kind: Kind, is_eventful: bool, number: usize, topmost: Topmost) -> Self {
        let low = (kind as u32) << ID_BITS | number as u32;
        Self((u32::from(is_eventful) * Self::EVENTFUL) | u32::from(topmost.0) << 16 | low)
    }

    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        self.0 & Self::KIND == (kind as u32) << ID_BITS
    }

    /// Whether the token is refused. If it is not, and there is no step, the tables must be asked.
    pub fn is_refusal(self) -> bool {
        self.0 == Self::REFUSAL.0
    }

    /// Whether a typed parser that is given the token reduces anything before it needs the next.
    #[inline]
    pub fn is_eventful(self) -> bool {
        self.0 & Self::EVENTFUL != 0
    }

    #[inline]
    pub fn states(self) -> [StateId; 2] {
        let pair = self.0 & !(Self::KIND | Self::EVENTFUL);
        [StateId(pair as u16), StateId((pair >> 16) as u16)]
    }

    /// How many symbols under the topmost a `Reduce` pops, and its rule.
    #[inline]
    pub fn reduction(self) -> (usize, Topmost) {
        let [deeper, rule] = self.states();
        (deeper.index(), Topmost(rule.0))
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
        let word = !(u32::from(topmost.0) << 16 | u32::from(origin.0));
        let hash = word.wrapping_mul(0x9e37_79b9) >> 16;
        Self { word, hash }
    }
}

impl<'a> Steps<'a> {
    /// What `terminal` does to `topmost`, which stands on `origin`.
    pub fn get(self, origin: StateId, topmost: Topmost, terminal: TerminalId) -> Step {
        if self.cells.is_empty() {
            return Step::UNKNOWN;
        }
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
        (hash as usize).wrapping_add(terminal.index()) & (self.cells.len() / 2).wrapping_sub(1)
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
                return Step::new(kind, is_eventful, first.index(), Topmost::state(second));
            }
            Action::Error => return Step::REFUSAL,
            Action::Accept | Action::Decide(_) => return Step::UNKNOWN,
        };
        // The typed parser has made a sole reduction before it asked for the token.
        is_eventful |= tables.sole_reduction(top).is_none();
        let (length, rule) = (tables.length(production), tables.lhs(production));
        match length.checked_sub(1) {
            None => under.push(top),
            Some(popped) if popped <= under.len() => under.truncate(under.len() - popped),
            Some(_) if rule.0 >> ID_BITS > 0 => return Step::UNKNOWN,
            Some(popped) => {
                let rule = Topmost(Topmost::FIRST_RULE + rule.0 as u16);
                return Step::new(Kind::Reduce, is_eventful, popped - under.len(), rule);
            }
        }
        top = present(tables.goto(*under.last().unwrap_or(&origin), rule));
    }
}
