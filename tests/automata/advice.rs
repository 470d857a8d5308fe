//! Each remedy is written into the grammar's source, which the front end then reads anew.

use cps_lr_core::automaton::{Adviser, Explainer, Remedy};
use cps_lr_core::cfg::{Associativity, Cfg};
use cps_lr_core::options::Algorithm;
use std::collections::BTreeSet;

use crate::common::{build, construction, declared_grammar, plain_grammar};
use crate::source::{analyse, body, messages};

#[test]
fn following_the_advice_removes_the_conflicts() {
    let mut kinds = BTreeSet::new();
    for seed in 0..900 {
        let cfg = [plain_grammar, declared_grammar][seed as usize % 2](seed / 2);
        let algorithm = [Algorithm::Ielr, Algorithm::Lalr, Algorithm::Slr][seed as usize % 3];
        let built = build(&cfg, algorithm, 1);
        let explainer = Explainer::new(&cfg, &built.automaton);
        let causes = explainer.causes(&built.conflicts);
        let ([cause], []) = (&causes[..], &built.endless[..]) else {
            continue;
        };
        let finding = explainer.explain(cause.conflicts[0]).finding;
        let mut adviser = Adviser::new(&cfg, construction(algorithm, 1), &built);
        for remedy in adviser.remedies(cause, finding) {
            let (options, body) = follow(cfg.clone(), algorithm, &remedy);
            let analysis = analyse(&options, &body);
            let messages = messages(&analysis);
            assert!(
                analysis.built.is_some(),
                "seed {seed}: {remedy:?}\n{body}{messages:?}"
            );
            kinds.insert(format!("{remedy:?}").split('(').next().map(str::to_owned));
        }
    }
    assert_eq!(kinds.len(), 5, "{kinds:?}");
}

/// The options and the grammar, as an author would change them.
fn follow(mut cfg: Cfg, algorithm: Algorithm, remedy: &Remedy) -> (String, String) {
    let (mut options, mut inlined) = (construction(algorithm, 1), Vec::new());
    match remedy {
        Remedy::Options(stronger) => options = *stronger,
        Remedy::Inline(rules) => inlined = rules.clone(),
        Remedy::Associativity(level) => cfg.levels[*level] = Associativity::Left,
        Remedy::Prefer(preference, alternatives) => {
            let productions = cfg.productions.iter_mut();
            for production in productions.filter(|it| alternatives.contains(&it.alternative)) {
                production.preference.shift |= preference.shift;
                production.preference.first |= preference.first;
            }
        }
        Remedy::Precedence(rules, declaration) => {
            inlined = rules.clone();
            let level = Some(cfg.levels.push(declaration.associativity));
            for &terminal in &declaration.terminals {
                cfg.terminals[terminal].level = level;
            }
            // A production without a level is written without `#[prec]`, and so takes its token's.
            let productions = cfg.productions.iter_mut();
            for production in productions.filter(|it| declaration.marked.contains(&it.alternative))
            {
                production.level = level;
            }
        }
    }
    let (name, lookahead) = (options.algorithm.name(), options.lookahead);
    (
        format!("algorithm = {name}, lookahead = {lookahead}"),
        body(&cfg, &inlined),
    )
}
