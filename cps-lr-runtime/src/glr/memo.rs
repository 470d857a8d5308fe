//! The tables, unpacked cell by cell as they are used, so that a look-up is one load.
//!
//! A grammar's cells are a zeroed `static`: they take no room in the program and no time to set
//! up. Threads that race to fill one write the same word.

#![allow(missing_docs)]

#[cfg(not(target_pointer_width = "16"))]
pub use core::sync::atomic::AtomicU32 as MemoCell;
use core::sync::atomic::Ordering::Relaxed;

use cps_lr_base::tables::{
    Action, DecisionId, NonterminalId, ProductionId, StateId, Tables, TerminalId,
};

use crate::present::present;

#[cfg(not(target_pointer_width = "16"))]
const MAX_CELLS: usize = 1 << 22;
/// A 16-bit target has neither the atomics nor the memory for any cell.
#[cfg(target_pointer_width = "16")]
const MAX_CELLS: usize = 0;

#[cfg(target_pointer_width = "16")]
pub struct MemoCell;

#[cfg(target_pointer_width = "16")]
impl MemoCell {
    pub const fn new(_: u32) -> Self {
        Self
    }

    fn load(&self, _: core::sync::atomic::Ordering) -> u32 {
        0
    }

    fn store(&self, _: u32, _: core::sync::atomic::Ordering) {}
}

/// How many cells to give the tables of a grammar with so many rules. Fewer are only slower.
#[inline]
pub const fn memo_size(tables: &Tables<'_>, rules: usize) -> usize {
    let size = (2 * (tables.unknown().index() + 1) + rules).saturating_mul(tables.state_count());
    if size > MAX_CELLS { MAX_CELLS } else { size }
}

#[derive(Clone, Copy)]
pub struct Memo<'t> {
    pub(super) tables: &'t Tables<'t>,
    /// A column of states for each terminal. Zero is not yet known.
    actions: &'t [MemoCell],
    leaps: &'t [MemoCell],
    /// Likewise for each rule. A cell holds one more than its state.
    gotos: &'t [MemoCell],
    height: usize,
}

/// An `Action` in a word that is never zero, with a bit of its own for each common kind.
#[derive(Clone, Copy)]
pub struct Word(u32);

impl Word {
    const SHIFT: u32 = 1;
    const REDUCE: u32 = 2;
    const ERROR: u32 = 4;
    const ACCEPT: u32 = 8;
    const FIRST_FORK: u32 = 12;

    #[inline]
    pub fn encode(action: Action) -> Self {
        Self(match action {
            Action::Shift(state) => u32::from(state.0) << 2 | Self::SHIFT,
            Action::Reduce(production) => production.0 << 2 | Self::REDUCE,
            Action::Error => Self::ERROR,
            Action::Accept => Self::ACCEPT,
            Action::Decide(fork) => (fork.0 << 2) + Self::FIRST_FORK,
        })
    }

    #[inline(always)]
    pub fn decode(self) -> Action {
        match self.0 {
            word if word & Self::SHIFT != 0 => Action::Shift(StateId((word >> 2) as u16)),
            word if word & Self::REDUCE != 0 => Action::Reduce(ProductionId(word >> 2)),
            Self::ERROR => Action::Error,
            Self::ACCEPT => Action::Accept,
            word => Action::Decide(DecisionId((word - Self::FIRST_FORK) >> 2)),
        }
    }
}

/// An action for a run that needs only the states on the stack, and not how they came there.
pub enum Leap {
    /// Shifts, and reduces by the unit rules that follow whatever the next token is.
    Shift(StateId),
    Reduce(NonterminalId, usize),
    /// The `Action` has to be asked for.
    Other,
}

impl Leap {
    const LENGTH_BITS: u32 = 6;

    /// The two lowest bits are as in a `Word`.
    fn word(tables: &Tables<'_>, state: StateId, terminal: TerminalId) -> u32 {
        match tables.action(state, terminal) {
            Action::Shift(mut target) => {
                while let Some(unit) = tables
                    .sole_reduction(target)
                    .filter(|&id| tables.length(id) == 1)
                {
                    target = present(tables.goto(state, tables.lhs(unit)));
                }
                Word::encode(Action::Shift(target)).0
            }
            Action::Reduce(id) if tables.length(id) >> Self::LENGTH_BITS == 0 => {
                let fields =
                    u64::from(tables.lhs(id).0) << Self::LENGTH_BITS | tables.length(id) as u64;
                u32::try_from(fields << 2).map_or(Word::ERROR, |word| word | Word::REDUCE)
            }
            _ => Word::ERROR,
        }
    }

    #[inline(always)]
    fn decode(word: u32) -> Self {
        if word & Word::SHIFT != 0 {
            Self::Shift(StateId((word >> 2) as u16))
        } else if word & Word::REDUCE != 0 {
            let length = word >> 2 & ((1 << Self::LENGTH_BITS) - 1);
            Self::Reduce(
                NonterminalId(word >> (2 + Self::LENGTH_BITS)),
                length as usize,
            )
        } else {
            Self::Other
        }
    }
}

impl<'t> Memo<'t> {
    /// `cells` must be zero, or have been used only with these tables.
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>, cells: &'t [MemoCell]) -> Self {
        let (by_terminal, gotos) = cells.split_at(memo_size(tables, 0).min(cells.len()));
        let (actions, leaps) = by_terminal.split_at(by_terminal.len() / 2);
        Self {
            tables,
            actions,
            leaps,
            gotos,
            height: tables.state_count(),
        }
    }

    #[inline(always)]
    pub(super) fn action(&self, state: StateId, terminal: TerminalId) -> Word {
        let (index, tables) = (self.index(terminal.0.into(), state), self.tables);
        let look_up = move || Word::encode(tables.action(state, terminal)).0;
        Word(recall(self.actions, index, look_up))
    }

    #[inline(always)]
    pub(super) fn leap(&self, state: StateId, terminal: TerminalId) -> Leap {
        let (index, tables) = (self.index(terminal.0.into(), state), self.tables);
        let look_up = move || Leap::word(tables, state, terminal);
        Leap::decode(recall(self.leaps, index, look_up))
    }

    #[inline(always)]
    pub(super) fn goto(&self, state: StateId, rule: NonterminalId) -> StateId {
        let (index, tables) = (self.index(rule.0, state), self.tables);
        let look_up = move || u32::from(present(tables.goto(state, rule)).0) + 1;
        StateId((recall(self.gotos, index, look_up) - 1) as u16)
    }

    #[inline(always)]
    fn index(&self, column: u32, state: StateId) -> usize {
        let index = u64::from(column) * self.height as u64 + u64::from(state.0);
        usize::try_from(index).unwrap_or(usize::MAX)
    }
}

#[inline(always)]
fn recall(cells: &[MemoCell], index: usize, look_up: impl FnOnce() -> u32) -> u32 {
    match cells.get(index).map_or(0, |cell| cell.load(Relaxed)) {
        0 => learn(cells, index, look_up),
        word => word,
    }
}

#[cold]
#[inline(never)]
fn learn(cells: &[MemoCell], index: usize, look_up: impl FnOnce() -> u32) -> u32 {
    let word = look_up();
    if let Some(cell) = cells.get(index) {
        cell.store(word, Relaxed);
    }
    word
}
