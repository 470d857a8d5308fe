//! How advice names and lists the grammar's precedence levels.

use super::{layout, wording};
use crate::automaton::{Cause, Position, Remedy};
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
    let mut lines = Vec::from_iter(cfg.levels.ids().map(|id| extended_line(rules, id, &[])));
    if lines.len() > MAX_LISTED_LEVELS {
        let middle = MAX_LISTED_LEVELS / 2..lines.len() - MAX_LISTED_LEVELS / 2;
        lines.splice(middle, ["…".to_owned()]);
    }
    Some(layout::display(&heading, lines))
}

/// Where a new line goes, after a space. It is empty if the grammar has no other.
pub fn place(rules: &Rules, position: Position) -> String {
    let count = rules.cfg.levels.len();
    match position {
        _ if count == 0 => String::new(),
        Position::After(0, _) => " before the others".to_owned(),
        Position::After(looser, _) if looser == count => " after the others".to_owned(),
        Position::After(looser, _) => {
            let name = name(rules, LevelId::new(looser - 1), &[]);
            format!(" just after the level of `{name}`")
        }
        _ => " just after the last level that binds looser".to_owned(),
    }
}

/// A member of the level. It is a token of the `alternatives` that are to name it, if they have one.
pub fn name<'a>(rules: &'a Rules, level: LevelId, alternatives: &[AlternativeId]) -> &'a str {
    let (cfg, members) = (&rules.cfg, &rules.sources.levels[level].members);
    let productions = cfg.productions.iter();
    let own = productions.filter(|it| alternatives.contains(&it.alternative));
    let mut spellings = own.flat_map(|it| &it.rhs).map(|&it| cfg.spelling(it));
    let written = spellings.find_map(|spelling| members.iter().find(|it| *it == spelling));
    written.or(members.first()).map_or("", String::as_str)
}

pub fn extended_line(rules: &Rules, level: LevelId, added: &[&str]) -> String {
    let members = rules.sources.levels[level].members.iter();
    let members = members.map(String::as_str).chain(added.iter().copied());
    line(rules.cfg.levels[level], &Vec::from_iter(members))
}

pub fn line(associativity: Associativity, members: &[&str]) -> String {
    let keyword = match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
        Associativity::Unspecified => "precedence",
    };
    format!("{keyword} {};", members.join(" "))
}

/// Earlier advice may have brought a `LEVEL` in already.
pub fn unused_names(rules: &Rules) -> impl Iterator<Item = String> {
    let numbered = (2_usize..).map(|number| format!("LEVEL{number}"));
    let levels = &rules.sources.levels;
    let names = std::iter::once("LEVEL".to_owned()).chain(numbered);
    names.filter(move |name| levels.iter().all(|level| !level.members.contains(name)))
}
