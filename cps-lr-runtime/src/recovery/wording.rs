//! How a message tells of its repair.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::message::descriptions::LabelledRule;
use cps_lr_base::message::sentences::{noun, without_article};
use cps_lr_base::tables::{Tables, TerminalId};

use super::edit::Rivals;
use super::lines::Lines;
use super::openers::{LeftOpen, MAX_OPENERS};
use crate::message::{list, quoted};
use crate::simulation::expectation::is_whole_rule;

const LONGEST_LIST: usize = 6;
/// Where more tokens than this are as likely, none is said to be missing.
const MOST_ALTERNATIVES: usize = 3;

/// Whose words the message has so far.
pub enum Wording {
    /// A repair may replace them. It holds the labelled rules that were expected.
    Ours(Vec<LabelledRule<'static>>),
    Authors,
    Lexers,
}

/// What was done about one error, as far as its message tells.
pub struct Account {
    wording: Wording,
    is_at_end: bool,
    /// The first few tokens that were inserted.
    named: Vec<TerminalId>,
    inserted: usize,
    /// Where the first was inserted.
    inserted_at: usize,
    pub skipped: usize,
    rivals: Rivals,
    /// The token at which the repair began, if that is before the refused one.
    earlier: Option<Range<usize>>,
    /// The word that the first edit read as a keyword.
    misspelt: Option<Range<usize>>,
    /// The construct that was left open last, and how many were in all.
    left_open: Option<(LeftOpen, usize)>,
}

#[derive(Default)]
pub struct Words {
    /// It replaces the error's message.
    pub message: Option<String>,
    /// It follows the message.
    pub remark: String,
    pub primary_span: Option<Range<usize>>,
}

impl Account {
    pub fn new(wording: Wording, is_at_end: bool) -> Self {
        Self {
            wording,
            is_at_end,
            named: Vec::new(),
            inserted: 0,
            inserted_at: 0,
            skipped: 0,
            rivals: Rivals::NONE,
            earlier: None,
            misspelt: None,
            left_open: None,
        }
    }

    pub fn plan(&mut self, rivals: Rivals, earlier: Option<Range<usize>>) {
        if self.inserted + self.skipped == 0 {
            (self.rivals, self.earlier) = (rivals, earlier);
        }
    }

    pub fn insert(&mut self, terminal: TerminalId, at: usize) {
        if self.inserted == 0 {
            self.inserted_at = at;
        }
        self.inserted += 1;
        if self.named.len() < LONGEST_LIST {
            self.named.push(terminal);
        }
    }

    /// The word has been counted as skipped, and its keyword is inserted next.
    pub fn respell(&mut self, word: Range<usize>) {
        if (self.skipped, self.inserted) == (1, 0) {
            self.misspelt = Some(word);
        }
    }

    pub fn close(&mut self, left_open: Vec<LeftOpen>) {
        let count = left_open.len();
        if self.left_open.is_none() {
            self.left_open = left_open.into_iter().next().map(|last| (last, count));
        }
    }

    pub fn words(mut self, tables: &Tables<'_>, lines: Option<&Lines<'_>>) -> Words {
        let quote = |span: &Range<usize>| quoted(lines?.source.get(span.clone())?);
        if let Some(span) = self.misspelt.take()
            && let Some(word) = quote(&span)
        {
            return self.misspelling(tables, &word, span);
        }
        let earlier = self.earlier.as_ref().and_then(quote);
        let Some(missing) = self.missing(tables) else {
            let remark = self.remark(tables, earlier);
            return Words {
                remark,
                ..Words::default()
            };
        };
        let mut message = format!("missing {missing}");
        let mut primary_span = self.inserted_at..self.inserted_at;
        message.extend(earlier.map(|token| format!(" before {token}")));
        if let Some(((last, count), lines)) = self.left_open.zip(lines)
            && let line = lines.number(last.span.start)
            && line != lines.number(self.inserted_at)
            && let Some(opener) = quote(&last.span)
        {
            message += &format!(" to close the {opener} on line {line}");
            match count {
                1 => {}
                MAX_OPENERS => message += " and many more",
                _ => message += &format!(" and {} more", count - 1),
            }
            if self.is_at_end || last.is_by_indentation {
                primary_span = last.span;
            }
        }
        Words {
            message: Some(message),
            remark: String::new(),
            primary_span: Some(primary_span),
        }
    }

