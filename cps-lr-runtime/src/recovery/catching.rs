//! The places on a shadow's stack where the `error` symbol can stand.

use alloc::vec::Vec;

use cps_lr_base::tables::{Action, TerminalId};

use crate::simulation::prospect::Stacks;
use crate::simulation::scratch;
use crate::simulation::shadow::Shadow;

/// Each skipped token is tried at each place, so these keep the time linear in the input.
const MAX_PLACES: usize = 32;
const MAX_DISTANCE: usize = 1000;

#[derive(Clone, Copy)]
pub enum Place {
    /// `error` can come next, perhaps after reductions.
    Next,
    /// It can once all but so many states are popped.
    AtHeight(usize),
}

pub fn nearest<Tag: Copy + Default>(shadow: &Shadow<'_, Tag>) -> Option<Place> {
    match shadow.takes_error() {
        true => Some(Place::Next),
        false => shadow.error_height().map(Place::AtHeight),
    }
}

/// The places that LALRPOP would try, from the top down.
///
/// It first reduces for as long as its tables allow that on the `refused` token, and then on
/// `error`. The states that this pops are no places.
pub fn like_lalrpop<Tag: Copy + Default>(
    shadow: &Shadow<'_, Tag>,
    refused: TerminalId,
) -> Vec<Place> {
    let (tables, states) = (shadow.steps().tables, shadow.states());
    let mut reduced = shadow.lowest(states.len());
    for terminal in [refused, tables.error()] {
        reduced.unwind(|state| tables.action(state, terminal).reduction());
    }
    let shifts_error = |state| matches!(tables.action(state, tables.error()), Action::Shift(_));
    let (next, highest) = match nearest(shadow) {
        None => return Vec::new(),
        Some(Place::Next) => (
            shifts_error(reduced.top()).then_some(Place::Next),
            states.len(),
        ),
        Some(Place::AtHeight(height)) => (None, height),
    };
    let heights = (1..=highest.min(reduced.untouched_height())).rev();
    let lower = heights
        .take(MAX_DISTANCE)
        .filter(|height| shifts_error(states[height - 1]));
    next.into_iter()
        .chain(lower.map(Place::AtHeight))
        .take(MAX_PLACES)
        .collect()
}

/// What the parser accepts after an `error` at any of `places`.
pub fn after_error<'a, Tag: Copy + Default>(
    shadow: &'a Shadow<'_, Tag>,
    places: &[Place],
) -> Stacks<'a> {
    let tables = shadow.steps().tables;
    let stacks = places.iter().flat_map(|place| match *place {
        Place::Next => shadow.stacks(),
        Place::AtHeight(height) => alloc::vec![shadow.lowest(height)],
    });
    let stacks = scratch::advance(stacks.collect(), tables.error());
    Stacks { tables, stacks }
}
