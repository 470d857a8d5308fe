//! Finds the keywords that a word may be a misspelling of.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::{Tables, TerminalId};

use super::costs::Cost;

/// A word that stands again within this many bytes is probably a real name.
const NEIGHBOURHOOD: usize = 4096;
/// Looking through that much text takes as long as this many steps of a search.
pub const STEPS_PER_MATCH: usize = 100;
/// A keyword of this length may have two slips.
const LONG_KEYWORD: usize = 7;

/// The keywords that the token at `span` nearly spells, each with the cost of reading it as that.
pub fn keywords_near(
    tables: &Tables<'_>,
    source: &[u8],
    terminal: TerminalId,
    span: Range<usize>,
) -> Vec<(TerminalId, Cost)> {
    let word = source.get(span.clone()).unwrap_or_default();
    let is_word = word.first().is_some_and(|it| !it.is_ascii_digit())
        && word.iter().copied().all(is_in_word)
        && !tables.is_literal(terminal)
        && !(tables.is_keyword(terminal) && is_within(word, tables.name(terminal).as_bytes(), 0));
    if !is_word {
        return Vec::new();
    }
    // The first byte of a character stands for all of it.
    let letters = word
        .iter()
        .copied()
        .filter(|byte| !(0x80..0xC0).contains(byte));
    let word = &Vec::from_iter(letters);
    let is_usable = |&it: &_| it != terminal && tables.is_keyword(it) && tables.is_insertable(it);
    let keywords = tables.terminals().filter(is_usable);
    let near = |keyword| Some((keyword, cost(word, tables.name(keyword).as_bytes())?));
    let mut found = Vec::from_iter(keywords.filter_map(near));
    if !found.is_empty() && stands_again(source, span) {
        found.iter_mut().for_each(|(_, cost)| *cost += 35);
    }
    found
}

fn cost(word: &[u8], keyword: &[u8]) -> Option<Cost> {
    if word.len().abs_diff(keyword.len()) > 2 {
        None
    } else if is_within(word, keyword, 1) {
        // A single letter is near too much to mean anything.
        Some(if word.len() > 1 { 10 } else { 40 })
    } else {
        (keyword.len() >= LONG_KEYWORD && is_within(word, keyword, 2)).then_some(40)
    }
}

/// Whether `slips` omissions, additions, wrong letters or swaps turn one into the other. Case is
/// ignored.
fn is_within(word: &[u8], keyword: &[u8], slips: usize) -> bool {
    let pairs = word.iter().zip(keyword);
    let common = pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (word, keyword) = (&word[common..], &keyword[common..]);
    if word.is_empty() || keyword.is_empty() || slips == 0 {
        return word.len().max(keyword.len()) <= slips;
    }
    let goes_on = |(ours, theirs)| is_within(&word[ours..], &keyword[theirs..], slips - 1);
    let is_swap = matches!((word, keyword), ([a, b, ..], [c, d, ..])
        if a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c));
    [(0, 1), (1, 0), (1, 1)].into_iter().any(goes_on) || is_swap && goes_on((2, 2))
}

fn stands_again(source: &[u8], span: Range<usize>) -> bool {
    let before = &source[span.start.saturating_sub(NEIGHBOURHOOD)..span.start];
    let after = &source[span.end..source.len().min(span.end + NEIGHBOURHOOD)];
    let mut words = [before, after]
        .into_iter()
        .flat_map(|text| text.split(|&byte| !is_in_word(byte)));
    words.any(|word| *word == source[span.clone()])
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}
