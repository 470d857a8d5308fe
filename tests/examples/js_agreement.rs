//! The JavaScript example against acorn: the same verdicts, and the same trees and spans.

use std::collections::BTreeMap;
use std::env;
use std::ops::Range;

use fastrand::Rng;

use crate::acorn::{Acorn, Outline};
use crate::corpus;
use crate::js_notation::Notation;
use crate::js_trees::{INVALID, parse, valid_sources};

/// A part of acorn's message and an example, for each row of the table in `examples/js/README.md`.
const ONLY_ACORN_REFUSES: &[(&str, &str)] = &[
    ("'return' outside of function", "return"),
    ("Unsyntactic break", "break"),
    ("Unsyntactic continue", "for (;;) continue a"),
    ("is already declared", "a: a: ;"),
    (
        "has already been declared",
        "try {} catch (a) { function a() {} }",
    ),
    ("Redefinition of property", "x = { a: 1, get a() {} }"),
    ("Invalid regular expression: ", "/(/"),
    ("in strict mode", "'use strict'; with (a) ;"),
    ("may not have an initializer", "for (var a = 1 in b) ;"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    SameTree,
    BothRefuse,
    OnlyAcornRefuses(&'static str),
}

/// Panics at a difference that is not listed.
fn compare(acorn: &mut Acorn, source: &str) -> Verdict {
    let shown = String::from_iter(source.chars().take(2000));
    match (acorn.parse(source), parse(source)) {
        (Ok(theirs), Ok(ours)) => {
            if let Some([theirs, ours]) = first_difference(&theirs, &ours.write()) {
                panic!("{shown:?}\nacorn: {theirs}\n ours: {ours}");
            }
            Verdict::SameTree
        }
        (Err(_), Err(_)) => Verdict::BothRefuse,
        (Err(why), Ok(_)) => match ONLY_ACORN_REFUSES.iter().find(|it| why.contains(it.0)) {
            Some((words, _)) => Verdict::OnlyAcornRefuses(words),
            None => panic!("only acorn refuses {shown:?}: {why}"),
        },
        (Ok(_), Err(why)) => panic!("only acorn accepts {shown:?}: {why} at {:?}", why.span()),
    }
}

fn first_difference(left: &str, right: &str) -> Option<[String; 2]> {
    (left != right).then(|| {
        let same = left.chars().zip(right.chars()).take_while(|(l, r)| l == r);
        let start = same.count().saturating_sub(100);
        [left, right].map(|text| text.chars().skip(start).take(200).collect())
    })
}

/// Debian's Lodash is not all ECMAScript 5. Its `fp` files have arrow functions, and its main files
/// have a `const`. So a file with that word also comes in a copy that has `var` for it.
fn libraries() -> Vec<String> {
    let packages = ["libjs-jquery", "libjs-underscore", "libjs-lodash"];
    let mut sources = Vec::new();
    for (_, bytes) in corpus::files(&packages, ".js").unwrap() {
        let source = String::from_utf8(bytes).unwrap();
        sources.extend([source.replace("const ", "var "), source]);
    }
    sources.dedup();
    sources
}

#[test]
#[ignore = "needs acorn"]
fn acorn_gives_the_verdicts_and_trees_that_the_other_tests_expect() {
    let acorn = &mut Acorn::start();
    for source in valid_sources() {
        assert_eq!(compare(acorn, source), Verdict::SameTree, "{source:?}");
    }
    for source in INVALID {
        assert_eq!(compare(acorn, source), Verdict::BothRefuse, "{source:?}");
    }
    for (words, source) in ONLY_ACORN_REFUSES {
        assert_eq!(compare(acorn, source), Verdict::OnlyAcornRefuses(words));
    }
}

#[test]
#[ignore = "needs acorn"]
fn the_rare_differences_are_as_listed() {
    let acorn = &mut Acorn::start();
    for (source, is_valid) in [
        ("a.while(b) / c", true),
        ("\u{A7CB}", true),
        ("\\u0063lass", false),
    ] {
        assert_eq!(parse(source).is_ok(), is_valid, "{source}");
        assert_eq!(acorn.parse(source).is_err(), is_valid, "{source}");
    }
}

#[test]
#[ignore = "needs acorn and the libraries"]
fn the_libraries_get_the_same_verdicts_and_trees() {
    let acorn = &mut Acorn::start();
    let mut accepted = 0;
    for source in libraries() {
        match compare(acorn, &source) {
            Verdict::SameTree => accepted += 1,
            verdict => assert_eq!(verdict, Verdict::BothRefuse),
        }
    }
    // Each library, and its minified form.
    assert!(accepted >= 6);
}

/// A short program and the places of its tokens.
struct Unit {
    source: String,
    tokens: Vec<Range<usize>>,
}

impl Unit {
    /// Deletes or doubles a token, swaps it with the next, or breaks the line before it.
    fn mutant(&self, rng: &mut Rng) -> String {
        let at = rng.usize(1..self.tokens.len());
        let (first, second) = (self.tokens[at - 1].clone(), self.tokens[at].clone());
        let (before, after) = (&self.source[..first.start], &self.source[second.end..]);
        let between = &self.source[first.end..second.start];
        let (first, second) = (&self.source[first], &self.source[second]);
        match rng.u8(..4) {
            0 => [before, between, second, after].join(" "),
            1 => [before, first, first, between, second, after].join(" "),
            2 => [before, second, between, first, after].join(" "),
            _ => [before, first, between, "\n", second, after].concat(),
        }
    }
}

/// Each short function of a library, as a program of its own.
fn functions(acorn: &mut Acorn, library: &str) -> Vec<Unit> {
    let Outline { tokens, functions } = acorn.outline(library);
    let unit = |function: Range<usize>| {
        let index = |offset| tokens.partition_point(|token| token.start < offset);
        let inside = &tokens[index(function.start)..index(function.end)];
        let moved = |offset| offset - function.start + "!".len();
        (inside.len() <= 150).then(|| Unit {
            source: format!("!{}", &library[function.clone()]),
            tokens: Vec::from_iter(inside.iter().map(|it| moved(it.start)..moved(it.end))),
        })
    };
    functions.into_iter().filter_map(unit).collect()
}

/// `CPS_LR_COUNT` sets the number of mutants, and `CPS_LR_SEED` chooses them.
fn compare_mutants(acorn: &mut Acorn, units: &[Unit]) {
    let setting = |name, default| env::var(name).map_or(default, |it| it.parse().unwrap());
    let count: u64 = setting("CPS_LR_COUNT", 5000);
    let rng = &mut Rng::with_seed(setting("CPS_LR_SEED", 1));
    let mut verdicts = BTreeMap::new();
    for _ in 0..count {
        let mutant = units[rng.usize(..units.len())].mutant(rng);
        *verdicts.entry(compare(acorn, &mutant)).or_insert(0) += 1;
    }
    println!("{} programs: {verdicts:?}", units.len());
    let (same, refused) = (verdicts[&Verdict::SameTree], verdicts[&Verdict::BothRefuse]);
    assert!(same > count / 5 && refused > count / 3 && same + refused > count / 100 * 98);
}

#[test]
#[ignore = "needs acorn and the libraries"]
fn mutants_of_the_libraries_get_the_same_verdicts_and_trees() {
    let acorn = &mut Acorn::start();
    let units = Vec::from_iter(libraries().iter().flat_map(|it| functions(acorn, it)));
    compare_mutants(acorn, &units);
}

#[test]
#[ignore = "needs acorn"]
fn mutants_of_the_tricky_cases_get_the_same_verdicts_and_trees() {
    let acorn = &mut Acorn::start();
    let units = valid_sources().map(|source| Unit {
        source: source.to_owned(),
        tokens: acorn.outline(source).tokens,
    });
    let units = Vec::from_iter(units.filter(|unit| unit.tokens.len() > 1));
    compare_mutants(acorn, &units);
}
