//! Decides which `error` alternatives can give their value in the place of a sibling's.

use crate::grammar::actions::Plan;
use crate::grammar::nodes::Atom;
use crate::grammar::{Operand, Recipe};
use crate::sorting::Sorting;

/// An alternative `α error β`, as seen from a sibling that begins with `α`.
pub struct Catcher {
    /// Its index among the alternatives.
    pub index: usize,
    /// The length of `α`. It catches no failure before this position.
    pub start: usize,
    /// Its recipe, over the sibling's positions. The position after the last is the failure.
    pub recipe: Recipe,
}

/// The catchers of the alternative at `index`. The one with the longest `α` comes first.
pub fn catchers(plans: &[Plan<'_>], index: usize) -> Vec<Catcher> {
    let others = plans.iter().enumerate().filter(|other| other.0 != index);
    let mut catchers = Vec::from_iter(others.filter_map(|(other, plan)| {
        let start = plan.atoms.iter().position(|&atom| atom == Atom::Error)?;
        let recipe = translate(plan, start, &plans[index].atoms)?;
        Some(Catcher {
            index: other,
            start,
            recipe,
        })
    }));
    catchers.order_by_key(|catcher| std::cmp::Reverse(catcher.start));
    catchers
}

/// The two alternatives share `α`, and perhaps an end of `β`. `error` stands for what the sibling
/// has between those. `None` if the catcher needs the value of a symbol that is not shared.
fn translate(catcher: &Plan<'_>, start: usize, sibling: &[Atom]) -> Option<Recipe> {
    let rest = sibling.strip_prefix(&catcher.atoms[..start])?;
    let pairs = catcher.atoms[start + 1..]
        .iter()
        .rev()
        .zip(rest.iter().rev());
    let shared = pairs.take_while(|(ours, theirs)| ours == theirs).count();
    let (our_end, their_end) = (catcher.atoms.len() - shared, sibling.len() - shared);
    if (start + 1..our_end).any(|position| catcher.recipe.takes(position)) {
        return None;
    }
    let position = |ours: usize| match ours <= start {
        true => ours,
        false => their_end + ours.saturating_sub(our_end),
    };
    let symbol = |ours: usize| match ours == start {
        true => Operand::Symbol(sibling.len()),
        false => Operand::Symbol(position(ours)),
    };
    let mut recipe = Recipe::of(Operand::Unit);
    recipe.result = recipe.splice(&catcher.recipe, &symbol, &position);
    Some(recipe)
}
