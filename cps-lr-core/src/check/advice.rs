//! Puts the remedies for a conflict into words.

use super::wording;
use crate::automaton::{Cause, Declaration, Finding, Remedy};
use crate::cfg::{AlternativeId, Associativity, Cfg, NonterminalId, Preference};
use crate::grammar::Rules;
use crate::options::Construction;

pub fn helps(
    rules: &Rules,
    construction: Construction,
    cause: &Cause,
    finding: Finding,
    remedies: &[Remedy],
) -> Vec<String> {
    let advice = Advice {
        rules,
        cfg: &rules.cfg,
        construction,
        cause,
    };
    let mut helps = Vec::from_iter(remedies.iter().map(|remedy| advice.words(remedy, finding)));
    let instead = if construction.lookahead > 1 {
        " in place of `lookahead`"
    } else {
        ""
    };
    let effect = match finding {
        Finding::Ambiguous => "to keep every parse",
        _ => "to try each choice at run time",
    };
    let glr = format!("set `glr`{instead} {effect}");
    helps.push(match (helps.is_empty(), finding) {
        (true, Finding::Ambiguous) => {
            format!("rewrite the rules so that one parse is left, or {glr}")
        }
        (true, _) => format!("rewrite the rules so that the choice comes later, or {glr}"),
        (false, _) => format!("as a last resort, {glr}"),
    });
    for help in helps.iter_mut().take(remedies.len()).skip(1) {
        help.insert_str(0, "or ");
    }
    helps
}

struct Advice<'a> {
    rules: &'a Rules,
    cfg: &'a Cfg,
    construction: Construction,
    cause: &'a Cause<'a>,
}

impl Advice<'_> {
    fn words(&self, remedy: &Remedy, finding: Finding) -> String {
        let words = match remedy {
            Remedy::Options(stronger) => return self.options(*stronger),
            Remedy::Inline(rules)
                if self.cause.is_about_operators && finding == Finding::Ambiguous =>
            {
                return format!(
                    "{}, so that the precedence of the operators counts",
                    self.inline(rules)
                );
            }
            Remedy::Inline(rules) => {
                return format!("{}, which puts off the choice", self.inline(rules));
            }
            Remedy::Precedence(rules, declaration) if rules.is_empty() => {
                self.precedence(declaration)
            }
            Remedy::Precedence(rules, declaration) => {
                format!(
                    "{}, and {}",
                    self.inline(rules),
                    self.precedence(declaration)
                )
            }
            Remedy::Associativity(level) => {
                let members = self.rules.sources.levels[*level].members.join(" ");
                format!("in `precedence {members};`, write `left` or `right` for `precedence`")
            }
            Remedy::Prefer(preference, alternatives) => self.preference(*preference, alternatives),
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
        let names = rules.iter().map(|&id| wording::rule(self.cfg, id));
        format!("put `#[inline]` on {}", wording::list(names))
    }

    fn precedence(&self, declaration: &Declaration) -> String {
        let terminals = declaration.terminals.iter();
        let mut members = Vec::from_iter(terminals.map(|&id| &*self.cfg.terminals[id].spelling));
        let mut heading = match self.cfg.levels.len() {
            0 => "declare a precedence".to_owned(),
            _ => "declare a precedence after the others".to_owned(),
        };
        if !declaration.marked.is_empty() {
            members.push("LEVEL");
            heading += &format!(
                ", with `#[prec(LEVEL)]` on {}",
                self.alternatives(&declaration.marked)
            );
        }
        let keyword = match declaration.associativity {
            Associativity::Right => "right",
            _ => "left",
        };
        let line = format!("{keyword} {};", members.join(" "));
        if self.cause.is_about_operators && members.len() > 1 {
            heading += ", and move any that bind tighter to later lines";
        }
        wording::display(&format!("{heading}:"), [line])
    }

    fn preference(&self, preference: Preference, alternatives: &[AlternativeId]) -> String {
        let alternatives = self.alternatives(alternatives);
        if preference.shift {
            format!("put `#[prefer(shift)]` on {alternatives}, to always shift")
        } else {
            format!("put `#[prefer(first)]` on {alternatives}, to let it win")
        }
    }

    /// Names each by a production that the conflicts reduce.
    fn alternatives(&self, alternatives: &[AlternativeId]) -> String {
        let reduced = self.cause.conflicts.iter().flat_map(|it| it.reductions());
        let candidates = reduced.chain(self.cfg.productions.ids());
        let name = |&alternative: &AlternativeId| {
            let is_own = |&id: &_| self.cfg.productions[id].alternative == alternative;
            Some(wording::production(
                self.cfg,
                candidates.clone().find(is_own)?,
            ))
        };
        wording::list(alternatives.iter().filter_map(name))
    }
}
