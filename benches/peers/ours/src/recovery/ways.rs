//! The further ways to call the examples' parsers, from valid text to a tree.
//!
//! Each way has its own copy of the grammar, so that it is optimised as in a crate that calls it in
//! no other way.

use std::ops::Range;

use bench_common::peer::Runner;
use bench_common::text::{Language, Text, trees_runner};

use crate::text::flawless;

/// A location of a user's own. Its spans are those of the examples' trees.
#[derive(Clone, Copy, Debug, Default)]
pub struct At(usize);

impl cps_lr::Location for At {
    type Span = Range<usize>;

    fn span(start: Self, end: Self) -> Range<usize> {
        start.0..end.0
    }

    fn ends(span: Range<usize>) -> (Self, Self) {
        (Self(span.start), Self(span.end))
    }

    fn offset(self) -> Option<usize> {
        Some(self.0)
    }
}

/// Declares `prepare`, for the ways that both examples have.
macro_rules! ways {
    ($language:ident, $file:literal, $rule:ident) => {
        mod for_tokens {
            example!($language, $file, $rule);
        }

        mod for_push {
            example!($language, $file, $rule);
        }

        mod for_push_all {
            example!($language, $file, $rule);
        }

        mod for_guided {
            example!($language, concat!("guided_", $file), $rule);
        }

        mod for_prefix {
            example!($language, $file, $rule);
        }

        mod for_located {
            example!($language, concat!("located_", $file), $rule);
        }

        mod for_located_lexed {
            recovering_example!($language, concat!("located_", $file), $rule);
        }

        /// With `ASKS`, the lexer asks one question for each token.
        fn guided<const ASKS: bool>(text: &[u8]) -> Option<impl std::fmt::Debug> {
            let mut tokens = bench_syntax::$language::lexer::tokens(text);
            let parsed = for_guided::$rule::parse_with(|guide| {
                std::hint::black_box(ASKS && guide.accepts(for_guided::$rule::Terminal::Comma));
                tokens.next()
            });
            parsed.ok()
        }

        pub fn prepare<'a>(way: &str, texts: &'a [super::Text]) -> Option<super::Runner<'a>> {
            use bench_syntax::$language::lexer::tokens;

            use super::{flawless, trees_runner};

            Some(match way {
                "tokens" => trees_runner(texts, |text| {
                    flawless(for_tokens::$rule::parse_tokens_recovering(tokens(text)))
                }),
                "push" => trees_runner(texts, |text| {
                    let mut parser = for_push::$rule::Parser::new();
                    for (token, span) in tokens(text) {
                        parser.push(token.ok()?, span).ok()?;
                    }
                    parser.finish().ok()
                }),
                "push_all" => trees_runner(texts, |text| {
                    let mut parser = for_push_all::$rule::Parser::new();
                    parser.push_all(tokens(text)).ok()?;
                    parser.finish().ok()
                }),
                "guided" => trees_runner(texts, guided::<false>),
                "asking" => trees_runner(texts, guided::<true>),
                "prefix" => trees_runner(texts, |text| {
                    for_prefix::$rule::parse_tokens_prefix(&mut tokens(text).peekable()).ok()
                }),
                "located" => trees_runner(texts, |text| {
                    for_located::$rule::parse_tokens(tokens(text)).ok()
                }),
                "located_lexed" => {
                    trees_runner(texts, |text| flawless(for_located_lexed::recover(text)))
                }
                _ => return None,
            })
        }
    };
}

#[cfg(json_tree)]
mod json {
    ways!(json, "json.rs", value);
}

#[cfg(lua_tree)]
mod lua {
    ways!(lua, "lua.rs", chunk);

    pub mod with_error {
        recovering_example!(lua, "lua_with_error.rs", chunk);
    }
}

/// `None` if the language has no such way, or if `BENCH_ONLY` has left it out.
pub fn prepare<'a>(way: &str, language: Language, texts: &'a [Text]) -> Option<Runner<'a>> {
    match (language, way) {
        #[cfg(json_tree)]
        (Language::Json, _) => json::prepare(way, texts),
        #[cfg(lua_tree)]
        (Language::Lua, "error") => Some(trees_runner(texts, |text| {
            flawless(lua::with_error::recover(text))
        })),
        #[cfg(lua_tree)]
        (Language::Lua, _) => lua::prepare(way, texts),
        _ => None,
    }
}
