//! Gives a match that names very many terminals a table of arm numbers. That is quicker to compile,
//! and states that differ only in their targets share a table.
//!
//! ```text
//! before   match              "abort", "action", … "zone": …    Name: …
//! after    match by lookup 0  "abort", "action", … "zone": …    Name: …
//! ```

use std::collections::HashMap;

use crate::ids::Id;
use crate::machine::analysis::Facts;
use crate::machine::ir::{Exit, Program};
use crate::machine::tables::terminal_width;

const FEWEST_TERMINALS: usize = 40;
/// With an arm for nearly every terminal, a table would only add a load.
const FEWEST_TERMINALS_AN_ARM: usize = 3;

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    let mut known = HashMap::new();
    for function in program.functions.iter_mut() {
        let Exit::Match(it) = &mut function.body.exit else {
            continue;
        };
        let named: usize = it.arms.iter().map(|arm| arm.terminals.len()).sum();
        let Ok(otherwise) = u8::try_from(it.arms.len()) else {
            continue;
        };
        if named < FEWEST_TERMINALS.max(it.arms.len() * FEWEST_TERMINALS_AN_ARM) {
            continue;
        }
        let mut row = vec![otherwise; terminal_width(facts.cfg)];
        for (number, arm) in (0..otherwise).zip(&it.arms) {
            for terminal in &arm.terminals {
                row[terminal.index()] = number;
            }
        }
        let lookup = known.entry(row);
        it.lookup = Some(*lookup.or_insert_with_key(|row| program.lookups.push(row.clone())));
    }
}
