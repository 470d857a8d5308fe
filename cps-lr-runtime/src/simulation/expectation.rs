//! The terminals that could continue an input, and the words for them.

use alloc::vec::Vec;

use super::scratch::Scratch;
use super::shortening::{MOST_DESCRIPTIONS, shorten};
use crate::ordering;
use crate::tables::{Action, NonterminalId, ProductionId, StateId, Tables, TerminalId};

pub struct Expectation<'a> {
    /// Sorted. Soft keywords are among them where what they count as is.
    pub terminals: Vec<TerminalId>,
    /// Labels of rules, then the terminals that no label covers. If that would be more than six
    /// things, the terminals are summed up.
    pub descriptions: Vec<&'a str>,
    /// What the author has to say about a failure here.
    pub message: Option<&'a str>,
    /// The rules whose labels are among the descriptions.
    pub rules: Vec<LabelledRule<'a>>,
}

pub struct LabelledRule<'a> {
    pub label: &'a str,
    rule: NonterminalId,
    /// Where it could begin.
    origin: StateId,
}

impl LabelledRule<'_> {
    /// Whether `token` alone is one of these.
    pub fn matches(&self, tables: &Tables<'_>, token: TerminalId) -> bool {
        let Action::Shift(target) = tables.action(self.origin, token) else {
            return false;
        };
        let (mut states, mut index) = (alloc::vec![target], 0);
        while let Some(&state) = states.get(index) {
            let reductions = tables
                .terminals()
                .filter_map(|next| tables.action(state, next).reduction());
            for unit in reductions.filter(|&production| tables.length(production) == 1) {
                let target = tables.goto(self.origin, tables.lhs(unit));
                states.extend(target.filter(|target| !states.contains(target)));
            }
            index += 1;
        }
        tables
            .goto(self.origin, self.rule)
            .is_some_and(|after| states.contains(&after))
    }
}

impl<'a> Expectation<'a> {
    /// Follows all terminals together for as long as they make the same reductions, so that a
    /// deep stack is unwound once and not once for each.
    pub fn explore(tables: &Tables<'a>, stacks: Vec<Scratch<'_>>) -> Self {
        let all: Vec<_> = tables.terminals().collect();
        let mut trials: Vec<_> = stacks
            .into_iter()
            .map(|stack| (stack, all.clone()))
            .collect();
        let (mut expected, mut visited) = (Vec::new(), Vec::new());
        while let Some((mut stack, terminals)) = trials.pop() {
            let mut unanimous: Vec<(StateId, ProductionId)> = Vec::new();
            stack.unwind(|state| {
                if let Some(known) = unanimous.iter().find(|known| known.0 == state) {
                    return Some(known.1);
                }
                let mut reductions = terminals
                    .iter()
                    .map(|&terminal| tables.action(state, terminal).reduction());
                let first = reductions.next()?;
                let production = first.filter(|_| reductions.all(|other| other == first))?;
                unanimous.push((state, production));
                Some(production)
            });
            visited.extend(unanimous.iter().map(|known| known.0));
            visited.push(stack.top());
            for (production, group) in partition(tables, stack.top(), &terminals, &mut expected) {
                let mut branch = stack.clone();
                branch.reduce(production);
                trials.push((branch, group));
            }
        }
        Self::new(tables, expected, &visited)
    }

    /// `visited` holds the states that the expected terminals pass through, the innermost first.
    pub fn new(tables: &Tables<'a>, mut terminals: Vec<TerminalId>, visited: &[StateId]) -> Self {
        ordering::sort_by_key(&mut terminals, |terminal| terminal.index());
        terminals.dedup();
        let is_expected = |terminal| terminals.binary_search(&terminal).is_ok();

        let (mut labels, mut rules) = (Vec::new(), Vec::new());
        let mut uncovered = terminals.clone();
        for (rule, label, first) in tables.labels() {
            let begun = rule.and_then(|rule| {
                let origin = *visited
                    .iter()
                    .find(|&&state| tables.goto(state, rule).is_some())?;
                Some(LabelledRule {
                    label,
                    rule,
                    origin,
                })
            });
            // An inlined rule has no goto to tell where it could begin.
            if (begun.is_some() || rule.is_none()) && first.clone().all(is_expected) {
                let (first, before) = (Vec::from_iter(first), uncovered.len());
                uncovered.retain(|terminal| first.binary_search(terminal).is_err());
                if uncovered.len() < before {
                    labels.extend((!labels.contains(&label)).then_some(label));
                    rules.extend(begun);
                }
            }
        }
        let mut descriptions = labels.clone();
        for description in uncovered.iter().map(|&it| tables.description(it)) {
            if !descriptions.contains(&description) {
                descriptions.push(description);
            }
            if descriptions.len() > MOST_DESCRIPTIONS {
                descriptions = shorten(tables, labels, &terminals, &uncovered, visited);
                break;
            }
        }

        let can_continue = |&terminal: &TerminalId| {
            is_expected(terminal) || tables.softened(terminal).is_some_and(is_expected)
        };
        Self {
            terminals: tables.terminals().filter(can_continue).collect(),
            descriptions,
            message: visited.iter().find_map(|&state| tables.message(state)),
            rules,
        }
    }
}

/// Groups `terminals` by the reduction that `state` makes on them, and adds those that it takes
/// to `expected`.
fn partition(
    tables: &Tables<'_>,
    state: StateId,
    terminals: &[TerminalId],
    expected: &mut Vec<TerminalId>,
) -> Vec<(ProductionId, Vec<TerminalId>)> {
    let mut groups: Vec<(ProductionId, Vec<TerminalId>)> = Vec::new();
    for &terminal in terminals {
        for action in tables.possible_moves(state, terminal) {
            match action {
                Action::Shift(_) | Action::Accept => expected.push(terminal),
                Action::Reduce(production) => {
                    match groups.iter_mut().find(|group| group.0 == production) {
                        Some(group) => group.1.push(terminal),
                        None => groups.push((production, alloc::vec![terminal])),
                    }
                }
                Action::Error | Action::Decide(_) => {}
            }
        }
    }
    groups
}
