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
    ($file:expr) => {
        include!(concat!(env!("OUT_DIR"), "/", $file));

        pub fn parse(text: &[u8]) -> Option<impl std::fmt::Debug> {
            let mut lexer = lexer::Lexer::new(text).ok()?;
            grammar::program::parse_with(|guide| lexer.next(guide)).ok()
        }
    };
}

/// Declares a copy of each example whose file starts with `$prefix`, and a function `$prepare` that
/// runs them without recovery.
macro_rules! plain_examples {
    ($prepare:ident, $prefix:literal) => {
        #[cfg(json_tree)]
        mod json {
            example!(json, concat!($prefix, "json.rs"), value);

            pub fn parse(text: &[u8]) -> Option<ast::Value<'_>> {
                value::parse_tokens(lexer::tokens(text)).ok()
            }
        }

        #[cfg(lua_tree)]
        mod lua {
            example!(lua, concat!($prefix, "lua.rs"), chunk);

            pub fn parse(text: &[u8]) -> Option<ast::Block<'_>> {
                chunk::parse_tokens(lexer::tokens(text)).ok()
            }
        }

        #[cfg(js_tree)]
        mod js {
            js_example!(concat!($prefix, "js.rs"));
        }

        pub fn $prepare(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
            match language {
                #[cfg(json_tree)]
                Language::Json => Some(trees_runner(texts, json::parse)),
                #[cfg(lua_tree)]
                Language::Lua => Some(trees_runner(texts, lua::parse)),
                #[cfg(js_tree)]
                Language::Js => Some(trees_runner(texts, js::parse)),
                #[cfg(not(all(json_tree, lua_tree, js_tree)))]
                _ => None,
            }
        }
    };
}
