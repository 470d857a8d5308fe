//! Gives each fetch what pushing and errors need: a way to suspend, and a mark before the first
//! reduction on its token.
//!
//! A shift needs no mark, and need not store the token in the parser. So a state that fetches for
//! itself does both only in its other arms.
//!
//! ```text
//! before   fetch
//!          match  "+": shift; …    else: reduce; …
//! after    fetch, or park e1 and bounce to state 4 on 1
//!          match  "+": shift; …    else: store; mark state 4 on 1; reduce; …
//! ```

use std::mem;

use crate::ids::IdSet;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Block, Configuration, Exit, Function, FunctionId, Goal, Goto, Height, Op, Program, Pushes,
    StackOp, Top,
};

pub fn suspend_and_mark(program: &mut Program, facts: &Facts<'_>) {
    let ids = program.functions.ids();
    let shared = ids.filter(|&id| program.functions[id].is_shared_shifts());
    let shared_shifts = IdSet::of(program.functions.len(), shared);
    let can_defer_marks = !facts.has_soft_keywords();
    for function in program.functions.iter_mut() {
        let mut body = mem::replace(&mut function.body, Exit::Reject.into());
        let mut joins = mem::take(&mut function.joins);
        let inserter = Inserter {
            facts,
            pushes: &program.pushes,
            function,
            shared_shifts: &shared_shifts,
            can_defer_marks,
        };
        for block in joins.iter_mut().map(|it| &mut it.body).chain([&mut body]) {
            block.visit_mut(&mut |block| inserter.block(block));
        }
        (function.body, function.joins) = (body, joins);
        // Shared shifts that reject a token mark it for their caller, which has pushed itself.
        if function.is_shared_shifts()
            && function.parameters.is_empty()
            && let Exit::Match(it) = &mut function.body.exit
        {
            let (top, height) = (Top::LastOrigin, Height(1));
            let mark = StackOp::Mark(Configuration { top, height });
            it.otherwise.ops.push(Op::Stack(mark));
        }
    }
}

struct Inserter<'a> {
    facts: &'a Facts<'a>,
    pushes: &'a Pushes,
    function: &'a Function,
    shared_shifts: &'a IdSet<FunctionId>,
    can_defer_marks: bool,
}

impl Inserter<'_> {
    fn block(&self, block: &mut Block) {
        if self.can_defer_marks && block.ops.last() == Some(&Op::Fetch(None)) {
            return self.fetch_and_defer_mark(block);
        }
        self.surround_fetches(&mut block.ops);
        if let Exit::Match(it) = &block.exit
            && it.distance > 0
        {
            let (distance, bounce) = (it.distance, self.pushes.bounce(self.function, None));
            block
                .ops
                .push(Op::Stack(StackOp::Suspend { distance, bounce }));
        }
    }

    /// A block fetches at most once.
    fn surround_fetches(&self, ops: &mut Vec<Op>) {
        for index in 0..ops.len() {
            match &mut ops[index] {
                Op::IfUnfetched(inner) => self.surround_fetches(inner),
                Op::Fetch(goto) => {
                    let (fetch, mark) = self.fetch_and_mark(goto.as_ref());
                    ops.splice(
                        index..=index,
                        [fetch, Op::Stack(StackOp::StoreLookahead), mark],
                    );
                    return;
                }
                _ => {}
            }
        }
    }

    fn fetch_and_mark(&self, goto: Option<&Goto>) -> (Op, Op) {
        let mut bounce = self.pushes.bounce(self.function, goto);
        if !self.facts.source.options.has_push_parser() {
            bounce.variables.clear();
        }
        let mark = StackOp::Mark(bounce.configuration);
        (Op::Stack(StackOp::Fetch(bounce)), Op::Stack(mark))
    }

    fn fetch_and_defer_mark(&self, block: &mut Block) {
        let (fetch, mark) = self.fetch_and_mark(None);
        block.ops.pop();
        block.ops.push(fetch);
        let mut store = Some(Op::Stack(StackOp::StoreLookahead));
        // The tokens since the mark are logged from where they are stored.
        if self.facts.peeks {
            block.ops.extend(store.take());
        }
        block.exit.for_each_branch_mut(&mut |arm| {
            let (stores, marks) = match &arm.exit {
                _ if arm.ops.first() == Some(&Op::Shift) => (false, false),
                Exit::Apply(applied, _) if matches!(applied.goal, Goal::Start(_)) => (false, false),
                Exit::Call(call) => (true, !self.shared_shifts.contains(call.callee)),
                _ => (true, true),
            };
            let store = store.clone().filter(|_| stores);
            arm.ops
                .splice(0..0, store.into_iter().chain(marks.then(|| mark.clone())));
        });
    }
}
