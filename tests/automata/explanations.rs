//! Every example is a derivation of the grammar, and its input reaches its conflict.

use std::collections::BTreeSet;

use cps_lr_core::automaton::{
    Automaton, Choice, Conflict, Derivation, Example, Explainer, Finding, Move, StateId,
};
use cps_lr_core::cfg::{Cfg, Symbol, TerminalId};
use cps_lr_core::options::Algorithm;
use cps_lr_oracle::{earley, notation};

use crate::common::{build, declared_grammar, plain_grammar};

#[test]
fn every_example_reaches_its_conflict() {
    let (mut findings, mut examples, mut spelled) = (Vec::new(), 0, 0);
    for seed in 0..1200 {
        let cfg = [plain_grammar, declared_grammar][seed as usize % 2](seed / 2);
        let (algorithm, lookahead) = (Algorithm::ALL[seed as usize % 5], 1 + seed as usize % 7 / 5);
        let built = build(&cfg, algorithm, lookahead);
        let resolved = built.resolved.iter().map(|it| &it.conflict);
        let conflicts = Vec::from_iter(built.conflicts.iter().chain(resolved));
        let Some(conflict) = fastrand::Rng::with_seed(seed).choice(conflicts) else {
            continue;
        };
        let explanation = Explainer::new(&cfg, &built.automaton).explain(conflict);
        for example in &explanation.examples {
            check_example(&cfg, &built.automaton, conflict, example, seed);
            assert!(
                example.input.is_some() || !built.resolved.is_empty(),
                "seed {seed}"
            );
            examples += 1;
            spelled += usize::from(example.input.is_some());
        }
        let leaves = explanation
            .examples
            .iter()
            .map(|it| Derivation::leaves(&it.derivation));
        let leaves = Vec::from_iter(leaves);
        let stack = |at: usize| leaves[at].split(Option::is_none).next();
        match explanation.finding {
            Finding::Ambiguous => {
                assert_eq!(leaves[0], leaves[1], "seed {seed}");
                let [ours, theirs] =
                    [0, 1].map(|at| without_point(&explanation.examples[at].derivation));
                assert_ne!(ours, theirs, "seed {seed}");
            }
            Finding::SharedPrefix => assert_eq!(stack(0), stack(1), "seed {seed}"),
            Finding::MergedContexts => assert_ne!(stack(0), stack(1), "seed {seed}"),
            Finding::Impossible => {
                assert!(
                    algorithm < Algorithm::Lalr || !built.resolved.is_empty(),
                    "seed {seed}"
                );
            }
        }
        findings.push(explanation.finding);
    }
    let count = |finding| findings.iter().filter(|&&it| it == finding).count();
    let counts = [
        Finding::Ambiguous,
        Finding::SharedPrefix,
        Finding::MergedContexts,
    ]
    .map(count);
    println!(
        "{counts:?} of {}; {spelled} of {examples} examples are spelled",
        findings.len()
    );
    assert!(counts.iter().all(|&count| count >= 5) && spelled * 10 > examples * 9);
}

fn check_example(
    cfg: &Cfg,
    automaton: &Automaton,
    conflict: &Conflict,
    example: &Example,
    seed: u64,
) {
    let entry = Symbol::Nonterminal(cfg.entries[example.entry]);
    assert_eq!(roots(cfg, &example.derivation), [entry], "seed {seed}");
    let tree = without_point(&example.derivation).remove(0);
    let leaves = Derivation::leaves(&example.derivation);
    let point = leaves.iter().position(Option::is_none).unwrap();
    if let Choice::Reduce(production) = example.choice {
        assert!(
            ends_of_rules(&tree, &mut 0).contains(&(production, point)),
            "seed {seed}"
        );
    }
    let Some(input) = &example.input else {
        return;
    };
    let sentence = [&input.before[..], &input.after].concat();
    assert_eq!(
        earley::recognise(cfg, example.entry, &sentence),
        Ok(()),
        "seed {seed}"
    );
    assert_eq!(
        *input.after.first().unwrap_or(&cfg.end),
        conflict.terminal,
        "seed {seed}"
    );
    let tokens = [&input.before[..], &[conflict.terminal]].concat();
    let start = automaton.starts[example.entry];
    assert!(
        reaches(cfg, automaton, start, &tokens, conflict.state),
        "seed {seed}"
    );
}

