//! Constructions against Earley, against each other and against the textbook, on seeded grammars.

use cps_lr_core::automaton::{self, Automaton, Built, Decision, Move, StateId};
use cps_lr_core::cfg::{Cfg, TerminalId};
use cps_lr_core::options::Algorithm::{self, Canonical, Ielr};
use cps_lr_core::options::Construction;
use cps_lr_oracle::interpreter::Interpreter;
use cps_lr_oracle::{earley, notation, sentences};
use fastrand::Rng;
use std::collections::BTreeSet;

use crate::common::{as_yacc_resolves, build, declared_grammar, plain_grammar};
use crate::textbook;

#[test]
fn a_construction_without_conflicts_accepts_what_earley_does() {
    let mut by_lookahead = [0; 3];
    for seed in 0..2000 {
        let (cfg, mut rng) = (plain_grammar(seed), Rng::with_seed(seed));
        let algorithm = Algorithm::ALL[seed as usize / 4 % 5];
        let mut attempts = (1..=3).map(|k| (k, build(&cfg, algorithm, k)));
        let Some((k, built)) = attempts.find(|(_, built)| built.conflicts.is_empty()) else {
            continue;
        };
        by_lookahead[k - 1] += 1;
        assert_eq!(built.endless, [], "seed {seed}");
        for entry in cfg.entries.ids() {
            let parser = Interpreter::new(&cfg, &built.automaton, entry);
            for input in sentences::mixed(&cfg, entry, 6, &mut rng) {
                assert_eq!(
                    parser.parse(&input).map(drop),
                    earley::recognise(&cfg, entry, &input),
                    "seed {seed}, k = {k}, input {}",
                    notation::names(&cfg, &input)
                );
            }
        }
    }
    assert!(by_lookahead.iter().all(|&n| n > 50), "{by_lookahead:?}");
}

#[test]
fn exactly_the_lr_k_grammars_are_accepted() {
    let mut needs_more = 0;
    for seed in 0..300 {
        let cfg = plain_grammar(seed);
        for k in 1..=3 {
            let Some(is_lr) = textbook::is_lr(&cfg, k) else {
                break;
            };
            for algorithm in [Ielr, Canonical] {
                let built = build(&cfg, algorithm, k);
                assert_eq!(built.conflicts.is_empty(), is_lr, "seed {seed}, k = {k}");
            }
            if is_lr {
                needs_more += usize::from(k > 1);
                break;
            }
        }
    }
    assert!(needs_more > 20, "{needs_more}");
}

#[test]
fn more_lookahead_leaves_an_lr1_automaton_as_it_is() {
    let mut compared = 0;
    for seed in 0..200 {
        let cfg = declared_grammar(seed);
        let one = build(&cfg, Ielr, 1);
        if one.conflicts.is_empty() {
            let four = build(&cfg, Ielr, 4);
            assert_eq!(one.automaton.show(&cfg), four.automaton.show(&cfg));
            compared += 1;
        }
    }
    assert!(compared > 20, "{compared}");
}

#[test]
fn ielr_and_canonical_give_the_same_trees() {
    let mut compared = 0;
    for seed in 0..2000 {
        let mut cfg = declared_grammar(seed);
        if seed % 3 == 0 {
            cfg = as_yacc_resolves(cfg);
        }
        let [ielr, canonical] = [Ielr, Canonical].map(|algorithm| build(&cfg, algorithm, 1));
        assert_eq!(
            conflict_kinds(&ielr),
            conflict_kinds(&canonical),
            "seed {seed}"
        );
        assert_same_moves(&cfg, &ielr.automaton, &canonical.automaton, seed);
        if !ielr.is_deterministic() {
            continue;
        }
        compared += 1;
        assert_same_trees(&cfg, [&ielr, &canonical], seed);
    }
    assert!(compared > 700, "{compared}");
}

#[test]
fn ielr_and_canonical_agree_with_declarations_and_more_lookahead() {
    let mut peeking = 0;
    for seed in 0..500 {
        let cfg = declared_grammar(seed * 2);
        let lookahead = 2 + seed as usize % 2;
        let [ielr, canonical] = [Ielr, Canonical].map(|it| build(&cfg, it, lookahead));
        assert_eq!(
            ielr.is_deterministic(),
            canonical.is_deterministic(),
            "seed {seed}"
        );
        let states = &ielr.automaton.states;
        if ielr.is_deterministic() && states.iter().any(|it| !it.decisions.is_empty()) {
            peeking += 1;
            assert_same_trees(&cfg, [&ielr, &canonical], seed);
        }
    }
    assert!(peeking > 10, "{peeking}");
}

