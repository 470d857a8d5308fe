//! Gathers tokens and alternatives into precedence declarations.

use super::convention::Family;
use super::edit::distinct;
use super::{Declaration, Position};
use crate::cfg::{AlternativeId, Cfg, LevelId, TerminalId};
use crate::ids::Id;
use crate::sorting::Sorting;

/// A line of declaration: its position, and its order among the new lines there.
#[derive(Clone, Copy, PartialEq)]
pub struct Line(pub Position, pub Order);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    Open,
    Conventional(Family),
    Other,
    Sign,
    Postfix,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Member {
    Terminal(TerminalId),
    Marked(AlternativeId),
}

impl Line {
    pub fn joining(level: LevelId) -> Self {
        Self(Position::Joins(level), Order::Other)
    }
}

/// The loosest first. A member that is placed twice stays in its first place.
pub fn declarations(cfg: &Cfg, placed: &[(Line, Member)]) -> Vec<Declaration> {
    let members = distinct(placed.iter().map(|it| it.1)).into_iter();
    let first = |member| placed.iter().find(|it| it.1 == member);
    let mut placed = Vec::from_iter(members.filter_map(first));
    placed.order_by_key(|(Line(position, order), _)| match *position {
        Position::After(count, _) => (count, false, *order),
        Position::Undecided(_) => (cfg.levels.len(), false, *order),
        Position::Joins(level) => (level.index(), true, *order),
    });
    let declaration = |line: &[&(Line, Member)]| {
        let (mut terminals, mut marked) = (Vec::new(), Vec::new());
        for (_, member) in line {
            match *member {
                Member::Terminal(id) => terminals.push(id),
                Member::Marked(id) => marked.push(id),
            }
        }
        let Line(position, _) = line[0].0;
        Declaration {
            position,
            terminals,
            marked,
        }
    };
    let lines = placed.chunk_by(|a, b| a.0 == b.0);
    lines.map(declaration).collect()
}