    fn misspelling(mut self, tables: &Tables<'_>, word: &str, span: Range<usize>) -> Words {
        let mut keywords = self.first_tokens().unwrap_or(alloc::vec![self.named[0]]);
        keywords.truncate(MOST_ALTERNATIVES);
        let question = format!("did you mean {}?", any_of(tables, &keywords));
        self.named.remove(0);
        (self.skipped, self.inserted) = (self.skipped - 1, self.inserted - 1);
        let (mut remark, mut message) = (self.changes(tables, "a token"), None);
        match self.wording {
            Wording::Lexers => remark.insert_str(0, &format!("; {question}")),
            _ => message = Some(format!("unknown word {word}; {question}")),
        }
        Words {
            message,
            remark,
            primary_span: Some(span),
        }
    }

    /// The first token inserted and those that are as likely in its place, unless there are
    /// rivals of another kind.
    fn first_tokens(&self) -> Option<Vec<TerminalId>> {
        let Rivals::FirstToken(others) = &self.rivals else {
            return None;
        };
        Some([self.named.get(..1)?, others].concat())
    }

    /// What is missing, if the repair only inserts and that can be said with confidence.
    fn missing(&self, tables: &Tables<'_>) -> Option<String> {
        let Wording::Ours(expected) = &self.wording else {
            return None;
        };
        let tokens = self.first_tokens().filter(|_| self.skipped == 0)?;
        // A token that is all of an expected rule is an arbitrary choice, and the label is truer.
        let covers =
            |rule: &&LabelledRule<'_>| tokens.iter().all(|&it| is_whole_rule(tables, it, rule));
        let rule = expected
            .iter()
            .filter(|_| self.earlier.is_none())
            .find(covers);
        let first = match rule {
            Some(rule) => without_article(rule.label).into(),
            None if tokens.len() == 1 => any_of(tables, &tokens),
            None if tokens.len() <= MOST_ALTERNATIVES && self.inserted == 1 => {
                any_of(tables, &tokens)
            }
            None => return None,
        };
        Some(self.insertions(tables, Some(&first)))
    }

    /// What to add to a message that stays. `earlier` quotes the token that the repair began at.
    fn remark(&self, tables: &Tables<'_>, earlier: Option<String>) -> String {
        match (earlier, self.skipped, self.inserted) {
            (Some(token), 0, _) => {
                format!(
                    " (inserted {} before {token})",
                    self.insertions(tables, None)
                )
            }
            (Some(token), ..) => self.changes(tables, &format!("an earlier {token}")),
            (None, 1, 0) => self.changes(tables, "it"),
            (None, ..) => self.changes(tables, "a token"),
        }
    }

    /// `one` is what a single skipped token is called.
    fn changes(&self, tables: &Tables<'_>, one: &str) -> String {
        let skipped = match self.skipped {
            0 => None,
            1 => Some(format!("skipped {one}")),
            count => Some(format!("skipped {count} tokens")),
        };
        let inserted = || format!("inserted {}", self.insertions(tables, None));
        match (skipped, (self.inserted > 0).then(inserted)) {
            (Some(skipped), Some(inserted)) => format!(" ({skipped}, {inserted})"),
            (Some(only), None) | (None, Some(only)) => format!(" ({only})"),
            (None, None) => String::new(),
        }
    }

    fn insertions(&self, tables: &Tables<'_>, first: Option<&str>) -> String {
        let mut words = Vec::from_iter(self.named.iter().map(|&each| noun(tables, each)));
        if let Some(first) = first {
            words[0] = first;
        }
        let more = format!("{} more", self.inserted - words.len());
        if self.inserted > words.len() {
            words.push(&more);
        }
        list(&words, " and ")
    }
}

fn any_of(tables: &Tables<'_>, terminals: &[TerminalId]) -> String {
    let nouns = terminals.iter().map(|&it| noun(tables, it));
    list(&Vec::from_iter(nouns), " or ")
}
