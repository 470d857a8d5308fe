//! The places on a shadow's stack where the `error` symbol can stand.

use alloc::vec::Vec;

use cps_lr_base::tables::Action;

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

/// The nearest place, and with `wants_more` those under it too, from the top down.
pub fn places<Tag: Copy + Default>(shadow: &Shadow<'_, Tag>, wants_more: bool) -> Vec<Place> {
    let (tables, states) = (shadow.steps().tables, shadow.states());
    let nearest = match shadow.takes_error() {
        true => Some(Place::Next),
        false => shadow.error_height().map(Place::AtHeight),
    };
    // The states that the reductions before `error` pop are no places.
    let highest = match nearest.filter(|_| wants_more) {
        None => 0,
        Some(Place::AtHeight(height)) => height - 1,
        Some(Place::Next) => {
            let mut stack = shadow.lowest(states.len());
            stack.unwind(|state| tables.action(state, tables.error()).reduction());
            stack.untouched_height()
        }
    };
    let shifts_error = |&height: &usize| {
        matches!(
            tables.action(states[height - 1], tables.error()),
            Action::Shift(_)
        )
    };
    let lower = (1..=highest).rev().take(MAX_DISTANCE).filter(shifts_error);
    nearest
        .into_iter()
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
