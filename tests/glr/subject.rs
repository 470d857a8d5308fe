//! A grammar with its tables, and the translation between the generator's ids and the runtime's.

use cps_lr::__private::glr::{self, Limits, Memo, MemoCell, Stop, TableForest, Unique};
use cps_lr::__private::{self as runtime, Tables};
use cps_lr_core::automaton::{self, Built, Decision, Move};
use cps_lr_core::cfg::{Cfg, EntryId, ProductionId, TerminalId};
use cps_lr_core::ids::Id;
use cps_lr_core::machine::tables;
use cps_lr_core::options::{Algorithm, Construction};
use cps_lr_oracle::interpreter::Tree;

pub struct Subject<'a> {
    pub cfg: &'a Cfg,
    pub built: &'a Built,
    tables: &'a Tables<'a>,
    memo: Memo<'a>,
}

pub fn with_subject<T>(cfg: &Cfg, algorithm: Algorithm, test: impl FnOnce(&Subject) -> T) -> T {
    let construction = Construction {
        algorithm,
        lookahead: 1,
        glr: true,
    };
    let built = &automaton::build(cfg, construction).expect("few states");
    let encoded = tables::plain(cfg, &built.automaton);
    let tables = &Tables::new(&encoded.bytes, &encoded.text);
    // Some gotos find no cell, as in a very large grammar.
    let size = glr::memo_size(tables, cfg.nonterminals.len().min(4));
    let cells = Vec::from_iter((0..size).map(|_| MemoCell::new(0)));
    let memo = Memo::new(tables, &cells);
    test(&Subject {
        cfg,
        built,
        tables,
        memo,
    })
}

fn encode(sentence: &[TerminalId]) -> Vec<runtime::TerminalId> {
    let encode = |id: &TerminalId| runtime::TerminalId(id.index() as u16);
    sentence.iter().map(encode).collect()
}

impl Subject<'_> {
    pub fn forest(&self, entry: EntryId, sentence: &[TerminalId]) -> Result<TableForest<'_>, Stop> {
        TableForest::parse(self.tables, entry.index(), encode(sentence), Limits::NONE)
    }

    pub fn unique(&self, entry: EntryId, sentence: &[TerminalId]) -> Result<Unique, Stop> {
        glr::parse_unique(self.memo, entry.index(), encode(sentence), Limits::NONE)
    }

    pub fn expected(&self, entry: EntryId, prefix: &[TerminalId]) -> Vec<TerminalId> {
        let terminals = glr::expectation(self.tables, entry.index(), &encode(prefix)).terminals;
        terminals.iter().map(|id| Id::new(id.index())).collect()
    }

    pub fn decode(&self, sentence: &[TerminalId], tree: &glr::Tree) -> Tree {
        let (mut stack, mut leaves) = (Vec::new(), sentence.iter().zip(0..));
        for &each in &tree.moves {
            let top = match each {
                glr::Move::Shift => leaves.next().map(|(&id, at)| Tree::Leaf(id, at)).unwrap(),
                glr::Move::Reduce(id) => {
                    let id = ProductionId::new(id.index());
                    let length = self.cfg.productions[id].rhs.len();
                    Tree::Node(id, stack.split_off(stack.len() - length))
                }
            };
            stack.push(top);
        }
        assert_eq!((stack.len(), leaves.count()), (1, 0));
        stack.remove(0)
    }

    /// The move that the automaton makes at each fork to build `tree`, if it can build it.
    pub fn choices(
        &self,
        entry: EntryId,
        sentence: &[TerminalId],
        tree: &Tree,
    ) -> Option<Vec<u32>> {
        let states = &self.built.automaton.states;
        let mut stack = vec![self.built.automaton.starts[entry]];
        let (mut choices, mut shifted) = (Vec::new(), 0);
        for node in postorder(tree).into_iter().map(Some).chain([None]) {
            let state = &states[*stack.last()?];
            let terminal = *sentence.get(shifted).unwrap_or(&self.cfg.end);
            let wanted = match node {
                Some(Tree::Leaf(..)) => Move::Shift(state.any_shift(terminal)?),
                Some(Tree::Node(id, _)) => Move::Reduce(*id),
                None => Move::Accept,
            };
            let decision = state.decision(self.cfg, terminal)?;
            let index = decision.moves().iter().position(|&each| each == wanted)?;
            choices.extend(matches!(decision, Decision::Fork(_)).then_some(index as u32));
            match wanted {
                Move::Shift(target) => {
                    stack.push(target);
                    shifted += 1;
                }
                Move::Reduce(id) => {
                    let production = &self.cfg.productions[id];
                    stack.truncate(stack.len() - production.rhs.len());
                    stack.push(states[*stack.last()?].goto(production.lhs)?);
                }
                Move::Accept => {}
            }
        }
        Some(choices)
    }
}

fn postorder(tree: &Tree) -> Vec<&Tree> {
    match tree {
        Tree::Leaf(..) => vec![tree],
        Tree::Node(_, children) => children.iter().flat_map(postorder).chain([tree]).collect(),
    }
}
