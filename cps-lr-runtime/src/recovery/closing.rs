//! Finishes the constructs that are open, however many they are.
//!
//! It finds for each state the shortest texts that end the rules open there, and then a shortest
//! path down the stack through those. Both steps ignore lookaheads, so the caller checks the result.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use cps_lr_base::tables::{Action, NonterminalId, StateId, Tables, TerminalId};

use super::fingerprint::{Seen, fingerprint};
use crate::ordering::PriorityQueue;
use crate::simulation::scratch::Scratch;

/// The path is found for this many states at a time, which keeps memory small on a deep stack.
const WINDOW: usize = 128;
/// The shortest text of a rule can be exponential in the size of the grammar.
const LONGEST_EXIT: usize = 1000;

/// After `tokens`, the parser can put `rule` in the place of `length` symbols that it had before.
struct Exit {
    length: usize,
    rule: NonterminalId,
    tokens: Vec<TerminalId>,
}

pub struct Exits<'a> {
    tables: &'a Tables<'a>,
    of_state: Vec<Vec<Exit>>,
}

impl<'a> Exits<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let states = (0..tables.state_count()).map(|index| StateId(index as u16));
        let of_state = states.clone().map(|_| Vec::new()).collect();
        let mut exits = Self { tables, of_state };
        let shifts = Vec::from_iter(states.clone().map(|state| exits.scan(state)));
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            // Successors mostly have greater numbers, so this order needs few passes.
            for state in states.clone().rev() {
                has_changed |= exits.inherit(state, &shifts[state.index()]);
            }
        }
        exits
    }

    /// Adds the state's own reductions, and returns its shifts of insertable tokens.
    fn scan(&mut self, state: StateId) -> Vec<(TerminalId, StateId)> {
        let (tables, mut shifts) = (self.tables, Vec::new());
        let is_usable = |&it: &TerminalId| it == tables.end || tables.is_insertable(it);
        for terminal in tables.terminals().filter(is_usable) {
            for action in tables.possible_moves(state, terminal) {
                match action {
                    Action::Shift(target) => shifts.push((terminal, target)),
                    Action::Reduce(production) => {
                        let (length, rule) = (tables.length(production), tables.lhs(production));
                        self.add(state, length, rule, [&[], &[]]);
                    }
                    _ => {}
                }
            }
        }
        shifts
    }

    /// Adds the exits that lead through a successor, and returns whether any was an improvement.
    fn inherit(&mut self, state: StateId, shifts: &[(TerminalId, StateId)]) -> bool {
        let shifts = shifts.iter().map(|&(token, target)| (vec![token], target));
        let whole_rules = self.of_state[state.index()]
            .iter()
            .filter(|it| it.length == 0);
        let gotos = whole_rules
            .filter_map(|exit| Some((exit.tokens.clone(), self.tables.goto(state, exit.rule)?)));
        let mut has_changed = false;
        for (first, target) in Vec::from_iter(shifts.chain(gotos)) {
            for index in 0..self.of_state[target.index()].len() {
                let exit = &self.of_state[target.index()][index];
                if let Some(length) = exit.length.checked_sub(1) {
                    let (rule, rest) = (exit.rule, exit.tokens.clone());
                    has_changed |= self.add(state, length, rule, [&first, &rest]);
                }
            }
        }
        has_changed
    }

    fn add(
        &mut self,
        state: StateId,
        length: usize,
        rule: NonterminalId,
        parts: [&[TerminalId]; 2],
    ) -> bool {
        let exits = &mut self.of_state[state.index()];
        let is_rival = |exit: &Exit| (exit.length, exit.rule) == (length, rule);
        let rival = exits.iter().position(is_rival);
        let bound = rival.map_or(LONGEST_EXIT, |index| exits[index].tokens.len());
        if parts[0].len() + parts[1].len() >= bound {
            return false;
        }
        let tokens = parts.concat();
        match rival {
            Some(index) => exits[index].tokens = tokens,
            None => exits.push(Exit {
                length,
                rule,
                tokens,
            }),
        }
        true
    }

    /// Shows `insert` the tokens of a shortest text after which `stack` accepts, until it breaks
    /// off or the `steps` are used up.
    pub fn complete(
        &self,
        mut stack: Scratch<'_>,
        steps: &mut usize,
        insert: &mut dyn FnMut(TerminalId) -> ControlFlow<()>,
    ) {
        while !self.accepts(&stack)
            && let Some(exits) = self.descend(&stack, steps)
        {
            for exit in exits.into_iter().rev() {
                stack.replace(exit.length, exit.rule);
                *steps = steps.saturating_sub(exit.tokens.len());
                if exit.tokens.iter().any(|&token| insert(token).is_break()) {
                    return;
                }
            }
        }
    }

    /// By Dijkstra's algorithm, the exits, last first, that accept or get below the window.
    fn descend(&self, start: &Scratch<'_>, steps: &mut usize) -> Option<Vec<&Exit>> {
        let mut nodes = vec![(start.clone(), None::<(usize, &Exit)>)];
        let (mut queue, mut settled) = (PriorityQueue::default(), Seen::default());
        queue.push(0, 0);
        while let Some((cost, index)) = queue.pop() {
            let stack = nodes[index].0.clone();
            if self.accepts(&stack) || stack.height() + WINDOW <= start.height() {
                let path = core::iter::successors(nodes[index].1, |step| nodes[step.0].1);
                return Some(path.map(|step| step.1).collect());
            }
            if settled
                .add(fingerprint((stack.height(), stack.top())), index)
                .is_some()
            {
                continue;
            }
            // Above the start state, the longer exits already include the whole rules.
            let is_useful = |exit: &&Exit| exit.length > 0 || stack.height() == 0;
            for exit in self.of_state[stack.top().index()].iter().filter(is_useful) {
                *steps = steps.checked_sub(1)?;
                let mut next = stack.clone();
                next.replace(exit.length, exit.rule);
                queue.push(cost + exit.tokens.len(), nodes.len());
                nodes.push((next, Some((index, exit))));
            }
        }
        None
    }

    fn accepts(&self, stack: &Scratch<'_>) -> bool {
        let mut moves = self.tables.possible_moves(stack.top(), self.tables.end);
        moves.any(|action| action == Action::Accept)
    }
}
