//! Macros that declare copies of the examples' grammars.

/// Declares a copy of the JSON or the Lua grammar, from a file that the build script writes.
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

/// Declares a copy of the JavaScript example, and a function `parse` that does not recover.
#[cfg(js_tree)]
macro_rules! js_example {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file));

        pub fn parse(text: &[u8]) -> Option<impl std::fmt::Debug> {
            let mut lexer = lexer::Lexer::new(text).ok()?;
            grammar::program::parse_with(|guide| lexer.next(guide)).ok()
        }
    };
}
