//! The textbook LR parser. It makes no default reduction, and panics at an unresolved conflict.

use cps_lr_core::automaton::{Automaton, Decision, Move, StateId};
use cps_lr_core::cfg::{Cfg, EntryId, ProductionId, TerminalId};

use crate::Refusal;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tree {
    /// A token, and its index in the sentence.
    Leaf(TerminalId, usize),
    Node(ProductionId, Vec<Tree>),
}

impl Tree {
    /// `E(E(n) + E(n))`
    pub fn show(&self, cfg: &Cfg) -> String {
        match self {
            Self::Leaf(terminal, _) => cfg.terminals[*terminal].name.clone(),
            Self::Node(production, children) => {
                let rule = &cfg.nonterminals[cfg.productions[*production].lhs];
                let children = Vec::from_iter(children.iter().map(|child| child.show(cfg)));
                format!("{}({})", rule.name, children.join(" "))
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    cfg: &'a Cfg,
    automaton: &'a Automaton,
    entry: EntryId,
}

enum Halt {
    Accepted(Tree),
    Refused,
    /// The next move depends on a token past the last.
    Starved,
}

impl<'a> Interpreter<'a> {
    pub fn new(cfg: &'a Cfg, automaton: &'a Automaton, entry: EntryId) -> Self {
        Self {
            cfg,
            automaton,
            entry,
        }
    }

    /// The tree, or the first token that the parser would not shift whatever came after it.
    pub fn parse(self, sentence: &[TerminalId]) -> Result<Tree, Refusal> {
        let (halt, mut position) = self.run(&[sentence, &[self.cfg.end]].concat());
        if let Halt::Accepted(tree) = halt {
            return Ok(tree);
        }
        while position < sentence.len() && self.takes(&sentence[..=position]) {
            position += 1;
        }
        let expected = self.expected(&sentence[..position]);
        Err(Refusal { position, expected })
    }

    /// As [`Refusal::expected`], found by trying each terminal after `prefix`.
    pub fn expected(self, prefix: &[TerminalId]) -> Vec<TerminalId> {
        let fits = |&terminal: &TerminalId| self.takes(&[prefix, &[terminal]].concat());
        self.lookaheads().filter(fits).collect()
    }

    /// Whether the parser gets through `prefix`, given suitable tokens after it.
    pub fn takes(self, prefix: &[TerminalId]) -> bool {
        self.shifts(prefix.len(), prefix)
    }

    fn shifts(self, count: usize, known: &[TerminalId]) -> bool {
        match self.run(known) {
            (Halt::Accepted(_), _) => true,
            (_, shifted) if shifted >= count => true,
            (Halt::Refused, _) => false,
            // Recovery can supply `error`, so that is among the tokens that may follow.
            (Halt::Starved, _) => (self.cfg.terminals.ids())
                .any(|next| self.shifts(count, &[known, &[next]].concat())),
        }
    }

    fn lookaheads(self) -> impl Iterator<Item = TerminalId> {
        crate::tokens(self.cfg).into_iter().chain([self.cfg.end])
    }

    /// Why the parser halts, and how many tokens it has shifted by then.
    fn run(self, known: &[TerminalId]) -> (Halt, usize) {
        let mut states = vec![self.automaton.starts[self.entry]];
        let (mut trees, mut shifted) = (Vec::new(), 0);
        loop {
            match self.choose(states[trees.len()], &known[shifted..]) {
                Ok(Move::Shift(target)) => {
                    states.push(target);
                    trees.push(Tree::Leaf(known[shifted], shifted));
                    shifted += 1;
                }
                Ok(Move::Reduce(id)) => {
                    let production = &self.cfg.productions[id];
                    let children = trees.split_off(trees.len() - production.rhs.len());
                    states.truncate(trees.len() + 1);
                    let origin = &self.automaton.states[states[trees.len()]];
                    states.push(origin.goto(production.lhs).expect("a goto"));
                    trees.push(Tree::Node(id, children));
                }
                Ok(Move::Accept) => return (Halt::Accepted(trees.remove(0)), shifted),
                Err(halt) => return (halt, shifted),
            }
        }
    }

    fn choose(self, state: StateId, rest: &[TerminalId]) -> Result<Move, Halt> {
        let mut rest = rest.iter().copied();
        let first = rest.next().ok_or(Halt::Starved)?;
        let mut decision = self.automaton.states[state].decision(self.cfg, first);
        loop {
            match decision.ok_or(Halt::Refused)? {
                Decision::Move(only) => return Ok(only),
                Decision::Peek(arms) => {
                    let next = rest.next().ok_or(Halt::Starved)?;
                    decision = arms.into_iter().find(|arm| arm.0 == next).map(|arm| arm.1);
                }
                Decision::Fork(_) => panic!("state {state} has an unresolved conflict"),
            }
        }
    }
}
