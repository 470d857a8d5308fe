//! Each remedy is written into the grammar's source, which the front end then reads anew.

use cps_lr_core::automaton::{Adviser, Choice, Conflict, Declaration, Explainer, Position, Remedy};
use cps_lr_core::cfg::{AlternativeId, Associativity, Cfg, LevelId, ProductionId};
use cps_lr_core::ids::Id;
use cps_lr_core::options::Algorithm;
use cps_lr_core::pipeline::{self, Analysis};
use std::collections::BTreeSet;

use crate::common::{build, construction, declared_grammar, parse, plain_grammar};
use crate::source::{analyse, body, messages, whole_text};

#[test]
fn following_the_advice_removes_the_conflicts() {
    let (mut kinds, mut verdicts) = (BTreeSet::new(), 0);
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
        for remedy in adviser.advise(cause, cause.conflicts[0], finding).remedies {
            if matches!(remedy, Remedy::JoinStep(..) | Remedy::NewStep(..)) {
                continue;
            }
            let (options, body) = follow(cfg.clone(), algorithm, &remedy);
            let analysis = analyse(&options, &body);
            let messages = messages(&analysis);
            assert!(
                analysis.built.is_some(),
                "seed {seed}: {remedy:?}\n{body}{messages:?}"
            );
            if let Remedy::Precedence {
                inlined,
                choice: Some(choice),
                ..
            } = &remedy
                && inlined.is_empty()
            {
                for shifts in verdicts_on(&cfg, cause.conflicts[0], &analysis) {
                    assert_eq!(shifts, *choice == Choice::Shift, "seed {seed}\n{body}");
                    verdicts += 1;
                }
            }
            kinds.insert(
                format!("{remedy:?}")
                    .split(['(', ' '])
                    .next()
                    .map(str::to_owned),
            );
        }
    }
    assert_eq!(kinds.len(), 7, "{kinds:?}");
    assert!(verdicts > 20, "{verdicts}");
}

/// Whether the shift won, wherever the changed grammar settles what was `conflict` in `cfg`.
fn verdicts_on(cfg: &Cfg, conflict: &Conflict, changed: &Analysis) -> Vec<bool> {
    let key = |cfg: &Cfg, it: &Conflict| {
        let choices = it.choices.iter().map(|it| it.show(cfg).replace('"', ""));
        (
            cfg.terminals[it.terminal].name.clone(),
            Vec::from_iter(choices),
        )
    };
    let edited = &changed.rules.as_ref().unwrap().cfg;
    let resolved = changed.built.as_ref().unwrap().resolved.iter();
    let alike = resolved.filter(|it| key(edited, &it.conflict) == key(cfg, conflict));
    alike.map(|it| it.winner == Some(Choice::Shift)).collect()
}

/// The options and the grammar, as an author would change them.
fn follow(mut cfg: Cfg, algorithm: Algorithm, remedy: &Remedy) -> (String, String) {
    let (mut options, mut inlined) = (construction(algorithm, 1), Vec::new());
    match remedy {
        Remedy::Options(stronger) => options = *stronger,
        Remedy::Inline(rules) => inlined = rules.clone(),
        Remedy::JoinStep(..) | Remedy::NewStep(..) => unreachable!("`intent` follows these"),
        Remedy::Associativity(level) => cfg.levels[*level] = Associativity::Left,
        Remedy::Prefer(preference, alternatives) => {
            let productions = cfg.productions.iter_mut();
            for production in productions.filter(|it| alternatives.contains(&it.alternative)) {
                production.preference.shift |= preference.shift;
                production.preference.first |= preference.first;
            }
        }
        Remedy::Precedence {
            inlined: rules,
            declarations,
            ..
        } => {
            inlined = rules.clone();
            // The tightest goes first, so that the places of the others stay right.
            let count = cfg.levels.len();
            declarations
                .iter()
                .rev()
                .for_each(|it| declare(&mut cfg, count, it));
        }
        Remedy::MoveAlternative { winner, above } => {
            let [winner, above] = [winner, above].map(|&it| production(&cfg, it));
            cfg.productions[winner].preference.first = true;
            let written = &mut cfg.nonterminals[cfg.productions[winner].lhs].productions;
            let at = |id| written.iter().position(|&it| it == id).unwrap();
            let range = at(above)..=at(winner);
            written[range].rotate_right(1);
        }
        Remedy::MoveRule { winner, .. } => {
            let winner = production(&cfg, *winner);
            cfg.productions[winner].preference.first = true;
        }
    }
    let text = body(&cfg, &inlined);
    let mut lines = Vec::from_iter(text.lines());
    if let Remedy::MoveRule { rule, above, .. } = remedy {
        lines[cfg.levels.len()..][above.index()..=rule.index()].rotate_right(1);
    }
    let (name, lookahead) = (options.algorithm.name(), options.lookahead);
    (
        format!("algorithm = {name}, lookahead = {lookahead}"),
        lines.join("\n"),
    )
}

fn production(cfg: &Cfg, alternative: AlternativeId) -> ProductionId {
    let mut ids = cfg.productions.ids();
    ids.find(|&id| cfg.productions[id].alternative == alternative)
        .unwrap()
}

