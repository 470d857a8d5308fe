//! Makes yacc's silent resolutions explicit: a shift wins, and else the reduction written first.

use std::collections::BTreeSet;

use cps_lr_core::automaton::Conflict;
use cps_lr_core::cfg::{AlternativeId, NonterminalId};
use cps_lr_core::grammar::{self, Rules};
use cps_lr_core::ids::IdVec;
use cps_lr_core::options::Options;
use cps_lr_core::syntax;

use super::model::Imported;
use super::write::{Draft, Part};
use crate::grammar::with_forks;

/// Does nothing to a grammar with other errors, which the last draft will show.
pub fn resolve_as_yacc(imported: &mut Imported<'_>) {
    if imported.construction.glr {
        return;
    }
    let mut contests = BTreeSet::new();
    for (has_shift, reduced) in conflicts(imported).unwrap_or_default() {
        if has_shift {
            reduced
                .iter()
                .for_each(|&id| imported.alternatives[id].preference.shift = true);
        } else if let Some((&winner, losers)) = reduced.split_first() {
            imported.alternatives[winner].preference.first = true;
            contests.extend(losers.iter().map(|&loser| [winner, loser]));
        }
    }
    let positions = put_winners_first(imported, &contests);
    for contest @ [_, loser] in contests {
        let rules = contest.map(|id| imported.alternatives[id].rule);
        if positions[rules[0]] > positions[rules[1]] {
            imported.alternatives[loser].preference.first = true;
            let [winner, loser] = rules.map(|id| imported.rules[id].identifier.clone());
            imported.lose(format!(
                "that `{winner}` always wins over `{loser}`: \
                no order of the rules settles all their conflicts as yacc does"
            ));
        }
    }
}

/// For each conflict, whether it has a shift, and its reductions in yacc's order.
fn conflicts(imported: &Imported<'_>) -> Option<Vec<(bool, Vec<AlternativeId>)>> {
    let draft = Draft::of(imported);
    let rules = lower(&draft)?;
    let original = |production| {
        let alternative = rules.cfg.productions[production].alternative;
        match draft.part_at(rules.sources.alternatives[alternative].place)? {
            Part::Alternative(id) => Some(id),
            Part::Level(_) | Part::Rule(_) => None,
        }
    };
    let choices = |conflict: &Conflict| {
        let mut reduced = Vec::from_iter(conflict.reductions().filter_map(original));
        reduced.sort();
        (conflict.has_shift(), reduced)
    };
    let built = with_forks(&rules, imported.construction)?;
    Some(built.conflicts.iter().map(choices).collect())
}

fn lower(draft: &Draft) -> Option<Rules> {
    let diagnostics = &mut Vec::new();
    let module = syntax::parse_module(
        crate::import::draft::module(&draft.text).ok()?.item,
        diagnostics,
    )?;
    grammar::lower(&module, &Options::default(), diagnostics).rules
}

/// `#[prefer(first)]` goes by the order of the module, which is not always yacc's: there a rule
/// may come in several pieces, and a mid-rule action counts as written before its alternative.
/// So this moves each winner ahead of its losers, by a depth-first topological sort, and
/// returns the position of each rule.
fn put_winners_first(
    imported: &mut Imported<'_>,
    contests: &BTreeSet<[AlternativeId; 2]>,
) -> IdVec<NonterminalId, Option<usize>> {
    let mut winners_over = imported.rules.map(|_| Vec::new());
    for contest in contests.iter().rev() {
        let [winner, loser] = contest.map(|id| imported.alternatives[id].rule);
        winners_over[loser].push(winner);
    }
    let mut positions = imported.rules.map(|_| None);
    let mut pending = Vec::from_iter(imported.order.drain(..).rev());
    while let Some(&rule) = pending.last() {
        if let Some(winner) = winners_over[rule].pop() {
            pending.push(winner);
        } else if pending.pop().is_some() && positions[rule].is_none() {
            positions[rule] = Some(imported.order.len());
            imported.order.push(rule);
        }
    }
    positions
}
