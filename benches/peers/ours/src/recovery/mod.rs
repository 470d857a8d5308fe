//! The parsers that recover from errors.

#[cfg(java)]
mod java;
pub mod languages;

use bench_syntax::lua::lexer::Token;

/// Declares a copy of an example's grammar, from a file of the build script's.
macro_rules! example {
    ($language:ident, $file:literal) => {
        use bench_syntax::$language::{ast, lexer};

        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $file));
        }
    };
}

mod deep_lua {
    example!(lua, "deep_lua.rs");
    pub use grammar::chunk;
}

mod lua_lexed {
    example!(lua, "lua.rs");

    pub fn recover(text: &[u8]) -> cps_lr::Recovered<ast::Block<'_>, grammar::chunk::Error> {
        grammar::chunk::parse_tokens_recovering(lexer::tokens(text))
    }
}

/// Whether there is a tree, and how many errors.
pub fn recover_lua(tokens: &[Token]) -> (bool, usize) {
    let spanned = tokens
        .iter()
        .zip(0..)
        .map(|(token, at)| (Ok(token.clone()), at..at + 1));
    let recovered = deep_lua::chunk::parse_tokens_recovering(spanned);
    (recovered.value.is_some(), recovered.errors.len())
}
