//! Has each state push itself, on the paths where the symbol above it needs its origin.
//!
//! The push comes as late as it can, so a shift that is reduced at once often needs none. Only
//! where most paths need it does it come first, and once.

use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Block, Exit, Function, FunctionId, Goto, Lookahead, Op, Program, Pushes, Role, StackOp,
};

pub fn push(program: &mut Program, facts: &Facts<'_>) {
    let callees = program.functions.map(|it| Callee::of(it, &program.pushes));
    for function in program.functions.iter_mut() {
        sharpen_gotos(function);
        // In the others, each origin was pushed before the call. That holds for joins too.
        if !matches!(function.role, Role::State(_)) {
            continue;
        }
        let height = program.pushes.own_height(function);
        let mut body = std::mem::replace(&mut function.body, Exit::Reject.into());
        body.visit_mut(&mut |block| {
            let Some(index) = first_need(block, function, &program.pushes, &callees) else {
                return;
            };
            let shifts = match &block.exit {
                Exit::Call(call) if callees[call.callee].is_shared_shifts => true,
                _ => block.ops.contains(&Op::Shift),
            };
            // A shift ends the mark, except in a grammar that peeks. Without one, this is an empty
            // rule, and the mark is above this state if it was entered with the lookahead.
            let is_under_mark =
                facts.peeks || !shifts && function.lookahead != Lookahead::Unfetched;
            let push = StackOp::PushOrigin {
                state: function.state,
                height,
                is_under_mark,
            };
            block.ops.insert(index, Op::Stack(push));
        });
        if function.lookahead == Lookahead::Unfetched && !facts.peeks {
            push_once(&mut body);
        }
        function.body = body;
    }
}

/// Moves the pushes from the arms of a match to before it, if most arms have one. The function
/// must fetch the token itself, so that no mark needs the slot.
fn push_once(body: &mut Block) {
    let is_push = |op: &Op| matches!(op, Op::Stack(StackOp::PushOrigin { .. }));
    let (mut pushes, mut others) = (Vec::new(), 0);
    body.exit
        .for_each_branch(&mut |arm| match arm.ops.iter().find(|op| is_push(op)) {
            Some(push) => pushes.push(push.clone()),
            None => others += usize::from(arm.exit != Exit::Reject),
        });
    if pushes.len() > others.max(1) {
        body.visit_mut(&mut |block| block.ops.retain(|op| !is_push(op)));
        body.ops.insert(0, pushes.swap_remove(0));
    }
}

struct Callee {
    /// Whether its caller must push itself, if the callee's symbols reach above the caller's.
    needs_origin: bool,
    is_shared_shifts: bool,
}

impl Callee {
    fn of(function: &Function, pushes: &Pushes) -> Self {
        let needs_origin = match &function.role {
            // To reject a token, it has to know its caller.
            Role::Shifts { .. } if function.parameters.is_empty() => true,
            Role::Shifts { targets, .. } => targets.iter().any(|&target| pushes.has_top(target)),
            _ => pushes.has_top(function.state),
        };
        Self {
            needs_origin,
            is_shared_shifts: function.is_shared_shifts(),
        }
    }
}

/// A reduction that was inlined may now be in the function that makes its continuation, and there
/// the target of its goto is known.
fn sharpen_gotos(function: &mut Function) {
    let targets = Vec::from_iter(function.joins.iter().map(|it| (it.continuation, it.target)));
    function.visit_mut(&mut |block| {
        for goto in block.ops.iter_mut().filter_map(goto_mut) {
            if let Ok(index) = targets.binary_search_by_key(&goto.continuation, |it| it.0) {
                goto.target = targets[index].1.or(goto.target);
            }
        }
    });
}

fn goto_mut(op: &mut Op) -> Option<&mut Goto> {
    match op {
        Op::Fetch(goto) => goto.as_mut(),
        Op::IfUnfetched(ops) => ops.iter_mut().find_map(goto_mut),
        _ => None,
    }
}

/// The index of the operation that the push must come before, if the block needs one.
fn first_need(
    block: &Block,
    function: &Function,
    pushes: &Pushes,
    callees: &IdVec<FunctionId, Callee>,
) -> Option<usize> {
    let is_needed = match &block.exit {
        Exit::Apply(continuation, _) if continuation.position == function.own_position() => {
            pushes.has_top(function.join(*continuation)?.target?)
        }
        Exit::Call(call) => callees[call.callee].needs_origin,
        _ => false,
    };
    // A fetch ahead of the goto can suspend or mark, and both read the origin.
    let is_fetch = |op: &Op| matches!(op, Op::Fetch(_) | Op::IfUnfetched(_));
    is_needed.then(|| {
        block
            .ops
            .iter()
            .position(is_fetch)
            .unwrap_or(block.ops.len())
    })
}
