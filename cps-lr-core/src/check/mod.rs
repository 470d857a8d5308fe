//! Builds the automaton, and turns what is wrong with a grammar into diagnostics.

mod advice;
mod conflicts;
mod declarations;
mod ladder;
mod layout;
mod levels;
mod peeking;
mod rules;
mod unused;
mod wording;

use crate::automaton::{self, Built, EndlessReduction, TooManyStates};
use crate::cfg::ProductionId;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Rules, Surface};
use crate::options::{Algorithm, Construction, Style};

pub(crate) use peeking::clash_with_lookahead;

/// The options that advice may name.
#[derive(Clone, Copy)]
pub(crate) struct Usable {
    lookahead: bool,
    glr: bool,
}

impl Usable {
    /// Soft keywords and `direct` rule out both, and the `error` symbol rules out `glr`.
    pub(crate) fn new(rules: &Rules, surface: Option<&Surface>, style: Style) -> Self {
        let has_soft = surface.is_some_and(|it| it.tokens.iter().any(|token| token.soft.is_some()));
        let lookahead = !has_soft && style != Style::Direct;
        Self {
            lookahead,
            glr: lookahead && rules.cfg.error.is_none(),
        }
    }
}

/// Returns `None` after an error. Under `glr` a conflict is none.
pub fn check(
    rules: &Rules,
    construction: Construction,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Built> {
    let usable = Usable::new(rules, None, Style::Bouncing);
    check_with(rules, construction, usable, diagnostics)
}

/// As [`check`], where more is known of the grammar than its rules.
pub(crate) fn check_with(
    rules: &Rules,
    construction: Construction,
    usable: Usable,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Built> {
    let built = build(rules, construction, usable)
        .map_err(|errors| diagnostics.extend(errors.into_iter().map(layout::wrap)));
    let built = built.ok()?;
    diagnostics.extend(unused::alternatives(rules, &built));
    diagnostics.extend(unused::levels(rules, &built));
    Some(built)
}

/// Stops at the first step that finds errors, since they would make later ones misleading.
fn build(
    rules: &Rules,
    construction: Construction,
    usable: Usable,
) -> Result<Built, Vec<Diagnostic>> {
    let require = |errors: Vec<_>| {
        if errors.is_empty() {
            Ok(())
        } else {
            Err(errors)
        }
    };
    if construction.glr && construction.lookahead > 1 {
        return Err(vec![glr_with_lookahead(rules)]);
    }
    require(rules::without_sentences(rules))?;
    require(rules::cycles(rules))?;
    let built = automaton::build(&rules.cfg, construction)
        .map_err(|error| vec![too_large(rules, construction, usable, error)])?;
    if !construction.glr {
        require(conflicts::reports(rules, construction, usable, &built))?;
    }
    require(
        built
            .endless
            .iter()
            .map(|it| endless(rules, &built, it))
            .collect(),
    )?;
    Ok(built)
}

fn glr_with_lookahead(rules: &Rules) -> Diagnostic {
    Diagnostic::error(
        rules.sources.grammar,
        "`glr` cannot be used with a `lookahead` over 1",
    )
    .note("a GLR parser follows every choice until the input rules it out, however far on that is")
    .help("remove `lookahead`")
}

fn too_large(
    rules: &Rules,
    construction: Construction,
    usable: Usable,
    error: TooManyStates,
) -> Diagnostic {
    let help = if construction.algorithm == Algorithm::Canonical {
        "remove `algorithm = canonical`: the default, `ielr`, parses alike with far fewer states"
    } else if construction.lookahead > 1 && usable.glr {
        "lower `lookahead` and resolve the conflicts that appear, or use `glr` in its place"
    } else if construction.lookahead > 1 {
        "lower `lookahead` and resolve the conflicts that appear"
    } else {
        "move parts with many `?`, groups or inlined rules into rules of their own, or split the \
         grammar into several modules"
    };
    Diagnostic::error(rules.sources.grammar, error.to_string()).help(help)
}

fn endless(rules: &Rules, built: &Built, endless: &EndlessReduction) -> Diagnostic {
    let cfg = &rules.cfg;
    let message = format!(
        "before {}, the parser would reduce {} for ever",
        wording::terminal(cfg, endless.terminal),
        wording::production(cfg, endless.production),
    );
    let error = Diagnostic::error(place(rules, endless.production), message);
    let rewrite = "rewrite the recursive rule so that it does not begin with something empty";
    if (built.resolved.iter()).any(|it| it.conflict.terminal == endless.terminal) {
        error
            .note("precedence or `#[prefer]` lets it win, and the same choice then comes up again")
            .help(format!("let the other choice win, or {rewrite}"))
    } else {
        error
            .note("the algorithm reduces it even where that token cannot follow")
            .help(format!("use a stronger `algorithm`, or {rewrite}"))
    }
}

fn place(rules: &Rules, production: ProductionId) -> Place {
    rules.sources.alternatives[rules.cfg.productions[production].alternative].place
}