/// The symbols that `trees` derive from, having checked each rule in them.
fn roots(cfg: &Cfg, trees: &[Derivation]) -> Vec<Symbol> {
    let root = |tree: &Derivation| match tree {
        Derivation::Leaf(symbol) => Some(*symbol),
        Derivation::Point => None,
        Derivation::Rule(id, children) => {
            assert_eq!(roots(cfg, children), cfg.productions[*id].rhs);
            Some(Symbol::Nonterminal(cfg.productions[*id].lhs))
        }
    };
    trees.iter().filter_map(root).collect()
}

fn without_point(trees: &[Derivation]) -> Vec<Derivation> {
    let strip = |tree: &Derivation| match tree {
        Derivation::Point => None,
        Derivation::Rule(id, children) => Some(Derivation::Rule(*id, without_point(children))),
        leaf => Some(leaf.clone()),
    };
    trees.iter().filter_map(strip).collect()
}

/// Each production of `tree`, with the number of leaves before its end.
fn ends_of_rules(
    tree: &Derivation,
    leaves: &mut usize,
) -> Vec<(cps_lr_core::cfg::ProductionId, usize)> {
    let Derivation::Rule(id, children) = tree else {
        *leaves += 1;
        return Vec::new();
    };
    let mut ends = Vec::from_iter(children.iter().flat_map(|it| ends_of_rules(it, leaves)));
    ends.push((*id, *leaves));
    ends
}

/// Whether some run of the parser is in `goal` with the last of `tokens` next.
fn reaches(
    cfg: &Cfg,
    automaton: &Automaton,
    start: StateId,
    tokens: &[TerminalId],
    goal: StateId,
) -> bool {
    // The lowest stack first, since empty reductions can pile up without end.
    let mut pending = BTreeSet::from([(1, 0, vec![start])]);
    let mut seen = BTreeSet::new();
    while let Some((height, read, stack)) = pending.pop_first() {
        if (read + 1, stack[height - 1]) == (tokens.len(), goal) {
            return true;
        }
        if read == tokens.len() || seen.len() > 200_000 || !seen.insert((read, stack.clone())) {
            continue;
        }
        let decision = automaton.states[stack[height - 1]].decision(cfg, tokens[read]);
        for each in decision.iter().flat_map(|it| it.moves()) {
            let (kept, top, read) = match each {
                Move::Accept => continue,
                Move::Shift(target) => (height, target, read + 1),
                Move::Reduce(id) => {
                    let production = &cfg.productions[id];
                    let kept = height - production.rhs.len();
                    (
                        kept,
                        automaton.states[stack[kept - 1]]
                            .goto(production.lhs)
                            .unwrap(),
                        read,
                    )
                }
            };
            pending.insert((kept + 1, read, [&stack[..kept], &[top]].concat()));
        }
    }
    false
}

#[test]
fn well_known_ambiguities_get_their_shortest_sentences() {
    for (grammar, expected) in [
        ("E = E + E | n", "n + n • + n"),
        ("S = S S | b", "b b • b"),
        ("S = i S | i S e S | x", "i i x • e x"),
        ("S = A A; A = x | x x", "x • x x"),
        ("S = A B; A = ε | x; B = ε | x", "• x"),
        ("S = A | B; A = x; B = x", "x •"),
        (
            "S = A C | D B; A = a A b | a b; C = c C | c; D = a D | a; B = b B c | b c",
            "a • b c",
        ),
    ] {
        let cfg = notation::parse(grammar);
        let built = build(&cfg, Algorithm::Ielr, 1);
        let explanation = Explainer::new(&cfg, &built.automaton).explain(&built.conflicts[0]);
        assert_eq!(explanation.finding, Finding::Ambiguous, "{grammar}");
        assert_eq!(
            explanation.examples[0].input.as_ref().unwrap().show(&cfg),
            expected
        );
    }
}
