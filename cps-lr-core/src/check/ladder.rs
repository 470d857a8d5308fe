//! Puts the advice on a ladder of rules into words.

use super::{layout, wording};
use crate::automaton::{Grouping, Step};
use crate::cfg::{Associativity, Cfg, Symbol};
use crate::ids::Id;

pub fn note(cfg: &Cfg, step: Step) -> String {
    let [rule, tighter] = [step.rule, step.tighter].map(|id| wording::rule(cfg, id));
    format!(
        "{rule} is a step of a ladder of rules, which decides how tightly operators bind: no \
         precedence lets an operand {tighter} take in an operator of {rule}"
    )
}

pub fn join(cfg: &Cfg, step: Step, groupings: &[Grouping]) -> String {
    let [rule, tighter] = [step.rule, step.tighter].map(|id| wording::rule(cfg, id));
    let heading = format!(
        "make {tighter} one operand of {}, to join the level of {rule}:",
        operators(cfg, groupings)
    );
    let lines = groupings.iter().flat_map(|grouping| {
        let symbols = grouping.operators.iter().map(|it| symbols(cfg, &it.1));
        symbols.map(|it| it + remark(grouping))
    });
    layout::display(&heading, lines)
}

pub fn new_step(cfg: &Cfg, after: Step, groupings: &[Grouping]) -> String {
    let [rule, tighter] = [after.rule, after.tighter].map(|id| wording::rule(cfg, id));
    let name = new_name(cfg);
    let heading = format!(
        "move {} to a new step that binds tighter than {rule}, and write `{name}` for each \
         {tighter} in {rule}:",
        operators(cfg, groupings)
    );
    let line = |grouping: &Grouping| {
        let operators = grouping.operators.iter();
        let operators = String::from_iter(operators.map(|it| symbols(cfg, &it.1) + ", "));
        let tighter = &cfg.nonterminals[after.tighter].name;
        format!("{name} = {{ {operators}{tighter} }}{}", remark(grouping))
    };
    layout::display(&heading, groupings.iter().map(line))
}

/// As they are written now. All the `groupings` have the same ones.
fn operators(cfg: &Cfg, groupings: &[Grouping]) -> String {
    let operators = groupings.iter().flat_map(|it| &it.operators);
    wording::full_list(operators.map(|it| wording::production(cfg, it.0)))
}

fn symbols(cfg: &Cfg, symbols: &[Symbol]) -> String {
    let spelling = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(id) if id.index() == cfg.nonterminals.len() => new_name(cfg),
        _ => cfg.spelling(symbol).to_owned(),
    };
    Vec::from_iter(symbols.iter().map(spelling)).join(" ")
}

fn remark(grouping: &Grouping) -> &'static str {
    match grouping.associativity {
        Associativity::Left => " // to group to the left",
        Associativity::Right => " // to group to the right",
        _ => "",
    }
}

/// Earlier advice may have brought a `step` in already.
fn new_name(cfg: &Cfg) -> String {
    let numbered = (2_usize..).map(|number| format!("step{number}"));
    let mut names = std::iter::once("step".to_owned()).chain(numbered);
    let is_free = |name: &String| cfg.nonterminals.iter().all(|it| it.name != *name);
    names.find(is_free).unwrap_or_default()
}
