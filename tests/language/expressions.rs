//! An action ends where the body of a match arm does.

use fastrand::Rng;

use crate::support::{action_bodies, lower_module, lowered};

/// Each `$` stands for another expression.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "$ < $", "$ <= $", "$ > $", "$ << $", "$ >> $", "$ | $", "$ || $", "$ && $", "$ & $", "$ - $",
    "$ == $", "$ = $", "$ <<= $", "$ |= $", "$ .. $", "$ ..", "..= $", "- $", "! $", "* $", "&mut $",
    "&raw const $", "$ ?", "$ .f::<A, B>($, $)", "$ .await", "$ .0", "$ ($)", "$ [$]", "($, $)", "[$; 2]",
    "$ as usize", "$ as Map<A, B>", "$ as *const [u8; 2]", "$ as fn(A, B) -> Map<A, B>",
    "$ as unsafe extern \"C\" fn(A) -> Map<A, B>", "$ as &dyn for<'a> Tr<'a, B>", "$ as <A as Tr<A, B>>::C",
    "|a, b| $", "|| $", "move |a: Map<A, B>, (b | c)| $", "|a| -> Map<A, B> { $ }", "async |a, b| $",
    "for<'a, 'b> |a: &'a A, b: &'b B| -> A { $ }", "return $", "break 'a $", "{ $ }", "unsafe { $ }",
    "const { $ }", "async move { $ }", "'a: { $ }", "'a: loop { $ }", "#[allow(x)] $", "if $ { $ }",
    "if $ { $ } else { $ }", "if $ { $ } else if $ { $ } else { $ }", "while $ { $ }",
    "if let P { a } | Q::<A, B>(a) = $ && $ { $ }", "while let | A | B = $ { $ }",
    "for P { a } in $ { $ }", "match $ { A => $, B => $ }", "P::<A, B> { a: $ }",
];
const LEAVES: &[&str] = &[
    "a",
    "1",
    "'c'",
    "continue",
    "f!(a, =>)",
    "<Map<A, B>>::C",
    "<<A as B<C, D>>::E>::F",
    "Map::<A, { 1 }>::C",
];
const NEXT_SYMBOLS: &[&str] = &[
    "",
    "Int",
    "\"a\"",
    "(Int)",
    "{ Int }",
    "[x]:Int",
    "&x:Int",
    "&(x, y):Int",
    "&m::P { x }:Int",
    "(x, y):Int",
    "mut x:Int",
    "#[prefer(shift)] Int",
    "separated<Int, \",\">",
];

fn expression(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        return rng.choice(LEAVES).unwrap().to_string();
    }
    let mut parts = rng.choice(FORMS).unwrap().split('$');
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, part| {
        text + &expression(rng, depth - 1) + part
    })
}

fn is_match_body(arms: &str) -> bool {
    syn::parse_str::<syn::ExprMatch>(&format!("match a {{ {arms} }}")).is_ok()
}

/// The oracle is syn on a whole `match`, with nothing left out of it.
#[test]
fn random_actions_end_where_match_arms_do() {
    let (mut rng, mut checked) = (Rng::with_seed(1), [0; 2]);
    for _ in 0..3000 {
        let action = expression(&mut rng, 3);
        if !is_match_body(&format!("_ => {action}, _ => 0")) {
            continue;
        }
        let is_block_like =
            is_match_body(&format!("_ => {action} b => 0")) && action.ends_with('}');
        let comma = if is_block_like && rng.u8(..4) > 0 {
            ""
        } else {
            ","
        };
        let next = rng.choice(NEXT_SYMBOLS).unwrap();
        let rule = format!("pub s: T = {{ Name => {action} {comma} {next} => a > b }}");
        assert_eq!(
            action_bodies(&rule),
            [&action.replace(' ', ""), "a>b"],
            "{rule}"
        );
        checked[comma.len()] += 1;
    }
    assert!(checked[0] > 200 && checked[1] > 1000, "{checked:?}");
}

#[test]
fn random_guards_and_insertions_end_where_expressions_do() {
    let mut rng = Rng::with_seed(2);
    let expressions = (0..600).map(|_| expression(&mut rng, 2));
    for text in expressions.filter(|it| syn::parse_str::<syn::Expr>(it).is_ok()) {
        let module = format!(
            "mod m {{ grammar! {{ tokens T {{ A => T::A if {text}, B => T::B if a > b }}
             insert A = {text}, B = a > b; pub s = {{ A B }} }} }}"
        );
        let (lowered, diagnostics) = lower_module("", &module);
        assert!(diagnostics.is_empty(), "{text}: {diagnostics:?}");
        let tokens = lowered.unwrap().surface.unwrap().tokens;
        let token = tokens.first().unwrap();
        let found = [
            token.guard.as_ref().unwrap(),
            &token.insertion.as_ref().unwrap().expression,
        ];
        assert_eq!(
            found.map(|it| it.to_string().replace(' ', "")),
            [&text; 2].map(|it| it.replace(' ', ""))
        );
    }
}

#[test]
fn an_action_too_long_for_syn_is_scanned() {
    let long = "- ".repeat(5000);
    let actions = [
        format!("if {long} a > 0 && {{ a > 1 }} {{ 1 }} else {{ 2 }}"),
        format!("{long} a as usize <= Map::<A, B>::C"),
    ];
    let [block, comparison] = &actions;
    let rule = format!("pub s: T = {{ Name => {block} &x:Int => {comparison}, A => a > b }}");
    assert_eq!(
        action_bodies(&rule)[..2],
        actions.map(|it| it.replace(' ', ""))
    );
}

#[test]
fn a_long_rule_of_blocks_is_read_whole() {
    let alternatives = "Int => if a < b { c } else { d } ".repeat(5000);
    assert_eq!(
        lowered(&format!("pub s: T = {{ {alternatives} }}"))
            .0
            .actions
            .len(),
        5000
    );
}

/// Each action is also the arm of a `match`, so that rustc is the oracle.
macro_rules! as_arms {
    ($a:ident: $($name:ident $number:literal => [$($action:tt)*])*) => {
        #[cps_lr::cps_grammar]
        #[allow(clippy::all)]
        mod arms {
            use std::collections::HashMap;

            macro_rules! three { () => { 3 }; }

            pub fn by_match(number: u8, $a: i32) -> i32 {
                match number { $($number => $($action)*)* _ => unreachable!() }
            }

            grammar! {
                tokens (u8, i32) { $($name(i32) => ($number, value)),* }
                pub value: i32 = { $($a:$name => $($action)*)* }
            }
        }
    };
}

as_arms! { a:
    A 0 => [if a > 0 && { a > 1 } { 1 } else { 2 }]
    B 1 => [match a as usize <= HashMap::<u8, u8>::new().len() { true => 1, false => 2 }]
    C 2 => [three! {} - a,]
    D 3 => [match { a } { 0 => 5, _ => a }.pow(2) - 1,]
    E 4 => ['found: { if a > 1 { break 'found 7 } a }]
    F 5 => [if !{ a == 1 } { 1 } else { 2 }]
}

#[test]
fn an_action_has_the_value_of_the_same_arm() {
    for token in (0..6).flat_map(|number| (0..3).map(move |a| (number, a))) {
        let expected = arms::by_match(token.0, token.1);
        assert_eq!(arms::value::parse_tokens([token]), Ok(expected));
    }
}
