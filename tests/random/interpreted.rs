//! Thousands of random grammars, each under a random set of passes. The program is checked after
//! every step, and then interpreted against the oracles. No rustc is involved.

#[path = "../common/direct.rs"]
mod direct;
#[path = "../common/lua.rs"]
mod lua;

use cps_lr_core::cfg::{EntryId, TerminalId};
use cps_lr_core::machine::ir::{Exit, Program};
use cps_lr_core::machine::{Pass, Passes, Source};
use cps_lr_core::options::Style;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_oracle::interpreter::Interpreter;
use cps_lr_oracle::machine::{Feeding, Outcome, compile_checked, interpret, meaning};
use cps_lr_oracle::{earley, sentences};
use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::case::{Case, random_passes};
use crate::{chosen_seeds, source};

const INPUTS_PER_ENTRY: usize = 6;

#[test]
fn the_first_thousand_grammars() {
    chosen_seeds(0..1000).for_each(check);
}

#[test]
fn the_second_thousand_grammars() {
    chosen_seeds(1000..2000).for_each(check);
}

/// Names the seed of a check that panics.
struct Seed(u64);

impl Drop for Seed {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!(
                "seed {}:\n{}",
                self.0,
                source::module(&Case::with_random_passes(self.0), Style::Bouncing)
            );
        }
    }
}

fn check(seed: u64) {
    let _named = Seed(seed);
    let case = Case::with_random_passes(seed);
    check_grammar(&source::analyse(&case, Style::Bouncing), seed);
    if case.can_be_direct() && seed.is_multiple_of(2) {
        check_grammar(&source::analyse(&case, Style::Direct), seed);
    }
}

/// These have sizes that the random grammars do not reach.
#[test]
fn lua_and_a_language_of_many_keywords() {
    let keywords = Vec::from_iter((0..70).map(|number| format_ident!("K{number}")));
    let heads = &keywords[..12];
    let keyword_language = quote!(
        mod keywords {
            grammar! {
                tokens T { #(#keywords,)* Int(u8), Dot, Open, Close }
                pub s: u8 = { #(#heads e Close,)* K20 Dot name => 0, K21 Open name Dot name => 1 }
                e: u8 = { Int, name => 0, l:e Dot name => l + 1, Open e Close }
                name: () = { #(#keywords,)* }
            }
        }
    );
    for mut analysis in [
        lua::analyse("", lua::GRAMMAR),
        lua::analyse(
            "direct, max_depth = 1000",
            &direct::of_example(lua::GRAMMAR),
        ),
        pipeline::analyse(quote!(), keyword_language),
    ] {
        for seed in 0..8 {
            analysis.passes = if seed == 0 {
                Passes::ALL
            } else {
                random_passes(seed)
            };
            check_grammar(&analysis, seed);
        }
    }
}

/// One function serves several levels of operators, and its state is pushed for those of all. That
/// must not change what is expected, even where `nonassoc` or another rule's level refuses a token.
#[test]
fn tables_of_many_levels() {
    let mut compared = 0;
    for seed in 0..60 {
        let mut analysis = pipeline::analyse(quote!(), operator_table(&mut Rng::with_seed(seed)));
        analysis.passes = random_passes(seed).with(Pass::MergeStates);
        for function in analysis.machine().unwrap().program.functions.iter() {
            compared +=
                usize::from(matches!(&function.body.exit, Exit::Match(it) if it.floor.is_some()));
        }
        (0..4).for_each(|round| check_grammar(&analysis, 4 * seed + round));
    }
    assert!(compared >= 20, "only {compared} functions compare levels");
}

fn operator_table(rng: &mut Rng) -> TokenStream {
    let operators = Vec::from_iter((0..12).map(|number| format_ident!("Op{number}")));
    let (mut levels, mut rest) = (Vec::new(), &operators[..]);
    while !rest.is_empty() {
        let level = rest.split_off(..rng.usize(1..=2).min(rest.len())).unwrap();
        let side = rng.choice(["left", "left", "left", "right", "right", "nonassoc"]);
        let side = format_ident!("{}", side.unwrap());
        levels.push(quote!(#side #(#level)*;));
    }
    let forms = operators.iter().map(|operator| match rng.u8(..10) {
        0 => quote!(#operator r:e => r),
        1 => quote!(l:e #operator => l),
        _ => quote!(l:e #operator r:e => l + r + span!().len()),
    });
    let forms = Vec::from_iter(forms);
    // After `Return e`, the level decides whether `follower` is shifted or ends the statement.
    let (level, follower) = (&operators[rng.usize(..12)], &operators[rng.usize(..12)]);
    quote! {
        mod operators {
            grammar! {
                tokens T { #(#operators,)* Int(usize), Open, Close, Return }
                #(#levels)*
                pub s: usize = { e, jump #follower Close }
                jump: usize = { #[prec(#level)] Return e }
                e: usize = { Int, Open e Close, #(#forms,)* }
            }
        }
    }
}

fn check_grammar(analysis: &Analysis, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let source = analysis.source().unwrap();
    let program = compile_checked(source, analysis.passes).program;
    let (cfg, built) = (&source.rules.cfg, analysis.built.as_ref().unwrap());
    for entry in cfg.entries.ids() {
        let mut inputs = sentences::mixed(cfg, entry, INPUTS_PER_ENTRY, &mut rng);
        inputs.push(sentences::random(cfg, entry, 40, &mut rng));
        for sentence in inputs {
            let expected = oracle(source, entry, &sentence);
            // Without a resolved conflict, the parser's language is the grammar's.
            if built.resolved.is_empty() {
                match (earley::recognise(cfg, entry, &sentence), &expected) {
                    (Ok(()), Outcome::Parsed(_)) => {}
                    (verdict, _) => {
                        assert_eq!(Outcome::Refused(verdict.err()), expected, "{sentence:?}")
                    }
                }
            }
            compare(source, &program, entry, &sentence, expected, &mut rng);
        }
    }
}

fn oracle(source: Source<'_>, entry: EntryId, sentence: &[TerminalId]) -> Outcome {
    match Interpreter::new(&source.rules.cfg, source.automaton, entry).parse(sentence) {
        Ok(tree) => Outcome::Parsed(meaning(source, entry, &tree)),
        Err(refusal) => Outcome::Refused(Some(refusal)),
    }
}

fn compare(
    source: Source<'_>,
    program: &Program,
    entry: EntryId,
    sentence: &[TerminalId],
    mut expected: Outcome,
    rng: &mut Rng,
) {
    let pushing = (!source.options.is_direct()).then_some(Feeding::Push);
    for feeding in [Feeding::Pull].into_iter().chain(pushing) {
        if let (Feeding::Push, Outcome::Refused(diagnosis)) = (feeding, &mut expected) {
            *diagnosis = None;
        }
        let setting = (feeding, rng.choice([0, 1, 3, 128]).unwrap());
        let found = interpret(source, program, entry, sentence, setting);
        assert_eq!(found, expected, "{setting:?} on {sentence:?}");
    }
}
