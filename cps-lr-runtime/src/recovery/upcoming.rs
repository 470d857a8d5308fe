//! The input, with the tokens that were read ahead at an error.

use alloc::collections::VecDeque;
use core::ops::Range;

use crate::present::present;
use crate::tables::TerminalId;
use crate::typed::grammar::Grammar;
use crate::typed::input::Input;

/// A token, or a run of lexer errors with nothing between them, for which the first one speaks.
pub struct Lexeme<Token, L> {
    pub item: Result<Token, L>,
    pub span: Range<usize>,
    /// Past `span`, for a run.
    pub end: usize,
    terminal: TerminalId,
}

pub struct Upcoming<G: Grammar, I: Input<G>> {
    /// `None` once it has ended, so that it is not asked again.
    input: Option<I>,
    last_read: Range<usize>,
    queue: VecDeque<Lexeme<G::Token, I::Error>>,
    /// How many lexemes were popped.
    pub position: usize,
    /// The end of the last of them.
    pub offset: usize,
}

impl<G: Grammar, I: Input<G>> Upcoming<G, I> {
    pub fn new(input: I) -> Self {
        Self {
            input: Some(input),
            last_read: 0..0,
            queue: VecDeque::new(),
            position: 0,
            offset: 0,
        }
    }

    /// The terminal `distance` lexemes ahead. It reads no further, but to the end of a run.
    pub fn peek(&mut self, distance: usize, context: &mut G::Context) -> TerminalId {
        while self.input.is_some() && !self.is_complete(distance) {
            self.read(context);
        }
        let lexeme = self.queue.get(distance);
        lexeme.map_or(G::TABLES.end, |lexeme| lexeme.terminal)
    }

    /// The next lexeme, once it has been peeked at, unless the input has ended.
    pub fn first(&self) -> Option<&Lexeme<G::Token, I::Error>> {
        self.queue.front()
    }

    /// Takes the next lexeme, which has been peeked at and is not the end.
    pub fn pop(&mut self) -> Lexeme<G::Token, I::Error> {
        let lexeme = present(self.queue.pop_front());
        self.position += 1;
        self.offset = lexeme.end;
        lexeme
    }

    fn is_complete(&self, distance: usize) -> bool {
        let is_token = self.queue.get(distance).is_some_and(|it| it.item.is_ok());
        is_token || self.queue.len() > distance + 1
    }

    fn read(&mut self, context: &mut G::Context) {
        let input = self.input.as_mut();
        let Some(item) = input.and_then(|input| input.next(context, &mut self.last_read)) else {
            self.input = None;
            return;
        };
        let span = self.last_read.clone();
        match self.queue.back_mut() {
            Some(run) if item.is_err() && run.item.is_err() && run.end == span.start => {
                run.end = span.end;
            }
            _ => self.queue.push_back(Lexeme {
                terminal: match &item {
                    Ok(token) => TerminalId(G::terminal_of(token)),
                    Err(_) => G::TABLES.unknown(),
                },
                item,
                end: span.end,
                span,
            }),
        }
    }
}
