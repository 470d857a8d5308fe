//! Works out which nodes can fail, and where each failure is caught.

use std::collections::HashSet;

use super::catchers::{Catcher, catchers};
use crate::grammar::actions::{Plan, Plans};
use crate::grammar::nodes::{Atom, NodeId, Nodes};
use crate::grammar::{Action, ActionId};
use crate::ids::{IdSet, IdVec};

pub struct Flow<'a> {
    pub actions: &'a IdVec<ActionId, Action>,
    recoverable: &'a HashSet<usize>,
    /// The nodes whose value can be a failure.
    pub failing: IdSet<NodeId>,
}

/// What one alternative does about failures. Its catchers are named by their indices here.
#[derive(Default)]
pub struct Handling {
    pub catchers: Vec<Catcher>,
    /// One for each symbol that can fail.
    pub symbols: Vec<SymbolHandling>,
    pub is_recoverable: bool,
    /// What catches the failure of the alternative's own action.
    pub of_action: Option<usize>,
}

pub struct SymbolHandling {
    pub position: usize,
    /// The catchers to try, in order. One is passed over if a value that it needs has failed too.
    pub tried: Vec<usize>,
    /// The last of them needs no value that can have failed.
    pub is_always_caught: bool,
}

impl<'a> Flow<'a> {
    /// `recoverable` has the numbers of the alternatives whose actions are recoverable.
    pub fn new(
        nodes: &Nodes<'_>,
        plans: &Plans<'_>,
        actions: &'a IdVec<ActionId, Action>,
        recoverable: &'a HashSet<usize>,
    ) -> Self {
        let mut flow = Self {
            actions,
            recoverable,
            failing: IdSet::new(nodes.len()),
        };
        let mut users = nodes.map(|_| Vec::new());
        for (id, node) in nodes.with_ids() {
            for child in node.children().into_iter().chain([id]) {
                users[child].push(id);
            }
        }
        let mut pending = Vec::from_iter(nodes.ids());
        while let Some(id) = pending.pop() {
            let plans = &plans[id];
            if !flow.failing.contains(id) && (0..plans.len()).any(|it| flow.can_fail(plans, it)) {
                flow.failing.insert(id);
                pending.append(&mut users[id]);
            }
        }
        flow
    }

    fn can_fail(&self, plans: &[Plan<'_>], index: usize) -> bool {
        let handling = self.handling(plans, index);
        handling.is_recoverable && handling.of_action.is_none()
            || handling.symbols.iter().any(|it| !it.is_always_caught)
            || (handling.used()).any(|catcher| self.is_recoverable(&plans[catcher.index]))
    }

    /// A repetition shares the number of the alternative that uses it, but has no action.
    pub fn is_recoverable(&self, plan: &Plan<'_>) -> bool {
        self.recoverable.contains(&plan.alternative.number)
            && plan.recipe.has_fallible_action(self.actions)
    }

    fn is_failing(&self, atom: Atom) -> bool {
        atom.node().is_some_and(|id| self.failing.contains(id))
    }

    pub fn handling(&self, plans: &[Plan<'_>], index: usize) -> Handling {
        let plan = &plans[index];
        let positions = 0..plan.atoms.len();
        let failing =
            Vec::from_iter((positions.clone()).filter(|&it| self.is_failing(plan.atoms[it])));
        let is_recoverable = self.is_recoverable(plan);
        if failing.is_empty() && !is_recoverable {
            return Handling::default();
        }
        let catchers = catchers(plans, index);
        let of_symbol = |&position: &usize| {
            let (mut tried, mut is_always_caught) = (Vec::new(), false);
            for (index, Catcher { start, recipe, .. }) in catchers.iter().enumerate() {
                if !is_always_caught && *start <= position && !recipe.takes(position) {
                    tried.push(index);
                    is_always_caught = !failing.iter().any(|&it| it > position && recipe.takes(it));
                }
            }
            SymbolHandling {
                position,
                tried,
                is_always_caught,
            }
        };
        let has_its_values = |catcher: &Catcher| {
            !(positions.clone()).any(|it| catcher.recipe.takes(it) && plan.recipe.takes(it))
        };
        // An `error` alternative whose action fails has declined to stand for the text.
        let is_caught = is_recoverable && !plan.atoms.contains(&Atom::Error);
        Handling {
            symbols: failing.iter().map(of_symbol).collect(),
            is_recoverable,
            of_action: (catchers.iter().position(has_its_values)).filter(|_| is_caught),
            catchers,
        }
    }
}

impl Handling {
    pub fn meets_failure(&self) -> bool {
        self.is_recoverable || !self.symbols.is_empty()
    }

    pub fn used(&self) -> impl Iterator<Item = &Catcher> {
        let tried = self.symbols.iter().flat_map(|symbol| &symbol.tried);
        tried.chain(&self.of_action).map(|&it| &self.catchers[it])
    }
}
