//! One error for each cause of conflicts.

use super::{Usable, advice, ladder, layout, levels, place, wording};
use crate::automaton::{
    Adviser, Built, Cause, Choice, Conflict, Example, Explainer, Explanation, Finding, Remedy,
    abbreviate,
};
use crate::cfg::Cfg;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::Rules;
use crate::ids::IdSet;
use crate::options::{Algorithm, Construction};

/// Further causes are only counted.
const MAX_REPORTS: usize = 12;
/// Of the alternatives that a shift goes on with, no more are pointed at.
const MAX_RELATED: usize = 3;
/// A longer name of a token is cut short in a headline.
const MAX_NAME_WIDTH: usize = 60;

pub fn reports(
    rules: &Rules,
    construction: Construction,
    usable: Usable,
    built: &Built,
) -> Vec<Diagnostic> {
    if built.conflicts.is_empty() {
        return Vec::new();
    }
    let cfg = &rules.cfg;
    let explainer = Explainer::new(cfg, &built.automaton);
    let mut adviser = Adviser::new(cfg, construction, built);
    if !usable.lookahead {
        adviser = adviser.without_lookahead();
    }
    let is_certain = |conflict: &&Conflict| {
        construction.lookahead <= 1 || conflict.terminal == cfg.end || !conflict.further.is_empty()
    };
    let mut causes = explainer.causes(&built.conflicts);
    causes.retain(|cause| cause.conflicts.iter().any(is_certain));
    let mut errors = Vec::new();
    for cause in causes.iter().take(MAX_REPORTS) {
        let certain = cause.conflicts.iter().copied().filter(is_certain);
        errors.extend(
            explainer
                .explain_best(certain)
                .map(|(conflict, explanation)| {
                    let report = Report {
                        rules,
                        construction,
                        usable,
                        explainer: &explainer,
                        cause,
                        conflict,
                        explanation,
                    };
                    report.diagnostic(&mut adviser)
                }),
        );
    }
    if let Some(unexplained @ [_, ..]) = causes.get(MAX_REPORTS..) {
        errors.push(summary(rules, unexplained));
    }
    errors
}

fn summary(rules: &Rules, causes: &[Cause]) -> Diagnostic {
    let cfg = &rules.cfg;
    let reduced = causes.iter().flat_map(|it| it.conflicts[0].reductions());
    let names = wording::list(reduced.map(|id| wording::rule(cfg, cfg.productions[id].lhs)));
    layout::error(
        rules.sources.grammar,
        "there are further conflicts",
        ", ",
        format!("in {names}"),
    )
    .note(format!(
        "only the first {MAX_REPORTS} causes of conflicts are explained at a time"
    ))
}

struct Report<'a> {
    rules: &'a Rules,
    construction: Construction,
    usable: Usable,
    explainer: &'a Explainer<'a>,
    cause: &'a Cause<'a>,
    conflict: &'a Conflict,
    explanation: Explanation,
}

