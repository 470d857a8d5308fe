//! The expression by which one function calls another.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::number;
use super::operations::{Operations, height};
use super::parameters::Parameters;
use super::vocabulary::{Vocabulary, continuation_name};
use crate::machine::ir::{Call, Continuation, Function, Role, variables_of};

pub struct Invocation {
    pub expression: TokenStream,
    /// For each of the callee's continuations, the index of the caller's that is moved there.
    pub moved: Vec<Option<usize>>,
}

/// `parameters` are the callee's, and `operations` has just written the caller's block.
pub fn invoke(
    vocabulary: &Vocabulary<'_>,
    caller: &Function,
    call: &Call,
    parameters: &Parameters<'_>,
    operations: &Operations<'_>,
) -> Invocation {
    let callee = &vocabulary.program.functions[call.callee];
    let passed = call.continuations.iter();
    let moved = Vec::from_iter(passed.map(|&it| moved_parameter(caller, call, it?)));
    let mut arguments = Vec::new();
    for (taken, moved) in callee.continuations.iter().zip(&moved) {
        arguments.push(match (*moved, &caller.role) {
            (Some(own), _) => continuation_name(own).into_token_stream(),
            (None, &Role::Reentry { of, .. }) => {
                let depth = caller.parameters.len() - taken.position.0;
                let (state, depth) = (number(of), Literal::usize_unsuffixed(depth));
                quote!(__p.cont(#state, #depth))
            }
            (None, _) => vocabulary.goal(taken.goal).here.to_token_stream(),
        });
    }
    let variables = variables_of(&call.arguments);
    for parameter in &parameters.all {
        arguments.push(operations.values(&variables[parameter.range.clone()]));
    }
    // Every cycle of calls has a depth check, so it is enough that the calls of those take a frame.
    let takes_frame = callee.depth_check.is_some()
        && !caller.is_reentry()
        && !vocabulary.emitter.options.is_direct();
    let above = (takes_frame || call.waiting.origins.0 > 0).then(|| {
        let origins = height(call.waiting.origins);
        quote!(.above(#origins))
    });
    let name = &vocabulary.function_paths[call.callee];
    let expression = quote!(#name(__p, __frame #above #(, #arguments)*));
    Invocation { expression, moved }
}

/// The index of the parameter that is moved into the call as `passed`, if there is one.
///
/// A callee gives back only the continuations that began before the one that it applies. If an
/// inlined continuation began at the same position as a parameter, its code may still need the
/// parameter. That one then stays here, and is applied when its stand-in answers.
fn moved_parameter(caller: &Function, call: &Call, passed: Continuation) -> Option<usize> {
    let index = caller.parameter_index(passed)?;
    let is_sibling_join = |&other: &Continuation| {
        other.position == passed.position
            && !passed.outlives(other)
            && caller.join_index(other).is_some()
    };
    let has_sibling_join = call.continuations.iter().flatten().any(is_sibling_join);
    (!has_sibling_join).then_some(index)
}
