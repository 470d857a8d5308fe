//! The plain translation of Szeruda's thesis: one function for each state.
//!
//! A function takes a continuation for each item group of its kernel, and the symbols of its
//! longest prefix. It makes a continuation for each of its gotos. A shift is a call, and a
//! reduction applies a continuation. With `e = "(" e ")" | Int`, two of the states are:
//!
//! ```text
//! state_1(e@0; ^"("):
//!   fetch
//!   match
//!     "(": shift; state_1(e@1; "(")
//!     Int: shift; int2 = token's value; state_2(e@1; int2)
//!     else: reject
//!   join e@1(e2): state_4(e@0; "(", e2)
//! state_2(e@0; ^int1):
//!   reduce
//!   e@0(int1)
//! ```

pub mod values;

use std::collections::HashMap;
use std::rc::Rc;

use super::analysis::Facts;
use super::analysis::item_groups::longest_prefix;
use super::ir::{
    Arm, Block, Call, Cell, Continuation, Event, Exit, Field, Function, FunctionId, GoalType,
    GoalTypes, Goto, Join, Lookahead, Op, Position, Program, Pushes, Role,
};
use crate::automaton::{Decision, Move, State, StateId};
use crate::cfg::{NonterminalId, ProductionId, Symbol, TerminalId};
use crate::ids::{Id, IdVec};
use values::CellBuilder;

/// For each target, the arm that shifts into it from a state with so many symbols. A grammar of
/// SQL has a million shifts, but only some thousands that differ.
type ShiftArms = IdVec<StateId, Vec<(usize, Rc<Arm>)>>;

pub fn translate(facts: &Facts<'_>) -> Program {
    let mut shift_arms = facts.states.map(|_| Vec::new());
    let function = |id| Translation::new(facts, id).function(&mut shift_arms);
    let starts = &facts.source.automaton.starts;
    Program {
        functions: facts.states.ids().map(function).collect(),
        starts: starts.map(|&start| function_of(start)),
        states: facts.states.ids().map(|id| Some(function_of(id))).collect(),
        goal_types: goal_types(facts),
        pushes: Pushes(facts.states.map(|state| vec![true; state.depth()])),
        lookups: IdVec::new(),
        is_bounded: false,
    }
}

fn function_of(state: StateId) -> FunctionId {
    FunctionId::new(state.index())
}

fn goal_types(facts: &Facts<'_>) -> GoalTypes {
    let fields = |rule| facts.fields.of(Symbol::Nonterminal(rule)).to_vec();
    let of_rule = |rule| GoalType {
        fields: fields(rule),
        lookahead: facts.lookahead_modes.after(rule),
    };
    let of_start = |&rule: &NonterminalId| {
        let mut fields = fields(rule);
        fields.retain(|field| matches!(field, Field::Value(_)));
        let lookahead = Lookahead::Fetched;
        GoalType { fields, lookahead }
    };
    GoalTypes {
        starts: facts.cfg.entries.map(of_start),
        rules: facts.cfg.nonterminals.ids().map(of_rule).collect(),
    }
}

/// Writes the function of one state.
struct Translation<'a> {
    facts: &'a Facts<'a>,
    id: StateId,
    state: &'a State,
    parameters: Vec<Cell>,
}

impl<'a> Translation<'a> {
    fn new(facts: &'a Facts<'a>, id: StateId) -> Self {
        let state = &facts.states[id];
        let symbols = longest_prefix(facts.cfg, state).iter().zip(1..);
        let cells = symbols.map(|(&symbol, number)| facts.fields.cell(symbol, number));
        Self {
            facts,
            id,
            state,
            parameters: cells.collect(),
        }
    }

    fn function(self, shift_arms: &mut ShiftArms) -> Function {
        let lookahead = self.facts.lookahead_modes.on_entering(self.state);
        let body = match self.state.sole_reduction() {
            Some(production) => self.reduce(production, lookahead),
            None => Block {
                ops: Vec::from_iter(fetch(lookahead, || None)),
                exit: self.match_lookahead(shift_arms),
            },
        };
        // Precedence can leave a state with gotos, but with no move that leads to one.
        let is_finished =
            matches!(body.exit, Exit::Apply(it, _) if it.position.0 < self.parameters.len());
        let gotos = self.state.gotos.iter().filter(|_| !is_finished);
        let joins = Vec::from_iter(gotos.map(|&(rule, target)| self.goto(rule, target)));
        let role = Role::State(self.state.kernel.clone());
        Function {
            continuations: self.facts.item_groups[self.id].clone(),
            joins,
            ..Function::new(role, self.id, lookahead, self.parameters, body)
        }
    }

    fn goto(&self, rule: NonterminalId, target: StateId) -> Join {
        let depth = self.parameters.len();
        let parameter = self.facts.fields.cell(Symbol::Nonterminal(rule), depth + 1);
        Join {
            continuation: Continuation::of_rule(Position(depth), rule),
            body: self.enter(target, parameter.clone()).into(),
            parameter,
            target: Some(target),
        }
    }

    fn enter(&self, target: StateId, top: Cell) -> Exit {
        Exit::Call(Call::new(
            function_of(target),
            &self.facts.item_groups[target],
            self.facts.states[target].depth(),
            &self.parameters,
            top,
        ))
    }

