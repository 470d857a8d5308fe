//! The order that nearly all languages give their commonest infix operators.

use crate::cfg::{Associativity, Cfg, LevelId, TerminalId};
use crate::ids::Id;

use super::Position;

/// The loosest first, by text or by the usual name of the token. The families go in pairs, between
/// which no language puts a level. Operators on which languages disagree, such as `&`, are in none.
const FAMILIES: [&[&str]; 6] = [
    &["||", "or"],
    &["&&", "and"],
    &["==", "!=", "<>", "~=", "===", "!==", "eq", "ne"],
    &["<", "<=", ">", ">=", "lt", "le", "gt", "ge"],
    &["+", "-", "plus", "minus"],
    &[
        "*", "/", "%", "star", "times", "slash", "percent", "div", "mod",
    ],
];

/// Operators that bind alike. A greater family binds tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family(usize);

impl Family {
    pub fn of(cfg: &Cfg, terminal: TerminalId) -> Option<Self> {
        let name = cfg.terminals[terminal].name.to_lowercase();
        let index = FAMILIES.iter().position(|it| it.contains(&&*name));
        index.map(Self)
    }

    /// Where the family belongs, if the levels of the `declared` operators leave just one place.
    pub fn position(self, cfg: &Cfg, declared: &[(Self, LevelId)]) -> Option<Position> {
        let level_of = |family| Some(declared.iter().find(|it| it.0 == family)?.1);
        if let Some(level) = level_of(self) {
            return Some(Position::Joins(level));
        }
        let after = |count| Position::After(count, Associativity::Left);
        let partner = Self(self.0 ^ 1);
        if let Some(level) = level_of(partner) {
            return Some(after(level.index() + usize::from(partner < self)));
        }
        let looser = declared.iter().filter(|it| it.0 < self);
        let tighter = declared.iter().filter(|it| it.0 > self);
        let earliest = looser.map(|it| it.1.index() + 1).max().unwrap_or(0);
        let latest = tighter.map(|it| it.1.index()).min();
        (earliest == latest.unwrap_or(cfg.levels.len())).then(|| after(earliest))
    }
}
