//! What a parse should compute, worked out from its tree and the recipes alone.

use std::ops::Range;
use std::rc::Rc;

use cps_lr_core::automaton::StateId;
use cps_lr_core::cfg::{EntryId, ProductionId, Symbol};
use cps_lr_core::grammar::{Operand, Operation};
use cps_lr_core::ids::Id;
use cps_lr_core::machine::Source;

use super::datum::{ActionCall, Datum, Parsed, span_of};
use crate::interpreter::Tree;

pub fn meaning(source: Source<'_>, entry: EntryId, tree: &Tree) -> Parsed {
    let mut walk = Walk {
        source,
        length: count_tokens(tree),
        shifted: 0,
        fetched: 0,
        actions: Vec::new(),
    };
    let (_, value) = walk.visit(source.automaton.starts[entry], tree);
    let actions = walk.actions;
    Parsed { value, actions }
}

struct Walk<'a> {
    source: Source<'a>,
    /// How many tokens the whole tree has.
    length: usize,
    shifted: usize,
    fetched: usize,
    actions: Vec<ActionCall>,
}

impl Walk<'_> {
    /// The symbol and the value of a tree that begins in `state`.
    fn visit(&mut self, mut state: StateId, tree: &Tree) -> (Symbol, Datum) {
        let (id, children) = match tree {
            Tree::Node(id, children) => (*id, children),
            Tree::Leaf(terminal, index) => {
                self.shifted += 1;
                self.fetched = self.shifted;
                return (Symbol::Terminal(*terminal), Datum::Token(*index));
            }
        };
        let states = &self.source.automaton.states;
        let (mut values, mut boundaries) = (Vec::new(), vec![self.shifted]);
        for child in children {
            let (symbol, value) = self.visit(state, child);
            state = states[state].successor(symbol).expect("the tree fits");
            values.push(value);
            boundaries.push(self.shifted);
        }
        // The reference promises that a token is fetched only when a state must look at it.
        if states[state].sole_reduction().is_none() {
            self.fetched = self.shifted + 1;
        }
        let rule = self.source.rules.cfg.productions[id].lhs;
        let value = self.run_recipe(id, &values, &boundaries);
        let has_value = self.source.rules.nonterminal_types[rule].is_some();
        let value = if has_value { value } else { Datum::Unit };
        (Symbol::Nonterminal(rule), value)
    }

    /// `boundaries` has the number of tokens before each symbol, and after the last.
    fn run_recipe(&mut self, id: ProductionId, values: &[Datum], boundaries: &[usize]) -> Datum {
        let (recipe, length) = (&self.source.rules.recipes[id], self.length);
        let extent = |run: &Range<usize>| extent(boundaries[run.start]..boundaries[run.end]);
        let evaluate = |operand: &Operand, steps: &[Datum]| match operand {
            Operand::Unit => Datum::Unit,
            Operand::Symbol(position) => values[*position].clone(),
            Operand::Step(step) => steps[step.index()].clone(),
            Operand::Extent(run) => extent(run),
            Operand::NextStart(position) => next_start(boundaries[*position], length),
        };
        let mut steps = Vec::new();
        for step in recipe.steps.iter() {
            let operands = step.operands.iter().map(|it| evaluate(it, &steps));
            let result = Datum::Built(Rc::new((step.operation.clone(), operands.collect())));
            if let Operation::Action { id, covers } = &step.operation {
                let is_fallible = self.source.surface.actions[*id].failure.is_some();
                self.actions.push(ActionCall {
                    result: result.clone(),
                    fails_at: is_fallible.then(|| extent(covers)),
                    fetched: self.fetched,
                });
            }
            steps.push(result);
        }
        evaluate(&recipe.result, &steps)
    }
}

fn count_tokens(tree: &Tree) -> usize {
    match tree {
        Tree::Node(_, children) => children.iter().map(count_tokens).sum(),
        Tree::Leaf(..) => 1,
    }
}

/// The empty extent where the token with this index starts, or where the last of `length` ends.
fn next_start(index: usize, length: usize) -> Datum {
    let start = span_of(index).start;
    match index < length {
        true => Datum::Extent(start..start),
        false => extent(length..length),
    }
}

/// It runs from the first token to the last, or is empty at the end of the token before.
fn extent(tokens: Range<usize>) -> Datum {
    let end = tokens
        .end
        .checked_sub(1)
        .map_or(0, |last| span_of(last).end);
    let start = if tokens.is_empty() {
        end
    } else {
        span_of(tokens.start).start
    };
    Datum::Extent(start..end)
}
