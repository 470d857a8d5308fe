//! Builds the automaton, and turns what is wrong with a grammar into diagnostics.

use crate::automaton::{self, Built};
use crate::diagnostic::Diagnostic;
use crate::grammar::Rules;
use crate::options::Construction;

/// Returns `None` after an error. Under `glr` a conflict is none.
pub fn check(
    rules: &Rules,
    construction: Construction,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Built> {
    let (cfg, sources) = (&rules.cfg, &rules.sources);
    let built = automaton::build(cfg, construction)
        .map_err(|error| diagnostics.push(Diagnostic::error(sources.grammar, error.to_string())))
        .ok()?;
    if construction.glr || built.conflicts.is_empty() {
        return Some(built);
    }
    for conflict in &built.conflicts {
        let choices: Vec<_> = conflict.choices.iter().map(|each| each.show(cfg)).collect();
        let terminal = &cfg.terminals[conflict.terminal].spelling;
        let message = format!("conflict on {terminal}: {}", choices.join(", or "));
        let alternative = cfg.productions[conflict.reductions().next()?].alternative;
        let place = sources.alternatives[alternative].place;
        diagnostics.push(Diagnostic::error(place, message));
    }
    None
}
