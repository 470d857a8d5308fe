//! The lengths of the arrays that a direct parser has in place of a heap.

use super::layout::Layout;
use crate::cfg::Symbol;
use crate::machine::analysis::Facts;
use crate::machine::ir::{Op, Program, StackOp};
use crate::machine::limits::LONGEST_CHAIN;

pub struct Capacities {
    /// The slots for origins: a power of two for those under any function, and then the most that
    /// one function has.
    pub slots: usize,
    /// The slots for origins that the mark still needs when they are overwritten.
    pub saved_slots: usize,
    /// The most states that one token can pass through, or pile up by empty rules. Apart from the
    /// first, each is entered by a rule, and none can be on the pile twice.
    pub states: usize,
}

impl Capacities {
    pub fn of(program: &Program, layout: &Layout, facts: &Facts<'_>) -> Self {
        // The calls go on past `max_depth` until they come to the next check.
        let deepest = facts.source.options.max_depth + LONGEST_CHAIN + 1;
        let first_slots = (deepest.max(layout.max_height) + 1).next_power_of_two();
        let slots = first_slots + layout.max_height;
        let is_goto = |symbol| matches!(symbol, Some(Symbol::Nonterminal(_)));
        Self {
            slots,
            saved_slots: if pushes_under_mark(program) { slots } else { 0 },
            states: facts.states.iter().filter(|it| is_goto(it.symbol)).count() + 2,
        }
    }
}

fn pushes_under_mark(program: &Program) -> bool {
    let is_under_mark = |op: &Op| match op {
        Op::Stack(StackOp::PushOrigin { is_under_mark, .. }) => *is_under_mark,
        _ => false,
    };
    let mut found = false;
    for function in program.functions.iter() {
        function.visit(&mut |block| found |= block.ops.iter().any(is_under_mark));
    }
    found
}
