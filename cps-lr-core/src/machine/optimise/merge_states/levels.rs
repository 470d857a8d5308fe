//! Lets one family have operators of several levels of precedence.
//!
//! After `e + e` and after `e * e`, the states differ in which operators they shift. The state of
//! the loosest operator shifts the most. So its function serves for all, if it first compares the
//! lookahead's level with that of its own operator, as precedence climbing does.
//!
//! That state is then pushed and marked for the others too. An error is still diagnosed exactly,
//! since the states may differ only on terminals that are shifted sooner or later anyway.

use std::collections::HashMap;

use crate::automaton::{State, StateId};
use crate::cfg::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::ids::Id;
use crate::machine::analysis::Facts;
use crate::machine::ir::{Floor, Lookahead, Program, Variable};
use crate::machine::tables::terminal_width;

/// Fewer levels are quicker with a function each, where the choice of action is a narrower one.
pub const FEWEST_LEVELS: usize = 4;
/// A level must fit in a byte.
pub const MOST_MEMBERS: usize = u8::MAX as usize;

/// For the rules that were asked about, the terminals that are shifted after such a rule wherever it
/// stands, be it only after reductions to the same rule.
#[derive(Default)]
pub struct SureShifts(HashMap<NonterminalId, TerminalSet>);

impl SureShifts {
    /// The terminals on which `state` may differ from others, if it has the right operand of
    /// `production` and reduces by nothing else.
    pub fn in_state(
        &mut self,
        facts: &Facts<'_>,
        state: &State,
        production: ProductionId,
    ) -> Option<&TerminalSet> {
        let rule = facts.cfg.productions[production].lhs;
        // A state that only reduces must not fetch a token sooner than it would have.
        let may_look = state.sole_reduction().is_none()
            || facts.lookahead_modes.on_entering(state) == Lookahead::Fetched;
        let has_operand = state.symbol == Some(Symbol::Nonterminal(rule))
            && state.default == Some(production)
            && state.reductions.len() == 1;
        // With more lookahead, a diagnosis goes on from the mark for several tokens.
        (has_operand && may_look && !facts.peeks).then(|| {
            &*self
                .0
                .entry(rule)
                .or_insert_with(|| sure_shifts(facts, rule))
        })
    }
}

fn sure_shifts(facts: &Facts<'_>, rule: NonterminalId) -> TerminalSet {
    let count = facts.cfg.terminals.len();
    let mut sure = TerminalSet::of(count, facts.cfg.terminals.ids());
    for state in facts.states.iter() {
        if state.symbol != Some(Symbol::Nonterminal(rule)) {
            continue;
        }
        let mut taken = TerminalSet::of(count, state.shifts.iter().map(|shift| shift.0));
        for (production, terminals) in &state.reductions {
            let production = &facts.cfg.productions[*production];
            if production.lhs == rule && !production.rhs.is_empty() {
                taken.union_with(terminals);
            }
        }
        taken.subtract(&state.refused);
        taken.subtract(&TerminalSet::of(
            count,
            state.decisions.iter().map(|it| it.0),
        ));
        sure.intersect_with(&taken);
    }
    sure
}

/// Whether `looser` makes every shift that `tighter` does.
pub fn covers(facts: &Facts<'_>, looser: StateId, tighter: StateId) -> bool {
    let mut shifts = facts.states[tighter].shifts.iter();
    shifts.all(|&(terminal, target)| facts.states[looser].shift(terminal) == Some(target))
}

/// The test by which the first of the states does for them all, unless they need none. Each comes
/// with its operator, and covers the next.
pub fn floor(
    program: &mut Program,
    facts: &Facts<'_>,
    members: &[(TerminalId, StateId)],
    operator: Variable,
) -> Option<Floor> {
    let shift_count = |member: &(_, StateId)| facts.states[member.1].shifts.len();
    if shift_count(members.first()?) == shift_count(members.last()?) {
        return None;
    }
    let mut levels = vec![0; terminal_width(facts.cfg)];
    let mut floors = levels.clone();
    for (floor, &(terminal, state)) in (0..=u8::MAX).zip(members) {
        floors[terminal.index()] = floor;
        let state = &facts.states[state];
        for claimed in state
            .shifts
            .iter()
            .map(|it| it.0)
            .chain(state.refused.iter())
        {
            levels[claimed.index()] += 1;
        }
    }
    Some(Floor {
        operator,
        floors: program.lookups.push(floors),
        levels: program.lookups.push(levels),
    })
}
