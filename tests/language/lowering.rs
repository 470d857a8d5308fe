//! What inlining and instantiation make of a grammar.

use cps_lr_core::cfg::Preference;
use cps_lr_core::grammar::{Operand, Operation};
use cps_lr_core::ids::Id;

use crate::support::{action_bodies, complaints, lowered, productions};

#[test]
fn options_and_groups_are_inlined() {
    assert_eq!(
        productions(r#"pub s: () = { "a"? ("b" | "c" Int) }"#),
        [
            r#"s = "b""#,
            r#"s = "c" Int"#,
            r#"s = "a" "b""#,
            r#"s = "a" "c" Int"#
        ]
    );
}

#[test]
fn lists_are_left_recursive_and_shared() {
    assert_eq!(
        productions(r#"pub s: () = { "a" (Int ",")*, "b" (Int ",")+ }"#),
        [
            r#"s = "a""#,
            r#"s = "a" (Int ",")+"#,
            r#"s = "b" (Int ",")+"#,
            r#"(Int ",")+ = Int ",""#,
            r#"(Int ",")+ = (Int ",")+ Int ",""#,
        ]
    );
}

#[test]
fn a_mid_rule_action_is_a_rule_of_its_own() {
    assert_eq!(
        productions(r#"pub s = { "a" { => enter() } "b" }"#),
        [r#"s = "a" { => … } "b""#, "{ => … } = ε"]
    );
}

#[test]
fn an_inlined_level_applies_unless_a_terminal_follows() {
    let (_, rules) = lowered(
        r#"left "+"; left "*"; left HIGH;
           #[inline] op = { #[prec(HIGH)] "+", "*" }
           pub s: () = { s op s, op "+" s, #[prec("+")] "a" op, s "*" "b" }"#,
    );
    let levels = rules
        .cfg
        .productions
        .iter()
        .map(|it| it.level.map(Id::index));
    assert_eq!(
        Vec::from_iter(levels),
        [Some(2), Some(1), Some(0), Some(0), Some(0), Some(0), None]
    );
}

#[test]
fn the_error_symbol_may_have_a_level() {
    let cfg = lowered(r#"left "+"; left "*" error; pub s: () = { "+" error }"#)
        .1
        .cfg;
    let levels = [
        cfg.terminals[cfg.error.unwrap()].level,
        cfg.productions.first().unwrap().level,
    ];
    assert_eq!(levels.map(|level| level.map(Id::index)), [Some(1); 2]);
}

#[test]
fn preferences_are_joined_under_the_outer_alternative() {
    let (_, rules) =
        lowered(r#"pub s: () = { "c", #[prefer(first)] "a" (#[prefer(shift)] | "b") }"#);
    let productions = rules.cfg.productions.iter();
    let seen = Vec::from_iter(productions.map(|it| (it.alternative.index(), it.preference)));
    let prefer = |shift, first| Preference { shift, first };
    assert_eq!(
        seen,
        [
            (0, prefer(false, false)),
            (1, prefer(true, true)),
            (1, prefer(false, true))
        ]
    );
}

#[test]
fn messages_move_with_their_symbols() {
    let (_, rules) =
        lowered(r#"pub s: () = { "a"? ("(" #[message("inner")] ")") #[message("outer")] "b"? }"#);
    let messages = rules
        .messages
        .iter()
        .map(|it| (it.production.index(), it.position, it.text.as_str()));
    assert_eq!(
        Vec::from_iter(messages),
        [
            (0, 1, "inner"),
            (1, 1, "inner"),
            (1, 2, "outer"),
            (2, 2, "inner"),
            (3, 2, "inner"),
            (3, 3, "outer")
        ]
    );
}

#[test]
fn extents_move_with_their_symbols() {
    let (_, rules) = lowered(r#"pub s: Range = { "a"? x:("b" "c") => span!(x) }"#);
    let extents = rules
        .recipes
        .iter()
        .map(|it| it.steps.last().unwrap().operands[1].clone());
    assert_eq!(
        Vec::from_iter(extents),
        [Operand::Extent(0..2), Operand::Extent(1..3)]
    );
}

#[test]
fn a_value_that_nothing_uses_is_not_built() {
    let (_, rules) = lowered(r#"pub s: u8 = { Int? (Int Int) => 0 }"#);
    for recipe in rules.recipes.iter() {
        assert!(
            matches!((*recipe.steps)[..], [ref only] if matches!(only.operation, Operation::Action { .. }))
        );
    }
}

#[test]
fn passing_on_needs_an_action_only_between_spellings() {
    assert_eq!(
        action_bodies(r#"pub s: (i64, &'s str) = { Int "," Name, "(" s ")" }"#).len(),
        0
    );
    assert_eq!(action_bodies("pub s: Number = { Int }").len(), 1);
}

#[test]
fn instances_share_an_action_if_their_signatures_agree() {
    let rules = r#"boxed<T>: Box<T> = { x:T => Box::new(x) }
                   n = { "a" Int }
                   pub s: () = { boxed<Int> boxed<n> boxed<Name> }"#;
    assert_eq!(action_bodies(rules), ["Box::new(x)"; 2]);
}

#[test]
fn an_action_ends_at_its_own_comma() {
    let actions = [
        "HashMap::<u8,Vec<u8>>::new()",
        "<Map<A,B>as\tTrait>::new()",
        "|a,b|a<b",
        "move|a:(u8,u8),b|->Map<A,B>{b}",
        "p\tas*const\tMap<A,B>",
        "a<b",
        "a<<b",
        "a|b",
        "a||b",
        "a>b",
        "{a}.b()",
    ];
    let alternatives = actions.map(|action| format!("Int => {action},")).concat();
    let bodies = action_bodies(&format!("pub s: T = {{ {alternatives} }}"));
    assert_eq!(bodies, actions.map(|action| action.replace('\t', "")));
}

#[test]
fn a_half_typed_action_is_passed_on() {
    let bodies = action_bodies(
        "pub s: T = { x:Int => x., x:Int => x.parse::<, Name => a < b, Name => 0.. }",
    );
    assert_eq!(bodies, ["x.;loop{}", "x.parse::<;loop{}", "a<b", "0.."]);
}

#[test]
fn a_block_needs_no_comma() {
    let actions = [
        "{ a }",
        "if a { b } else if c { d } else { e }",
        "if let P { x } = p { x } else { 0 }",
        "match if a { b } else { c } { _ => 0 }",
        "for P { x } in xs { f(x) }",
        "'outer: loop { break 'outer 1 }",
    ];
    let alternatives = actions
        .map(|action| format!("{{ Int }} => {action}\n"))
        .concat();
    let bodies = action_bodies(&format!("pub s: T = {{ {alternatives} }}"));
    assert_eq!(bodies, actions.map(|action| action.replace(' ', "")));
}

#[test]
fn only_an_action_that_may_leave_is_fallible() {
    let rule = r#"pub s: T = {
        "a" => f()?, "b" => { return x }, "c" => bail!("no"), "+" { "a" => f()? } => 0,
        "*" => vec![format!("?")], "," => if !(a) { span!() } else { b },
    }"#;
    let fallible = |rules: &str| {
        Vec::from_iter(
            lowered(rules)
                .0
                .actions
                .iter()
                .map(|it| it.failure.is_some()),
        )
    };
    assert_eq!(
        fallible(&format!("error E; {rule}")),
        [true, true, true, true, false, false]
    );
    assert_eq!(fallible(rule), [false; 6]);
}

#[test]
fn unreached_rules_are_warned_of() {
    assert_eq!(
        complaints(
            r#"pub s = { "a" } t = { u } u = { t "b", "c" } p<X> = { X } #[allow(unused)] v = { "b" } _w = { "b" }"#
        ),
        [
            "t: no `pub` rule reaches `t`",
            "u: no `pub` rule reaches `u`",
            "p: no `pub` rule reaches `p`"
        ]
    );
}