/// `count` is the number of levels that the grammar had.
fn declare(cfg: &mut Cfg, count: usize, declaration: &Declaration) {
    let level = match declaration.position {
        Position::Joins(level) => level,
        Position::After(index, associativity) => insert_level(cfg, index, associativity),
        Position::Undecided(associativity) => insert_level(cfg, count, associativity),
    };
    for &terminal in &declaration.terminals {
        cfg.terminals[terminal].level = Some(level);
    }
    // A production without a level is written without `#[prec]`, and so takes its token's.
    let productions = cfg.productions.iter_mut();
    for production in productions.filter(|it| declaration.marked.contains(&it.alternative)) {
        production.level = Some(level);
    }
}

fn insert_level(cfg: &mut Cfg, index: usize, associativity: Associativity) -> LevelId {
    cfg.levels.push(associativity);
    (*cfg.levels)[index..].rotate_right(1);
    let of_terminals = cfg.terminals.iter_mut().map(|it| &mut it.level);
    let of_productions = cfg.productions.iter_mut().map(|it| &mut it.level);
    for level in of_terminals.chain(of_productions).flatten() {
        *level = LevelId::new(level.index() + usize::from(level.index() >= index));
    }
    LevelId::new(index)
}

fn with_words(body: &str) -> Analysis {
    let tokens = r#"Id, And = "and", Between = "between", Let = "let", In = "in", Is = "=",
        Minus = "-", Bang = "!", Colon = ":", Get = "get", Match = "match", Arrow = "->""#;
    let module = format!("mod m {{ grammar! {{ tokens Token {{ {tokens} }} {body} }} }}");
    pipeline::analyse(Default::default(), module.parse().unwrap())
}

/// The helps of every report.
fn helps(body: &str) -> Vec<String> {
    let reports = with_words(body).diagnostics.into_iter();
    reports.flat_map(|it| it.helps).collect()
}

fn tree(body: &str, text: &str) -> String {
    let analysis = with_words(body);
    assert_eq!(messages(&analysis), [""; 0]);
    parse(&analysis.rules.unwrap().cfg, &analysis.built.unwrap(), text).unwrap()
}

#[test]
fn either_reduction_may_win_and_the_longer_comes_first() {
    let grammar = |rest| format!(r#"left "and"; nonassoc "between"; pub e: () = {{ Id, {rest} }}"#);
    let report =
        whole_text(&with_words(&grammar(r#"e "and" e, e "between" e "and" e"#)).diagnostics[0]);
    let followed = grammar(r#"#[prefer(first)] e "between" e "and" e, e "and" e"#);
    insta::assert_snapshot!(report + &tree(&followed, "Id between Id and Id and Id"));
}

#[test]
fn reductions_without_a_level_get_no_note_on_precedence() {
    let analysis = with_words(r#"pub e: () = { Id, "!" e ":", "!" t ":" } t: () = { Id, t "-" }"#);
    let report = whole_text(&analysis.diagnostics[0]);
    assert!(
        report.contains("or move the rule `t` above `e`") && !report.contains("precedence"),
        "{report}"
    );
}

#[test]
fn a_prefix_form_gets_both_readings_and_each_says_which_it_is() {
    let binding = r#"pub e: () = { Id, e "-" e, "let" Id "=" e "in" e }"#;
    let grammars = [
        &format!(r#"left "-"; {binding}"#),
        binding,
        r#"left "-"; pub e: () = { Id, e "-" e, "!" e }"#,
        r#"pub e: () = { Id, e "in" e, "let" Id "=" e "in" ":" Id "in" e }"#,
        r#"left "-"; pub e: () = { Id, b<e> "-" b<e>, "let" Id "in" b<e> } b<T>: () = { T }"#,
        r#"pub e: () = { Id, e op e, "let" Id "in" e } op: () = { "-", "and" }"#,
    ];
    let advice = grammars.map(|it| format!("{it}\n{}\n", helps(it).join("\n")));
    let followed = [r#"right "in"; left "-";"#, r#"left "-"; left "in";"#].map(|levels| {
        format!(
            "{levels} {}",
            tree(&format!("{levels} {binding}"), "let Id = Id in Id - Id")
        )
    });
    insta::assert_snapshot!(advice.join("\n") + "\n" + &followed.join("\n"));
}

#[test]
fn only_options_that_the_grammar_can_use_are_named() {
    let named = |declaration, alternative| {
        let rules =
            format!(r#"pub s: () = {{ r+, "get" {alternative} }} r: () = {{ Id ":" Id* }}"#);
        let helps = helps(&format!("{declaration} {rules}")).concat();
        assert!(!helps.is_empty());
        ["lookahead", "glr"].map(|option| helps.contains(option))
    };
    assert_eq!(named("", ""), [true, true]);
    assert_eq!(named("", r#", error "!""#), [true, false]);
    assert_eq!(named(r#"soft "get" = Id;"#, ""), [false, false]);
}

#[test]
fn inlining_a_wrapper_comes_before_picking_a_parse() {
    let rules = r#"right "->"; left "-";
        pub e: () = { Id, boxed<e> "-" boxed<e>, "match" boxed<name> "->" e }
        name: () = { Id }"#;
    let boxed = "boxed<T>: () = { T }";
    let helps = helps(&format!("{rules} {boxed}"));
    assert!(
        helps[0].starts_with("put `#[inline]` on `boxed`, "),
        "{helps:?}"
    );
    assert!(helps[1].contains("`#[prefer(first)]`"), "{helps:?}");
    assert_eq!(
        messages(&with_words(&format!("{rules} #[inline] {boxed}"))),
        [""; 0]
    );
}
