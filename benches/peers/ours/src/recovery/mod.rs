//! The parsers that recover from errors.

#[cfg(java)]
mod java;
pub mod languages;

use bench_syntax::lua::lexer::Token;

/// Declares a copy of an example's grammar, from a file that the build script writes.
macro_rules! example {
    ($language:ident, $file:expr, $rule:ident) => {
        use bench_syntax::$language::{ast, lexer};
        pub use grammar::$rule;

        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $file));
        }
    };
}

/// Declares such a copy, and a function `recover` that calls it as the example does.
macro_rules! recovering_example {
    ($language:ident, $file:expr, $rule:ident) => {
        example!($language, $file, $rule);

        pub fn recover(text: &[u8]) -> cps_lr::Recovered<impl std::fmt::Debug, $rule::Error> {
            $rule::parse_lexed_recovering(text, lexer::tokens(text))
        }
    };
}

// A macro is in scope only below its definition.
#[cfg_attr(not(any(json_tree, lua_tree)), allow(unused))]
pub mod ways;

mod lua {
    recovering_example!(lua, "lua.rs", chunk);
}

mod deep_lua {
    example!(lua, "deep_lua.rs", chunk);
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
