//! Lua and Java behind one interface, for the runner to judge their errors.

use std::fmt::Display;
use std::ops::Range;

use bench_syntax::lua::lexer;
use cps_lr::{Error, Repair};

use crate::text::recovering_lua;

/// Each is a `static`, since the closures of a `const` would be compiled in the unoptimised runner.
pub struct Syntax {
    /// The span of each token, unless the lexer refuses the text.
    pub spans: fn(&[u8]) -> Option<Vec<Range<usize>>>,
    /// Whether a word lexes as a name, and so is no keyword.
    pub is_name: fn(&[u8]) -> bool,
    pub errors: fn(&[u8]) -> Vec<Diagnosis>,
}

/// What one error tells.
pub struct Diagnosis {
    pub message: String,
    pub span: Range<usize>,
    /// The name of each terminal, and its offset.
    pub inserted: Vec<(&'static str, usize)>,
    pub deleted: Vec<Range<usize>>,
    pub openers: Vec<Range<usize>>,
}

pub static LUA: Syntax = Syntax {
    spans: |text| spans(lexer::tokens(text)),
    is_name: |word| {
        matches!(
            lexer::tokens(word).next(),
            Some((Ok(lexer::Token::Name(_)), _))
        )
    },
    errors: |text| diagnoses(&recovering_lua::recover(text).errors, |it| it.name()),
};

#[cfg(not(java))]
pub static JAVA: Option<Syntax> = None;

#[cfg(java)]
pub static JAVA: Option<Syntax> = {
    use logos::Logos;

    use super::java::{Token, unit};

    Some(Syntax {
        spans: |text| spans(Token::lexer(text).spanned()),
        is_name: |word| matches!(Token::lexer(word).next(), Some(Ok(Token::Name(_)))),
        errors: |text| diagnoses(&unit::parse_recovering(text).errors, |it| it.name()),
    })
};

fn spans<T, E>(
    tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
) -> Option<Vec<Range<usize>>> {
    tokens
        .map(|(token, span)| token.is_ok().then_some(span))
        .collect()
}

fn diagnoses<T: Copy, L>(errors: &[Error<T, L>], name: fn(T) -> &'static str) -> Vec<Diagnosis>
where
    Error<T, L>: Display,
{
    let diagnosis = |error: &Error<T, L>| {
        let (mut inserted, mut deleted) = (Vec::new(), Vec::new());
        for repair in error.repairs() {
            match repair {
                Repair::Insert { terminal, at, .. } => inserted.push((name(*terminal), *at)),
                Repair::Delete { span, .. } => deleted.push(span.clone()),
                _ => panic!("a repair is an insertion or a deletion"),
            }
        }
        Diagnosis {
            message: error.to_string(),
            span: error.span(),
            inserted,
            deleted,
            openers: error.openers().to_vec(),
        }
    };
    errors.iter().map(diagnosis).collect()
}
