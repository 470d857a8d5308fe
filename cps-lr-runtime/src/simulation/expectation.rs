//! The terminals that could continue an input, and the words for them.

use alloc::vec;
use alloc::vec::Vec;

use cps_lr_base::message::descriptions::{Descriptions, LabelledRule};
use cps_lr_base::message::sentences::authors_message;
use cps_lr_base::tables::terminal_set::{TerminalSet, set_length};
use cps_lr_base::tables::{Action, ProductionId, StateId, Tables, TerminalId};

use super::scratch::Scratch;

pub struct Expectation<'a> {
    /// Sorted. Soft keywords are among them where what they count as is.
    pub terminals: Vec<TerminalId>,
    pub descriptions: Descriptions<'a>,
    /// What the author has to say about a failure here.
    pub message: Option<&'a str>,
    /// The rules whose labels are among the descriptions.
    pub rules: Vec<LabelledRule<'a>>,
}

/// Whether `token` alone is a match of `rule`.
pub fn is_whole_rule(tables: &Tables<'_>, token: TerminalId, rule: &LabelledRule<'_>) -> bool {
    let Action::Shift(target) = tables.action(rule.origin, token) else {
        return false;
    };
    let (mut states, mut index) = (vec![target], 0);
    while let Some(&state) = states.get(index) {
        let reductions = tables
            .terminals()
            .filter_map(|next| tables.action(state, next).reduction());
        for unit in reductions.filter(|&production| tables.length(production) == 1) {
            let target = tables.goto(rule.origin, tables.lhs(unit));
            states.extend(target.filter(|target| !states.contains(target)));
        }
        index += 1;
    }
    tables
        .goto(rule.origin, rule.rule)
        .is_some_and(|after| states.contains(&after))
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
    pub fn new(tables: &Tables<'a>, terminals: Vec<TerminalId>, visited: &[StateId]) -> Self {
        let mut expected = vec![0; set_length(tables.end)];
        terminals.into_iter().for_each(|it| expected.add(it));
        let (sets, mut rules) = ((&expected[..], &mut expected.clone()[..]), Vec::new());
        Self {
            descriptions: Descriptions::new(tables, sets, visited, &mut |rule| rules.push(rule)),
            terminals: (tables.terminals().filter(|&it| tables.fits(it, &expected))).collect(),
            message: authors_message(tables, visited),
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
                        None => groups.push((production, vec![terminal])),
                    }
                }
                Action::Error | Action::Decide(_) => {}
            }
        }
    }
    groups
}
