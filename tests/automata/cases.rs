//! Small grammars with known answers.

use cps_lr_core::automaton::{Decision, Reason, classify};
use cps_lr_core::cfg::Associativity;
use cps_lr_core::options::Algorithm::{self, Canonical, Ielr, Lalr, Lr0, Slr};
use cps_lr_oracle::notation;

use crate::common::{build, parse};

/// The numbers of states and of conflicts.
fn counts(grammar: &str, algorithm: Algorithm) -> (usize, usize) {
    let built = build(&notation::parse(grammar), algorithm, 1);
    (built.automaton.states.len(), built.conflicts.len())
}

fn class(grammar: &str) -> String {
    let class = classify(&notation::parse(grammar));
    class.map_or("none".to_owned(), |class| class.to_string())
}

#[test]
fn lr0_grammar() {
    assert_eq!(class("S = ( S ) | x"), "LR(0)");
}

#[test]
fn slr_grammar() {
    let grammar = "E = E + T | T; T = T * F | F; F = ( E ) | x";
    assert_eq!(class(grammar), "SLR(1)");
    assert_eq!(counts(grammar, Lr0), (12, 2));
    assert_eq!(counts(grammar, Slr), (12, 0));
    assert_eq!(counts(grammar, Canonical), (22, 0));
}

#[test]
fn lalr_grammars() {
    let assignments = r#"S = L "=" R | R; L = * R | x; R = L"#;
    assert_eq!(class(assignments), "LALR(1)");
    assert_eq!(counts(assignments, Slr), (10, 1));
    assert_eq!(counts(assignments, Lalr), (10, 0));
    assert_eq!(counts(assignments, Ielr), (10, 0));
    assert_eq!(counts(assignments, Canonical), (14, 0));

    let other = "S = A a | b A c | d c | b d a; A = d";
    assert_eq!(class(other), "LALR(1)");
    assert_eq!(counts(other, Lalr), (11, 0));
}

#[test]
fn lr1_grammar() {
    let grammar = "S = A a | b A c | B c | b B a; A = d; B = d";
    assert_eq!(class(grammar), "LR(1)");
    assert_eq!(counts(grammar, Lalr), (12, 2));
    assert_eq!(counts(grammar, Ielr), (13, 0));
}

#[test]
fn merging_makes_no_false_conflict() {
    let cfg = notation::parse("S = L . | R .; L = l P | l Q !; R = r Q | r P !; P = v; Q = v");
    let built = build(&cfg, Ielr, 1);
    assert_eq!(parse(&cfg, &built, "l v .").unwrap(), "S(L(l P(v)) .)");
    assert_eq!(parse(&cfg, &built, "r v .").unwrap(), "S(R(r Q(v)) .)");
}

/// The first figure of Denny and Malloy's paper.
#[test]
fn merging_loses_no_sentence_to_precedence() {
    let cfg = notation::parse("left a; S = a A a | b A b; A = a | a a");
    assert_eq!(parse(&cfg, &build(&cfg, Lalr, 1), "b a a b"), Err(2));
    assert!(parse(&cfg, &build(&cfg, Ielr, 1), "b a a b").is_ok());
}

#[test]
fn lr2_grammar_peeks_in_one_cell() {
    let grammar = "S = A B | x C; A = x y; B = y y; C = y y x";
    assert_eq!(class(grammar), "LR(2)");
    let cfg = notation::parse(grammar);
    let built = build(&cfg, Ielr, 2);
    let decisions = built.automaton.states.iter().flat_map(|it| &it.decisions);
    let decisions: Vec<_> = decisions.collect();
    assert!(matches!(decisions[..], [(_, Decision::Peek(_))]));
    assert_eq!(parse(&cfg, &built, "x y y y").unwrap(), "S(A(x y) B(y y))");
    assert_eq!(parse(&cfg, &built, "x y y x").unwrap(), "S(x C(y y x))");
}

#[test]
fn states_are_split_for_deeper_lookahead() {
    for (gap, lookahead) in [("t", 2), ("t t", 3), ("t t t", 4)] {
        let cfg = notation::parse(&format!(
            "S = a A {gap} x | a B {gap} y | b A {gap} y | b B {gap} x; A = d; B = d"
        ));
        assert!(!build(&cfg, Lalr, lookahead).is_deterministic());
        assert!(!build(&cfg, Ielr, lookahead - 1).is_deterministic());
        for algorithm in [Ielr, Canonical] {
            let built = build(&cfg, algorithm, lookahead);
            let tree = parse(&cfg, &built, &format!("b d {gap} x")).unwrap();
            assert_eq!(tree, format!("S(b B(d) {gap} x)"));
        }
    }
}

