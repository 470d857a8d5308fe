//! The input, with the tokens that were read ahead at an error.

use alloc::collections::VecDeque;
use alloc::string::String;
use core::ops::Range;

use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::input::{Input, Prospect};
use cps_lr_base::typed::language::saturated;
use cps_lr_base::typed::values::cold_path;

use super::offsets::Offsets;
use crate::checked::Checked;
use crate::message;
use crate::present::present;
use crate::typed::grammar::Grammar;

/// A lexer that fails this often in a row, and once more for each byte of a known text, is taken
/// to fail for ever.
const LONGEST_RUN: usize = saturated(1_000_000);

/// A token, or a run of lexer errors that touch and have the same message. A guided lexer is not read
/// ahead to find the end of a run, so each later error of it is a lexeme that has been reported.
pub struct Lexeme<Token, L> {
    /// An error is taken out when it is reported.
    pub item: Result<Token, Option<LexerError<L>>>,
    pub span: Range<usize>,
}

/// The first error of a run, which speaks for them all.
pub struct LexerError<L> {
    pub error: L,
    pub message: String,
    pub span: Range<usize>,
}

struct Run {
    message: String,
    end: usize,
    length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Open,
    Ended,
    /// The lexer gives nothing but errors, and is no longer asked.
    Abandoned,
}

pub struct Upcoming<G: Grammar, I: Input<G>> {
    pub input: I,
    pub status: Status,
    pub offsets: Offsets<G::Location>,
    queue: VecDeque<Lexeme<G::Token, I::Error>>,
    is_direct: bool,
    /// The newest run of errors.
    run: Option<Run>,
    longest_run: usize,
}

impl<G: Grammar + Describe<I::Error>, I: Input<G>> Upcoming<G, I> {
    pub fn new(input: I, offsets: Offsets<G::Location>, source: Option<&[u8]>) -> Self {
        Self {
            input,
            status: Status::Open,
            offsets,
            queue: VecDeque::new(),
            is_direct: true,
            run: None,
            longest_run: LONGEST_RUN.saturating_add(source.map_or(0, <[u8]>::len)),
        }
    }

    /// Whether the next item is to come from the input: that is open, and nothing is read ahead.
    #[inline]
    pub fn is_direct(&self) -> bool {
        self.is_direct
    }

    /// Calls the lexer of an open input. A token goes in the empty `slot`, and its terminal is
    /// returned. A lexer that depends only on its text needs no `prospect`.
    #[inline(always)]
    pub fn read(
        &mut self,
        slot: &mut Checked<G::Token>,
        prospect: Option<&dyn Prospect>,
        context: &mut G::Context,
    ) -> Option<TerminalId> {
        let item = self.offsets.read(|span| match prospect {
            Some(prospect) => self.input.next_in(prospect, context, span),
            None => self.input.next(context, span),
        });
        match item {
            Some(Ok(token)) => {
                let terminal = TerminalId(G::terminal_of(&token));
                slot.fill(Checked::token(terminal, token, self.offsets.last_read()));
                Some(terminal)
            }
            Some(Err(error)) => {
                self.queue_error(error);
                None
            }
            None => {
                cold_path();
                (self.status, self.is_direct) = (Status::Ended, false);
                None
            }
        }
    }

    /// Makes `token` the next one.
    #[cold]
    pub fn put_back(&mut self, token: G::Token, span: Range<usize>) {
        let item = Ok(token);
        self.queue.push_front(Lexeme { item, span });
        self.is_direct = false;
    }

    /// The lexeme `distance` ahead. It reads no further, but to the end of a run.
    #[inline(never)]
    pub fn peek(
        &mut self,
        distance: usize,
        prospect: &dyn Prospect,
        context: &mut G::Context,
    ) -> (TerminalId, Range<usize>) {
        while self.status == Status::Open && !self.is_complete(distance) {
            let mut slot = Checked::empty();
            self.read(&mut slot, Some(prospect), context);
            if let Some(token) = slot.token {
                let (item, span) = (Ok(token), slot.span);
                self.queue.push_back(Lexeme { item, span });
            }
        }
        self.is_direct = false;
        let Some(Lexeme { item, span }) = self.queue.get(distance) else {
            let end = self.offsets.last_read().end;
            return (G::TABLES.end, end..end);
        };
        let terminal = item.as_ref().map(|token| TerminalId(G::terminal_of(token)));
        (terminal.unwrap_or(G::TABLES.unknown()), span.clone())
    }

    /// How many lexemes can be peeked at without calling the lexer.
    pub fn known(&self) -> usize {
        self.queue.len() + usize::from(self.status != Status::Open)
    }

    pub fn is_at_new_lexer_error(&self) -> bool {
        self.queue
            .front()
            .is_some_and(|it| matches!(it.item, Err(Some(_))))
    }

    fn is_at_lexer_error(&self) -> bool {
        self.queue.front().is_some_and(|it| it.item.is_err())
    }

    /// The error that the next lexeme is, unless it has been taken before.
    pub fn take_lexer_error(&mut self) -> Option<LexerError<I::Error>> {
        self.queue.front_mut()?.item.as_mut().err()?.take()
    }

    /// Drops the rest of the input.
    pub fn close(&mut self) {
        self.queue.clear();
        (self.status, self.is_direct) = (Status::Ended, false);
    }

    /// Takes the next lexeme, which has been peeked at and is not the end.
    pub fn pop(&mut self) -> Lexeme<G::Token, I::Error> {
        present(self.queue.pop_front())
    }

    #[inline(never)]
    pub fn pop_token(
        &mut self,
        prospect: &dyn Prospect,
        context: &mut G::Context,
    ) -> Option<(G::Token, Range<usize>)> {
        if self.peek(0, prospect, context).0 == G::TABLES.end || self.is_at_lexer_error() {
            return None;
        }
        let lexeme = self.pop();
        self.is_direct = self.queue.is_empty() && self.status == Status::Open;
        Some((lexeme.item.ok()?, lexeme.span))
    }

    fn is_complete(&self, distance: usize) -> bool {
        let is_whole = |it: &Lexeme<_, _>| I::IS_GUIDED || it.item.is_ok();
        self.queue.get(distance).is_some_and(is_whole) || self.queue.len() > distance + 1
    }

    /// An empty span says nothing of where the error is, and so touches no other.
    #[cold]
    fn queue_error(&mut self, error: I::Error) {
        let (message, span) = (
            message::lexer_error::<G, _>(&error),
            self.offsets.last_read(),
        );
        self.is_direct = false;
        let open = self.queue.back_mut().filter(|it| it.item.is_err());
        if let Some(run) = &mut self.run
            && (open.is_some() || I::IS_GUIDED)
            && run.message == message
            && run.end == span.start
            && !span.is_empty()
        {
            (run.end, run.length) = (span.end, run.length + 1);
            if run.length >= self.longest_run {
                self.status = Status::Abandoned;
            }
            match open {
                Some(lexeme) => lexeme.span.end = span.end,
                None => self.queue.push_back(Lexeme {
                    item: Err(None),
                    span,
                }),
            }
            return;
        }
        self.run = Some(Run {
            message: message.clone(),
            end: span.end,
            length: 1,
        });
        let item = Err(Some(LexerError {
            error,
            message,
            span: span.clone(),
        }));
        self.queue.push_back(Lexeme { item, span });
    }
}
