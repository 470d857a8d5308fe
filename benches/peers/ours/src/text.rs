//! The examples' parsers, from text to a tree: plain, and recovering as the examples call them.
//!
//! Each way has its own copy of the grammar, so that it is optimised as in a crate that calls it in
//! no other way.

use bench_common::peer::Runner;
use bench_common::text::{Language, Text, trees_runner};
use cps_lr::Recovered;

plain_examples!(prepare, "");

#[cfg(json_tree)]
mod recovering_json {
    recovering_example!(json, "json.rs", value);
}

#[cfg(any(lua_tree, feature = "recovery"))]
pub(crate) mod recovering_lua {
    recovering_example!(lua, "lua.rs", chunk);
}

#[cfg(js_tree)]
mod recovering_js {
    include!(concat!(env!("OUT_DIR"), "/js.rs"));

    pub fn parse(text: &[u8]) -> Option<impl std::fmt::Debug> {
        let mut lexer = lexer::Lexer::new(text).ok()?;
        super::flawless(grammar::program::parse_lexed_with_recovering(
            text,
            |guide| lexer.next(guide),
        ))
    }
}

pub fn prepare_recovering(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    match language {
        #[cfg(json_tree)]
        Language::Json => Some(trees_runner(texts, |text| {
            flawless(recovering_json::recover(text))
        })),
        #[cfg(lua_tree)]
        Language::Lua => Some(trees_runner(texts, |text| {
            flawless(recovering_lua::recover(text))
        })),
        #[cfg(js_tree)]
        Language::Js => Some(trees_runner(texts, recovering_js::parse)),
        #[cfg(not(all(json_tree, lua_tree, js_tree)))]
        _ => None,
    }
}

/// The tree, unless there was an error.
pub(crate) fn flawless<T, E>(recovered: Recovered<T, E>) -> Option<T> {
    recovered.value.filter(|_| recovered.errors.is_empty())
}
