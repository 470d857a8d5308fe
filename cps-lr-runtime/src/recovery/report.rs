//! The errors of one parse, and what was done about each.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{Error, Repair};
use crate::message::Changes;
use crate::simulation::expectation::LabelledRule;
use crate::tables::TerminalId;
use crate::typed::grammar::Terminal;

/// These two bound the memory that garbage can take.
const MAX_ERRORS: usize = 100_000;
const MAX_LISTED_REPAIRS: usize = 1000;

/// How a message tells of its repair.
pub enum Wording {
    /// Where tokens were only inserted, "missing `)`" replaces it.
    Replace(Vec<LabelledRule<'static>>),
    /// The words are the author's or the lexer's, so they stay.
    Append,
    /// The `error` symbol stands for what was skipped.
    Keep,
}

pub struct Report<T, L, E> {
    errors: Vec<Error<T, L, E>>,
    /// The index of the error being repaired. Any after it are lexer errors that it skipped.
    current: usize,
    changes: Changes,
    pub wording: Wording,
    /// The position at which a deletion would go on with the last one listed.
    deleted_to: Option<usize>,
}

impl<T: Terminal, L, E> Report<T, L, E> {
    pub fn new() -> Self {
        Self {
            errors: Vec::new(),
            current: 0,
            changes: Changes::default(),
            wording: Wording::Keep,
            deleted_to: None,
        }
    }

    /// Adds the error that the following repairs belong to.
    pub fn open(&mut self, error: Error<T, L, E>, wording: Wording) -> Result<(), Error<T, L, E>> {
        self.word_repairs();
        self.add(error)?;
        (self.current, self.wording) = (self.errors.len() - 1, wording);
        self.deleted_to = None;
        Ok(())
    }

    pub fn add(&mut self, error: Error<T, L, E>) -> Result<(), Error<T, L, E>> {
        if self.errors.len() == MAX_ERRORS {
            return Err(Error::too_many(MAX_ERRORS, error.span()));
        }
        self.errors.push(error);
        Ok(())
    }

    pub fn current(&self) -> &Error<T, L, E> {
        &self.errors[self.current]
    }

    pub fn inserted(&mut self, terminal: TerminalId, at: usize) {
        self.changes.insert(terminal);
        let terminal = T::ALL[terminal.index()];
        self.list(Repair::Insert { terminal, at });
        self.deleted_to = None;
    }

    /// The lexeme at `position` was left out. A run of them is one repair.
    pub fn skipped(&mut self, position: usize, span: Range<usize>) {
        self.changes.skipped += 1;
        let goes_on = self.deleted_to == Some(position);
        let is_listed = match self.errors[self.current].repairs_mut().last_mut() {
            Some(Repair::Delete { span: run }) if goes_on => {
                run.end = span.end;
                true
            }
            _ => self.list(Repair::Delete { span }),
        };
        self.deleted_to = is_listed.then_some(position + 1);
    }

    /// The `error` symbol stands for `span`, which includes all that was skipped.
    pub fn covered(&mut self, span: Option<Range<usize>>) {
        let deletion = span.map(|span| Repair::Delete { span });
        *self.errors[self.current].repairs_mut() = Vec::from_iter(deletion);
    }

    /// `fatal` is what ended the parse. An action's span can start before errors already found.
    pub fn finish(mut self, fatal: Option<Error<T, L, E>>) -> Vec<Error<T, L, E>> {
        self.word_repairs();
        if let Some(fatal) = fatal {
            let is_earlier = |error: &Error<T, L, E>| error.span().start <= fatal.span().start;
            let index = self.errors.partition_point(is_earlier);
            self.errors.insert(index, fatal);
        }
        self.errors
    }

    fn list(&mut self, repair: Repair<T>) -> bool {
        let repairs = self.errors[self.current].repairs_mut();
        let has_room = repairs.len() < MAX_LISTED_REPAIRS;
        repairs.extend(has_room.then_some(repair));
        has_room
    }

    fn word_repairs(&mut self) {
        let changes = core::mem::take(&mut self.changes);
        let only_inserts = changes.skipped == 0 && changes.inserted > 0;
        match core::mem::replace(&mut self.wording, Wording::Keep) {
            Wording::Keep => {}
            Wording::Replace(expected) if only_inserts => {
                self.errors[self.current].reword(changes.missing(T::TABLES, &expected));
            }
            _ => self.errors[self.current].remark(changes.remark(T::TABLES)),
        }
    }
}
