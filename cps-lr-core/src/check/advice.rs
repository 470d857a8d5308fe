//! Puts the remedies for a conflict into words.

use super::{Usable, wording};
use crate::automaton::{Cause, Choice, Declaration, Finding, Remedy};
use crate::cfg::{AlternativeId, Associativity, Cfg, NonterminalId};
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
    let advice = Advice {
        rules,
        cfg: &rules.cfg,
        construction,
        cause,
    };
    let mut helps = Vec::from_iter(remedies.iter().map(|remedy| advice.words(remedy, finding)));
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
                let words = self.precedence(declarations, &self.effect(*choice, exceptions));
                match inlined[..] {
                    [] => words,
                    _ => format!("{}, and {words}", self.inline(inlined)),
                }
            }
            Remedy::Associativity(level) => {
                let members = self.rules.sources.levels[*level].members.join(" ");
                format!(
                    "in `precedence {members};`, write `left` for `precedence`, so that it \
                     reduces, or `right`, so that it shifts"
                )
            }
            Remedy::Prefer(preference, alternatives) if preference.shift => {
                let alternatives = self.alternatives(alternatives);
                format!("put `#[prefer(shift)]` on {alternatives}, so that it shifts")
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
        format!("put `#[inline]` on {}", wording::list(names))
    }

    /// As it is declared, without the arguments of an instance.
    fn rule(&self, id: NonterminalId) -> String {
        let name = &self.cfg.nonterminals[id].name;
        format!("`{}`", name.split('<').next().unwrap_or(name))
    }

    fn effect(&self, choice: Option<Choice>, exceptions: &[AlternativeId]) -> String {
        let (ours, other) = match choice {
            None => return "so that the levels decide whether it shifts or reduces".to_owned(),
            Some(Choice::Reduce(_)) => ("reduces", "shift after"),
            Some(_) => ("shifts", "reduce"),
        };
        if exceptions.is_empty() {
            return format!("so that it {ours}");
        }
        let exceptions = self.alternatives(exceptions);
        format!("so that it {ours} here but can {other} {exceptions}")
    }

    fn precedence(&self, declarations: &[Declaration], effect: &str) -> String {
        let mut heading = match (declarations, self.cfg.levels.len()) {
            ([_], 0) => "declare a precedence",
            ([only], _) if only.is_loosest => "declare a precedence before the others",
            ([_], _) => "declare a precedence after the others",
            (_, 0) => "declare two precedences",
            _ => "declare one precedence before the others and one after them",
        }
        .to_owned();
        let (mut lines, mut hint) = (Vec::new(), "");
        let mut names = self.unused_level_names();
        for declaration in declarations {
            let terminals = declaration.terminals.iter();
            let mut members =
                Vec::from_iter(terminals.map(|&id| self.cfg.terminals[id].spelling.clone()));
            if !declaration.marked.is_empty() {
                let name = names.next().unwrap_or_default();
                let marked = self.alternatives(&declaration.marked);
                heading += &format!(", with `#[prec({name})]` on {marked}");
                members.push(name);
            }
            if self.cause.is_about_operators && !declaration.is_loosest && members.len() > 1 {
                hint = ", and move any that bind tighter to later lines";
            }
            let keyword = match declaration.associativity {
                Associativity::Right => "right",
                _ => "left",
            };
            lines.push(format!("{keyword} {};", members.join(" ")));
        }
        wording::display(&format!("{heading}, {effect}{hint}:"), lines)
    }

    /// Earlier advice may have brought a `LEVEL` in already.
    fn unused_level_names(&self) -> impl Iterator<Item = String> {
        let numbered = (2_usize..).map(|number| format!("LEVEL{number}"));
        let levels = &self.rules.sources.levels;
        let names = std::iter::once("LEVEL".to_owned()).chain(numbered);
        names.filter(move |name| levels.iter().all(|level| !level.members.contains(name)))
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

fn prefer_first(winner: &str) -> String {
    format!("put `#[prefer(first)]` on {winner}, so that it reduces that alternative")
}
