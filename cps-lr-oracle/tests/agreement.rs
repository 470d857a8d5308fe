//! The oracles against known answers and against each other.

use cps_lr_core::automaton::build;
use cps_lr_core::ids::Id;
use cps_lr_core::options::Construction;
use cps_lr_oracle::interpreter::Interpreter;
use cps_lr_oracle::random::{self, Knobs};
use cps_lr_oracle::{earley, notation, sentences};

#[test]
fn earley_sees_through_empty_rules() {
    let cfg = notation::parse("S = A A S b | x; A = ε | a");
    let recognise = |text| {
        earley::recognise(&cfg, Id::new(0), &notation::sentence(&cfg, text))
            .map_err(|it| (it.position, notation::names(&cfg, &it.expected)))
    };
    assert_eq!(recognise("a x b b"), Ok(()));
    assert_eq!(recognise("a a a x b"), Err((5, "b".into())));
    assert_eq!(recognise("x a"), Err((1, "b end of input".into())));
}

#[test]
fn the_interpreter_follows_precedence() {
    let cfg = notation::parse("nonassoc ~; left +; E = E ~ E | E + E | n");
    let built = build(&cfg, Construction::default()).unwrap();
    let interpreter = Interpreter::new(&cfg, &built.automaton, Id::new(0));
    let parse = |text| interpreter.parse(&notation::sentence(&cfg, text));
    let tree = parse("n ~ n + n").unwrap();
    assert_eq!(tree.show(&cfg), "E(E(n) ~ E(E(n) + E(n)))");
    let refusal = parse("n ~ n ~ n").unwrap_err();
    assert_eq!(refusal.position, 3);
    assert_eq!(notation::names(&cfg, &refusal.expected), "+ end of input");
}

#[test]
fn printed_grammars_read_back() {
    for seed in 0..100 {
        let cfg = random::grammar(seed, &Knobs::with_precedence());
        let again = notation::parse(&notation::print(&cfg));
        assert_eq!(format!("{cfg:?}"), format!("{again:?}"));
    }
}

#[test]
fn the_two_parsers_agree_without_conflicts() {
    let mut compared = 0;
    for seed in 0..200 {
        let cfg = random::grammar(seed, &Knobs::mostly_deterministic());
        let built = build(&cfg, Construction::default()).unwrap();
        let mut rng = fastrand::Rng::with_seed(seed);
        for entry in cfg.entries.ids() {
            let sentence = sentences::random(&cfg, entry, 10, &mut rng);
            assert_eq!(earley::recognise(&cfg, entry, &sentence), Ok(()));
        }
        if !built.conflicts.is_empty() {
            continue;
        }
        compared += 1;
        let interpreter = Interpreter::new(&cfg, &built.automaton, Id::new(0));
        for input in sentences::mixed(&cfg, Id::new(0), 10, &mut rng) {
            let verdict = earley::recognise(&cfg, Id::new(0), &input);
            assert_eq!(interpreter.parse(&input).map(drop), verdict, "seed {seed}");
        }
    }
    assert!(compared > 50, "only {compared} grammars had no conflict");
}
