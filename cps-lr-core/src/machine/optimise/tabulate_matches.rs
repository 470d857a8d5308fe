//! Gives a match that names many terminals a table of arm numbers. That is quicker to compile,
//! and states that differ only in their targets share a table.
//!
//! ```text
//! before   match              "abort", "action", … "zone": …    Name: …
//! after    match by lookup 0  "abort", "action", … "zone": …    Name: …
//! ```

use std::collections::HashMap;

use crate::ids::Id;
use crate::machine::analysis::Facts;
use crate::machine::ir::{Exit, Match, Program};
use crate::machine::tables::terminal_width;

const FEWEST_TERMINALS: usize = 12;
/// With an arm for nearly every terminal, a table would only add a load.
const FEWEST_TERMINALS_AN_ARM: usize = 3;

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    let mut known = HashMap::new();
    for function in program.functions.iter_mut() {
        function.visit_mut(&mut |block| {
            if let Exit::Match(it) = &mut block.exit
                && let Some(row) = row(it, facts)
            {
                let lookup = known.entry(row);
                it.lookup =
                    Some(*lookup.or_insert_with_key(|row| program.lookups.push(row.clone())));
            }
        });
    }
}

/// The number of each terminal's arm, if the match is worth a table.
fn row(it: &Match, facts: &Facts<'_>) -> Option<Vec<u8>> {
    let named: usize = it.arms.iter().map(|arm| arm.terminals.len()).sum();
    if it.distance > 0 || named < FEWEST_TERMINALS.max(it.arms.len() * FEWEST_TERMINALS_AN_ARM) {
        return None;
    }
    let otherwise = u8::try_from(it.arms.len()).ok()?;
    let mut row = vec![otherwise; terminal_width(facts.cfg)];
    for (number, arm) in (0..otherwise).zip(&it.arms) {
        for terminal in &arm.terminals {
            row[terminal.index()] = number;
        }
    }
    Some(row)
}
