//! A grammar's size and class.

use cps_lr_core::automaton::{Class, Explainer, Finding, Unclassified, classify};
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
    class: Result<Class, Unclassified>,
    /// It has no class, and a text with two parses was found.
    is_ambiguous: bool,
}

impl Summary {
    pub fn of(grammar: Grammar<'_>) -> Self {
        let Grammar { cfg, built, .. } = grammar;
        let (class, is_ambiguous) = progress::during("finding the weakest class", || {
            let class = classify(cfg);
            (class, class.is_err() && finds_ambiguity(grammar))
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
            Ok(class) if class.needs_declarations => {
                format!("{class}, with its declarations")
            }
            Ok(class) => class.to_string(),
            Err(_) if self.is_ambiguous => "ambiguous".to_owned(),
            Err(Unclassified::Conflicts) => format!("none up to LR({MAX_LOOKAHEAD})"),
            Err(Unclassified::TooLarge { lookahead: 1 }) => {
                "unknown: LR(1) is too large to build".to_owned()
            }
            Err(Unclassified::TooLarge { lookahead }) => format!(
                "unknown: not LR({}), and LR({lookahead}) is too large to build",
                lookahead - 1
            ),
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
        let class = self.class.ok();
        object["class"] = json!(class.map(|class| class.to_string()));
        object["class_unknown"] =
            json!(matches!(self.class, Err(Unclassified::TooLarge { .. })) && !self.is_ambiguous);
        object["ambiguous"] = json!(self.is_ambiguous);
        object["class_needs_declarations"] = json!(class.map(|class| class.needs_declarations));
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
