//! Gets the shadow past what it refuses: by the `error` symbol, by a repair, or by skipping.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::{StateId, TerminalId};
use cps_lr_base::typed::input::{Input, Prospect};

use super::catching::{self, Place};
use super::edit::{Change, Plan};
use super::history::{History, Popped, Savepoint};
use super::offsets::Offsets;
use super::openers::Openers;
use super::report::{Report, TooManyErrors};
use super::search::Repairer;
use super::upcoming::{Status, Upcoming};
use super::window::Window;
use crate::checked::Checked;
use crate::present::present;
use crate::simulation::prospect::Stacks;
use crate::typed::grammar::{Cached, Grammar};
use crate::typed::parser::ErrorValue;

/// How many tokens before the refused one a repair may change.
pub const REACH_BACK: usize = 128;
/// The one token that fits may never come, so after skipping this many the search tries again.
/// In a long run, the wait grows to a quarter of what has been skipped.
const SKIPPED_BETWEEN_SEARCHES: usize = 8;

type Outcome<T = ()> = Result<T, TooManyErrors>;

/// What the typed parser must do, once it is suspended, before it shifts `error`.
pub struct Catch<G: Grammar> {
    pub popped: Option<Popped>,
    pub value: ErrorValue<G>,
    span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Parsing,
    /// An early end has been reported.
    Ending,
    /// The typed parser is given only this terminal from now on: the end, or one that halts it.
    Over(TerminalId),
}

pub struct Recovery<'s, G: Grammar, I: Input<G>> {
    pub upcoming: Upcoming<G, I>,
    pub history: History,
    /// The tokens that the shadow has taken, and that are not yet released to the typed parser.
    pub checked: Vec<Checked<G::Token>>,
    pub report: Report<'s, G::Terminal, I::Error, G::ActionError>,
    source: Option<&'s [u8]>,
    repairer: Repairer,
    openers: Openers,
    phase: Phase,
    /// The length of the history when the last recovery ended.
    recovered_at: Option<usize>,
    /// The end of the last lexeme that was skipped.
    skipped_to: usize,
    /// How many lexemes were skipped in all.
    skipped: usize,
    catch: Option<Catch<G>>,
}

impl<'s, G: Grammar + Describe<I::Error>, I: Input<G>> Recovery<'s, G, I> {
    pub fn new(input: I, start: StateId, initial: G::Location, source: Option<&'s [u8]>) -> Self {
        let (offsets, source) = Offsets::new(initial, source);
        Self {
            upcoming: Upcoming::new(input, offsets, source),
            history: History::new(G::Terminal::steps(), start, source),
            checked: Vec::new(),
            report: Report::new(source),
            source,
            repairer: Repairer::default(),
            openers: Openers::default(),
            phase: Phase::Parsing,
            recovered_at: None,
            skipped_to: 0,
            skipped: 0,
            catch: None,
        }
    }

    /// Whether nothing can be fed until the typed parser is suspended.
    #[inline]
    pub fn waits_for_catch(&self) -> bool {
        self.catch.is_some()
    }

    /// Feeds the `error` symbol, and tells what has to be done before it.
    pub fn take_catch(&mut self) -> Option<Catch<G>> {
        let catch = self.catch.take()?;
        let error = Checked::tokenless(G::TABLES.error(), catch.span.clone());
        self.checked.push(error);
        Some(catch)
    }

    /// Deals with a refused token, a lexer error or the end of the input. A repair may change the
    /// tokens that were fed since `savepoint`.
    #[cold]
    pub fn go_on(&mut self, savepoint: Option<Savepoint>, context: &mut G::Context) {
        if !matches!(self.phase, Phase::Over(_)) {
            let outcome = match self.peek(0, context).0 == G::TABLES.end {
                true => self.at_end(savepoint, context),
                false => self.at_refusal(savepoint, context),
            };
            self.recovered_at = Some(self.history.length());
            if outcome.is_err() {
                self.halt();
            }
        }
        if let Phase::Over(terminal) = self.phase {
            let span = self.offset()..self.offset();
            self.checked.push(Checked::tokenless(terminal, span));
        }
    }

    fn peek(&mut self, distance: usize, context: &mut G::Context) -> (TerminalId, Range<usize>) {
        self.upcoming.peek(distance, &self.history.shadow, context)
    }

    fn halt(&mut self) {
        self.phase = Phase::Over(G::TABLES.unknown());
        self.upcoming.close();
    }

    /// Whether no token was taken since the last recovery, whose error then goes on.
    fn is_recovering(&self) -> bool {
        self.recovered_at == Some(self.history.length())
    }

