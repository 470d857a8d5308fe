//! Recognises what Menhir adds to ocamlyacc's syntax, so that the error can name the way out.
//!
//! Additions that leave the rules plain are imported: aliases of tokens, `%start <type>`, and an
//! action that several alternatives share.

use std::ops::Range;

use super::token::Token;
use super::tree::Error;

const HELP: &str =
    "`menhir --only-preprocess-for-ocamlyacc FILE` prints the grammar without it: import that";

const OPENERS: [(&str, &str); 9] = [
    ("(", "a list of parameters or arguments"),
    ("?", "`?` after a symbol"),
    ("*", "`*` after a symbol"),
    ("+", "`+` after a symbol"),
    ("~", "the pattern `~`"),
    ("[@", "an attribute"),
    ("%[@", "an attribute"),
    ("%inline", "`%inline`"),
    ("%public", "`%public`"),
];

/// Fails if the text at `at` begins a token that only Menhir has.
pub fn refuse_opener(text: &str, at: usize) -> Result<(), Error> {
    match OPENERS.iter().find(|it| text[at..].starts_with(it.0)) {
        Some((opener, what)) => Err(error(at..at + opener.len(), what)),
        None => Ok(()),
    }
}

/// Fails if the last tokens of the rules stand in an order that only Menhir has.
pub fn refuse_sequence(tokens: &[(Token<'_>, Range<usize>)]) -> Result<(), Error> {
    use Token::{Code, Equals, Name, RuleName, Semicolon, Text};
    let (span, what) = match tokens {
        [
            ..,
            (Name("let"), span),
            (RuleName(_) | Name(_), _),
            (Equals, _),
        ] => (span, "a rule with `let`"),
        [.., (Name(_), _), (Equals, span), (Name(_) | Text(_), _)] => {
            (span, "a name for a symbol's value")
        }
        [
            ..,
            (Name(_) | Text(_), _),
            (Semicolon, span),
            (Name(_) | Text(_) | Code(_), _),
        ] => (span, "`;` inside an alternative"),
        _ => return Ok(()),
    };
    Err(error(span.clone(), what))
}

fn error(span: Range<usize>, what: &str) -> Error {
    let message = format!("{what} is Menhir's syntax, which ocamlyacc does not have");
    Error {
        help: Some(HELP),
        ..Error::new(span, message)
    }
}
