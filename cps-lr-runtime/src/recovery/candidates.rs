//! Chooses among the repairs that a search has found, and trims the one that wins.

use alloc::vec::Vec;

use super::costs::{self, Cost};
use super::edit::{Change, Edit, Plan, Rivals, Trail, Trails};
use super::window::Window;
use crate::simulation::scratch::{self, Scratch};

/// A repair is sound once the parser takes this many tokens after it.
pub const SOUND_AFTER: usize = 3;
/// The reach of a repair after which no further syntax error is in sight.
pub const CLEAR: usize = usize::MAX;
/// Where two repairs both fail again, the dearer must get a token further for each this much.
const COST_PER_TOKEN: Cost = 16;
/// Only a run of closing tokens or of lexer errors is longer, and it has no edit to spare.
const LONGEST_TRIMMED: usize = 64;

pub struct Candidate {
    pub trail: Trail,
    pub cost: Cost,
    /// The index of the lexeme at which the parser fails again.
    pub reach: usize,
    pub is_sound: bool,
}

impl Candidate {
    fn beats(&self, other: &Self) -> bool {
        if self.is_sound != other.is_sound {
            return self.is_sound;
        }
        let merit = |ours: &Self, theirs: &Self| {
            ours.reach as u128 * COST_PER_TOKEN as u128 + theirs.cost as u128
        };
        merit(self, other) > merit(other, self)
    }
}

/// `stacks` are those at the start of the window. Of equal candidates, the first wins.
pub fn choose(
    stacks: &[Scratch<'_>],
    window: &mut Window<'_>,
    trails: &Trails,
    candidates: &[Candidate],
) -> Option<Plan> {
    let best = (candidates.iter()).reduce(|best, it| if it.beats(best) { it } else { best })?;
    let mut edits = trails.edits(best.trail);
    let length = edits.len();
    if (2..=LONGEST_TRIMMED).contains(&length) {
        let goal = reach(stacks, window, &edits);
        while let Some(fewer) = without_one_part(stacks, window, &edits, goal) {
            edits = fewer;
        }
    }
    let mut rivals = Rivals::NONE;
    let chosen = for_first_error(stacks, window, &edits);
    let is_rival =
        |it: &&Candidate| it.reach == best.reach && it.cost <= costs::as_likely(best.cost);
    // A repair that was trimmed no longer costs what its rivals do.
    if edits.len() == length {
        for rival in candidates.iter().filter(is_rival) {
            rivals.add(
                chosen,
                for_first_error(stacks, window, &trails.edits(rival.trail)),
            );
        }
    }
    let edits = chosen.to_vec();
    add_uninsertable(stacks, window, &edits, &mut rivals);
    Some(Plan { edits, rivals })
}

/// The edits that belong to this error. The others have helped to choose them, but are left for an
/// error of their own, which will be at the right place.
fn for_first_error<'e>(
    stacks: &[Scratch<'_>],
    window: &mut Window<'_>,
    edits: &'e [Edit],
) -> &'e [Edit] {
    // Where no repair can go back, one mistake often takes edits in several places.
    let gap = if window.can_go_back() { 1 } else { SOUND_AFTER };
    for (count, next) in edits.iter().enumerate().skip(1) {
        let (first, end) = (
            &edits[..count],
            edits[count - 1].resumes_at().max(window.refused),
        );
        let is_misspelling = window.can_go_back() && matches!(next.change, Change::Respell(_));
        if next.at >= end + gap || is_misspelling && reach(stacks, window, first) > end {
            return first;
        }
    }
    edits
}

/// A token that cannot be made up may be missing just as well as the one that `edits` begin with.
fn add_uninsertable(
    stacks: &[Scratch<'_>],
    window: &mut Window<'_>,
    edits: &[Edit],
    rivals: &mut Rivals,
) {
    let tables = window.tables;
    let Some(&Edit {
        at,
        change: Change::Insert(first),
    }) = edits.first()
    else {
        return;
    };
    let before = (0..at).fold(stacks.to_vec(), |stacks, index| window.keep(stacks, index));
    let is_plain = |it: &Scratch<'_>| tables.role(it.top()).is_plain();
    if edits.len() > LONGEST_TRIMMED || !scratch::advance(before, first).iter().all(is_plain) {
        return;
    }
    let (goal, mut rival) = (reach(stacks, window, edits), edits.to_vec());
    for other in tables
        .terminals()
        .filter(|&it| it != tables.end && !tables.is_insertable(it))
    {
        rival[0].change = Change::Insert(other);
        if reach(stacks, window, &rival) >= goal {
            rivals.add(edits, &rival);
        }
    }
}

/// The same edits without one, or without a run of deletions, if they still reach `goal`.
fn without_one_part(
    stacks: &[Scratch<'_>],
    window: &mut Window<'_>,
    edits: &[Edit],
    goal: usize,
) -> Option<Vec<Edit>> {
    for (start, first) in edits.iter().enumerate() {
        let is_in_run =
            |(edit, at): &(&Edit, usize)| edit.change == Change::Delete && edit.at == *at;
        let run = edits[start..]
            .iter()
            .zip(first.at..)
            .take_while(is_in_run)
            .count();
        for length in [Some(1), (run > 1).then_some(run)].into_iter().flatten() {
            // A lexeme that no rule takes has to go.
            let is_forced =
                |edit: &Edit| edit.change == Change::Delete && window.is_clear_at(edit.at);
            if edits[start..start + length].iter().any(is_forced) {
                continue;
            }
            let fewer = [&edits[..start], &edits[start + length..]].concat();
            if reach(stacks, window, &fewer) >= goal {
                return Some(fewer);
            }
        }
    }
    None
}

/// The index of the lexeme at which the parser fails after `edits`.
fn reach(stacks: &[Scratch<'_>], window: &mut Window<'_>, edits: &[Edit]) -> usize {
    let (mut stacks, mut edits, mut next) = (stacks.to_vec(), edits.iter().peekable(), 0);
    loop {
        let at = next;
        if let Some(edit) = edits.next_if(|edit| edit.at == at) {
            stacks = (edit.change.terminal().into_iter()).fold(stacks, scratch::advance);
            next = edit.resumes_at();
        } else if window.is_clear_at(at) {
            return CLEAR;
        } else {
            stacks = window.keep(stacks, at);
            if window.terminal(at) == window.tables.end && !stacks.is_empty() {
                return CLEAR;
            }
            next += 1;
        }
        if stacks.is_empty() {
            return at;
        }
    }
}
