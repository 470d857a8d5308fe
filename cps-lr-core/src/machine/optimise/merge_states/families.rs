//! Finds the productions whose states differ only in one token and in the action.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use super::levels::{self, FEWEST_LEVELS, MOST_MEMBERS, SureShifts};
use crate::automaton::{Item, State, StateId};
use crate::cfg::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::machine::analysis::Facts;
use crate::machine::analysis::origins::SetId;
use crate::machine::ir::{Field, Pushes};
use crate::sorting::Sorting;

#[derive(Clone)]
pub struct Member {
    /// The token in which it differs from the others.
    pub terminal: TerminalId,
    pub production: ProductionId,
    /// The states from after that token to the end of the production.
    pub states: Vec<StateId>,
}

impl Member {
    pub fn last_state(&self) -> StateId {
        self.states[self.states.len() - 1]
    }
}

/// All that tells one production's states from another's, but for the token and the action.
#[derive(PartialEq, Eq)]
struct Likeness<'a> {
    origins: Origins,
    fields: &'a [Field],
    rule: NonterminalId,
    before: &'a [Symbol],
    after: &'a [Symbol],
    states: Vec<StateLikeness<'a>>,
}

/// A state can have hundreds of shifts, which take long to hash and seldom matter.
impl Hash for Likeness<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.origins, self.rule, self.before, self.after).hash(hasher);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origins {
    /// The states that shift the token.
    Set(SetId),
    /// An operator of another level is shifted in other states. All that must agree is where the
    /// production's goto leads, if that is known.
    Goto(Option<StateId>),
}

/// `None` is the production itself, or its next state.
#[derive(PartialEq, Eq)]
struct StateLikeness<'a> {
    pushes: &'a [bool],
    shifts: Vec<(TerminalId, Option<StateId>)>,
    gotos: Vec<(NonterminalId, Option<StateId>)>,
    reductions: Vec<(Option<ProductionId>, &'a TerminalSet)>,
    default: Option<Option<ProductionId>>,
    refused: &'a TerminalSet,
    items: &'a [Item],
}

/// Each family has several members. The last state of each covers that of the next.
pub fn find(facts: &Facts<'_>, pushes: &Pushes) -> Vec<Vec<Member>> {
    let mut alike: HashMap<Likeness<'_>, Vec<Member>> = HashMap::new();
    let sure_shifts = &mut SureShifts::default();
    for id in facts.states.ids() {
        if let Some((likeness, member)) = candidate(facts, pushes, sure_shifts, id) {
            alike.entry(likeness).or_default().push(member);
        }
    }
    let mut families = Vec::from_iter(alike.into_values().flat_map(|it| chains(facts, it)));
    families.retain(|family| family.len() > 1);
    families.order_by_key(|family| family[0].states[0]);
    families
}

fn chains(facts: &Facts<'_>, mut members: Vec<Member>) -> Vec<Vec<Member>> {
    let shift_count = |member: &Member| facts.states[member.last_state()].shifts.len();
    members.order_by_key(|member| (Reverse(shift_count(member)), member.states[0]));
    let mut chains: Vec<Vec<Member>> = Vec::new();
    for member in members {
        let can_follow = |chain: &&mut Vec<Member>| {
            let last = chain[chain.len() - 1].last_state();
            let has_room =
                chain.len() < MOST_MEMBERS || shift_count(&chain[0]) == shift_count(&member);
            has_room && levels::covers(facts, last, member.last_state())
        };
        match chains.iter_mut().find(can_follow) {
            Some(chain) => chain.push(member),
            None => chains.push(vec![member]),
        }
    }
    let mut families = Vec::new();
    for mut chain in chains {
        let levels = chain.chunk_by(|a, b| shift_count(a) == shift_count(b));
        if levels.count() >= FEWEST_LEVELS {
            families.push(chain);
            continue;
        }
        let level = |it: &Member| (shift_count(it), facts.origins.predecessor_set(it.states[0]));
        chain.order_by_key(level);
        families.extend(
            chain
                .chunk_by(|a, b| level(a) == level(b))
                .map(<[_]>::to_vec),
        );
    }
    families
}

fn candidate<'a>(
    facts: &'a Facts<'a>,
    pushes: &'a Pushes,
    sure_shifts: &mut SureShifts,
    id: StateId,
) -> Option<(Likeness<'a>, Member)> {
    let (Some(symbol @ Symbol::Terminal(terminal)), &[Item { production, dot }]) =
        (facts.states[id].symbol, &facts.states[id].kernel[..])
    else {
        return None;
    };
    let (fields, rhs) = (
        facts.fields.of(symbol),
        &facts.cfg.productions[production].rhs,
    );
    let has_value = fields.iter().any(|it| matches!(it, Field::Value(_)));
    let mut messages = facts.source.rules.messages.iter();
    if has_value || messages.any(|it| it.production == production) {
        return None;
    }
    let mut states = vec![id];
    for &next in &rhs[dot..] {
        let last = states[states.len() - 1];
        let successor = facts.states[last].successor(next);
        states.push(successor.filter(|&state| facts.origins.predecessors(state) == [last])?);
    }
    let mut likenesses = Vec::new();
    for (index, &id) in states.iter().enumerate() {
        let next = states.get(index + 1).copied();
        likenesses.push(state_likeness(
            &facts.states[id],
            &pushes.0[id],
            production,
            next,
        )?);
    }
    let (last, rule) = (
        states[states.len() - 1],
        facts.cfg.productions[production].lhs,
    );
    let origins = match sure_shifts.in_state(facts, &facts.states[last], production) {
        Some(sure) => {
            let likeness = likenesses.last_mut()?;
            likeness.shifts.retain(|shift| !sure.contains(shift.0));
            likeness.reductions.clear();
            Origins::Goto(facts.origins.goto(last, rhs.len(), rule))
        }
        None => Origins::Set(facts.origins.predecessor_set(id)),
    };
    let likeness = Likeness {
        origins,
        fields,
        rule,
        before: &rhs[..dot - 1],
        after: &rhs[dot..],
        states: likenesses,
    };
    let member = Member {
        terminal,
        production,
        states,
    };
    Some((likeness, member))
}

fn state_likeness<'a>(
    state: &'a State,
    pushes: &'a [bool],
    own: ProductionId,
    next: Option<StateId>,
) -> Option<StateLikeness<'a>> {
    let target = |target| (Some(target) != next).then_some(target);
    let production = |production| (production != own).then_some(production);

    state.decisions.is_empty().then(|| StateLikeness {
        pushes,
        shifts: state
            .shifts
            .iter()
            .map(|edge| (edge.0, target(edge.1)))
            .collect(),
        gotos: state
            .gotos
            .iter()
            .map(|edge| (edge.0, target(edge.1)))
            .collect(),
        reductions: state
            .reductions
            .iter()
            .map(|arm| (production(arm.0), &arm.1))
            .collect(),
        default: state.default.map(production),
        refused: &state.refused,
        // The first is the production's own.
        items: &state.kernel[1..],
    })
}
