//! From text to the examples' trees, with the examples' lexers.

use std::ops::Range;

use bench_common::peer::Runner;
use bench_common::text::{Language, Text, trees_runner};
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    json
);
lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    json_with_error
);
lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    lua
);
lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    lua_with_error
);

macro_rules! runner {
    ($texts:ident, $language:ident, $parser:ty) => {
        trees_runner($texts, |text| {
            let tokens = bench_syntax::$language::lexer::tokens(text).map(located);
            <$parser>::new().parse(tokens).ok()
        })
    };
}

pub fn prepare(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    match language {
        Language::Json => Some(runner!(texts, json, json::ValueParser)),
        Language::Lua => Some(runner!(texts, lua, lua::ChunkParser)),
        Language::Js => None,
    }
}

/// The grammars have `!` as one more value or statement.
pub fn prepare_recovering(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    match language {
        Language::Json => Some(runner!(texts, json, json_with_error::ValueParser)),
        Language::Lua => Some(runner!(texts, lua, lua_with_error::ChunkParser)),
        Language::Js => None,
    }
}

fn located<T, E>((token, span): (Result<T, E>, Range<usize>)) -> Result<(usize, T, usize), E> {
    Ok((span.start, token?, span.end))
}