impl Report<'_> {
    fn diagnostic(&self, adviser: &mut Adviser) -> Diagnostic {
        let rules = self.rules;
        let mut reduced = self.conflict.reductions().map(|id| place(rules, id));
        let first = reduced.next().unwrap_or(rules.sources.grammar);
        let mut error = self.headline(first);
        for other in reduced.take(MAX_RELATED) {
            error = error.related(other, "this could be reduced too");
        }
        let own = self
            .conflict
            .reductions()
            .map(|id| rules.cfg.productions[id].alternative);
        let mut shifted = self.explainer.shifted(self.conflict);
        shifted.retain(|&id| own.clone().all(|reduced| reduced != id));
        for &id in shifted.iter().take(MAX_RELATED) {
            let place = rules.sources.alternatives[id].place;
            error = error.related(place, "shifting goes on with this");
        }
        error.notes.extend(self.opening());
        let examples = self.explanation.examples.iter();
        let drawings = self
            .explainer
            .draw(&self.explanation, layout::DISPLAY_WIDTH);
        for (example, drawing) in examples.zip(drawings) {
            error.notes.push(self.reading(example, drawing));
        }
        error.notes.extend(self.unshown_choices());
        error.notes.extend(self.extent());
        error.notes.extend(self.idle_precedence());
        let finding = self.explanation.finding;
        let found = adviser.advise(self.cause, self.conflict, finding);
        let remedies = found.remedies;
        error.notes.extend(found.unbuildable_lookahead.map(|count| {
            format!(
                "{count} tokens of lookahead would decide, but that automaton is too large to build"
            )
        }));
        error.notes.extend(match found.step {
            Some(step) => Some(ladder::note(self.cfg(), step)),
            None => levels::note(rules, self.cause, &remedies),
        });
        error.helps = advice::helps(
            rules,
            self.construction,
            self.usable,
            self.cause,
            finding,
            &remedies,
        );
        if self.is_between_like_lists() {
            let help =
                "give these lists the same `-> Type`, spelled alike, so that they are one rule";
            error.helps = vec![help.to_owned()];
        }
        let is_lossless = matches!(remedies[..], [Remedy::Inline(_) | Remedy::Options(_), ..]);
        if found.is_cut_short && !is_lossless {
            error = error.note("not every remedy was tried: resolve any conflicts above first");
        }
        error
    }

    fn cfg(&self) -> &Cfg {
        &self.rules.cfg
    }

    /// Whether it reduces to lists that differ only in their types.
    fn is_between_like_lists(&self) -> bool {
        let reduced = self.conflict.reductions();
        let lists = reduced.map(|id| self.rules.plain_lists[self.cfg().productions[id].lhs]);
        let lists = Vec::from_iter(lists.flatten());
        (1..lists.len()).any(|index| lists[..index].contains(&lists[index]))
    }

    fn headline(&self, place: Place) -> Diagnostic {
        let shown = Vec::from_iter(self.explanation.examples.iter().map(|it| it.choice));
        let choices = if shown.len() == 2 {
            &shown
        } else {
            &self.conflict.choices
        };
        let kind = match choices[0] {
            Choice::Shift | Choice::Accept => "shift/reduce",
            Choice::Reduce(_) => "reduce/reduce",
        };
        let algorithm = self.construction.algorithm.name();
        let is_weak = self.construction.algorithm < Algorithm::Ielr;
        let why = match (self.explanation.finding, self.construction.lookahead) {
            (Finding::Ambiguous, _) => "the grammar is ambiguous".to_owned(),
            (Finding::MergedContexts, _) if is_weak => {
                format!("`{algorithm}` does not tell two contexts apart")
            }
            (Finding::Impossible, _) if self.construction.algorithm < Algorithm::Lalr => {
                format!("`{algorithm}` would reduce where the token cannot follow")
            }
            (_, 1) => "one token of lookahead does not decide".to_owned(),
            (_, count) => format!("{count} tokens of lookahead do not decide"),
        };
        let terminal = wording::terminal(self.cfg(), self.conflict.terminal);
        let terminal = abbreviate(&terminal, MAX_NAME_WIDTH);
        layout::error(place, &format!("{kind} conflict on {terminal}"), ": ", why)
    }

    fn opening(&self) -> Option<String> {
        let example = self.explanation.examples.first()?;
        Some(match self.explanation.finding {
            Finding::Ambiguous => {
                let heading = "this input has two parses, and the parser must choose at the `•`:";
                layout::display(heading, [self.sentence(example, "")])
            }
            Finding::SharedPrefix => {
                let tokens = [&[self.conflict.terminal], &self.conflict.further[..]].concat();
                let tokens = tokens.iter().map(|&id| wording::terminal(self.cfg(), id));
                let seen = Vec::from_iter(tokens).join(", ");
                format!("at the `•`, the parser must choose with only {seen} in sight")
            }
            Finding::MergedContexts => {
                "these inputs lead to one state at the `•`, and need different moves there".into()
            }
            Finding::Impossible => return None,
        })
    }

    fn sentence(&self, example: &Example, quote: &str) -> String {
        let (cfg, text) = (self.cfg(), self.explainer.sentence(example));
        match cfg.entries.len() {
            1 => format!("{quote}{text}{quote}"),
            _ => format!(
                "{quote}{text}{quote} (as {})",
                wording::rule(cfg, cfg.entries[example.entry])
            ),
        }
    }

    fn reading(&self, example: &Example, drawing: Vec<String>) -> String {
        let action = self.action(example.choice);
        let heading = match self.explanation.finding {
            Finding::Ambiguous => format!("it could {action}:"),
            _ => format!("for {}, it must {action}:", self.sentence(example, "`")),
        };
        layout::display(&heading, drawing)
    }

    fn action(&self, choice: Choice) -> String {
        let cfg = self.cfg();
        match choice {
            Choice::Shift => format!("shift {}", wording::terminal(cfg, self.conflict.terminal)),
            Choice::Accept => "accept".to_owned(),
            Choice::Reduce(id) => format!("reduce {}", wording::production(cfg, id)),
        }
    }

    fn unshown_choices(&self) -> Option<String> {
        let examples = &self.explanation.examples;
        let mut choices = self.conflict.choices.clone();
        choices.retain(|&choice| examples.iter().all(|example| example.choice != choice));
        let actions = wording::list(choices.iter().map(|&choice| self.action(choice)));
        let also = if examples.is_empty() { "" } else { " also" };
        (!choices.is_empty()).then(|| format!("at that point the automaton can{also} {actions}"))
    }

    /// An author who gave these reductions levels may expect the tighter to win.
    fn idle_precedence(&self) -> Option<String> {
        let mut reduced = self.conflict.reductions();
        let are_several = reduced.clone().count() > 1;
        (are_several && reduced.any(|id| self.cfg().productions[id].level.is_some())).then(|| {
            "precedence does not settle two reductions, only a reduction and a shift".to_owned()
        })
    }

    /// The other conflicts of the cause, if they concern further tokens or alternatives.
    fn extent(&self) -> Option<String> {
        let (cfg, conflicts) = (self.cfg(), &self.cause.conflicts);
        let mut others = Vec::new();
        let mut terminals = Vec::from_iter(conflicts.iter().map(|it| it.terminal));
        terminals.retain(|&terminal| terminal != self.conflict.terminal);
        if !terminals.is_empty() {
            let names = terminals.iter().map(|&id| wording::terminal(cfg, id));
            others.push(format!("on {}", wording::list(names)));
        }
        let mut reduced = Vec::from_iter(conflicts.iter().flat_map(|it| it.reductions()));
        let shown = IdSet::of(cfg.productions.len(), self.conflict.reductions());
        reduced.retain(|&id| !shown.contains(id));
        if !reduced.is_empty() {
            let names = reduced.iter().map(|&id| wording::production(cfg, id));
            others.push(format!("with {}", wording::list(names)));
        }
        let count = conflicts.len();
        let others = others.join(", and ");
        (!others.is_empty())
            .then(|| format!("{count} conflicts have this cause: it also arises {others}"))
    }
}
