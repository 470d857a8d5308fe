//! Feeds the push parser, and gets it past each token that it would refuse.

use core::ops::Range;

use super::budget::Budget;
use super::repair::{self, Edit, Rest};
use super::report::{Report, Wording};
use super::upcoming::Upcoming;
use super::{Recovered, closing};
use crate::error::{Error, ErrorKind};
use crate::message::Describe;
use crate::present::present;
use crate::push::Push;
use crate::simulation::scratch;
use crate::tables::TerminalId;
use crate::typed::grammar::Entry;
use crate::typed::input::Input;
use crate::typed::pull::ErrorOf;

/// How many tokens are read ahead, at most, to compare repairs.
const HORIZON: usize = 1000;
/// The same for a lexer that is shown the context, which actions have yet to bring up to date.
const FEEDBACK_HORIZON: usize = 5;

/// `Err` is an error that ends the parse.
type Outcome<G, I, T = ()> = Result<T, ErrorOf<G, <I as Input<G>>::Error>>;

pub struct Driver<G: Entry<N>, I: Input<G>, const N: usize> {
    parser: Push<G, N>,
    upcoming: Upcoming<G, I>,
    report: Report<G::Terminal, I::Error, G::ActionError>,
    budget: Budget,
}

impl<G, I, const N: usize> Driver<G, I, N>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    pub fn new(input: I, context: G::Context) -> Self {
        let mut parser = Push::<G, N>::new(context);
        parser.shadow.track_gaps();
        parser.stacks().collect_action_errors();
        Self {
            parser,
            upcoming: Upcoming::new(input),
            report: Report::new(),
            budget: Budget::default(),
        }
    }

    pub fn run(mut self) -> Recovered<G::Value, ErrorOf<G, I::Error>> {
        let (value, fatal) = match self.parse() {
            Ok(value) => (value, None),
            Err(fatal) => (None, Some(fatal)),
        };
        let mut errors = self.report.finish(fatal);
        for (error, span) in self.parser.stacks().take_action_errors() {
            errors.push(Error::action(error, span));
        }
        errors.sort_by_key(|error| error.span().start);
        Recovered { value, errors }
    }

    fn parse(&mut self) -> Outcome<G, I, Option<G::Value>> {
        self.parser.waiting_state(&(0..0))?;
        let mut is_recovering = false;
        while self.peek() != G::TABLES.end {
            is_recovering = !self.keep()?;
            if is_recovering {
                self.recover()?;
            }
        }
        // What was skipped up to the end may have held what is missing: that is one error.
        let can_end =
            self.parser.shadow.takes(G::TABLES.end) || is_recovering && self.complete()?;
        if !can_end {
            self.recover_at_end()?;
        }
        self.parser.end()
    }

    /// Afterwards the parser takes the next token, or the input has ended.
    #[cold]
    fn recover(&mut self) -> Outcome<G, I> {
        let lexer_error = self.report_refusal()?;
        if !self.catch(lexer_error)? && !self.repair()? {
            self.skip_to_fit(None)?;
        }
        Ok(())
    }

    /// `error` comes first only if the input can end right after it.
    #[cold]
    fn recover_at_end(&mut self) -> Outcome<G, I> {
        self.report_refusal()?;
        let suits_error = self.can_end_with_error();
        if !suits_error && self.complete()? {
            return Ok(());
        }
        if self.catch(None)? && !suits_error {
            self.complete()?;
        }
        Ok(())
    }

    /// Reports what comes next. A lexer error is skipped too, and its span returned.
    fn report_refusal(&mut self) -> Outcome<G, I, Option<Range<usize>>> {
        let expectation = self.parser.shadow.expectation();
        let span = match self.upcoming.first() {
            None => self.upcoming.offset..self.upcoming.offset,
            Some(lexeme) if lexeme.item.is_ok() => lexeme.span.clone(),
            Some(_) => {
                let lexeme = self.upcoming.pop();
                let (run, error) = (lexeme.span.start..lexeme.end, present(lexeme.item.err()));
                let error = Error::lexer(G::describe(&error), error, lexeme.span, &expectation);
                self.report.open(error, Wording::Append)?;
                self.report.skipped(self.upcoming.position, run.clone());
                return Ok(Some(run));
            }
        };
        let error = Error::unexpected(self.peek(), span, &expectation);
        let wording = expectation
            .message
            .map_or(Wording::Replace(expectation.rules), |_| Wording::Append);
        self.report.open(error, wording)?;
        Ok(None)
    }

    /// Recovers through the `error` symbol, if one is in reach.
    fn catch(&mut self, lexer_error: Option<Range<usize>>) -> Outcome<G, I, bool> {
        let mut popped = None;
        if !self.parser.shadow.takes_error() {
            let Some(height) = self.parser.shadow.error_height() else {
                return Ok(false);
            };
            popped = self.parser.pop_to(height);
        }
        self.report.wording = Wording::Keep;
        let skipped = self.skip_to_fit(Some(G::TABLES.error()))?;
        let parts = [popped, lexer_error, skipped].into_iter().flatten();
        let span = parts.reduce(|first, last| first.start..last.end);
        self.report.covered(span.clone());
        self.parser
            .take_error(self.report.current().for_action(), span)?;
        Ok(true)
    }

    fn can_end_with_error(&mut self) -> bool {
        let (shadow, tail) = (&mut self.parser.shadow, [G::TABLES.error(), G::TABLES.end]);
        if shadow.takes_error() {
            return shadow.stacks().into_iter().any(|stack| stack.takes(&tail));
        }
        let height = shadow.error_height();
        height.is_some_and(|height| shadow.lowest(height).takes(&tail))
    }

    fn repair(&mut self) -> Outcome<G, I, bool> {
        let (shadow, context) = self.parser.shadow_and_context();
        let rest = Rest {
            position: self.upcoming.position,
            horizon: if I::SEES_CONTEXT {
                FEEDBACK_HORIZON
            } else {
                HORIZON
            },
            peek: &mut |distance| self.upcoming.peek(distance, context),
        };
        let Some(edits) = repair::search(G::TABLES, shadow.stacks(), rest, &mut self.budget) else {
            return Ok(false);
        };
        for edit in edits {
            match edit {
                Edit::Insert(terminal) => self.insert(terminal)?,
                Edit::Delete => _ = self.skip()?,
                Edit::Keep => _ = self.keep()?,
            }
        }
        Ok(true)
    }

    /// Inserts what an input that has ended lacks, if that can be done.
    fn complete(&mut self) -> Outcome<G, I, bool> {
        if self.repair()? {
            return Ok(true);
        }
        let Some(tokens) = closing::close(G::TABLES, &self.parser.shadow.stacks()) else {
            return Ok(false);
        };
        tokens
            .into_iter()
            .try_for_each(|token| self.insert(token))?;
        Ok(true)
    }

    /// Skips to the end, or to a token that can follow `first`. Returns the span of what it skipped.
    fn skip_to_fit(&mut self, first: Option<TerminalId>) -> Outcome<G, I, Option<Range<usize>>> {
        let mut skipped: Option<Range<usize>> = None;
        loop {
            let token = self.peek();
            let stacks = self.parser.shadow.stacks();
            let stacks = first.into_iter().fold(stacks, scratch::advance);
            if token == G::TABLES.end || scratch::fit(G::TABLES, &stacks, token).is_some() {
                return Ok(skipped);
            }
            let span = self.skip()?;
            skipped = Some(skipped.map_or(span.start, |it| it.start)..span.end);
        }
    }

    fn peek(&mut self) -> TerminalId {
        self.upcoming.peek(0, self.parser.context())
    }

    /// Gives the parser the next token, if it takes it.
    fn keep(&mut self) -> Outcome<G, I, bool> {
        let token = self.peek();
        let terminal = self.parser.shadow.settle(token);
        let is_taken = self.parser.shadow.takes(terminal);
        if is_taken {
            let lexeme = self.upcoming.pop();
            self.parser
                .take(terminal, present(lexeme.item.ok()), lexeme.span)?;
        }
        Ok(is_taken)
    }

    fn insert(&mut self, terminal: TerminalId) -> Outcome<G, I> {
        let at = self.upcoming.offset;
        self.report.inserted(terminal, at);
        self.parser
            .take(terminal, present(G::insertion(terminal.0)), at..at)
    }

    /// A lexer error is reported even here, though nothing in particular is expected in its place.
    fn skip(&mut self) -> Outcome<G, I, Range<usize>> {
        let lexeme = self.upcoming.pop();
        let run = lexeme.span.start..lexeme.end;
        self.report.skipped(self.upcoming.position, run.clone());
        if let Err(error) = lexeme.item {
            let text = G::describe(&error);
            self.report
                .add(Error::new(ErrorKind::Lexer(error), lexeme.span, text))?;
        }
        Ok(run)
    }
}