#[test]
fn grammars_beyond_every_lookahead() {
    assert_eq!(class("S = A y | B z; A = A x | ε; B = B x | ε"), "none");
    assert_eq!(class("E = E + E | E * E | n"), "none");
    assert_eq!(class("S = A S b | x; A = ε"), "none");
}

#[test]
fn precedence_does_not_leak_out_of_brackets() {
    let cfg = notation::parse("left +; left *; E = n | [ E ] | E * E | E + E");
    assert!(classify(&cfg).unwrap().needs_declarations);
    for algorithm in Algorithm::ALL {
        let tree = parse(&cfg, &build(&cfg, algorithm, 1), "[ n + n ] * n");
        assert_eq!(tree.unwrap(), "E(E([ E(E(n) + E(n)) ]) * E(n))");
    }
}

#[test]
fn no_default_hides_nonassoc() {
    let cfg = notation::parse("nonassoc ~; E = E ~ E | n");
    let built = build(&cfg, Ielr, 1);
    assert_eq!(parse(&cfg, &built, "n ~ n ~ n"), Err(3));
    let [resolution] = &built.resolved[..] else {
        panic!("{:?}", built.resolved);
    };
    assert_eq!(
        resolution.reason,
        Reason::Associativity(Associativity::Nonassoc)
    );
    let state = &built.automaton.states[resolution.conflict.state];
    assert!(state.refused.contains(notation::terminal(&cfg, "~")));
    assert_eq!(state.sole_reduction(), None);
}

#[test]
fn a_tie_without_associativity_stays_a_conflict() {
    assert_eq!(counts("precedence +; E = E + E | n", Ielr), (5, 1));
}

#[test]
fn preferences_settle_what_precedence_leaves() {
    let tree = |grammar, text| {
        let cfg = notation::parse(grammar);
        parse(&cfg, &build(&cfg, Ielr, 1), text).unwrap()
    };
    let dangling = "S = #[prefer(shift)] i S | i S e S | x";
    assert_eq!(tree(dangling, "i i x e x"), "S(i S(i S(x) e S(x)))");
    let left = "left +; E = #[prefer(shift)] E + E | n";
    assert_eq!(tree(left, "n + n + n"), "E(E(E(n) + E(n)) + E(n))");
    assert_eq!(
        tree("S = A | B; A = #[prefer(first)] x; B = x", "x"),
        "S(A(x))"
    );
    assert_eq!(
        counts("S = A | B; A = x; B = #[prefer(first)] x", Ielr).1,
        1
    );
}

#[test]
fn a_state_that_shifts_error_has_no_default() {
    let cfg = notation::parse("S = L; L = ε | L I; I = n | error");
    let built = build(&cfg, Ielr, 1);
    for state in built.automaton.states.iter() {
        let shifts_error = state.shift(cfg.error.unwrap()).is_some();
        let has_default = !shifts_error && !state.reductions.is_empty();
        assert_eq!(state.default.is_some(), has_default);
    }
}

#[test]
fn a_resolution_that_reduces_for_ever_is_found() {
    let cfg = notation::parse("left x; left EMPTY; S = A S b | x; A = #[prec(EMPTY)] ε");
    let built = build(&cfg, Ielr, 1);
    assert!(built.conflicts.is_empty());
    assert_eq!(cfg.show(built.endless[0].production, None), "A = ε");
}

#[test]
fn an_automaton_prints_as_text() {
    let cfg = notation::parse("nonassoc ~; E = E ~ E | E ! | A x y | x x z; A = x");
    insta::assert_snapshot!(build(&cfg, Ielr, 2).automaton.show(&cfg));
}

#[test]
fn precedence_does_not_leak_with_operators_in_an_inlined_rule() {
    let body = "left T1; left T2; pub e: () = { T0, T3 e T4, e operator e }
                #[inline] operator: () = { T2, T1 }";
    let analysis = crate::source::analyse("", body);
    let (cfg, built) = (analysis.rules.unwrap().cfg, analysis.built.unwrap());
    let tree = |text| parse(&cfg, &built, text).unwrap();
    assert_eq!(
        tree("t3 t0 t1 t0 t4 t2 t0"),
        "e(e(t3 e(e(t0) t1 e(t0)) t4) t2 e(t0))"
    );
    assert_eq!(tree("t0 t1 t0 t2 t0"), "e(e(t0) t1 e(e(t0) t2 e(t0)))");
}