    fn at_refusal(&mut self, savepoint: Option<Savepoint>, context: &mut G::Context) -> Outcome {
        // No change to earlier tokens could make such a lexeme fit.
        let is_unknown = self.peek(0, context).0 == G::TABLES.unknown();
        if self.upcoming.is_at_new_lexer_error() || !self.is_recovering() {
            self.report_refusal(context)?;
            if self.catch(context)? {
                return Ok(());
            }
        }
        if !G::REPAIRS {
            self.halt();
        } else if !self.repair(savepoint.filter(|_| !is_unknown), context)? {
            let most = SKIPPED_BETWEEN_SEARCHES.max(self.report.skipped_for_current() / 4);
            self.skip_to_fit(&[], most, context)?;
        }
        Ok(())
    }

    fn at_end(&mut self, savepoint: Option<Savepoint>, context: &mut G::Context) -> Outcome {
        if self.upcoming.status == Status::Abandoned {
            return Err(self.report.abandon(self.offset()));
        }
        // What was skipped up to the end may have held what is missing: that is one error.
        let is_complete = self.history.shadow.takes(G::TABLES.end)
            || self.is_recovering() && self.repair(None, context)?;
        if !is_complete && self.phase == Phase::Parsing {
            self.phase = Phase::Ending;
            self.report_refusal(context)?;
            // `error` comes first only if the input can end right after it.
            let is_repaired = !self.can_end_with_error() && self.repair(savepoint, context)?;
            if !is_repaired && self.catch(context)? {
                return Ok(());
            }
        }
        // Even an early end is fed, so that the error of an action before it is not lost.
        self.phase = Phase::Over(G::TABLES.end);
        Ok(())
    }

    fn report_refusal(&mut self, context: &mut G::Context) -> Outcome {
        let expectation = self.history.shadow.expectation();
        let offset = self.offset();
        if let Some(error) = self.upcoming.take_lexer_error() {
            return self.report.open_lexer_error(error, &expectation, offset);
        }
        let (terminal, span) = self.peek(0, context);
        self.report.open(terminal, span, expectation, offset)
    }

    /// Recovers through the `error` symbol, if one is in reach.
    fn catch(&mut self, context: &mut G::Context) -> Outcome<bool> {
        if !G::CATCHES {
            return Ok(false);
        }
        // What is popped must be what the typed parser has on its stack.
        self.history.shadow.make_due_moves();
        let places = if G::CATCHES_LIKE_LALRPOP {
            let refused = self.peek(0, context).0;
            catching::like_lalrpop(&self.history.shadow, refused)
        } else {
            Vec::from_iter(catching::nearest(&self.history.shadow))
        };
        if places.is_empty() {
            return Ok(false);
        }
        let skipped = self.skip_to_fit(&places, usize::MAX, context)?;
        let (mut place, mut empty_end) = (places[0], None);
        if G::CATCHES_LIKE_LALRPOP {
            let (token, span) = self.peek(0, context);
            let fits =
                |it: &&Place| catching::after_error(&self.history.shadow, &[**it]).accepts(token);
            let Some(&fitting) = places.iter().find(fits) else {
                if self.upcoming.is_at_new_lexer_error() {
                    self.skip()?;
                }
                return Ok(false);
            };
            (place, empty_end) = (fitting, (token != G::TABLES.end).then_some(span.start));
        }
        let popped = match place {
            Place::Next => None,
            Place::AtHeight(height) => Some(self.history.pop_to(height)),
        };
        let parts = [popped.as_ref().and_then(|it| it.span.clone()), skipped];
        let parts = parts.into_iter().flatten();
        let covered = parts.reduce(|first, last| first.start..last.end);
        let value = self.report.caught(covered.clone());
        let value = self.upcoming.offsets.locate_error(value);
        let last_end = self.history.last_end();
        let span = covered.unwrap_or(last_end..empty_end.unwrap_or(last_end));
        present(self.history.take(G::TABLES.error(), span.clone()));
        self.catch = Some(Catch {
            popped,
            value,
            span,
        });
        Ok(true)
    }

    fn can_end_with_error(&mut self) -> bool {
        if !G::CATCHES {
            return false;
        }
        let (shadow, tail) = (&mut self.history.shadow, [G::TABLES.error(), G::TABLES.end]);
        shadow.make_due_moves();
        if shadow.takes_error() {
            return shadow.stacks().into_iter().any(|stack| stack.takes(&tail));
        }
        let height = shadow.error_height();
        height.is_some_and(|height| shadow.lowest(height).takes(&tail))
    }

