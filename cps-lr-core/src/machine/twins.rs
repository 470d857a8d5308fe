//! States that differ only in the token that led to them, as after `+` and after `-`.
//!
//! The first of such twins stands for all, and carries the token's terminal to choose the action
//! by. That leaves one branch for a whole level of operators, and a fraction of the code.

use std::collections::HashMap;

use super::origins::Origins;
use super::passes::Pass;
use super::slots::{Slot, Slots};
use super::{Source, WIDEST};
use crate::automaton::{Item, State, StateId};
use crate::cfg::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::ids::{IdVec, define_ids};
use crate::sorting::Sorting;

define_ids!(GroupId);

pub struct Twins {
    groups: IdVec<GroupId, Vec<Member>>,
    /// For a twin, its group and how many symbols it lies past the token.
    places: IdVec<StateId, Option<(GroupId, usize)>>,
}

pub struct Member {
    pub terminal: TerminalId,
    pub production: ProductionId,
    /// The states from after the token to the end of the production.
    spine: Vec<StateId>,
}

/// All that tells one production's states from another's, but for the token and the action.
#[derive(PartialEq, Eq, Hash)]
struct Likeness<'a> {
    origins: Vec<StateId>,
    carried: &'a [Slot],
    rule: NonterminalId,
    before: &'a [Symbol],
    after: &'a [Symbol],
    states: Vec<StateLikeness<'a>>,
}

/// `None` is the production itself, or its next state.
#[derive(PartialEq, Eq, Hash)]
struct StateLikeness<'a> {
    kept: Vec<bool>,
    shifts: Vec<(TerminalId, Option<StateId>)>,
    gotos: Vec<(NonterminalId, Option<StateId>)>,
    reductions: Vec<(Option<ProductionId>, &'a TerminalSet)>,
    default: Option<Option<ProductionId>>,
    refused: &'a TerminalSet,
    items: &'a [Item],
}

impl Twins {
    pub fn new(source: Source<'_>, slots: &Slots, origins: &Origins) -> Self {
        let states = &source.automaton.states;
        let mut alike: HashMap<Likeness<'_>, Vec<Member>> = HashMap::new();
        // A trace names each token that is shifted.
        let is_on = Pass::Twins.is_on() && source.options.trace.is_none();
        for id in states.ids().filter(|_| is_on) {
            if let Some((likeness, member)) = candidate(source, slots, origins, id) {
                alike.entry(likeness).or_default().push(member);
            }
        }
        let mut groups = Vec::from_iter(alike.into_values().filter(|group| group.len() > 1));
        groups.order_by_key(|group| group[0].spine[0]);
        let groups = IdVec::<GroupId, _>::from(groups);
        let mut places = states.map(|_| None);
        for (id, group) in groups.with_ids() {
            for (distance, &state) in group
                .iter()
                .flat_map(|member| member.spine.iter().enumerate())
            {
                places[state] = Some((id, distance));
            }
        }
        Self { groups, places }
    }

    /// The state that stands for `state`.
    pub fn first(&self, state: StateId) -> StateId {
        self.all(state).next().unwrap_or(state)
    }

    /// The shifts by the state that stands for their targets, so that its code is written once.
    pub fn gather(
        &self,
        shifts: impl Iterator<Item = (TerminalId, StateId)>,
    ) -> Vec<(Vec<TerminalId>, StateId)> {
        let (mut gathered, mut indices) = (Vec::new(), HashMap::new());
        for (terminal, target) in shifts {
            let first = self.first(target);
            let index = *indices.entry(first).or_insert(gathered.len());
            if index == gathered.len() {
                gathered.push((Vec::new(), first));
            }
            gathered[index].0.push(terminal);
        }
        gathered
    }

    /// `state` and its twins, or nothing if it has none.
    pub fn all(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let states = |(group, distance): (GroupId, usize)| {
            self.groups[group]
                .iter()
                .map(move |member| member.spine[distance])
        };
        self.places[state].into_iter().flat_map(states)
    }

    /// Whether the symbol at `depth` in `state` carries its terminal.
    pub fn differ_at(&self, state: StateId, depth: usize) -> bool {
        self.places[state].is_some_and(|place| place.1 + 1 == depth)
    }

    /// What a reduction by `production` in `state` stands for, if that is several.
    pub fn members(&self, state: StateId, production: ProductionId) -> Option<&[Member]> {
        let group = self.groups[self.places[state]?.0].as_slice();
        (group[0].production == production).then_some(group)
    }
}

fn candidate<'a>(
    source: Source<'a>,
    slots: &'a Slots,
    origins: &Origins,
    id: StateId,
) -> Option<(Likeness<'a>, Member)> {
    let states = &source.automaton.states;
    let (Some(symbol @ Symbol::Terminal(terminal)), &[Item { production, dot }]) =
        (states[id].symbol, &states[id].kernel[..])
    else {
        return None;
    };
    let (cfg, carried) = (&source.rules.cfg, slots.of(symbol));
    let rhs = &cfg.productions[production].rhs;
    let has_value = carried.iter().any(|slot| matches!(slot, Slot::Value(_)));
    let has_message = source
        .rules
        .messages
        .iter()
        .any(|it| it.production == production);
    if has_value || has_message || rhs.len() > WIDEST {
        return None;
    }
    let mut spine = vec![id];
    for &next in &rhs[dot..] {
        let last = spine[spine.len() - 1];
        let successor = states[last].successor(next);
        spine.push(successor.filter(|&state| origins.predecessors(&[state]) == [last])?);
    }
    let mut likenesses = Vec::new();
    for (index, &id) in spine.iter().enumerate() {
        let kept = (1..=states[id].depth()).map(|depth| origins.is_kept(id, depth));
        let next = spine.get(index + 1).copied();
        likenesses.push(state_likeness(
            &states[id],
            kept.collect(),
            production,
            next,
        )?);
    }
    let likeness = Likeness {
        origins: origins.predecessors(&[id]),
        carried,
        rule: cfg.productions[production].lhs,
        before: &rhs[..dot - 1],
        after: &rhs[dot..],
        states: likenesses,
    };
    Some((
        likeness,
        Member {
            terminal,
            production,
            spine,
        },
    ))
}

fn state_likeness(
    state: &State,
    kept: Vec<bool>,
    own: ProductionId,
    next: Option<StateId>,
) -> Option<StateLikeness<'_>> {
    let target = |target| (Some(target) != next).then_some(target);

    let production = |production| (production != own).then_some(production);

    state.decisions.is_empty().then(|| StateLikeness {
        kept,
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
