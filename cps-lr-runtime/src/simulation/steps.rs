//! Remembers what a token does to the two topmost states of a stack.
//!
//! The compact tables take several dependent loads for each move, and a token can cause a long
//! chain of unit reductions. A text repeats the same few situations, so one lookup here replaces
//! all the moves up to the shift, or up to a reduction that reaches further down.

use alloc::vec;
use alloc::vec::Vec;

use crate::present::present;
use crate::tables::{Action, NonterminalId, StateId, Tables, TerminalId};

const FIRST_CAPACITY: usize = 1 << 6;
/// When the table is this large and half full, it starts afresh.
const MAX_CAPACITY: usize = 1 << 14;

/// The topmost symbol of a stack.
#[derive(Clone, Copy)]
pub struct Topmost(u32);

impl Topmost {
    const FIRST_RULE: u32 = 1 << u16::BITS;

    #[inline]
    pub fn state(state: StateId) -> Self {
        Self(state.0.into())
    }

    /// A rule that was just reduced, before its goto.
    #[inline]
    fn rule(rule: NonterminalId) -> Self {
        Self(Self::FIRST_RULE + rule.0)
    }

    fn resolve(self, tables: &Tables<'_>, origin: StateId) -> StateId {
        match self.0.checked_sub(Self::FIRST_RULE) {
            Some(rule) => present(tables.goto(origin, NonterminalId(rule))),
            None => StateId(self.0 as u16),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Step {
    /// The topmost symbol ends up in the first state, and the token in the second.
    Shift(StateId, StateId),
    /// The same with empty rules between the two. [`Steps::states`] has all the states.
    ShiftAfterEmpty {
        start: u32,
        count: u16,
    },
    /// A rule takes the place of the topmost symbol and of `deeper` more.
    Reduce {
        deeper: u16,
        rule: Topmost,
    },
    Refuse,
    /// The move accepts, or depends on later tokens.
    Other,
}

#[derive(Clone, Copy)]
struct Entry {
    key: u64,
    step: Step,
}

const VACANT: Entry = Entry {
    key: u64::MAX,
    step: Step::Other,
};

/// A hash table with linear probing, whose capacity is zero or a power of two.
#[derive(Default)]
pub struct Steps {
    entries: Vec<Entry>,
    filled: usize,
    states: Vec<StateId>,
}

impl Steps {
    /// What `terminal` does to `topmost`, which stands on `origin`.
    #[inline]
    pub fn get(
        &mut self,
        tables: &Tables<'_>,
        origin: StateId,
        topmost: Topmost,
        terminal: TerminalId,
    ) -> Step {
        let key = u64::from(origin.0) << 48 | u64::from(terminal.0) << 32 | u64::from(topmost.0);
        match self.entries.get(self.home(key)) {
            Some(entry) if entry.key == key => entry.step,
            _ => self.probe(tables, key),
        }
    }

    pub fn states(&self, start: u32, count: u16) -> &[StateId] {
        &self.states[start as usize..][..count.into()]
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        let hash = key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - MAX_CAPACITY.ilog2());
        hash as usize & self.entries.len().wrapping_sub(1)
    }

    /// The index that `key` has, or would get.
    fn find(&self, key: u64) -> usize {
        let mut index = self.home(key);
        while self.entries[index].key != key && self.entries[index].key != VACANT.key {
            index = (index + 1) & (self.entries.len() - 1);
        }
        index
    }

    #[inline(never)]
    fn probe(&mut self, tables: &Tables<'_>, key: u64) -> Step {
        if 2 * self.filled >= self.entries.len() {
            self.grow();
        }
        let index = self.find(key);
        if self.entries[index].key != key {
            let (origin, terminal) = (StateId((key >> 48) as u16), TerminalId((key >> 32) as u16));
            let step = self.simulate(tables, origin, Topmost(key as u32), terminal);
            self.entries[index] = Entry { key, step };
            self.filled += 1;
        }
        self.entries[index].step
    }

    #[cold]
    fn grow(&mut self) {
        if self.entries.len() == MAX_CAPACITY {
            *self = Self::default();
        }
        let capacity = FIRST_CAPACITY.max(4 * self.entries.len());
        let old = core::mem::replace(&mut self.entries, vec![VACANT; capacity]);
        for entry in old.into_iter().filter(|it| it.key != VACANT.key) {
            let index = self.find(entry.key);
            self.entries[index] = entry;
        }
    }

    /// The end of `self.states` serves as the stack above `origin`.
    fn simulate(
        &mut self,
        tables: &Tables<'_>,
        origin: StateId,
        topmost: Topmost,
        terminal: TerminalId,
    ) -> Step {
        let (start, mut top) = (self.states.len(), topmost.resolve(tables, origin));
        let step = loop {
            let under = self.states.len() - start;
            match tables.action(top, terminal) {
                Action::Shift(target) if under == 0 => break Step::Shift(top, target),
                Action::Shift(target) => {
                    let (Ok(start), Ok(count)) = (start.try_into(), (under + 2).try_into()) else {
                        break Step::Other;
                    };
                    self.states.extend([top, target]);
                    return Step::ShiftAfterEmpty { start, count };
                }
                Action::Reduce(production) => {
                    let (length, rule) = (tables.length(production), tables.lhs(production));
                    if length > under + 1 {
                        let (deeper, rule) = ((length - under - 1) as u16, Topmost::rule(rule));
                        break Step::Reduce { deeper, rule };
                    }
                    match length.checked_sub(1) {
                        Some(popped) => self.states.truncate(start + under - popped),
                        None => self.states.push(top),
                    }
                    let origin = self.states[start..].last().unwrap_or(&origin);
                    top = present(tables.goto(*origin, rule));
                }
                Action::Error => break Step::Refuse,
                Action::Accept | Action::Decide(_) => break Step::Other,
            }
        };
        self.states.truncate(start);
        step
    }
}
