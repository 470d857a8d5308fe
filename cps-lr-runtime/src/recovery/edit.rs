//! What a repair consists of.

use alloc::vec::Vec;

use cps_lr_base::tables::TerminalId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Insert(TerminalId),
    Delete,
    /// A word is read as the keyword that it nearly spells.
    Respell(TerminalId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edit {
    /// The index of the lexeme that is changed, or before which a token is inserted.
    pub at: usize,
    pub change: Change,
}

impl Change {
    /// The terminal that the parser is given.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Insert(terminal) | Self::Respell(terminal) => Some(terminal),
            Self::Delete => None,
        }
    }
}

impl Edit {
    /// The index of the first lexeme after the edit.
    pub fn resumes_at(self) -> usize {
        self.at + usize::from(!matches!(self.change, Change::Insert(_)))
    }
}

/// A sequence of edits in [`Trails`], by the index of its last one.
#[derive(Clone, Copy)]
pub struct Trail(Option<usize>);

impl Trail {
    pub const EMPTY: Self = Self(None);
}

/// Sequences of edits that share their beginnings: each entry is an edit and those before it.
#[derive(Default)]
pub struct Trails(Vec<(Edit, Trail)>);

impl Trails {
    pub fn extend(&mut self, trail: Trail, edit: Edit) -> Trail {
        self.0.push((edit, trail));
        Trail(Some(self.0.len() - 1))
    }

    pub fn last(&self, trail: Trail) -> Option<Edit> {
        Some(self.0[trail.0?].0)
    }

    pub fn edits(&self, trail: Trail) -> Vec<Edit> {
        let backwards = core::iter::successors(trail.0, |&index| self.0[index].1.0);
        let mut edits = Vec::from_iter(backwards.map(|index| self.0[index].0));
        edits.reverse();
        edits
    }
}

/// The repair that the search chose.
pub struct Plan {
    /// They are in input order.
    pub edits: Vec<Edit>,
    pub rivals: Rivals,
}

/// The other repairs that work as well and are about as likely.
pub enum Rivals {
    /// They differ only in having one of these as their first token. There may be none.
    FirstToken(Vec<TerminalId>),
    Unlike,
}

impl Rivals {
    pub const NONE: Self = Self::FirstToken(Vec::new());

    /// Adds one to the rivals of `chosen`. The same changes in another place are no rival, since
    /// they make the same message.
    pub fn add(&mut self, chosen: &[Edit], rival: &[Edit]) {
        let Self::FirstToken(terminals) = self else {
            return;
        };
        let changes = |edits: &[Edit]| Vec::from_iter(edits.iter().map(|edit| edit.change));
        match (&changes(chosen)[..], &changes(rival)[..]) {
            (ours, theirs) if ours == theirs => {}
            ([Change::Insert(_), ours @ ..], [Change::Insert(other), theirs @ ..])
            | ([Change::Respell(_), ours @ ..], [Change::Respell(other), theirs @ ..])
                if ours == theirs && chosen[0].at == rival[0].at =>
            {
                terminals.extend(Some(*other).filter(|other| !terminals.contains(other)));
            }
            _ => *self = Self::Unlike,
        }
    }
}
