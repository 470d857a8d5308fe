//! A grammar's size and class.

use cps_lr_core::automaton::{Class, Explainer, Finding, classify};
use cps_lr_core::ids::Id;
use cps_lr_core::options::{Construction, MAX_LOOKAHEAD};
use serde_json::{Value, json};

use crate::grammar::Grammar;
use crate::progress;

/// How many causes of conflicts are searched for an ambiguity.
const MOST_CAUSES: usize = 12;

pub struct Summary {
    construction: Construction,
    counts: [(&'static str, usize); 6],
    class: Option<Class>,
    /// It has no class, and a text with two parses was found.
    is_ambiguous: bool,
}

impl Summary {
    pub fn of(grammar: Grammar<'_>) -> Self {
        let Grammar { cfg, built, .. } = grammar;
        let (class, is_ambiguous) = progress::during("finding the weakest class", || {
            let class = classify(cfg);
            (class, class.is_none() && finds_ambiguity(grammar))
        });
        Self {
            construction: grammar.analysis.options.construction,
            counts: [
                ("tokens", cfg.end.index()),
                ("rules", grammar.written_rules().len()),
                ("productions", cfg.productions.len()),
                ("states", built.automaton.states.len()),
                ("conflicts", built.conflicts.len()),
                ("resolved conflicts", built.resolved.len()),
            ],
            class,
            is_ambiguous,
        }
    }

    /// Each fact after its name.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let Construction {
            algorithm,
            lookahead,
            glr,
        } = self.construction;
        let manner = match (glr, lookahead) {
            (true, _) => ", glr".to_owned(),
            (false, 1) => String::new(),
            (false, _) => format!(", lookahead {lookahead}"),
        };
        let class = match self.class {
            Some(class) if class.needs_declarations => {
                format!("{class}, with its declarations")
            }
            Some(class) => class.to_string(),
            None if self.is_ambiguous => "ambiguous".to_owned(),
            None => format!("none up to LR({MAX_LOOKAHEAD})"),
        };
        let mut rows = vec![("algorithm", format!("{}{manner}", algorithm.name()))];
        rows.extend(self.counts.map(|(name, count)| (name, count.to_string())));
        rows.push(("class", class));
        rows
    }

    pub fn add_to(&self, object: &mut Value) {
        object["algorithm"] = json!(self.construction.algorithm.name());
        object["lookahead"] = json!(self.construction.lookahead);
        object["glr"] = json!(self.construction.glr);
        for (name, count) in self.counts {
            object[name.replace(' ', "_")] = json!(count);
        }
        object["class"] = json!(self.class.map(|class| class.to_string()));
        object["ambiguous"] = json!(self.is_ambiguous);
        object["class_needs_declarations"] =
            json!(self.class.map(|class| class.needs_declarations));
    }
}

fn finds_ambiguity(Grammar { cfg, built, .. }: Grammar<'_>) -> bool {
    let explainer = Explainer::new(cfg, &built.automaton);
    let causes = explainer.causes(&built.conflicts);
    causes.iter().take(MOST_CAUSES).any(|cause| {
        let best = explainer.explain_best(cause.conflicts.iter().copied());
        best.is_some_and(|(_, explanation)| explanation.finding == Finding::Ambiguous)
    })
}
