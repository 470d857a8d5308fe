//! Chains of unit rules, as in a grammar with a rule for each level of precedence.
//!
//! How far a value goes up such a chain depends only on its origin and on the lookahead. So one
//! match can find the state where it stops: Horspool and Whitney's elimination of unit rules.

use crate::cfg::{NonterminalId, Symbol, TerminalId};
use crate::machine::analysis::{Facts, unit_rules};
use crate::machine::build::values::CellBuilder;
use crate::machine::ir::{Block, Cell, Continuation, Exit, Function, Join, Lookahead, Position};

const LONGEST: usize = 24;

pub struct UnitChain {
    /// The rules where it can stop early, lowest first, and the tokens that stop it there.
    pub stops: Vec<(NonterminalId, Vec<TerminalId>)>,
    /// Where any other token takes it.
    pub top: NonterminalId,
}

/// The chain that begins with `join`, if some state of it looks at a token that is fetched.
pub fn find(facts: &Facts<'_>, function: &Function, join: &Join) -> Option<UnitChain> {
    let Symbol::Nonterminal(mut top) = join.parameter.symbol else {
        return None;
    };
    if facts.traces() || facts.lookahead_modes.after(top) != Lookahead::Fetched {
        return None;
    }
    let continuation = |rule| Continuation::of_rule(join.continuation.position, rule);
    let (mut stops, mut stopping) = (Vec::new(), facts.cfg.no_terminals());
    for _ in 0..LONGEST {
        let target = function.join(continuation(top)).and_then(|it| it.target);
        let Some(state) = target
            .map(|id| &facts.states[id])
            .filter(|it| it.depth() == 1)
        else {
            break;
        };
        let next = unit_rules::passes_to(facts.source.rules, state);
        let Some(next) = next.filter(|&next| function.has(continuation(next))) else {
            break;
        };
        let mut terminals = unit_rules::exceptions(facts.cfg, state);
        terminals.subtract(&stopping);
        if stopping.union_with(&terminals) {
            stops.push((top, terminals.iter().collect()));
        }
        top = next;
    }
    (!stops.is_empty()).then_some(UnitChain { stops, top })
}

/// Goes on with `rule`, which the chain makes of `cell` at `position`.
pub fn pass_on(
    facts: &Facts<'_>,
    function: &Function,
    (position, cell): (Position, &Cell),
    rule: NonterminalId,
) -> Block {
    let mut builder = CellBuilder::new(facts, Lookahead::Fetched, function.first_local() + 1);
    let passed = builder.passed_on(cell, rule);
    Block {
        ops: builder.ops,
        exit: Exit::Apply(Continuation::of_rule(position, rule), passed),
    }
}
