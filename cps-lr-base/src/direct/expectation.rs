//! The terminals that could continue an input, found without a heap.

use core::marker::PhantomData;

use super::grammar::{Array, Bounded};
use super::trial::{Stack, Trial};
use crate::tables::terminal_set::TerminalSet;
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};

#[derive(Clone, PartialEq, Eq)]
pub struct Expectation<T: Bounded> {
    /// A soft keyword is here only if it can come as itself.
    pub terminals: T::Set,
    /// The first `visited_count` are the states that the terminals pass through, the innermost
    /// first. The message is made from them only if it is asked for.
    visited: T::States,
    visited_count: u16,
}

impl<T: Bounded> Expectation<T> {
    pub const NOTHING: Self = Self {
        terminals: T::Set::ZEROED,
        visited: T::States::ZEROED,
        visited_count: 0,
    };

    /// Follows terminals together for as long as they make the same reductions. Where they part,
    /// one group goes on, and the others start again from `stack` later. The states thus come in
    /// the order in which the usual parser visits them, and the messages are the same.
    pub fn explore(&mut self, stack: Stack<'_>) {
        let (mut unsettled, mut room) = (T::Set::ZEROED, T::States::ZEROED);
        (T::TABLES.terminals()).for_each(|terminal| unsettled.as_mut().add(terminal));
        while unsettled != T::Set::ZEROED {
            let (mut trial, mut group) = (Trial::new(T::TABLES, stack, room.as_mut()), unsettled);
            loop {
                self.visit(trial.top());
                let sets = [&mut self.terminals, &mut unsettled, &mut group].map(AsMut::as_mut);
                match narrow(T::TABLES, trial.top(), sets) {
                    Some(production) if trial.reduce(production).is_none() => return,
                    Some(_) => {}
                    None => break,
                }
            }
        }
    }

    fn visit(&mut self, state: StateId) {
        if !self.visited().contains(&state)
            && let Some(place) = self
                .visited
                .as_mut()
                .get_mut(usize::from(self.visited_count))
        {
            *place = state;
            self.visited_count = self.visited_count.wrapping_add(1);
        }
    }

    pub fn visited(&self) -> &[StateId] {
        let count = usize::from(self.visited_count);
        self.visited.as_ref().get(..count).unwrap_or_default()
    }
}

/// Settles the terminals of `group` that `state` takes or refuses. Of the others, it keeps in
/// `group` those that make the last reduction to appear, and gives that.
fn narrow(
    tables: &Tables<'_>,
    state: StateId,
    [expected, unsettled, group]: [&mut [u32]; 3],
) -> Option<ProductionId> {
    let mut passed_over = None;
    loop {
        let (mut first, mut is_unanimous) = (None, true);
        for terminal in tables.terminals() {
            if !group.has(terminal) {
                continue;
            }
            match tables.action(state, terminal) {
                Action::Reduce(production) if Some(production) == passed_over => {}
                Action::Reduce(production) => {
                    is_unanimous &= *first.get_or_insert(production) == production;
                    continue;
                }
                action => {
                    if matches!(action, Action::Shift(_) | Action::Accept) {
                        expected.add(terminal);
                    }
                    unsettled.remove(terminal);
                }
            }
            group.remove(terminal);
        }
        if is_unanimous {
            return first;
        }
        passed_over = first;
    }
}

/// The terminals of a set, in their order of declaration.
#[derive(Clone)]
pub struct Members<T: Bounded> {
    set: T::Set,
    terminal: PhantomData<T>,
}

impl<T: Bounded> Members<T> {
    /// Those that `list` gives to its argument.
    pub(super) fn of(list: impl FnOnce(&mut dyn FnMut(TerminalId))) -> Self {
        let mut set = T::Set::ZEROED;
        list(&mut |terminal| set.as_mut().add(terminal));
        let terminal = PhantomData;
        Self { set, terminal }
    }

    fn take_first(&mut self, mut order: impl Iterator<Item = TerminalId>) -> Option<T> {
        let terminal = order.find(|&it| self.set.as_ref().has(it))?;
        self.set.as_mut().remove(terminal);
        T::ALL.get(terminal.index()).copied()
    }
}

impl<T: Bounded> Iterator for Members<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.take_first(T::TABLES.terminals())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let counts = self.set.as_ref().iter().map(|it| it.count_ones() as usize);
        let count = counts.fold(0, usize::wrapping_add);
        (count, Some(count))
    }
}

impl<T: Bounded> DoubleEndedIterator for Members<T> {
    fn next_back(&mut self) -> Option<T> {
        self.take_first(T::TABLES.terminals().rev())
    }
}

impl<T: Bounded> ExactSizeIterator for Members<T> {}
