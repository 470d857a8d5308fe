//! The tables, unpacked cell by cell as they are used, so that a look-up is one load.
//!
//! A grammar's cells are a zeroed `static`: they take no room in the program and no time to set
//! up. Threads that race to fill one write the same word.

#![allow(missing_docs)]

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::tables::{Action, DecisionId, NonterminalId, ProductionId, StateId, Tables, TerminalId};
use crate::typed::values::present;

pub type MemoCell = AtomicU32;

const MAX_CELLS: usize = 1 << 22;

/// How many cells to give the tables of a grammar with so many rules. Fewer are only slower.
#[inline]
pub const fn memo_size(tables: &Tables<'_>, rules: usize) -> usize {
    let size = (tables.unknown().index() + 1 + rules).saturating_mul(tables.state_count());
    if size < MAX_CELLS { size } else { MAX_CELLS }
}

#[derive(Clone, Copy)]
pub struct Memo<'t> {
    pub(super) tables: &'t Tables<'t>,
    /// A column of states for each terminal. Zero is not yet known.
    actions: &'t [MemoCell],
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

impl<'t> Memo<'t> {
    /// `cells` must be zero, or have been used only with these tables.
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>, cells: &'t [MemoCell]) -> Self {
        let (actions, gotos) = cells.split_at(memo_size(tables, 0).min(cells.len()));
        Self {
            tables,
            actions,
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
