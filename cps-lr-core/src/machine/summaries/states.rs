//! Sums up the kernel of each state.

use std::collections::HashMap;

use super::names::{Names, RuleName};
use super::operators::Operators;
use crate::automaton::{Automaton, Item, State, StateId};
use crate::cfg::{Cfg, NonterminalId, Symbol, TerminalSet};
use crate::grammar::Rules;
use crate::ids::IdVec;

pub struct Summaries<'a> {
    pub separators: TerminalSet,
    /// Tokens are called operators only if one of these is among them. It holds the operators that
    /// are not words, since `JOIN` and `UNION` alone are not what a person means by that.
    pub typical_operators: TerminalSet,
    pub names: Vec<RuleName<'a>>,
    pub states: IdVec<StateId, Summary>,
}

pub struct Summary {
    pub demand: Demand,
    /// The operators that the state shifts.
    pub operators: TerminalSet,
    /// The indices of the names of the rules that can begin here.
    pub names: Vec<usize>,
}

/// What the other tokens that a state shifts do. The runtime's `Demand` has the same numbers.
#[derive(Clone, Copy)]
pub enum Demand {
    Required = 0,
    Advancing = 1,
    Extending = 2,
    Completing = 3,
}

pub fn summarise<'a>(rules: &'a Rules, automaton: &Automaton) -> Summaries<'a> {
    let cfg = &rules.cfg;
    let first = cfg.first_sets();
    let operators = Operators::new(cfg, &first);
    let names = Names::new(rules, &first, &operators.rules);
    let mut entries = automaton.states.map(|_| None);
    for (entry, &start) in automaton.starts.with_ids() {
        entries[start] = Some(Symbol::Nonterminal(cfg.entries[entry]));
    }
    let (mut known, mut states) = (HashMap::new(), IdVec::new());
    let mut all_operators = cfg.no_terminals();
    for (id, state) in automaton.states.with_ids() {
        let kernel = Kernel::of(state, cfg, &operators);
        let shifted = kernel.shifted_operators(state, cfg, &first);
        all_operators.union_with(&shifted);
        let is_committed = kernel.has_token || state.accepts.is_some() || entries[id].is_some();
        let demand = match state.reductions.is_empty() {
            true if is_committed => Demand::Required,
            true => Demand::Completing,
            false if kernel.is_open => Demand::Advancing,
            false => Demand::Extending,
        };
        let mut due = kernel.due;
        due.extend(entries[id]);
        let named = known
            .entry(due)
            .or_insert_with_key(|due| names.of(due.clone()));
        states.push(Summary {
            demand,
            operators: shifted,
            names: named.clone(),
        });
    }
    let is_word = |name: &str| name.starts_with(char::is_alphabetic);
    let marks = all_operators
        .iter()
        .filter(|&id| !is_word(&cfg.terminals[id].name));
    let marks = TerminalSet::of(cfg.terminals.len(), marks);
    Summaries {
        separators: operators.separators,
        typical_operators: if marks.is_empty() {
            all_operators
        } else {
            marks
        },
        names: names.all,
        states,
    }
}

/// The symbols after the dots of a state's kernel items.
#[derive(Default)]
struct Kernel {
    operators: Vec<Symbol>,
    /// The others.
    due: Vec<Symbol>,
    /// One of those others belongs to an item that has more before its dot than one operand.
    is_open: bool,
    /// One of them belongs to an item that has a token before its dot.
    has_token: bool,
}

impl Kernel {
    fn of(state: &State, cfg: &Cfg, operators: &Operators) -> Self {
        let mut kernel = Self::default();
        for &Item { production, dot } in &state.kernel {
            let rhs = &cfg.productions[production].rhs;
            let Some(&next) = rhs.get(dot) else {
                continue;
            };
            if dot == 1 && operators.productions.contains(production) {
                kernel.operators.push(next);
            } else {
                kernel.due.push(next);
                kernel.has_token |= rhs[..dot]
                    .iter()
                    .any(|it| matches!(it, Symbol::Terminal(_)));
                kernel.is_open |= dot > 1 || kernel.has_token;
            }
        }
        kernel
    }

    /// A token that also advances a construct, as `in` does after `for x`, is left out.
    fn shifted_operators(
        &self,
        state: &State,
        cfg: &Cfg,
        first: &IdVec<NonterminalId, TerminalSet>,
    ) -> TerminalSet {
        let candidates = cfg.first_of_any(&self.operators, first);
        let shifted = candidates.iter().filter(|&terminal| {
            state.any_shift(terminal).is_some() && !self.due.contains(&Symbol::Terminal(terminal))
        });
        TerminalSet::of(cfg.terminals.len(), shifted)
    }
}
