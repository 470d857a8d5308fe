//! Writes each function by running the automaton symbolically from its start.
//!
//! A path follows shifts and reductions for as long as it knows where they lead, which fuses
//! them, and it parks or takes back only what the call that ends it requires.

mod functions;
mod moves;
mod path;
mod resumptions;
mod values;

use std::collections::{BTreeSet, HashMap};

use super::chains::Chains;
use super::entry_modes::EntryModes;
use super::origins::Origins;
use super::sharing::Sharing;
use super::slots::Slots;
use super::{
    Atom, Block, Call, Exit, Function, FunctionId, Inline, Kind, LookupId, Op, Program, Role,
    Source, Token, Transfer, tables,
};
use crate::automaton::{Decision, State, StateId};
use crate::cfg::{Cfg, Symbol};
use crate::ids::IdVec;
use path::Path;

/// What the analyses decided.
pub struct Plan<'a> {
    pub source: Source<'a>,
    pub slots: Slots,
    pub origins: Origins,
    pub modes: EntryModes,
    pub windows: IdVec<StateId, usize>,
    pub sharing: Sharing,
    pub chains: Chains,
}

impl Plan<'_> {
    fn cfg(&self) -> &Cfg {
        &self.source.rules.cfg
    }

    fn state(&self, id: StateId) -> &State {
        &self.source.automaton.states[id]
    }

    /// The symbol at `depth` in `state`, where the topmost has depth 1.
    fn symbol_at(&self, id: StateId, depth: usize) -> Symbol {
        let state = self.state(id);
        match (depth, state.symbol) {
            (1, Some(symbol)) => symbol,
            _ => {
                self.cfg().productions[state.kernel[0].production].rhs[state.kernel[0].dot - depth]
            }
        }
    }

    fn has_decision(&self, is_sought: impl Fn(&Decision) -> bool) -> bool {
        let mut decisions = self
            .source
            .automaton
            .states
            .iter()
            .flat_map(|state| &state.decisions);
        decisions.any(|(_, decision)| is_sought(decision))
    }
}

struct Lowering<'a> {
    plan: &'a Plan<'a>,
    /// Every function that has been called so far.
    roles: IdVec<FunctionId, Role>,
    ids: HashMap<Role, FunctionId>,
    lookups: IdVec<LookupId, Vec<u8>>,
    peeks: bool,
    softens: bool,
    suspends: bool,
}

pub fn lower(plan: &Plan<'_>) -> Program {
    let Source {
        surface,
        automaton,
        options,
        ..
    } = plan.source;
    let mut lowering = Lowering {
        plan,
        roles: IdVec::new(),
        ids: HashMap::new(),
        lookups: IdVec::new(),
        peeks: plan.has_decision(|decision| matches!(decision, Decision::Peek(_))),
        softens: surface.tokens.iter().any(|token| token.soft.is_some()),
        suspends: !options.construction.glr,
    };
    let starts = automaton
        .starts
        .map(|&start| lowering.enter(lowering.path(Token::Unfetched), start));
    let reentries: Vec<_> = automaton
        .states
        .ids()
        .filter_map(|id| Some((id, lowering.reentry(id)?)))
        .collect();
    let mut functions = IdVec::new();
    while let Some(&role) = lowering.roles.get(functions.len()) {
        let (parameters, body) = lowering.function(role);
        let items = match role {
            Role::State(state) | Role::Reduce(state, _) => plan.state(state).kernel.clone(),
            _ => Vec::new(),
        };
        let inline = Inline::Unstated;
        functions.push(Function {
            role,
            items,
            parameters,
            body,

            inline,
        });
    }

    let (symbols, discards) = discards(plan);
    let bodies = functions.iter().map(|function| &function.body);
    let blocks = bodies
        .chain(starts.iter())
        .chain(reentries.iter().map(|reentry| &reentry.1));
    Program {
        stacks: stacks(blocks, &discards),
        tables: tables::annotated(plan.source, &plan.origins, &symbols),
        functions,
        driver: Vec::new(),
        starts,
        reentries,
        discards,
        lookups: lowering.lookups,
        tracks_spans: plan.slots.tracks_spans,
        peeks: lowering.peeks,
        forks: plan.has_decision(|decision| matches!(decision, Decision::Fork(_))),
    }
}

impl<'a> Lowering<'a> {
    fn path(&self, token: Token) -> Path<'a> {
        Path::new(self.plan, token, self.peeks)
    }

    fn call_with(&mut self, path: Path<'a>, role: Role, arguments: Vec<Atom>) -> Block {
        let callee = *self
            .ids
            .entry(role)
            .or_insert_with(|| self.roles.push(role));
        path.end(Exit::Call(Call {
            callee,
            arguments,
            transfer: Transfer::Call,
        }))
    }
}

/// Numbers the distinct things that symbols park, for recovery to drop: the number of each
/// state's symbol, and the kinds for each number.
fn discards(plan: &Plan<'_>) -> (IdVec<StateId, usize>, Vec<Vec<Kind>>) {
    let mut discards: Vec<Vec<Kind>> = Vec::new();
    let numbers = plan.source.automaton.states.map(|state| {
        let Some(symbol) = state.symbol.filter(|_| plan.cfg().error.is_some()) else {
            return 0;
        };
        let kinds: Vec<_> = plan
            .slots
            .of(symbol)
            .iter()
            .map(|slot| slot.kind())
            .collect();
        discards
            .iter()
            .position(|known| *known == kinds)
            .unwrap_or_else(|| {
                discards.push(kinds);
                discards.len() - 1
            })
    });
    (numbers, discards)
}

fn stacks<'a>(blocks: impl Iterator<Item = &'a Block>, discards: &[Vec<Kind>]) -> Vec<Kind> {
    let mut kinds: BTreeSet<Kind> = discards.iter().flatten().copied().collect();
    for block in blocks {
        block.visit(&mut |block| {
            for op in &block.ops {
                match op {
                    Op::Park(variable) | Op::Take(variable) => kinds.extend([variable.kind]),
                    Op::Suspend { values, .. } => {
                        kinds.extend(values.iter().map(|value| value.kind))
                    }
                    _ => {}
                }
            }
        });
    }
    kinds
        .into_iter()
        .filter(|kind| *kind != Kind::Origin)
        .collect()
}
