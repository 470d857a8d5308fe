//! What soft keywords cannot be combined with.

use crate::automaton::{Built, Decision};
use crate::diagnostic::Diagnostic;
use crate::grammar::Surface;

pub(crate) fn soft_keyword_with_lookahead(surface: &Surface, built: &Built) -> Option<Diagnostic> {
    let soft = surface
        .tokens
        .iter()
        .find_map(|token| token.soft.as_ref())?;
    let mut decisions = built
        .automaton
        .states
        .iter()
        .flat_map(|state| &state.decisions);
    decisions.any(|(_, decision)| matches!(decision, Decision::Peek(_))).then(|| {
        Diagnostic::error(soft.place, "soft keywords cannot be used in a grammar that needs more than one token of lookahead")
            .note("what a soft keyword counts as is known only once the tokens before it are parsed")
            .help("write a rule for names that lists the keyword, such as `name = { Name, \"get\" => \"get\" }`")
    })
}
