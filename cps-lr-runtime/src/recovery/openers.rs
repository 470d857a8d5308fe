//! Tells which constructs a repair's closing tokens were missing from.
//!
//! When an inner `end` is missing, each construct takes the `end` of the one around it, and the
//! parser finds only the outermost still open. So the tokens since that one are parsed again, and
//! their openers and closers are paired by indentation, much as rustc pairs braces.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::{Role, StateId, Tables, TerminalId};

use super::budget::Budget;
use super::history::{History, TokenTag};
use super::lines::Lines;
use crate::ordering;
use crate::simulation::shadow::Shadow;

/// How far down the stack it looks for the keyword or the statement that an opener belongs to.
const LOOK_DOWN: usize = 12;
/// Of the constructs that one repair closes, only the innermost so many are looked into.
pub const MAX_OPENERS: usize = 1000;

/// The token that opened a construct which was left open.
pub struct LeftOpen {
    pub span: Range<usize>,
    /// Indentation shows that the closing token is missing long before the error.
    pub is_by_indentation: bool,
}

/// A construct, as it is at the moment when its closing token is shifted.
#[derive(Clone, Copy)]
struct Construct {
    opener: TokenTag,
    closer: TokenTag,
    closing_terminal: TerminalId,
    /// The indentation of the opener's line, and that of the line on which its statement begins.
    indentations: [usize; 2],
    /// A parse from this state and this token's number reads all of the construct.
    restart: (StateId, usize),
}

#[derive(Default)]
pub struct Openers {
    /// The constructs that the current repair has closed, the innermost first.
    closed: Vec<Construct>,
    budget: Budget,
}

impl Openers {
    /// Notes what `inserted`, which the history has just taken, closes.
    pub fn note(
        &mut self,
        tables: &Tables<'_>,
        history: &History,
        inserted: TerminalId,
        lines: Option<&Lines<'_>>,
    ) {
        if self.closed.len() == MAX_OPENERS {
            return;
        }
        self.closed
            .extend(just_closed(tables, &history.shadow, inserted, lines));
    }

    /// The openers to blame for all that was noted since the last call, the last in the text first.
    pub fn blame(
        &mut self,
        tables: &'static Tables<'static>,
        history: &History,
        lines: Option<&Lines<'_>>,
        progress: usize,
    ) -> Vec<LeftOpen> {
        let (mut closed, mut blamed) = (core::mem::take(&mut self.closed), Vec::new());
        while let Some(terminal) = closed.first().map(|it| it.closing_terminal) {
            let open: Vec<_>;
            (open, closed) = closed
                .iter()
                .partition(|it| it.closing_terminal == terminal);
            let by_indentation = lines.and_then(|lines| {
                let paired = self.reparse(tables, history, lines, &open, progress)?;
                pair_by_indentation(lines, &open, &paired)
            });
            blamed.append(&mut by_indentation.unwrap_or(open));
        }
        blamed.retain(|it| it.opener.start < it.opener.end);
        sort_by_opener(&mut blamed);
        let left_open = |Construct { opener, closer, .. }| LeftOpen {
            span: opener.start..opener.end,
            is_by_indentation: closer.start < closer.end,
        };
        blamed.into_iter().rev().map(left_open).collect()
    }

    /// The constructs inside `open` that the text closes by the same terminal, in the order in
    /// which it does.
    fn reparse(
        &mut self,
        tables: &'static Tables<'static>,
        history: &History,
        lines: &Lines<'_>,
        open: &[Construct],
        progress: usize,
    ) -> Option<Vec<Construct>> {
        let (innermost, (state, first)) = (open.first()?, open.last()?.restart);
        let numbers = first..innermost.closer.number;
        if numbers.len() > self.budget.left(progress) {
            return None;
        }
        self.budget.spend(numbers.len());
        let (mut shadow, mut paired) = (Shadow::new(history.shadow.steps(), state), Vec::new());
        for ((terminal, Range { start, end }), number) in history.log.read(numbers)?.zip(first..) {
            let location = TokenTag {
                number,
                previous_end: start,
                start,
                end,
            };
            shadow.take(terminal, location)?;
            if terminal == innermost.closing_terminal {
                paired.extend(just_closed(tables, &shadow, terminal, Some(lines)));
            }
        }
        Some(paired)
    }
}

/// The construct that `terminal`, which `shadow` has just taken, closes.
fn just_closed(
    tables: &Tables<'_>,
    shadow: &Shadow<'_, TokenTag>,
    terminal: TerminalId,
    lines: Option<&Lines<'_>>,
) -> Option<Construct> {
    let (states, locations) = (shadow.states(), shadow.tags());
    let top = states.len() - 1;
    let Role::Closer { distance } = tables.role(states[top]) else {
        return None;
    };
    let closer = *locations.get(top)?;
    let nearest = top.checked_sub(distance).filter(|&index| index > 0)?;
    let downwards = |from: usize| (1..=from).rev().take(LOOK_DOWN);
    // In `"function" Name body` with `body = "(" … ")" block "end"`, a keyword closes a keyword.
    let is_keyword = |&index: &usize| tables.role(states[index]) == Role::Keyword;
    let index = (downwards(nearest).find(is_keyword))
        .filter(|_| tables.is_literal(terminal) && tables.is_keyword(terminal))
        .unwrap_or(nearest);
    let opener = locations[index];
    let (mut lowest, mut indentations) = (index, [0; 2]);
    if let Some(lines) = lines {
        let begins_line = |&index: &usize| lines.begins_line(locations[index].start);
        lowest = downwards(index).find(begins_line).unwrap_or(index);
        indentations = [index, lowest].map(|it| lines.indentation(locations[it].start));
    }
    Some(Construct {
        opener,
        closer,
        closing_terminal: terminal,
        indentations,
        restart: (states[lowest - 1], locations[lowest].number),
    })
}

/// As many constructs as are `open`, which by indentation lack their closing token.
fn pair_by_indentation(
    lines: &Lines<'_>,
    open: &[Construct],
    paired: &[Construct],
) -> Option<Vec<Construct>> {
    let mut all = [open, paired].concat();
    sort_by_opener(&mut all);
    let mut unopened = &all[..];
    let (mut stack, mut unclosed) = (Vec::<Construct>::new(), Vec::new());
    for closer in paired.iter().map(|it| it.closer) {
        let opened = unopened.partition_point(|it| it.opener.number < closer.number);
        stack.extend_from_slice(unopened.split_off(..opened)?);
        let indentation = lines.indentation(closer.start);
        let is_deeper = |it: &&Construct| it.indentations.iter().all(|&it| it > indentation);
        let spare = open.len() - unclosed.len();
        let deeper = stack.iter().rev().take(spare).take_while(is_deeper).count();
        let outer = stack.len().checked_sub(deeper + 1);
        if let Some(outer) = outer.filter(|&it| stack[it].indentations.contains(&indentation))
            && closer.start < closer.end
            && lines.begins_line(closer.start)
        {
            unclosed.extend_from_slice(&stack[outer + 1..]);
            stack.truncate(outer + 1);
        }
        stack.pop()?;
    }
    Some([&unclosed, &stack, unopened].concat())
}

fn sort_by_opener(constructs: &mut [Construct]) {
    ordering::sort_by_key(constructs, |it| it.opener.number);
}