    fn match_lookahead(&self, shift_arms: &mut ShiftArms) -> Exit {
        let (state, end, depth) = (self.state, self.facts.cfg.end, self.parameters.len());
        let mut arms = Vec::with_capacity(state.shifts.len());
        'shifts: for &(terminal, target) in &state.shifts {
            for (its_depth, arm) in &shift_arms[target] {
                if *its_depth == depth {
                    arms.push(arm.clone());
                    continue 'shifts;
                }
            }
            let arm = Arm::new(vec![terminal], self.shift(terminal, target));
            shift_arms[target].push((depth, arm.clone()));
            arms.push(arm);
        }
        for (production, terminals) in &state.reductions {
            if Some(*production) != state.default {
                let body = self.reduce(*production, Lookahead::Fetched);
                arms.push(Arm::new(terminals.iter().collect(), body));
            }
        }
        for (terminal, decision) in &state.decisions {
            arms.push(Arm::new(
                vec![*terminal],
                self.decide(*terminal, decision, 1),
            ));
        }
        if state.accepts.is_some() && state.decisions.iter().all(|decision| decision.0 != end) {
            arms.push(Arm::new(vec![end], self.accept()));
        }
        let Some(default) = state.default else {
            return Exit::on_token(0, arms, Exit::Reject.into());
        };
        if !state.refused.is_empty() {
            arms.push(Arm::new(
                state.refused.iter().collect(),
                Exit::Reject.into(),
            ));
        }
        Exit::on_token(0, arms, self.reduce(default, Lookahead::Fetched))
    }

    /// The moves on `terminal` that a token at `distance` after it, or GLR, chooses among.
    fn decide(&self, terminal: TerminalId, decision: &Decision, distance: usize) -> Block {
        let block = |chosen| match chosen {
            Move::Shift(target) => self.shift(terminal, target),
            Move::Reduce(production) => self.reduce(production, Lookahead::Fetched),
            Move::Accept => self.accept(),
        };
        match decision {
            Decision::Move(chosen) => block(*chosen),
            Decision::Fork(_) => {
                Exit::Fork(decision.moves().into_iter().map(block).collect()).into()
            }
            Decision::Peek(cases) => {
                let mut alike: HashMap<&Decision, Vec<TerminalId>> = HashMap::new();
                for (later, rest) in cases {
                    alike.entry(rest).or_default().push(*later);
                }
                let arms = cases.iter().filter_map(|(_, rest)| {
                    let terminals = alike.remove(rest)?;
                    Some(Arm::new(
                        terminals,
                        self.decide(terminal, rest, distance + 1),
                    ))
                });
                Exit::on_token(distance, arms.collect(), Exit::Reject.into()).into()
            }
        }
    }

    fn cell_builder(&self, lookahead: Lookahead) -> CellBuilder<'a> {
        CellBuilder::new(self.facts, lookahead, self.parameters.len() + 1)
    }

    fn trace(&self, event: Event) -> Option<Op> {
        self.facts.traces().then_some(Op::Trace(event))
    }

    fn shift(&self, terminal: TerminalId, target: StateId) -> Block {
        let mut builder = self.cell_builder(Lookahead::Unfetched);
        builder.ops.push(Op::Shift);
        builder.ops.extend(self.trace(Event::Shift(terminal)));
        Block {
            exit: self.enter(target, builder.token(terminal)),
            ops: builder.ops,
        }
    }

    fn reduce(&self, id: ProductionId, lookahead: Lookahead) -> Block {
        let production = &self.facts.cfg.productions[id];
        let (rule, length) = (production.lhs, production.rhs.len());
        let position = Position(self.parameters.len() - length);
        let continuation = Continuation::of_rule(position, rule);

        let mut builder = self.cell_builder(lookahead);
        builder.ops.extend(self.trace(Event::Reduce(id)));
        let cell = builder.reduction(id, &self.parameters[position.0..]);
        let mut ops = vec![Op::Reduce(id, builder.ops)];

        // Every reduction to this rule must leave the lookahead in the same way.
        let goto = || {
            Some(Goto {
                continuation,
                cell: cell.clone(),
                target: self.facts.origins.goto(self.id, length, rule),
            })
        };
        match (lookahead, self.facts.lookahead_modes.after(rule)) {
            (Lookahead::Unfetched, Lookahead::Either) => ops.push(Op::ClearLookahead),
            (_, Lookahead::Fetched) => ops.extend(fetch(lookahead, goto)),
            _ => {}
        }
        let exit = Exit::Apply(continuation, cell);
        Block { ops, exit }
    }

    /// To accept is to reduce the augmented production, whose continuation sorts first.
    fn accept(&self) -> Block {
        let entry_rule = &self.parameters[0];
        let cell = Cell {
            symbol: entry_rule.symbol,
            variables: Vec::from_iter(entry_rule.value()),
        };
        Exit::Apply(self.facts.item_groups[self.id][0], cell).into()
    }
}

/// The operation that makes sure that the lookahead is fetched, if one is needed.
fn fetch(lookahead: Lookahead, ahead_of: impl FnOnce() -> Option<Goto>) -> Option<Op> {
    match lookahead {
        Lookahead::Fetched => None,
        Lookahead::Unfetched => Some(Op::Fetch(ahead_of())),
        Lookahead::Either => Some(Op::IfUnfetched(vec![Op::Fetch(ahead_of())])),
    }
}
