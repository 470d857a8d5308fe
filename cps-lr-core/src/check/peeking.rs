//! What a grammar that needs more than one token of lookahead cannot have.

use crate::automaton::{Built, Decision, Move};
use crate::cfg::{AlternativeId, Cfg};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Rules, Surface};
use crate::options::Options;

pub(crate) fn clash_with_lookahead(
    surface: &Surface,
    rules: &Rules,
    built: &Built,
    options: &Options,
) -> Option<Diagnostic> {
    let states = built.automaton.states.iter();
    let mut decisions = states.flat_map(|state| &state.decisions);
    let (terminal, decision) = decisions.find(|it| matches!(it.1, Decision::Peek(_)))?;
    if options.is_direct() {
        let cfg = &rules.cfg;
        let place = reduced_alternative(cfg, decision).map_or(rules.sources.grammar, |it| {
            rules.sources.alternatives[it].place
        });
        let token = &cfg.terminals[*terminal].spelling;
        let error = Diagnostic::error(
            place,
            "a `direct` parser cannot look at more than one token",
        )
        .note(format!(
            "whether this alternative ends before {token} depends on the tokens after that"
        ))
        .note("for its errors, such a parser keeps a log of tokens on the heap")
        .help("remove `lookahead` to see the conflict and its remedies, or remove `direct`");
        return Some(error);
    }
    let mut tokens = surface.tokens.iter();
    let soft = tokens.find_map(|token| token.soft.as_ref())?;
    let error = Diagnostic::error(soft.place, "soft keywords cannot be used in a grammar that needs more than one token of lookahead")
        .note("what a soft keyword counts as is known only once the tokens before it are parsed")
        .help("write a rule for names that lists the keyword, such as `name = { Name, \"get\" => \"get\" }`");
    Some(error)
}

fn reduced_alternative(cfg: &Cfg, decision: &Decision) -> Option<AlternativeId> {
    decision
        .moves()
        .into_iter()
        .find_map(|chosen| match chosen {
            Move::Reduce(production) => Some(cfg.productions[production].alternative),
            Move::Shift(_) | Move::Accept => None,
        })
}
