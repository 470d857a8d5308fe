//! What a parse should compute, worked out from its tree and the recipes alone.

use std::ops::Range;
use std::rc::Rc;

use cps_lr_core::automaton::StateId;
use cps_lr_core::cfg::{EntryId, ProductionId, Symbol};
use cps_lr_core::grammar::{Operand, Operation};
use cps_lr_core::ids::Id;
use cps_lr_core::machine::Source;
use cps_lr_core::options::EmptySpans;

use super::datum::{ActionCall, Datum, Parsed, span_of};
use crate::interpreter::Tree;

pub fn meaning(source: Source<'_>, entry: EntryId, tree: &Tree) -> Parsed {
    let mut walk = Walk {
        source,
        length: count_tokens(tree),
        shifted: 0,
        last_end: 0,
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
    /// The offset at which the last symbol ended.
    last_end: usize,
    fetched: usize,
    actions: Vec<ActionCall>,
}

/// A place between two symbols.
#[derive(Clone, Copy)]
struct Boundary {
    /// How many tokens come before it.
    tokens: usize,
    last_end: usize,
    next_start: usize,
}

impl Walk<'_> {
    /// The symbol and the value of a tree that begins in `state`.
    fn visit(&mut self, mut state: StateId, tree: &Tree) -> (Symbol, Datum) {
        let (id, children) = match tree {
            Tree::Node(id, children) => (*id, children),
            Tree::Leaf(terminal, index) => {
                self.last_end = span_of(self.shifted).end;
                self.shifted += 1;
                self.fetched = self.shifted;
                return (Symbol::Terminal(*terminal), Datum::Token(*index));
            }
        };
        let states = &self.source.automaton.states;
        if self.source.options.empty_spans == EmptySpans::Next && children.is_empty() {
            self.last_end = self.next_start(self.shifted);
        }
        let (mut values, mut boundaries) = (Vec::new(), vec![self.boundary()]);
        for child in children {
            let (symbol, value) = self.visit(state, child);
            state = states[state].successor(symbol).expect("the tree fits");
            values.push(value);
            boundaries.push(self.boundary());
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

    fn boundary(&self) -> Boundary {
        Boundary {
            tokens: self.shifted,
            last_end: self.last_end,
            next_start: self.next_start(self.shifted),
        }
    }

    /// Where the token with this index starts. Past the last token, it is where that one ends.
    fn next_start(&self, index: usize) -> usize {
        match index < self.length {
            true => span_of(index).start,
            false => index.checked_sub(1).map_or(0, |last| span_of(last).end),
        }
    }

    /// `boundaries` has one before each symbol, and one after the last.
    fn run_recipe(&mut self, id: ProductionId, values: &[Datum], boundaries: &[Boundary]) -> Datum {
        let recipe = &self.source.rules.recipes[id];
        let extent = |run: &Range<usize>| extent(boundaries[run.start], boundaries[run.end]);
        let evaluate = |operand: &Operand, steps: &[Datum]| match operand {
            Operand::Unit => Datum::Unit,
            Operand::Symbol(position) => values[*position].clone(),
            Operand::Step(step) => steps[step.index()].clone(),
            Operand::Extent(run) => extent(run),
            Operand::NextStart(position) => {
                let start = boundaries[*position].next_start;
                Datum::Extent(start..start)
            }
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

/// It starts at its first token. Without any, it is empty.
fn extent(from: Boundary, to: Boundary) -> Datum {
    match from.tokens < to.tokens {
        true => Datum::Extent(from.next_start..to.last_end),
        false => Datum::Extent(to.last_end..to.last_end),
    }
}
