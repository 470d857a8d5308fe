//! An imported grammar gives the values that LALRPOP's parser for it does.

#[path = "../../../tests/examples/corpus.rs"]
#[allow(dead_code)]
mod corpus;

use bench_syntax::lua::{ast, lexer};
use fastrand::Rng;

/// Declares `$name::original` and `$name::imported`.
macro_rules! both {
    ($name:ident) => {
        mod $name {
            #[allow(warnings, clippy::all)]
            pub mod original {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            }
            #[allow(unexpected_cfgs, clippy::type_complexity)]
            pub mod imported {
                include!(concat!(
                    env!("OUT_DIR"),
                    "/",
                    stringify!($name),
                    "_imported.rs"
                ));
            }
        }
    };
}

/// Holds the two parsers against each other on `$texts`, of which enough must have a value.
macro_rules! agree {
    ($name:ident, $parse:expr, $grammar:expr, $texts:expr) => {
        let (parser, mut accepted) = ($name::original::StartParser::new(), 0);
        for text in $texts.iter() {
            use $name::imported::start::*;
            let [original, imported] = [parser.parse(text).ok(), $parse(text).value()];
            assert_eq!(imported, original, "on {text:?} with\n{}", $grammar);
            accepted += usize::from(original.is_some());
        }
        assert!(
            accepted * 20 > $texts.len(),
            "only {accepted} with\n{}",
            $grammar
        );
    };
}

trait Outcome<T> {
    fn value(self) -> Option<T>;
}

impl<T, E> Outcome<T> for Result<T, E> {
    fn value(self) -> Option<T> {
        self.ok()
    }
}

impl<T, E> Outcome<T> for cps_lr::Recovered<T, E> {
    fn value(self) -> Option<T> {
        self.value
    }
}

/// Each sample, and copies in which a word is dropped, added or replaced.
fn with_mutants(samples: &[&str]) -> Vec<String> {
    let words = Vec::from_iter(samples.iter().flat_map(|it| it.split(' ')));
    let (mut texts, mut rng) = (Vec::new(), Rng::with_seed(0));
    for sample in samples {
        texts.push((*sample).to_owned());
        for _ in 0..500 {
            let mut mutant = Vec::from_iter(sample.split(' '));
            let at = rng.usize(..mutant.len());
            let new = rng.choice(&words).copied().filter(|_| rng.u8(..3) > 0);
            mutant.splice(at..at + rng.usize(..2), new);
            texts.push(mutant.join(" "));
        }
    }
    texts
}

#[test]
fn lua_files_get_the_same_trees() {
    both!(lua);
    let (files, mut accepted) = (corpus::lua_files().unwrap(), 0);
    for (path, text) in &files {
        let tokens = || lexer::tokens(text).map(|(token, at)| Ok((at.start, token?, at.end)));
        let original = lua::original::ChunkParser::new().parse(tokens()).ok();
        assert!(
            lua::imported::chunk::parse_tokens(tokens()).ok() == original,
            "{path:?}"
        );
        accepted += usize::from(original.is_some());
    }
    assert!(accepted > 100, "only {accepted} of {}", files.len());
}

#[test]
fn queries_get_the_same_values() {
    both!(query);
    let texts = with_mutants(&[
        "SELECT a , b as c ! , selects ! , where not not 1 + 2 ^ 3 ^ # 4 - ( 5 ≠ 6 ) ≠ 7",
        "Select nil -- a comment\n , whereas where # 3 + 99999999999999999999 + nil",
        "with a ; off ; never : x 5 .",
        "with : x 5 .",
    ]);
    agree!(query, |text| parse(text, text), "query", texts);
}

#[test]
fn recovery_resumes_at_the_same_places() {
    both!(recovery);
    let mut texts = with_mutants(&[
        "1 ; { ( [ 2 ] ) ; { [ ( 3 ) ] ; } } 4 ;",
        "[ ] ; ; 5 ( ;",
        "6 ; $ ;",
    ]);
    // These are not mutated, since LALRPOP runs an action before some bad tokens, and cps-lr does not.
    texts.extend(["300 ;", "300 } ;"].map(String::from));
    agree!(recovery, parse_recovering, "recovery", texts);
}

#[test]
fn random_grammars_give_the_same_locations() {
    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}
