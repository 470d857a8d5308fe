//! Chooses by size what the compiler is told to inline.

use super::cuts::callees_first;
use super::passes::Pass;
use super::{Function, Inline, Program};

/// A function of this size or less, with what it inlines itself, costs less than calling it.
const SMALL: usize = 12;
/// Past this size a program is compiled in pieces, since optimising one huge function is slow.
const LARGE_PROGRAM: usize = 6_000;

pub fn choose(program: &mut Program) {
    if !Pass::Inlining.is_on() {
        return;
    }
    let mut sizes = program.functions.map(size);
    if sizes.iter().sum::<usize>() > LARGE_PROGRAM {
        for function in program
            .functions
            .iter_mut()
            .filter(|function| function.is_bounced)
        {
            function.inline = Inline::Never;
        }
        return;
    }
    let graph = program.functions.map(|function| function.body.callees());
    for id in callees_first(program, &graph) {
        let inlined = graph[id]
            .iter()
            .filter(|&&callee| program.functions[callee].inline == Inline::Always);
        sizes[id] += inlined.map(|&callee| sizes[callee]).sum::<usize>();
        if sizes[id] <= SMALL {
            program.functions[id].inline = Inline::Always;
        }
    }
}

fn size(function: &Function) -> usize {
    let mut size = 0;
    function
        .body
        .visit(&mut |block| size += block.ops.len() + 1);
    size
}
