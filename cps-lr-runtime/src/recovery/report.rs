//! The errors of one parse, and what was done about each.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::ErrorKind;
use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::language::{Terminal, saturated};

use super::edit::Rivals;
use super::lines::Lines;
use super::openers::{LeftOpen, MAX_OPENERS};
use super::upcoming::LexerError;
use super::wording::{Account, Wording};
use crate::error::{Error, Repair};
use crate::simulation::expectation::Expectation;

/// These two bound the memory that garbage can take.
const MAX_ERRORS: usize = saturated(100_000);
const MAX_LISTED: usize = 1000;

/// The report is full, and its last error says so.
pub struct TooManyErrors;

pub struct Report<'s, T, L, E> {
    lines: Option<Lines<'s>>,
    errors: Vec<Error<T, L, E>>,
    /// The index of the error being repaired. Any after it are lexer errors that it skipped.
    current: usize,
    /// The offset from which on its repair changes the input.
    offset: usize,
    /// What its message is still to tell.
    account: Option<Account>,
    /// Whether a deletion would go on with the last one listed.
    is_deleting: bool,
}

impl<'s, T: Terminal, L, E> Report<'s, T, L, E> {
    pub fn new(source: Option<&'s [u8]>) -> Self {
        Self {
            lines: source.map(Lines::new),
            errors: Vec::new(),
            current: 0,
            offset: 0,
            account: None,
            is_deleting: false,
        }
    }

    pub fn lines(&self) -> Option<&Lines<'s>> {
        self.lines.as_ref()
    }

    /// Adds a syntax error, to which the following repairs belong. The token before it ends at
    /// `offset`.
    pub fn open(
        &mut self,
        found: TerminalId,
        span: Range<usize>,
        expectation: Expectation<'static>,
        offset: usize,
    ) -> Result<(), TooManyErrors> {
        let is_end = found == T::TABLES.end;
        let span = if is_end { offset..offset } else { span };
        let error = Error::unexpected(found, span, &expectation);
        let wording = match expectation.message {
            Some(_) => Wording::Authors,
            None => Wording::Ours(expectation.rules),
        };
        self.open_error(error, Account::new(wording, is_end), offset)
    }

    /// As `open`, for a lexer error.
    pub fn open_lexer_error(
        &mut self,
        it: LexerError<L>,
        expectation: &Expectation<'_>,
        offset: usize,
    ) -> Result<(), TooManyErrors> {
        let error = Error::lexer(it.message, it.error, it.span, expectation);
        self.open_error(error, Account::new(Wording::Lexers, false), offset)
    }

    /// Adds a lexer error that the current repair skips.
    pub fn add_lexer_error(&mut self, it: LexerError<L>) -> Result<(), TooManyErrors> {
        self.add(Error::new(ErrorKind::Lexer(it.error), it.span, it.message))
    }

    /// Gives up on a lexer that fails for ever.
    pub fn abandon(&mut self, offset: usize) -> TooManyErrors {
        self.errors.push(Error::endless_lexer(offset..offset));
        TooManyErrors
    }

    fn open_error(
        &mut self,
        error: Error<T, L, E>,
        account: Account,
        offset: usize,
    ) -> Result<(), TooManyErrors> {
        self.word_repairs();
        self.add(error)?;
        (self.current, self.offset) = (self.errors.len() - 1, offset);
        (self.account, self.is_deleting) = (Some(account), false);
        Ok(())
    }

    fn add(&mut self, mut error: Error<T, L, E>) -> Result<(), TooManyErrors> {
        if self.errors.len() == MAX_ERRORS {
            self.errors.push(Error::too_many(MAX_ERRORS, error.span()));
            return Err(TooManyErrors);
        }
        if let Some(lines) = &self.lines {
            error.quote(lines.source);
        }
        self.errors.push(error);
        Ok(())
    }

    /// A repair is about to be made. If it begins before the refused token, that is at `earlier`.
    pub fn planned(&mut self, rivals: Rivals, earlier: Option<Range<usize>>) {
        self.offset = earlier.as_ref().map_or(self.offset, |it| it.start);
        if let Some(account) = &mut self.account {
            account.plan(rivals, earlier);
        }
    }

    /// How many lexemes the repair of the current error has skipped.
    pub fn skipped_for_current(&self) -> usize {
        self.account.as_ref().map_or(0, |account| account.skipped)
    }

    pub fn kept(&mut self) {
        self.is_deleting = false;
    }

    pub fn inserted(&mut self, terminal: TerminalId, at: usize) {
        if let Some(account) = &mut self.account {
            account.insert(terminal, at);
        }
        self.offset = self.offset.min(at);
        let terminal = T::ALL[terminal.index()];
        self.list(Repair::Insert { terminal, at });
        self.is_deleting = false;
    }

    /// A lexeme was left out. A run of them is one repair.
    pub fn skipped(&mut self, span: Range<usize>) {
        if let Some(account) = &mut self.account {
            account.skipped += 1;
        }
        match self.errors[self.current].repairs_mut().last_mut() {
            Some(Repair::Delete { span: run }) if self.is_deleting => run.end = span.end,
            _ => self.is_deleting = self.list(Repair::Delete { span }),
        }
    }

    /// The word that was just skipped is read as the keyword that is inserted next.
    pub fn respelt(&mut self, word: Range<usize>) {
        if let Some(account) = &mut self.account {
            account.respell(word);
        }
    }

    pub fn closed(&mut self, left_open: Vec<LeftOpen>) {
        let openers = self.errors[self.current].openers_mut();
        let room = MAX_OPENERS - openers.len();
        openers.extend(left_open.iter().take(room).map(|it| it.span.clone()));
        if let Some(account) = &mut self.account {
            account.close(left_open);
        }
    }

    /// The `error` symbol stands for `span`, which includes all that was skipped. This gives the
    /// symbol's value.
    pub fn caught(&mut self, span: Option<Range<usize>>) -> Error<T> {
        let error = &mut self.errors[self.current];
        *error.repairs_mut() = Vec::from_iter(span.map(|span| Repair::Delete { span }));
        (self.account, self.is_deleting) = (None, false);
        error.for_action()
    }

    /// If the typed parser stopped behind the shadow, having read up to `reached`, an error beyond
    /// that is left out.
    pub fn finish(mut self, reached: Option<usize>) -> Vec<Error<T, L, E>> {
        self.word_repairs();
        if reached.is_some_and(|reached| self.offset > reached) {
            self.errors.truncate(self.current);
        }
        self.errors
    }

    fn list(&mut self, repair: Repair<T>) -> bool {
        let repairs = self.errors[self.current].repairs_mut();
        let has_room = repairs.len() < MAX_LISTED;
        repairs.extend(has_room.then_some(repair));
        has_room
    }

    fn word_repairs(&mut self) {
        if let Some(account) = self.account.take() {
            let words = account.words(T::TABLES, self.lines.as_ref());
            self.errors[self.current].reword(words.message, words.remark, words.primary_span);
        }
    }
}