fn assert_same_trees(cfg: &Cfg, both: [&Built; 2], seed: u64) {
    for entry in cfg.entries.ids() {
        for input in sentences::mixed(cfg, entry, 4, &mut Rng::with_seed(seed)) {
            let parse =
                |built: &Built| Interpreter::new(cfg, &built.automaton, entry).parse(&input);
            assert_eq!(parse(both[0]), parse(both[1]), "seed {seed}");
        }
    }
}

#[test]
fn under_glr_ielr_keeps_every_move_of_canonical() {
    for seed in 0..500 {
        let cfg = declared_grammar(seed);
        let glr = Construction {
            glr: true,
            ..Construction::default()
        };
        let ielr = automaton::build(&cfg, glr).unwrap();
        assert_same_moves(
            &cfg,
            &ielr.automaton,
            &build(&cfg, Canonical, 1).automaton,
            seed,
        );
    }
}

fn conflict_kinds(built: &Built) -> BTreeSet<TerminalId> {
    built.conflicts.iter().map(|it| it.terminal).collect()
}

/// Walks both automata in step. `merged` may have more reductions, but only where they lead nowhere.
fn assert_same_moves(cfg: &Cfg, merged: &Automaton, canonical: &Automaton, seed: u64) {
    let starts = merged.starts.iter().zip(canonical.starts.iter());
    let mut pending: Vec<(StateId, StateId)> = starts.map(|(a, b)| (*a, *b)).collect();
    let mut seen = BTreeSet::new();
    while let Some(pair) = pending.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let (ours, theirs) = (&merged.states[pair.0], &canonical.states[pair.1]);
        assert_eq!(ours.refused, theirs.refused, "seed {seed}");
        for terminal in cfg.terminals.ids() {
            let shifts = [ours, theirs].map(|state| state.any_shift(terminal));
            assert_eq!(shifts[0].is_some(), shifts[1].is_some(), "seed {seed}");
            pending.extend(shifts[0].zip(shifts[1]));
            let [ours, mut theirs] = [ours, theirs].map(|state| {
                let decision = state.decision(cfg, terminal);
                decision.as_ref().map_or(Vec::new(), Decision::moves)
            });
            theirs.retain(|each| !matches!(each, Move::Shift(_)) && !ours.contains(each));
            assert_eq!(theirs, [], "seed {seed}");
        }
        let gotos = ours.gotos.iter().zip(&theirs.gotos);
        pending.extend(gotos.map(|(a, b)| (a.1, b.1)));
    }
}

#[test]
fn defaults_never_reduce_for_ever() {
    let mut withheld = 0;
    for seed in 0..1500 {
        let cfg = as_yacc_resolves(declared_grammar(seed * 2 + 1));
        let built = build(&cfg, Algorithm::ALL[seed as usize % 5], 1);
        let states = &built.automaton.states;
        let loops = states.ids().any(|state| {
            (cfg.terminals.ids()).any(|next| keeps_reducing(&cfg, &built.automaton, state, next))
        });
        assert_eq!(loops, !built.endless.is_empty(), "seed {seed}");
        let lacks_default =
            |it: &automaton::State| it.default.is_none() && !it.reductions.is_empty();
        withheld += usize::from(states.iter().any(lacks_default));
    }
    assert!(withheld > 0);
}

fn keeps_reducing(cfg: &Cfg, automaton: &Automaton, start: StateId, next: TerminalId) -> bool {
    let mut stack = vec![start];
    while stack.len() <= automaton.states.len() {
        let state = &automaton.states[stack[stack.len() - 1]];
        let production = match (state.decision(cfg, next), state.default) {
            (Some(Decision::Move(Move::Reduce(id))), _) => &cfg.productions[id],
            (None, Some(id)) if !state.refused.contains(next) => &cfg.productions[id],
            _ => return false,
        };
        stack.truncate(stack.len().saturating_sub(production.rhs.len()));
        let Some(&origin) = stack.last() else {
            return false;
        };
        stack.push(automaton.states[origin].goto(production.lhs).unwrap());
    }
    true
}