    /// Makes the likeliest repair, if it finds any.
    fn repair(&mut self, savepoint: Option<Savepoint>, context: &mut G::Context) -> Outcome<bool> {
        if !G::REPAIRS {
            return Ok(false);
        }
        let refused = savepoint.map_or(0, |savepoint| self.go_back(savepoint));
        let window = Window {
            tables: G::TABLES,
            refused,
            // The repair may change what such a lexer gives next.
            known: (I::SEES_CONTEXT || I::IS_GUIDED).then(|| self.upcoming.known()),
            progress: self.progress() + refused,
            source: self.source,
            peek: &mut |distance| self.upcoming.peek(distance, &self.history.shadow, context),
        };
        let Some(plan) = self.repairer.search(&self.history, window) else {
            (0..refused).for_each(|_| self.keep());
            return Ok(false);
        };
        self.apply(plan, refused, context)?;
        Ok(true)
    }

    /// Makes the last few tokens upcoming again, and tells how many they are.
    fn go_back(&mut self, savepoint: Savepoint) -> usize {
        let undone = self.history.restore(savepoint);
        let count = undone.min(REACH_BACK);
        for _ in 0..count {
            let checked = present(self.checked.pop());
            self.upcoming.put_back(present(checked.token), checked.span);
        }
        let retaken = self.checked.len() - (undone - count)..;
        for checked in &self.checked[retaken] {
            present(self.history.take(checked.terminal, checked.span.clone()));
        }
        count
    }

    fn apply(&mut self, plan: Plan, refused: usize, context: &mut G::Context) -> Outcome {
        let mut next = 0;
        if let Some(first) = plan.edits.first() {
            let earlier = (first.at < refused).then(|| self.peek(first.at, context).1);
            self.report.planned(plan.rivals, earlier);
        }
        for edit in plan.edits {
            (next..edit.at).for_each(|_| self.keep());
            next = edit.resumes_at();
            match edit.change {
                Change::Insert(terminal) => self.insert(terminal, self.offset()..self.offset()),
                Change::Delete => _ = self.skip()?,
                Change::Respell(keyword) => {
                    let word = self.skip()?;
                    self.report.respelt(word.clone());
                    self.insert(keyword, word);
                }
            }
        }
        (next..refused).for_each(|_| self.keep());
        let progress = self.progress();
        let lines = self.report.lines();
        let left_open = self
            .openers
            .blame(G::TABLES, &self.history, lines, progress);
        self.report.closed(left_open);
        Ok(())
    }

    /// Skips up to `most` lexemes, to the end or to a token that fits. If there are `places`, it
    /// must fit after an `error` at one of them. This gives the span of what it skipped.
    fn skip_to_fit(
        &mut self,
        places: &[Place],
        most: usize,
        context: &mut G::Context,
    ) -> Outcome<Option<Range<usize>>> {
        let mut skipped: Option<Range<usize>> = None;
        for _ in 0..most {
            let prospect = match places {
                [] => Stacks {
                    tables: G::TABLES,
                    stacks: self.history.shadow.stacks(),
                },
                _ => catching::after_error(&self.history.shadow, places),
            };
            let token = self.upcoming.peek(0, &prospect, context).0;
            let is_fatal = G::CATCHES_LIKE_LALRPOP && token == G::TABLES.unknown();
            if token == G::TABLES.end || is_fatal || prospect.accepts(token) {
                break;
            }
            let span = self.skip()?;
            skipped = Some(skipped.map_or(span.start, |it| it.start)..span.end);
        }
        Ok(skipped)
    }

    /// Feeds the next token, which the shadow is known to take.
    fn keep(&mut self) {
        let lexeme = self.upcoming.pop();
        let token = present(lexeme.item.ok());
        self.feed_token(TerminalId(G::terminal_of(&token)), token, lexeme.span);
        self.report.kept();
    }

    fn insert(&mut self, terminal: TerminalId, span: Range<usize>) {
        self.report.inserted(terminal, span.start);
        self.feed_token(terminal, present(G::insertion(terminal.0)), span.clone());
        if span.is_empty() {
            let lines = self.report.lines();
            self.openers.note(G::TABLES, &self.history, terminal, lines);
        }
    }

    fn feed_token(&mut self, terminal: TerminalId, token: G::Token, span: Range<usize>) {
        let terminal = present(self.history.take(terminal, span.clone()));
        self.checked.push(Checked::token(terminal, token, span));
    }

    /// A lexer error is reported even here, though nothing in particular is expected in its place.
    fn skip(&mut self) -> Outcome<Range<usize>> {
        let unreported = self.upcoming.take_lexer_error();
        let span = self.upcoming.pop().span;
        (self.skipped_to, self.skipped) = (span.end, self.skipped + 1);
        self.report.skipped(span.clone());
        unreported.map_or(Ok(()), |error| self.report.add_lexer_error(error))?;
        Ok(span)
    }

    /// About how many lexemes are behind the shadow.
    fn progress(&self) -> usize {
        self.history.length() + self.skipped
    }

    /// The end of the last lexeme that was taken or skipped.
    fn offset(&self) -> usize {
        self.history.last_end().max(self.skipped_to)
    }
}
