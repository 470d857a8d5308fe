//! Finds the alternatives that derive no sentence. yacc drops them, and the macro refuses them.

use super::model::Imported;
use crate::yacc::Error;

pub fn drop_barren(imported: &mut Imported<'_>) -> Result<(), Error> {
    let Imported {
        rules,
        alternatives,
        ..
    } = imported;
    let mut users = rules.map(|_| Vec::new());
    for (id, alternative) in alternatives.with_ids() {
        alternative
            .used_rules()
            .for_each(|rule| users[rule].push(id));
    }
    // How many of each alternative's symbols are not yet known to derive a sentence.
    let mut doubts = alternatives.map(|it| it.used_rules().count());
    let mut pending = Vec::from_iter(alternatives.ids().filter(|&id| doubts[id] == 0));
    while let Some(id) = pending.pop() {
        for user in std::mem::take(&mut users[alternatives[id].rule]) {
            doubts[user] -= 1;
            pending.extend((doubts[user] == 0).then_some(user));
        }
    }
    for (id, &doubt) in doubts.with_ids() {
        alternatives[id].is_barren = doubt > 0;
    }

    let mut starts = rules.iter().filter(|rule| rule.is_start);
    if let Some(rule) = starts.find(|rule| rule.alternatives.iter().all(|&id| doubts[id] > 0)) {
        let message = format!("the start symbol `{}` derives no sentence", rule.name);
        return Err(Error::new(rule.span.clone(), message));
    }
    if doubts.iter().any(|&doubt| doubt > 0) {
        imported.lose("alternatives that derive no sentence, which are left as comments");
    }
    Ok(())
}
