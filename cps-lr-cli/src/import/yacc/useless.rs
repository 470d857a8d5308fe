//! Drops what yacc tolerates and the macro refuses.

use cps_lr_core::cfg::{AlternativeId, NonterminalId};
use cps_lr_core::ids::IdVec;

use super::model::{Alternative, Dropped, Imported};
use crate::yacc::Error;

type Verdicts = IdVec<AlternativeId, bool>;

/// The alternatives that derive a sentence by way of admitted ones alone.
fn deriving(imported: &Imported<'_>, is_admitted: impl Fn(&Alternative<'_>) -> bool) -> Verdicts {
    let alternatives = &imported.alternatives;
    let mut users = imported.rules.map(|_| Vec::new());
    for (id, alternative) in alternatives.with_ids() {
        alternative
            .used_rules()
            .for_each(|rule| users[rule].push(id));
    }
    // How many of each alternative's symbols are not yet known to derive one.
    let mut doubts = alternatives.map(|it| it.used_rules().count() + usize::from(!is_admitted(it)));
    let mut pending = Vec::from_iter(alternatives.ids().filter(|&id| doubts[id] == 0));
    while let Some(id) = pending.pop() {
        for user in std::mem::take(&mut users[alternatives[id].rule]) {
            doubts[user] -= 1;
            pending.extend((doubts[user] == 0).then_some(user));
        }
    }
    doubts.map(|&doubt| doubt == 0)
}

/// The alternatives that derive no sentence, which yacc drops too.
pub fn drop_barren(imported: &mut Imported<'_>) -> Result<(), Error> {
    let derives = deriving(imported, |_| true);
    let mut starts = imported.rules.iter().filter(|rule| rule.is_start);
    if let Some(rule) = starts.find(|rule| rule.alternatives.iter().all(|&id| !derives[id])) {
        let message = format!("the start symbol `{}` derives no sentence", rule.name);
        return Err(Error::new(rule.span.clone(), message));
    }
    for id in derives.ids().filter(|&id| !derives[id]) {
        imported.alternatives[id].dropped = Some(Dropped::Barren);
        imported.lose("alternatives that derive no sentence, which are left as comments");
    }
    Ok(())
}

/// Where a rule derives itself directly, as a list of items that may be empty does.
///
/// Only a cut that has no effect elsewhere is made. Other cycles are left for core to report.
pub fn cut_cycles(imported: &mut Imported<'_>) {
    let is_empty = deriving(imported, |it| it.used_rules().count() == it.symbols.len());
    let may_vanish = imported
        .rules
        .map(|rule| rule.alternatives.iter().any(|&id| is_empty[id]));
    let mut uses = imported.rules.map(|rule| usize::from(rule.is_start));
    for rule in imported
        .alternatives
        .iter()
        .flat_map(Alternative::used_rules)
    {
        uses[rule] += 1;
    }
    for id in imported.alternatives.ids() {
        let Some(others) = beside_itself(&imported.alternatives[id]) else {
            continue;
        };
        let name = imported.rules[imported.alternatives[id].rule].name;
        let takes_tokens =
            |&id: &AlternativeId| !is_empty[id] && imported.alternatives[id].dropped.is_none();
        let can_be_cut = |&rule: &NonterminalId| {
            uses[rule] == 1 && imported.rules[rule].alternatives.iter().any(takes_tokens)
        };
        if others.is_empty() {
            imported.alternatives[id].dropped = Some(Dropped::Cyclic);
            imported.lose(format!("`{name}: {name}`, which adds no sentence"));
        } else if others.iter().all(|&rule| may_vanish[rule])
            && let Some(item) = others.into_iter().rfind(can_be_cut)
        {
            for &id in imported.rules[item]
                .alternatives
                .iter()
                .filter(|&&id| is_empty[id])
            {
                imported.alternatives[id].dropped = Some(Dropped::Cyclic);
            }
            let item = imported.rules[item].name;
            imported.lose(format!(
                "the empty `{item}`, by which `{name}` derives itself: \
                an input that needs it is now refused"
            ));
        }
    }
}

/// The other symbols, if all are rules and one is the alternative's own.
fn beside_itself(alternative: &Alternative<'_>) -> Option<Vec<NonterminalId>> {
    let mut rules = Vec::from_iter(alternative.used_rules());
    if rules.len() < alternative.symbols.len() || alternative.dropped.is_some() {
        return None;
    }
    rules.remove(rules.iter().position(|&it| it == alternative.rule)?);
    Some(rules)
}
