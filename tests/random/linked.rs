//! Random direct parsers in a program that has no allocator and cannot panic.

use cps_lr_core::ids::Id;
use cps_lr_core::options::Style;

use crate::bare::{self, CHECKED, SMALL};
use crate::case::Case;
use crate::compile::Request;
use crate::meaning::{self, Input};
use crate::{chosen_seeds, oracle, requests, source};

const ROOT: &str = concat!(
    include_str!("guest/hashes.rs"),
    include_str!("guest/tokens.rs")
);

#[test]
fn a_dozen_grammars_with_overflows_checked() {
    check(0..19, "random-checked", CHECKED);
}

#[test]
fn a_dozen_grammars_built_for_size() {
    check(19..38, "random-small", SMALL);
}

fn check(seeds: std::ops::Range<u64>, name: &str, profile: &[&str]) {
    let cases = chosen_seeds(seeds).map(Case::new);
    let cases = Vec::from_iter(cases.filter(Case::can_be_direct));
    let (mut program, mut parsers) = (ROOT.to_owned(), String::new());
    let (mut lines, mut expected) = (Vec::new(), Vec::new());
    let mut first_entry = 0;
    for case in &cases {
        program += &source::module(case, Style::Direct);
        let pull = if case.is_guided() { "guided" } else { "pulled" };
        for rule in case.cfg.entries.iter() {
            parsers += &format!("parser!(d{} r{rule} {pull}), ", case.seed);
        }
        for request in requests(case) {
            let items = request.input.iter().map(|item| match item {
                Input::Token(id) => id.index() as u8,
                Input::Unlisted => 254,
                Input::LexerError => 255,
            });
            let entry = (first_entry + request.entry.index()) as u8;
            lines.push(Vec::from_iter([entry].into_iter().chain(items)));
            expected.push((case.seed, right_reply(&request)));
        }
        first_entry += case.cfg.entries.len();
    }
    program += &format!("const PARSERS: &[Parser] = &[{parsers}];");
    let program = bare::link(name, &program, profile).unwrap_or_else(|errors| panic!("{errors}"));
    let printed = bare::run(&program, &lines);
    assert_eq!(printed.lines().count(), expected.len());
    for ((reply, (seed, right)), line) in printed.lines().zip(expected).zip(lines) {
        let (facts, message) = reply.split_once('#').unwrap_or((reply, "unexpected"));
        assert_eq!(facts, right, "seed {seed} on {line:?}");
        assert!(
            message.starts_with("unexpected") || message == "invalid token",
            "{message}"
        );
    }
}

/// The oracle's first error, or the hash of its value, as `guest/hashes.rs` works it out.
fn right_reply(request: &Request<'_>) -> String {
    let leaves = meaning::leaves(&request.input);
    let verdict = oracle::verdict(request.case, request.entry, &leaves, &[]);
    verdict.errors.into_iter().next().unwrap_or_else(|| {
        let step = |hash: u64, byte| hash.wrapping_mul(1_000_003).wrapping_add(u64::from(byte));
        verdict
            .meaning
            .unwrap()
            .value
            .bytes()
            .fold(0, step)
            .to_string()
    })
}
