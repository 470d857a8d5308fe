//! Works out a syntax error from the mark alone, as the runtime must.

use cps_lr_core::automaton::{Move, StateId};
use cps_lr_core::cfg::TerminalId;
use cps_lr_core::machine::Source;
use cps_lr_core::machine::ir::Program;

use super::execution::Parser;
use super::origins::resolve;
use crate::Refusal;

pub fn diagnose(source: Source<'_>, program: &Program, parser: &Parser<'_>) -> Refusal {
    let (cfg, input) = (&source.rules.cfg, &parser.input);
    let mark = parser.origins.mark.as_ref();
    let mark = mark
        .filter(|it| it.token == input.fresh)
        .expect("the mark is lost");
    let mut origins = mark.origins.clone();
    let states = vec![resolve(mark.top, &mut origins, source, program)];
    let advance = |stacks: &[Stack], terminal| advance(source, program, stacks, terminal);

    let (mut stacks, mut position) = (vec![Stack { origins, states }], mark.token);
    loop {
        assert!(position < input.seen, "a good token was refused");
        match advance(&stacks, input.terminals[position]) {
            advanced if advanced.is_empty() => break,
            advanced => (stacks, position) = (advanced, position + 1),
        }
    }
    let terminals = cfg.terminals.ids().filter(|&id| id <= cfg.end);
    let expected = terminals
        .filter(|&id| !advance(&stacks, id).is_empty())
        .collect();
    Refusal { position, expected }
}

/// Under `states`, only the origins that were pushed are known.
#[derive(Clone)]
struct Stack {
    origins: Vec<StateId>,
    states: Vec<StateId>,
}

impl Stack {
    fn top(&self) -> StateId {
        self.states[self.states.len() - 1]
    }

    fn pop(&mut self, source: Source<'_>, program: &Program) {
        let top = self.top();
        self.states.pop();
        if self.states.is_empty() {
            // Where the origin was not pushed, any state with an edge to this one must do.
            let (states, symbol) = (
                &source.automaton.states,
                source.automaton.states[top].symbol,
            );
            let leads_here =
                |&id: &StateId| symbol.and_then(|it| states[id].successor(it)) == Some(top);
            let below = match program.pushes.has_top(top) {
                true => self.origins.pop(),
                false => states.ids().rfind(leads_here),
            };
            self.states
                .push(below.expect("the stack has a state to pop to"));
        }
    }
}

/// The stacks that taking `terminal` can lead to, whatever comes after it.
fn advance(
    source: Source<'_>,
    program: &Program,
    stacks: &[Stack],
    terminal: TerminalId,
) -> Vec<Stack> {
    let (cfg, states) = (&source.rules.cfg, &source.automaton.states);
    let (mut pending, mut advanced) = (stacks.to_vec(), Vec::new());
    while let Some(stack) = pending.pop() {
        let decision = states[stack.top()].decision(cfg, terminal);
        for chosen in decision.map(|it| it.moves()).unwrap_or_default() {
            let mut stack = stack.clone();
            match chosen {
                Move::Accept => advanced.push(stack),
                Move::Shift(target) => {
                    stack.states.push(target);
                    advanced.push(stack);
                }
                Move::Reduce(id) => {
                    let production = &cfg.productions[id];
                    production
                        .rhs
                        .iter()
                        .for_each(|_| stack.pop(source, program));
                    let target = states[stack.top()].goto(production.lhs);
                    stack.states.push(target.expect("a goto"));
                    pending.push(stack);
                }
            }
        }
    }
    advanced
}
