//! Turns a match that names very many terminals into a table of arm numbers. That is quicker to
//! compile, and states that differ only in their targets share a table.

use std::collections::HashMap;
use std::mem;

use super::{Exit, Program, Selector};
use crate::ids::Id;

const FEWEST_TERMINALS: usize = 40;
/// With an arm for nearly every terminal, a table would only add a load.
const FEWEST_TERMINALS_AN_ARM: usize = 3;

pub fn tabulate_wide_matches(program: &mut Program, width: usize) {
    let mut known = HashMap::new();
    for function in program.functions.iter_mut() {
        let exit = &mut function.body.exit;
        let Exit::OnToken { subject, arms, .. } = exit else {
            continue;
        };
        let subject = *subject;
        let named: usize = arms.iter().map(|arm| arm.0.len()).sum();
        let Ok(other_arm) = u8::try_from(arms.len()) else {
            continue;
        };
        if named < FEWEST_TERMINALS.max(arms.len() * FEWEST_TERMINALS_AN_ARM) {
            continue;
        }
        let mut row = vec![other_arm; width];
        for (number, (terminals, _)) in (0..other_arm).zip(arms.iter()) {
            terminals
                .iter()
                .for_each(|terminal| row[terminal.index()] = number);
        }
        let lookup = *known
            .entry(row)
            .or_insert_with_key(|row| program.lookups.push(row.clone()));
        if let Exit::OnToken {
            arms, otherwise, ..
        } = mem::replace(exit, Exit::Halt)
        {
            let arms = arms
                .into_iter()
                .map(|arm| arm.1)
                .chain([*otherwise])
                .collect();
            *exit = Exit::OnNumber {
                selector: Selector::Lookup(subject, lookup),
                arms,
            };
        }
    }
}
