//! What each function takes and returns, and how the driver calls it.

use super::Lowering;
use super::calls::Frame;
use super::path::{Base, Path};
use crate::automaton::{Item, StateId};
use crate::cfg::{NonterminalId, Symbol};
use crate::machine::gotos::oldest_rules;
use crate::machine::{Block, Function, Inline, Op, Reentry, ResultsId, Role, Token};

impl<'a> Lowering<'a> {
    pub(super) fn function(&mut self, role: Role) -> Function {
        let results = self.results_of(role);
        self.frame = Frame::new(role, results);
        let (mut path, state) = match role {
            Role::State(state) => (self.state_start(state), Some(state)),
            Role::Shifts(shifts) => (self.shifts_start(shifts), None),
            Role::Ascent(ascent, rule) => self.ascent_start(ascent, rule),
        };
        let (parameters, place) = (path.parameters(), state.map(|state| (state, path.height())));
        let (items, continuations) = match role {
            Role::State(state) => (self.items(state), self.accepted(&path, state)),
            _ => (Vec::new(), self.results[results].clone()),
        };
        let body = match role {
            Role::State(state) => match self.plan.state(state).sole_reduction() {
                Some(production) => self.reduce(path, state, production),
                None => self.look(path, state),
            },
            Role::Shifts(shifts) => self.shared_shifts(path, shifts),
            Role::Ascent(_, rule) => self.ascend(path, rule),
        };
        Function {
            role,
            items,
            continuations,
            parameters,
            results,
            place,
            is_checked: false,
            body,
            joins: std::mem::take(&mut self.frame).joins,
            inline: Inline::Unstated,
            part: None,
        }
    }

    /// The kernel of a state, and those of its twins.
    fn items(&self, id: StateId) -> Vec<Item> {
        let twins = self
            .plan
            .twins
            .all(id)
            .skip(1)
            .map(|twin| self.plan.state(twin).kernel[0]);
        let (own, others) = self
            .plan
            .state(id)
            .kernel
            .split_at(usize::from(!self.plan.state(id).kernel.is_empty()));
        own.iter()
            .copied()
            .chain(twins)
            .chain(others.iter().copied())
            .collect()
    }

    fn base(&self, id: StateId) -> Base {
        let state = self.plan.state(id);
        match state.symbol {
            _ if self.plan.is_wide(id) => Base::Continues,
            None => Base::Continues,
            Some(Symbol::Nonterminal(_)) if state.depth() == 1 => Base::Climbs,
            Some(_) => Base::Returns,
        }
    }

    /// How many symbols the function of a state takes.
    fn window(&self, id: StateId) -> usize {
        if self.plan.is_wide(id) {
            0
        } else {
            self.plan.state(id).depth()
        }
    }

    fn state_start(&mut self, id: StateId) -> Path<'a> {
        let token = self.plan.modes.on_entering(self.plan.state(id));
        let mut path = Path::new(self.plan, self.base(id), token);
        self.receive(&mut path, id, 1..=self.window(id));
        path
    }

    /// The rule that began at each position of the window where one did.
    fn accepted(&self, path: &Path<'a>, id: StateId) -> Vec<NonterminalId> {
        let kernel = &self.plan.state(id).kernel;
        let began = |depth| kernel.iter().find(|item| item.dot == depth);
        let items = (1..=path.held.len()).rev().filter_map(began);
        items
            .map(|item| self.plan.cfg().productions[item.production].lhs)
            .collect()
    }

    pub(super) fn results_of(&mut self, role: Role) -> ResultsId {
        if let Some(&known) = self.results_of_roles.get(&role) {
            return known;
        }
        let rules = match role {
            Role::Ascent(id, _) => return self.ascents.all[id].1,
            Role::State(state) => self.returned_from(state),
            Role::Shifts(shifts) => self.shared_results(shifts, |_| true),
        };
        let id = self.intern_results(rules);
        self.results_of_roles.insert(role, id);
        id
    }

    fn returned_from(&mut self, state: StateId) -> Vec<NonterminalId> {
        let rules = oldest_rules(self.plan.cfg(), self.plan.state(state));
        match self.base(state) {
            Base::Returns => rules,
            Base::Climbs => {
                let origins = self.gotos.below(state, 1);
                self.gotos.ascent(origins, rules).results
            }
            Base::Continues | Base::Parks => Vec::new(),
        }
    }

    /// How to go on from a state whose arguments are all parked, if that can be asked for.
    pub(super) fn reentry(&mut self, asked: StateId) -> Option<Reentry> {
        let (plan, id) = (self.plan, self.plan.twins.first(asked));
        let state = plan.state(id);
        // Only recovery asks for a twin, since its shadow knows of none.
        if id != asked
            && plan
                .cfg()
                .error
                .and_then(|error| state.shift(error))
                .is_none()
        {
            return None;
        }
        let is_after_wide = || {
            plan.origins
                .predecessors(&[id])
                .into_iter()
                .any(|before| plan.is_wide(before))
        };
        let is_bounced_to = matches!(state.symbol, Some(Symbol::Nonterminal(_)))
            || state.depth() > 1 && is_after_wide()
            || plan.is_wide(id);
        let mut path = Path::new(plan, Base::Parks, plan.modes.on_entering(state));
        let body = match plan.completed(id) {
            Some(_) if !is_bounced_to => return None,
            Some(production) => self
                .unwind_list(id, production)
                .unwrap_or_else(|| self.reduce(path, id, production)),
            None => {
                self.take_back(&mut path, id, self.window(id));
                self.call_again(path, id)
            }
        };
        Some(Reentry {
            state: asked,
            body,
            is_only_for_pushing: !is_bounced_to,
        })
    }

    fn call_again(&mut self, mut path: Path<'a>, id: StateId) -> Block {
        if path.token == Token::Fetched && self.plan.suspends() {
            path.ops.push(Op::Refetch);
        }
        let (role, count) = (Role::State(id), path.held.len());
        let (origins, results) = (self.gotos.below(id, count), self.results_of(role));
        let rules = self.results[results].clone();
        self.call_for(path, role, count, origins, &rules)
    }
}
