//! Puts precedence declarations into words: what to do, and then the lines to write.

use super::{layout, levels, wording};
use crate::automaton::{Cause, Choice, Declaration, Position};
use crate::cfg::{AlternativeId, Associativity, Cfg, Symbol};
use crate::grammar::Rules;

/// `effect` says which way the conflict goes. It is left out where the author still has a choice.
pub fn help(rules: &Rules, cause: &Cause, declarations: &[Declaration], effect: &str) -> String {
    let mut changes = Changes::default();
    let mut names = levels::unused_names(rules);
    for declaration in declarations {
        changes.add(rules, cause, declaration, &mut names);
    }
    let mut heading = changes.steps();
    let is_undecided = |it: &&Declaration| matches!(it.position, Position::Undecided(_));
    let undecided = declarations.iter().find(is_undecided);
    let is_open = undecided.is_some() && !rules.cfg.levels.is_empty();
    match declarations {
        [only] if is_open => heading = format!("{}, or {heading}", joining(&rules.cfg, only)),
        _ if is_open || !changes.joins.is_empty() => {}
        _ => heading += &format!(", {effect}"),
    }
    if undecided.is_some_and(|it| it.terminals.len() > 1) {
        heading += ". Move any operators that bind tighter to later lines";
    }
    if undecided.is_some_and(|it| it.position == Position::Undecided(Associativity::Left)) {
        heading += ". Write `right` for what groups to the right";
    }
    if changes.lines.is_empty() {
        return heading;
    }
    layout::display(&format!("{heading}:"), changes.annotated_lines())
}

/// A prefix form among the `exceptions` is named, since readings mostly differ in those.
pub fn effect(
    cfg: &Cfg,
    cause: &Cause,
    choice: Option<Choice>,
    exceptions: &[AlternativeId],
) -> String {
    let (ours, other) = match choice {
        None => return "so that the levels decide whether it shifts or reduces".to_owned(),
        Some(Choice::Reduce(_)) => ("reduces", "shift after"),
        Some(_) => ("shifts", "reduce"),
    };
    let is_prefix = |alternative| {
        let mut own = cfg
            .productions
            .iter()
            .filter(|it| it.alternative == alternative);
        own.all(|it| matches!(it.rhs[..], [Symbol::Terminal(_), ..]))
    };
    match *exceptions {
        [] => format!("so that it {ours}"),
        [only] if is_prefix(only) => {
            let only = wording::alternatives(cfg, cause, exceptions).concat();
            format!("so that it {ours} here but can {other} {only}")
        }
        _ => format!("so that it {ours} here"),
    }
}

/// The offer to join a level, where nothing suggests which.
fn joining(cfg: &Cfg, declaration: &Declaration) -> String {
    let tokens = declaration.terminals.iter();
    let names = wording::list(tokens.map(|&id| wording::terminal(cfg, id)));
    match (declaration.terminals.len(), declaration.marked.len()) {
        (1, 0) => format!("add {names} to the level that it should bind like"),
        (_, 0) => format!("add each of {names} to the level that it should bind like"),
        (0, _) => "name the level that it should bind like in a `#[prec]`".to_owned(),
        _ => "use a level that they should bind like".to_owned(),
    }
}

#[derive(Default)]
struct Changes {
    joins: Vec<String>,
    marks: Vec<String>,
    /// Each line to write, with its place if it is a new one.
    lines: Vec<(String, Option<String>)>,
}

impl Changes {
    fn add(
        &mut self,
        rules: &Rules,
        cause: &Cause,
        declaration: &Declaration,
        unused_names: &mut dyn Iterator<Item = String>,
    ) {
        let (cfg, position) = (&rules.cfg, declaration.position);
        let terminals = declaration.terminals.iter();
        let mut members = Vec::from_iter(terminals.map(|&id| &*cfg.terminals[id].spelling));
        let name = match position {
            Position::Joins(level) => levels::name(rules, level, &declaration.marked).to_owned(),
            _ if declaration.marked.is_empty() => String::new(),
            _ => unused_names.next().unwrap_or_default(),
        };
        match position {
            Position::Joins(_) if members.is_empty() => {}
            Position::Joins(level) => {
                let added = wording::list(members.iter().map(|it| format!("`{it}`")));
                self.joins.push(format!("{added} to the level of `{name}`"));
                self.lines
                    .push((levels::extended_line(rules, level, &members), None));
            }
            Position::After(_, associativity) | Position::Undecided(associativity) => {
                members.extend((!name.is_empty()).then_some(&*name));
                let line = levels::line(associativity, &members);
                self.lines
                    .push((line, Some(levels::place(rules, position))));
            }
        }
        if !declaration.marked.is_empty() {
            let marked = wording::full_list(wording::alternatives(cfg, cause, &declaration.marked));
            self.marks.push(format!("`#[prec({name})]` on {marked}"));
        }
    }

    /// The place of all the lines, if they are new and stand together.
    fn common_place(&self) -> Option<&str> {
        let (_, first) = self.lines.first()?;
        let is_common = self.lines.iter().all(|it| it.1 == *first);
        first.as_deref().filter(|_| is_common)
    }

    fn steps(&self) -> String {
        let mut steps = Vec::new();
        if !self.joins.is_empty() {
            let joins = wording::full_list(self.joins.clone());
            steps.push(format!("add {joins}, if they should bind alike"));
        }
        let place = self.common_place().unwrap_or_default();
        match self.lines.len() - self.joins.len() {
            0 => {}
            1 => steps.push(format!("declare a precedence{place}")),
            _ => steps.push(format!("declare precedences{place}")),
        }
        if !self.marks.is_empty() {
            steps.push(format!("put {}", self.marks.join(", and ")));
        }
        steps.join(", and ")
    }

    fn annotated_lines(&self) -> impl Iterator<Item = String> {
        let has_several_places = self.common_place().is_none();
        self.lines.iter().map(move |(line, place)| match place {
            Some(place) if has_several_places => format!("{line} //{place}"),
            _ => line.clone(),
        })
    }
}
