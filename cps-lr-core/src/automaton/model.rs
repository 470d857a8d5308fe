//! The finished automaton, which is alike whichever construction made it.

use crate::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::ids::{IdSet, IdVec, define_ids};
use crate::sorting::Sorting;

define_ids!(StateId);

/// Every state can be reached from a start state, through shifts, decisions and gotos.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: IdVec<StateId, State>,
    pub starts: IdVec<EntryId, StateId>,
}

/// `shifts`, `reductions`, `refused`, `decisions` and `accepts` claim no terminal twice.
#[derive(Clone, Debug)]
pub struct State {
    /// The symbol on every edge into this state. A start state has none.
    pub symbol: Option<Symbol>,
    /// Longest prefix first, and the items of one group together. It leaves out the augmented
    /// item, so a start state's is empty.
    pub kernel: Vec<Item>,
    /// Set in the state after a whole entry rule, which accepts at the end of the input.
    pub accepts: Option<EntryId>,
    /// Sorted by terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// No set is empty.
    pub reductions: Vec<(ProductionId, TerminalSet)>,
    /// What `nonassoc` made an error, which no default reduction may hide.
    pub refused: TerminalSet,
    /// Where one token does not decide, sorted by terminal. A decision on the end of the input
    /// overrides `accepts`.
    pub decisions: Vec<(TerminalId, Decision)>,
    /// One of `reductions`, made also on any token that nothing above claims. Defaults never
    /// make the parser reduce for ever, whatever the token.
    pub default: Option<ProductionId>,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Decision {
    Move(Move),
    /// Look at one more token. Sorted by terminal; any other is an error.
    Peek(Vec<(TerminalId, Decision)>),
    /// A conflict that nothing resolved: an error, or under `glr` a choice at run time.
    Fork(Vec<Move>),
}

impl Automaton {
    /// The productions that some state reduces.
    pub fn reduced(&self, cfg: &Cfg) -> IdSet<ProductionId> {
        let mut reduced = IdSet::new(cfg.productions.len());
        for state in self.states.iter() {
            for production in state.reduced() {
                reduced.insert(production);
            }
        }
        reduced
    }
}

impl State {
    /// The length of the longest kernel prefix, the augmented item's included.
    pub fn depth(&self) -> usize {
        let longest = self.kernel.first().map_or(0, |item| item.dot);
        longest.max(usize::from(self.accepts.is_some()))
    }

    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        lookup(&self.shifts, terminal)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        lookup(&self.gotos, nonterminal)
    }

    /// The target of a shift, be it plain or one move of a decision.
    pub fn any_shift(&self, terminal: TerminalId) -> Option<StateId> {
        let decided = self.decisions.iter().find(|arm| arm.0 == terminal);
        decided.map_or_else(|| self.shift(terminal), |arm| arm.1.shift())
    }

    /// The state after `symbol`, if the parser ever goes on with that.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.any_shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// Whatever claims `terminal`, leaving aside `refused` and the default.
    pub fn decision(&self, cfg: &Cfg, terminal: TerminalId) -> Option<Decision> {
        if let Some((_, decision)) = self.decisions.iter().find(|arm| arm.0 == terminal) {
            return Some(decision.clone());
        }
        if terminal == cfg.end && self.accepts.is_some() {
            return Some(Decision::Move(Move::Accept));
        }
        let reduction = self.reductions.iter().find(|arm| arm.1.contains(terminal));
        let reduction = reduction.map(|arm| Move::Reduce(arm.0));
        let shift = self.shift(terminal).map(Move::Shift);
        shift.or(reduction).map(Decision::Move)
    }

    /// Visits the target of every shift, decided or not, and of every goto.
    pub fn for_each_successor(&self, mut visit: impl FnMut(StateId)) {
        for &(_, target) in &self.shifts {
            visit(target);
        }
        for target in self.decisions.iter().filter_map(|arm| arm.1.shift()) {
            visit(target);
        }
        for &(_, target) in &self.gotos {
            visit(target);
        }
    }

    /// Replaces each of those targets.
    pub(super) fn retarget(&mut self, mut new: impl FnMut(StateId) -> StateId) {
        for (_, target) in &mut self.shifts {
            *target = new(*target);
        }
        for (_, decision) in &mut self.decisions {
            if let Some(old) = decision.shift() {
                decision.retarget(new(old));
            }
        }
        for (_, target) in &mut self.gotos {
            *target = new(*target);
        }
    }

    /// Every production that the state can reduce, each once.
    pub fn reduced(&self) -> Vec<ProductionId> {
        let mut productions = Vec::from_iter(self.reductions.iter().map(|arm| arm.0));
        for decided in self.decisions.iter().flat_map(|arm| arm.1.moves()) {
            if let Move::Reduce(production) = decided {
                productions.push(production);
            }
        }
        productions.order();
        productions.dedup();
        productions
    }

    /// The reduction of a state that can do nothing else, and so needs no token.
    pub fn sole_reduction(&self) -> Option<ProductionId> {
        let has_choice = !self.shifts.is_empty()
            || !self.decisions.is_empty()
            || !self.refused.is_empty()
            || self.accepts.is_some()
            || self.reductions.len() > 1;
        self.default.filter(|_| !has_choice)
    }
}

impl Decision {
    /// The moves that it can end in, each once.
    pub fn moves(&self) -> Vec<Move> {
        let mut moves = match self {
            Self::Move(only) => vec![*only],
            Self::Peek(arms) => arms.iter().flat_map(|(_, arm)| arm.moves()).collect(),
            Self::Fork(moves) => moves.clone(),
        };
        moves.order();
        moves.dedup();
        moves
    }

    fn retarget(&mut self, new: StateId) {
        let moves = match self {
            Self::Move(only) => std::slice::from_mut(only),
            Self::Peek(arms) => return arms.iter_mut().for_each(|(_, arm)| arm.retarget(new)),
            Self::Fork(moves) => moves,
        };
        for each in moves {
            if let Move::Shift(target) = each {
                *target = new;
            }
        }
    }

    fn shift(&self) -> Option<StateId> {
        self.moves().into_iter().find_map(|each| match each {
            Move::Shift(target) => Some(target),
            Move::Reduce(_) | Move::Accept => None,
        })
    }
}

fn lookup<K: Ord + Copy>(edges: &[(K, StateId)], key: K) -> Option<StateId> {
    let found = edges.binary_search_by_key(&key, |edge| edge.0);
    found.ok().map(|index| edges[index].1)
}
