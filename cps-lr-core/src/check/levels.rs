//! Puts advice on precedence into words.

use super::{layout, wording};
use crate::automaton::{Cause, Choice, Declaration, Position, Remedy};
use crate::cfg::{AlternativeId, Associativity, LevelId};
use crate::grammar::Rules;
use crate::ids::Id;

/// Of more levels than this, only the loosest and the tightest are listed.
const MAX_LISTED_LEVELS: usize = 40;

/// Lists the grammar's levels, if the author must choose a place among them.
pub fn note(rules: &Rules, cause: &Cause, remedies: &[Remedy]) -> Option<String> {
    let cfg = &rules.cfg;
    let lacking = remedies.iter().find_map(|remedy| match remedy {
        Remedy::Precedence {
            inlined,
            declarations,
            ..
        } if cause.is_about_operators || !inlined.is_empty() => Some(declarations),
        _ => None,
    });
    let names = lacking
        .filter(|_| !cfg.levels.is_empty())?
        .iter()
        .flat_map(|it| {
            let terminals = it.terminals.iter().map(|&id| wording::terminal(cfg, id));
            terminals.chain(wording::alternatives(cfg, cause, &it.marked))
        });
    let heading = format!(
        "no precedence is declared for {}. The place that you choose among the levels decides \
         what an input means. They are, from the loosest to the tightest:",
        wording::list(names)
    );
    let mut lines = Vec::from_iter(cfg.levels.ids().map(|id| existing_line(rules, id, &[])));
    if lines.len() > MAX_LISTED_LEVELS {
        let middle = MAX_LISTED_LEVELS / 2..lines.len() - MAX_LISTED_LEVELS / 2;
        lines.splice(middle, ["…".to_owned()]);
    }
    Some(layout::display(&heading, lines))
}

/// What to do and what it brings about, and then the lines to write.
pub fn help(
    rules: &Rules,
    cause: &Cause,
    declarations: &[Declaration],
    choice: Option<Choice>,
    exceptions: &[AlternativeId],
) -> String {
    let cfg = &rules.cfg;
    let (mut joins, mut marks) = (Vec::new(), Vec::new());
    // Each line to write, with its place if it is a new one.
    let mut lines = Vec::new();
    let mut names = unused_level_names(rules);
    for declaration in declarations {
        let terminals = declaration.terminals.iter();
        let mut members = Vec::from_iter(terminals.map(|&id| &*cfg.terminals[id].spelling));
        let name = match declaration.position {
            Position::Joins(level) => name_of(rules, level).to_owned(),
            _ if declaration.marked.is_empty() => String::new(),
            _ => names.next().unwrap_or_default(),
        };
        match declaration.position {
            Position::Joins(_) if members.is_empty() => {}
            Position::Joins(level) => {
                let added = wording::list(members.iter().map(|it| format!("`{it}`")));
                joins.push(format!("{added} to the level of `{name}`"));
                lines.push((existing_line(rules, level, &members), None));
            }
            position @ (Position::After(_, associativity) | Position::Undecided(associativity)) => {
                members.extend((!name.is_empty()).then_some(&*name));
                lines.push((line(associativity, &members), Some(place(rules, position))));
            }
        }
        if !declaration.marked.is_empty() {
            let marked = wording::alternatives(cfg, cause, &declaration.marked);
            marks.push(format!(
                "`#[prec({name})]` on {}",
                wording::full_list(marked)
            ));
        }
    }
    let places = Vec::from_iter(lines.iter().filter_map(|it| it.1.as_deref()));
    let has_one_place = lines.iter().all(|it| it.1 == lines[0].1);
    let mut steps = Vec::new();
    if !joins.is_empty() {
        let joins = wording::full_list(joins);
        steps.push(format!("add {joins}, if they should bind alike"));
    }
    if let [first, others @ ..] = &places[..] {
        let amount = if others.is_empty() {
            "a precedence"
        } else {
            "precedences"
        };
        steps.push(format!(
            "declare {amount}{}",
            if has_one_place { first } else { "" }
        ));
    }
    if !marks.is_empty() {
        steps.push(format!("put {}", marks.join(", and ")));
    }
    let is_undecided = |it: &&Declaration| matches!(it.position, Position::Undecided(_));
    let undecided = declarations.iter().find(is_undecided);
    let mut heading = steps.join(", and ");
    if places.len() == lines.len() && (undecided.is_none() || cfg.levels.is_empty()) {
        heading += &format!(", {}", effect(rules, cause, choice, exceptions));
    }
    if let Some(undecided) = undecided {
        if undecided.terminals.len() > 1 {
            heading += ". Move any operators that bind tighter to later lines";
        }
        if undecided.position == Position::Undecided(Associativity::Left) {
            heading += ". Write `right` for what groups to the right";
        }
    }
    if lines.is_empty() {
        return heading;
    }
    let annotated = lines.iter().map(|(line, place)| match place {
        Some(place) if !has_one_place => format!("{line} //{place}"),
        _ => line.clone(),
    });
    layout::display(&format!("{heading}:"), annotated)
}

/// Where a new line goes, after a space. It is empty if the grammar has no other.
fn place(rules: &Rules, position: Position) -> String {
    let count = rules.cfg.levels.len();
    match position {
        _ if count == 0 => String::new(),
        Position::After(0, _) => " before the others".to_owned(),
        Position::After(looser, _) if looser == count => " after the others".to_owned(),
        Position::After(looser, _) => {
            let name = name_of(rules, LevelId::new(looser - 1));
            format!(" just after the level of `{name}`")
        }
        _ => " just after the last level that binds looser".to_owned(),
    }
}

fn effect(
    rules: &Rules,
    cause: &Cause,
    choice: Option<Choice>,
    exceptions: &[AlternativeId],
) -> String {
    let (ours, other) = match choice {
        None => return "so that the levels decide whether it shifts or reduces".to_owned(),
        Some(Choice::Reduce(_)) => ("reduces", "shift after"),
        Some(_) => ("shifts", "reduce"),
    };
    if exceptions.is_empty() {
        return format!("so that it {ours}");
    }
    let exceptions = wording::list(wording::alternatives(&rules.cfg, cause, exceptions));
    format!("so that it {ours} here but can {other} {exceptions}")
}

fn name_of(rules: &Rules, level: LevelId) -> &str {
    let members = &rules.sources.levels[level].members;
    members.first().map_or("", String::as_str)
}

fn existing_line(rules: &Rules, level: LevelId, added: &[&str]) -> String {
    let members = rules.sources.levels[level].members.iter();
    let members = members.map(String::as_str).chain(added.iter().copied());
    line(rules.cfg.levels[level], &Vec::from_iter(members))
}

fn line(associativity: Associativity, members: &[&str]) -> String {
    let keyword = match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
        Associativity::Unspecified => "precedence",
    };
    format!("{keyword} {};", members.join(" "))
}

/// Earlier advice may have brought a `LEVEL` in already.
fn unused_level_names(rules: &Rules) -> impl Iterator<Item = String> {
    let numbered = (2_usize..).map(|number| format!("LEVEL{number}"));
    let levels = &rules.sources.levels;
    let names = std::iter::once("LEVEL".to_owned()).chain(numbered);
    names.filter(move |name| levels.iter().all(|level| !level.members.contains(name)))
}
