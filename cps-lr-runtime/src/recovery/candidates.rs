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
    let mut rivals = Rivals::NONE;
    let is_rival = |it: &&Candidate| it.reach == best.reach && it.cost <= best.cost + costs::TIE;
    for rival in candidates.iter().filter(is_rival) {
        rivals.add(&edits, &trails.edits(rival.trail));
    }
    if (2..=LONGEST_TRIMMED).contains(&edits.len()) && trim(stacks, window, &mut edits) {
        rivals = Rivals::NONE;
    }
    Some(Plan { edits, rivals })
}

/// Leaves out each edit, and each run of deletions, without which the parser gets as far. It tells
/// whether there was one.
fn trim(stacks: &[Scratch<'_>], window: &mut Window<'_>, edits: &mut Vec<Edit>) -> bool {
    let (length, goal) = (edits.len(), reach(stacks, window, edits));
    while let Some(fewer) = without_one_part(stacks, window, edits, goal) {
        *edits = fewer;
    }
    // A needless edit may have joined two errors that are apart.
    let is_apart =
        |pair: &[Edit]| pair[1].at >= pair[0].resumes_at().max(window.refused) + SOUND_AFTER;
    if let Some(last) = edits.windows(2).position(is_apart) {
        edits.truncate(last + 1);
    }
    edits.len() < length
}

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
