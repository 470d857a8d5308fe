//! The functions that apply a continuation.

use std::collections::BTreeMap;

use super::Lowering;
use super::functions::Function;
use super::path::{Cell, Origin};
use crate::automaton::StateId;
use crate::cfg::{NonterminalId, Symbol};
use crate::machine::origins::goto;
use crate::machine::{Atom, Exit, FamilyId, Kind, Name, Role, Selector, Site, Token};

impl Lowering<'_> {
    pub(super) fn resumption(&mut self, rule: NonterminalId, token: Token) -> Function {
        let plan = self.plan;
        let symbol = Symbol::Nonterminal(rule);
        let mut path = self.path(token);
        let origin = path.continuation(Some(rule));
        let slots = path.slot_variables(plan.slots.of(symbol), Name::Of(symbol));
        let parameters: Vec<_> = [origin]
            .into_iter()
            .chain(slots.iter().map(|slot| slot.1))
            .collect();

        if let (Some(table), Token::Fetched) = (&plan.chains.tables[rule], token) {
            let (rows, arms) = (
                self.lookups.push(table.rows.clone()),
                self.lookups.push(table.arms.clone()),
            );
            let arm = Atom::Arm {
                rows,
                arms,
                width: table.width,
                origin,
            };
            let arguments = [arm]
                .into_iter()
                .chain(parameters.iter().copied().map(Atom::Variable))
                .collect();
            return (
                parameters,
                self.call_with(path, Role::Climb(table.family), arguments),
            );
        }

        // `None` gathers the states that want the token fetched for them: one fetch serves all.
        let mut groups: BTreeMap<Option<StateId>, Vec<StateId>> = BTreeMap::new();
        for &from in &plan.origins.resumed[rule] {
            let target = goto(plan.source.automaton, from, rule);
            let state = plan.state(target);
            let wants_fetch =
                state.sole_reduction().is_none() && plan.modes.expects(state) != token;
            groups
                .entry((!wants_fetch).then_some(target))
                .or_default()
                .push(from);
        }
        let mut arms = Vec::new();
        for (target, from) in groups {
            let mut branch = path.branch();
            let known = if let [only] = from[..] {
                Origin::Known(only)
            } else {
                Origin::Variable(origin)
            };
            let block = if let Some(target) = target {
                self.push(branch, known, slots.clone(), target)
            } else {
                branch.held.push(Cell {
                    origin: known,
                    is_kept: true,
                    slots: slots.clone(),
                });
                self.fetch_and_mark(&mut branch, Site::Resume(rule));
                self.call(branch, Role::Resume(rule, Token::Fetched))
            };
            arms.push((
                Vec::from_iter(from.iter().map(|&state| plan.origins.number(state))),
                block,
            ));
        }
        let commonest = (0..arms.len())
            .max_by_key(|&index| arms[index].0.len())
            .expect("a resumed rule has an origin");
        let otherwise = arms.remove(commonest).1;
        if arms.is_empty() {
            return (parameters, otherwise);
        }
        (
            parameters,
            path.end(Exit::OnOrigin {
                origin,
                arms,
                otherwise: otherwise.into(),
            }),
        )
    }

    pub(super) fn climb(&mut self, id: FamilyId) -> Function {
        let plan = self.plan;
        let family = &plan.chains.families[id];
        let mut path = self.path(Token::Fetched);
        let arm = path.variable(Kind::Arm, Name::Word("top"));
        let origin = path.continuation(None);
        let slots = path.slot_variables(&family.slots, Name::Word("value"));
        let parameters = [arm, origin]
            .into_iter()
            .chain(slots.iter().map(|slot| slot.1))
            .collect();
        let inner = Cell {
            origin: Origin::Variable(origin),
            is_kept: true,
            slots,
        };
        let enter = |&top: &StateId| {
            let mut branch = path.branch();
            let slots = branch.passed_slots(plan.symbol_at(top, 1), &inner);
            self.push(branch, inner.origin, slots, top)
        };
        let arms = family.tops.iter().map(enter).collect();
        (
            parameters,
            path.end(Exit::OnNumber {
                selector: Selector::Variable(arm),
                arms,
            }),
        )
    }
}
