//! Recoverable actions: where their failures are caught, and what the author is told of misuse.
#![deny(warnings)]

mod catching;
mod mistakes;
mod values;

use cps_lr::Recovered;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    Digits(&'s str),
    Mark(char),
}

/// Runs of digits and single marks, with their spans.
fn lex(text: &str) -> impl Iterator<Item = (Token<'_>, std::ops::Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        end = start + digits.max(1);
        let token = match digits {
            0 => Token::Mark(rest.chars().next()?),
            _ => Token::Digits(&rest[..digits]),
        };
        Some((token, start..end))
    })
}

/// The value, and where each error starts.
fn outcome<T, A, L, E>(recovered: Recovered<T, cps_lr::Error<A, L, E>>) -> (Option<T>, Vec<usize>) {
    let starts = recovered.errors.iter().map(|error| error.span().start);
    (recovered.value, starts.collect())
}
