//! Puts the remedies for a conflict into words.

use super::{Usable, declarations, ladder, wording};
use crate::automaton::{Cause, Conflict, Finding, Remedy};
use crate::cfg::{AlternativeId, Cfg, NonterminalId};
use crate::grammar::Rules;
use crate::options::Construction;

pub fn helps(
    rules: &Rules,
    construction: Construction,
    usable: Usable,
    cause: &Cause,
    finding: Finding,
    remedies: &[Remedy],
) -> Vec<String> {
    let has_level = |it: &&Conflict| rules.cfg.terminals[it.terminal].level.is_some();
    let is_for_levels = cause.is_about_operators || matches!(remedies, [Remedy::Inline(_), ..]);
    let writer = Writer {
        rules,
        cfg: &rules.cfg,
        construction,
        cause,
        overrides_levels: is_for_levels && cause.conflicts.iter().any(has_level),
    };
    let mut helps = Vec::from_iter(remedies.iter().map(|remedy| writer.words(remedy, finding)));
    for help in helps.iter_mut().skip(1) {
        help.insert_str(0, "or ");
    }
    let instead = if construction.lookahead > 1 {
        " in place of `lookahead`"
    } else {
        ""
    };
    let (aim, effect) = match finding {
        Finding::Ambiguous => ("one parse is left", "to keep every parse"),
        _ => ("the choice comes later", "to try each choice at run time"),
    };
    let glr = usable.glr.then(|| format!("set `glr`{instead} {effect}"));
    if helps.is_empty() {
        let or_glr = glr.map_or_else(String::new, |glr| format!(", or {glr}"));
        helps.push(format!("rewrite the rules so that {aim}{or_glr}"));
    } else {
        helps.extend(glr.map(|glr| format!("as a last resort, {glr}")));
    }
    helps
}

struct Writer<'a> {
    rules: &'a Rules,
    cfg: &'a Cfg,
    construction: Construction,
    cause: &'a Cause<'a>,
    /// A preference would decide where the author has declared levels to.
    overrides_levels: bool,
}

impl Writer<'_> {
    fn words(&self, remedy: &Remedy, finding: Finding) -> String {
        let words = match remedy {
            Remedy::Options(stronger) => return self.options(*stronger),
            Remedy::Inline(rules) => {
                let effect = match finding {
                    Finding::Ambiguous if self.cause.is_about_operators => {
                        "so that the precedence of the operators counts"
                    }
                    Finding::Ambiguous => "so that your precedence or preferences can decide",
                    _ => "which puts off the choice",
                };
                return format!("{}, {effect}", self.inline(rules));
            }
            Remedy::Precedence {
                inlined,
                declarations,
                choice,
                exceptions,
            } => {
                let effect = declarations::effect(self.cfg, self.cause, *choice, exceptions);
                let words = declarations::help(self.rules, self.cause, declarations, &effect);
                match inlined[..] {
                    [] => words,
                    _ => format!("{}, and {words}", self.inline(inlined)),
                }
            }
            Remedy::JoinStep(step, groupings) => ladder::join(self.cfg, *step, groupings),
            Remedy::NewStep(after, groupings) => ladder::new_step(self.cfg, *after, groupings),
            Remedy::Associativity(level) => {
                let members = self.rules.sources.levels[*level].members.join(" ");
                format!(
                    "in `precedence {members};`, write `left` for `precedence`, so that it \
                     reduces, or `right`, so that it shifts"
                )
            }
            Remedy::Prefer(preference, alternatives) if preference.shift => {
                let alternatives = self.alternatives(alternatives);
                let aside = if self.overrides_levels {
                    " whatever the levels say"
                } else {
                    ""
                };
                format!("put `#[prefer(shift)]` on {alternatives}, so that it shifts{aside}")
            }
            Remedy::Prefer(_, alternatives) => prefer_first(&self.alternatives(alternatives)),
            Remedy::MoveAlternative { winner, above } => {
                let [winner, above] = [winner, above].map(|&it| self.alternatives(&[it]));
                format!("move {winner} above {above} and {}", prefer_first("it"))
            }
            Remedy::MoveRule {
                winner,
                rule,
                above,
            } => {
                let [rule, above] = [rule, above].map(|&it| self.rule(it));
                let prefer = prefer_first(&self.alternatives(&[*winner]));
                format!("move the rule {rule} above {above} and {prefer}")
            }
        };
        match finding {
            Finding::Ambiguous => words,
            _ => format!("if you can do without the inputs that need the other choice, {words}"),
        }
    }

    fn options(&self, stronger: Construction) -> String {
        let mut options = Vec::new();
        if stronger.algorithm != self.construction.algorithm {
            options.push(format!("algorithm = {}", stronger.algorithm.name()));
        }
        if stronger.lookahead != self.construction.lookahead {
            options.push(format!("lookahead = {}", stronger.lookahead));
        }
        let is_default = stronger == Construction::default();
        let aside = if is_default {
            ", which is the default"
        } else {
            ""
        };
        format!("use `#[cps_grammar({})]`{aside}", options.join(", "))
    }

    fn inline(&self, rules: &[NonterminalId]) -> String {
        let names = rules.iter().map(|&id| self.rule(id));
        format!("put `#[inline]` on {}", wording::full_list(names))
    }

    /// As it is declared, without the arguments of an instance.
    fn rule(&self, id: NonterminalId) -> String {
        let name = &self.cfg.nonterminals[id].name;
        format!("`{}`", name.split('<').next().unwrap_or(name))
    }

    fn alternatives(&self, alternatives: &[AlternativeId]) -> String {
        wording::full_list(wording::alternatives(self.cfg, self.cause, alternatives))
    }
}

fn prefer_first(winner: &str) -> String {
    format!("put `#[prefer(first)]` on {winner}, so that it reduces that alternative")
}
