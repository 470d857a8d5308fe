//! Splits states as canonical LR(k) would, but for one word and one conflict only.
//!
//! An item's lookahead is then a mask of positions: those from which the rest of the word can
//! follow its production. Only the positions that the conflict depends on are kept.

use std::collections::BTreeMap;

use super::copies::Copies;
use crate::automaton::interner::Interner;
use crate::automaton::items::{Group, ItemId, Items};
use crate::automaton::limit::{Budget, TooManyStates};
use crate::automaton::walk::Walk;
use crate::automaton::word::Word;
use crate::automaton::{Conflict, StateId};
use crate::cfg::TerminalId;
use crate::ids::{Id, IdVec};

type Mask = usize;

pub enum Separated {
    By(Copies),
    /// In some context, two choices can both go on with the word.
    Never,
}

/// What it costs to pass a mask through an item.
const ITEM_STEPS: usize = 8;

pub fn separate(
    items: &Items,
    walk: &Walk,
    conflict: &Conflict,
    tokens: &[TerminalId],
    budget: &mut Budget,
) -> Result<Separated, TooManyStates> {
    budget.spend(items.next.len() * ITEM_STEPS)?;
    let choices = conflict.choices.iter();
    let mut separator = Separator {
        items,
        walk,
        word: Word::new(items.cfg, tokens),
        choices: choices
            .map(|&choice| walk.items_behind(items, conflict, choice))
            .collect(),
        demands: walk.automaton.states.map(|_| BTreeMap::new()),
        budget,
    };
    separator.find_demands(conflict.state)?;
    separator.split(conflict.state)
}

struct Separator<'a> {
    items: &'a Items<'a>,
    walk: &'a Walk<'a>,
    word: Word,
    /// The items behind each choice.
    choices: Vec<Vec<ItemId>>,
    /// The positions that matter.
    demands: IdVec<StateId, BTreeMap<Group, Mask>>,
    budget: &'a mut Budget,
}

impl Separator<'_> {
    fn find_demands(&mut self, state: StateId) -> Result<(), TooManyStates> {
        // An item that is to match the word from a position, and the state that it is in.
        let mut pending: Vec<_> = (self.choices.concat().iter())
            .map(|&item| (state, item, item, 0))
            .collect();
        while let Some((state, owner, rest, from)) = pending.pop() {
            self.budget.spend(ITEM_STEPS)?;
            let exits = self.word.exits(self.items, rest, from);
            for (position, _) in exits
                .take_while(|exit| exit.0 < self.word.end())
                .collect::<Vec<_>>()
            {
                for origin in self.demand(state, owner, position) {
                    let parents = self.walk.parents(self.items, origin, owner);
                    pending.extend(parents.map(|it| (origin, it, it.advanced(), position)));
                }
            }
        }
        Ok(())
    }

    /// Marks `position` as mattering all along the prefix of `item`. Returns the states where the
    /// item begins, and where that is news.
    fn demand(&mut self, state: StateId, item: ItemId, position: usize) -> Vec<StateId> {
        let (dot, lhs) = self.items.group(item);
        let (mut pending, mut origins) = (vec![(state, dot)], Vec::new());
        while let Some((state, dot)) = pending.pop() {
            let mask = self.demands[state].entry((dot, lhs)).or_default();
            if *mask >> position & 1 == 1 {
                continue;
            }
            *mask |= 1 << position;
            match dot {
                0 => origins.push(state),
                _ => pending.extend(
                    self.walk.predecessors[state]
                        .iter()
                        .map(|&it| (it, dot - 1)),
                ),
            }
        }
        origins
    }

    /// A new state's key is the old state, and then the mask of each kernel group in demand.
    fn split(&mut self, conflicted: StateId) -> Result<Separated, TooManyStates> {
        let (automaton, mut keys) = (self.walk.automaton, Interner::new());
        for start in automaton.starts.iter() {
            keys.intern(&[start.index()])?;
        }
        let mut copies = IdVec::new();
        while let Some(key) = keys.get(copies.len()) {
            let old = StateId::new(key[0]);
            let masks = self.close(old, &key[1..])?;
            if old == conflicted && self.is_shared(&masks) {
                return Ok(Separated::Never);
            }
            let mut targets = Vec::new();
            automaton.states[old].for_each_successor(|target| targets.push(target));
            self.budget.spend(1 + 2 * targets.len())?;
            for target in &mut targets {
                let mut key = vec![target.index()];
                for (&(dot, lhs), demand) in self.demands[*target].range((1, None)..) {
                    key.push(masks[&(dot - 1, lhs)] & demand);
                }
                *target = keys.intern(&key)?;
            }
            copies.push((old, targets));
        }
        Ok(Separated::By(Copies(copies)))
    }

    /// The masks of all the groups in demand, from those of the kernel's.
    fn close(
        &mut self,
        state: StateId,
        kernel: &[Mask],
    ) -> Result<BTreeMap<Group, Mask>, TooManyStates> {
        let demands = &self.demands[state];
        let initial = std::iter::repeat_n(&0, demands.len() - kernel.len());
        let masks = initial.chain(kernel).copied();
        let mut masks: BTreeMap<_, _> = demands.keys().copied().zip(masks).collect();
        let mut changed = demands.len() > kernel.len();
        while std::mem::take(&mut changed) {
            let waiting = self.walk.waiting(self.items, state);
            self.budget.spend(waiting.len() * ITEM_STEPS)?;
            for &(next, item) in waiting {
                let group = (0, Some(next));
                let open = demands.get(&group).map_or(0, |all| all & !masks[&group]);
                for from in (0..self.word.end()).filter(|from| open >> from & 1 == 1) {
                    if self.can_finish(&masks, item, item.advanced(), from) {
                        *masks.entry(group).or_default() |= 1 << from;
                        changed = true;
                    }
                }
            }
        }
        Ok(masks)
    }

    /// Whether `rest`, which is what is left of `owner`, and its lookahead can finish the word.
    fn can_finish(
        &self,
        masks: &BTreeMap<Group, Mask>,
        owner: ItemId,
        rest: ItemId,
        from: usize,
    ) -> bool {
        let mask = masks.get(&self.items.group(owner)).unwrap_or(&0) | 1 << self.word.end();
        (self.word.exits(self.items, rest, from)).any(|(position, _)| mask >> position & 1 == 1)
    }

    fn is_shared(&self, masks: &BTreeMap<Group, Mask>) -> bool {
        let takes_word = |&item: &ItemId| self.can_finish(masks, item, item, 0);
        let choices = self.choices.iter();
        choices.filter(|items| items.iter().any(takes_word)).count() > 1
    }
}
