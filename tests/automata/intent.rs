//! Advice respects the levels that a grammar declares. Each test follows the first help, and parses.

use cps_lr_core::cfg::{Cfg, EntryId};
use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::ids::Id;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_oracle::interpreter::{Interpreter, Tree};
use cps_lr_oracle::notation;

use crate::source::{messages, whole_text};

const LEVELS: &str = r#"left "+"; left "*";"#;

fn analyse(body: &str) -> Analysis {
    let texts = "n + - * / ^ ? : ! [ ] < && || not in if then else".split(' ');
    let texts = texts
        .map(str::to_owned)
        .chain((0..70).map(|n| format!("o{n}")));
    let tokens = texts
        .enumerate()
        .map(|(n, text)| format!("T{n} = {text:?},"));
    let tokens = String::from_iter(tokens);
    let module = format!("mod m {{ grammar! {{ tokens Token {{ {tokens} }} {body} }} }}");
    pipeline::analyse(Default::default(), module.parse().unwrap())
}

fn report(body: &str) -> Diagnostic {
    analyse(body).diagnostics.remove(0)
}

fn first_help(body: &str) -> String {
    Vec::from_iter(report(body).helps[0].split_whitespace()).join(" ")
}

/// `text` with brackets around each rule that has several parts.
fn grouping(body: &str, text: &str) -> String {
    fn show(cfg: &Cfg, tree: &Tree) -> String {
        match tree {
            Tree::Leaf(..) => tree.show(cfg),
            Tree::Node(_, only) if only.len() == 1 => show(cfg, &only[0]),
            Tree::Node(_, parts) => {
                let parts = Vec::from_iter(parts.iter().map(|it| show(cfg, it)));
                format!("({})", parts.join(" "))
            }
        }
    }
    let analysis = analyse(body);
    assert!(
        analysis.built.is_some(),
        "{body}: {:?}",
        messages(&analysis)
    );
    let (cfg, built) = (analysis.rules.unwrap().cfg, analysis.built.unwrap());
    let parser = Interpreter::new(&cfg, &built.automaton, EntryId::new(0));
    show(
        &cfg,
        &parser.parse(&notation::sentence(&cfg, text)).unwrap(),
    )
}

/// Puts `#[inline]` on the rules that the first help names, which must be `expected`.
#[track_caller]
fn inlined(body: &str, expected: &[&str]) -> String {
    let help = first_help(body);
    let names = help.strip_prefix("put `#[inline]` on ").expect(&help);
    let names = names.split(", and").next().unwrap();
    let names = Vec::from_iter(names.split('`').skip(1).step_by(2));
    assert_eq!(names, expected, "{body}");
    let mark = |body: String, name: &&str| {
        body.replace(&format!("}} {name}"), &format!("}} #[inline] {name}"))
    };
    names.iter().fold(body.to_owned(), mark)
}

/// Checks the first help, and makes the `changes` that it asks for.
#[track_caller]
fn followed(body: &str, help: &str, changes: &[(&str, &str)]) -> String {
    assert_eq!(first_help(body), help);
    let change = |body: String, (old, new): &(&str, &str)| body.replacen(old, new, 1);
    changes.iter().fold(body.to_owned(), change)
}

#[test]
fn an_operator_without_a_level_gets_the_list_of_levels_and_an_offer_to_join_one() {
    let with = |it| format!(r#"{LEVELS} pub e: () = {{ "n", e "+" e, e {it} e, e "*" e }}"#);
    let reports = [r#""-""#, r#""^""#].map(|it| whole_text(&report(&with(it))));
    insta::assert_snapshot!(reports.join("\n"));
    let joined = with(r#""-""#).replace(r#"left "+";"#, r#"left "+" "-";"#);
    assert_eq!(grouping(&joined, "n * n - n + n"), "(((n * n) - n) + n)");
}

#[test]
fn all_the_rules_that_hide_the_levels_are_inlined_and_no_others() {
    let cases: [(&str, &[&str]); 7] = [
        (
            r#"binary<add>, binary<mul> } binary<Op>: () = { operand<e> Op operand<e> }
            operand<X>: () = { X } add = { "+" } mul = { "*" }"#,
            &["add", "mul"],
        ),
        (
            r#"e op e } op = { add, mul } add = { "+" } mul = { "*" }"#,
            &["op", "add", "mul"],
        ),
        (
            r#"e "+" a, e "*" a } a: () = { b } b: () = { c } c: () = { e }"#,
            &["c", "b", "a"],
        ),
        (
            r#"e op boxed<e> } op = { "+", "*" } boxed<X>: () = { X }"#,
            &["boxed", "op"],
        ),
        (
            r#"sum, product } sum: () = { e add e } add = { "+" } product: () = { e "*" e }"#,
            &["add"],
        ),
        (
            r#"e "+" span<e>, e "*" span<e> } span<X>: () = { X mark } mark = { => () }"#,
            &["mark", "span"],
        ),
        (
            r#"e op attribute e } op = { "+", "*" } attribute = { => (), "!" }"#,
            &["op"],
        ),
    ];
    for (rules, expected) in cases {
        let body = inlined(
            &format!(r#"{LEVELS} pub e: () = {{ "n", {rules}"#),
            expected,
        );
        let parsed = grouping(&body, "n * n + n * n").replace("() ", "");
        assert_eq!(parsed, "((n * n) + (n * n))", "{rules}");
    }
}

#[test]
fn every_rule_to_inline_is_named_however_many_there_are() {
    let names = Vec::from_iter((0..70).map(|n| format!("r{n}x")));
    let each = |text: &str| String::from_iter((0..70).map(|n| text.replace('$', &n.to_string())));
    let (levels, uses) = (each(r#"left "o$";"#), each("e r$x e,"));
    let body = format!(
        r#"{levels} pub e: () = {{ "n", {uses} }}{}"#,
        each(r#" r$x = { "o$" }"#)
    );
    let body = inlined(&body, &Vec::from_iter(names.iter().map(String::as_str)));
    assert_eq!(
        grouping(&body, "n o69 n o0 n o7 n"),
        "((n o69 n) o0 (n o7 n))"
    );
}

#[test]
fn inlining_and_a_missing_level_are_one_remedy() {
    let body = format!(r#"{LEVELS} pub e: () = {{ "n", e op e }} op = {{ "+", "*", "/" }}"#);
    let help = r#"put `#[inline]` on `op`, and add `"/"` to the level of `"*"`, if they should bind alike: left "*" "/";"#;
    let changes = [("op =", "#[inline] op ="), (r#""*";"#, r#""*" "/";"#)];
    let body = followed(&body, help, &changes);
    assert_eq!(grouping(&body, "n + n / n * n"), "(n + ((n / n) * n))");
}

#[test]
fn a_prefix_rule_is_inlined_only_if_its_levels_are_its_own() {
    let rules = r#"pub e: () = { "n", e "+" e, e "*" e, sign e } sign = { "!" }"#;
    let body = inlined(&format!(r#"{LEVELS} right "!"; {rules}"#), &["sign"]);
    assert_eq!(grouping(&body, "! n * n"), "((! n) * n)");

    let body = format!("{LEVELS} right UNARY; {}", rules.replace('!', "+"));
    let help = "put `#[prec(UNARY)]` on `e = sign e`, so that it reduces";
    let body = followed(&body, help, &[("sign e", "#[prec(UNARY)] sign e")]);
    assert_eq!(grouping(&body, "+ n * n"), "((+ n) * n)");
}

#[test]
fn an_operator_of_several_tokens_gets_the_level_that_one_of_them_has() {
    let body = r#"right "?"; left "+"; pub e: () = { "n", e "+" e, e "?" e ":" e }"#;
    let help = r#"put `#[prec("?")]` on `e = e "?" e ":" e`, so that it shifts"#;
    let body = followed(body, help, &[(r#"e "?""#, r#"#[prec("?")] e "?""#)]);
    assert_eq!(grouping(&body, "n ? n : n + n"), "(n ? n : (n + n))");

    let body = r#"left "in"; left "+"; pub e: () = { "n", e "+" e, e "not"? "in" e }"#;
    let help = r#"add `"not"` to the level of `"in"`, if they should bind alike: left "in" "not";"#;
    let body = followed(body, help, &[(r#""in";"#, r#""in" "not";"#)]);
    assert_eq!(grouping(&body, "n + n not in n"), "((n + n) not in n)");

    let body =
        format!(r#"{LEVELS} pub e: () = {{ "n", e "+" e, e mul e }} mul: () = {{ "*", mul "!" }}"#);
    let help = r#"put `#[prec("*")]` on `e = e mul e`, so that it reduces"#;
    let body = followed(&body, help, &[("e mul e", r#"#[prec("*")] e mul e"#)]);
    assert_eq!(grouping(&body, "n * n + n"), "((n * n) + n)");
}

#[test]
fn a_common_operator_gets_its_usual_place() {
    let body = r#"left "||"; left "+"; right "!";
        pub e: () = { "n", e "||" e, e "&&" e, e "+" e, e "*" e, "!" e, e "[" e "]" }"#;
    let help = r#"declare precedences, so that it shifts here: left "&&"; // just after the level of `"||"` left "*"; // just after the level of `"+"` left "["; // after the others"#;
    let changes = [
        (r#""||";"#, r#""||"; left "&&";"#),
        (r#""+";"#, r#""+"; left "*";"#),
        (r#""!";"#, r#""!"; left "[";"#),
    ];
    assert_eq!(
        grouping(
            &followed(body, help, &changes),
            "! n [ n ] * n + n && n || n"
        ),
        "(((((! (n [ n ])) * n) + n) && n) || n)"
    );
}

#[test]
fn a_level_that_was_meant_for_the_conflict_comes_before_a_preference() {
    let rules = r#"pub s: () = { "n", "if" "n" "then" s, "if" "n" "then" s "else" s }"#;
    let (text, nearest) = (
        "if n then if n then n else n",
        "(if n then (if n then n else n))",
    );
    let body = format!(r#"nonassoc SHORT; nonassoc "else"; {rules}"#);
    let help = r#"put `#[prec(SHORT)]` on `s = "if" "n" "then" s`, so that it shifts"#;
    let body = followed(&body, help, &[(r#""if""#, r#"#[prec(SHORT)] "if""#)]);
    assert_eq!(grouping(&body, text), nearest);

    let body = format!(r#"nonassoc "else"; {rules}"#);
    let help = r#"declare a precedence before the others, so that it shifts: right "then";"#;
    let body = followed(&body, help, &[("nonassoc", r#"right "then"; nonassoc"#)]);
    assert_eq!(grouping(&body, text), nearest);
}

/// A ladder with further alternatives in its two steps.
fn ladder(in_sum: &str, in_product: &str) -> String {
    format!(
        r#"pub sum: () = {{ sum "+" product, {in_sum} product }}
        product: () = {{ product "*" atom, {in_product} atom }}
        atom: () = {{ "n", "[" sum "]" }}"#
    )
}

/// The `ladder` with the rule `step` between `product` and `atom`.
fn with_step(operator: &str) -> String {
    let body = ladder("", "").replace("atom,  atom", "step, step");
    format!("{body} step: () = {{ {operator}, atom }}")
}

#[test]
fn an_infix_operator_joins_a_step_of_a_ladder_or_gets_its_own() {
    let body = ladder("", r#"product "^" product,"#);
    let help = r#"make `atom` one operand of `product = product "^" product`, to join the level of `product`: product "^" atom // to group to the left"#;
    let joined = followed(&body, help, &[(r#""^" product"#, r#""^" atom"#)]);
    assert_eq!(grouping(&joined, "n * n ^ n * n"), "(((n * n) ^ n) * n)");

    assert!(report(&body).helps[1].contains(r#"step = { atom "^" step, atom }"#));
    let apart = with_step(r#"atom "^" step"#);
    assert_eq!(grouping(&apart, "n * n ^ n ^ n"), "(n * (n ^ (n ^ n)))");
}

#[test]
fn a_sign_in_a_ladder_gets_the_tightest_step() {
    let help = r#"move `sum = "-" sum` to a new step that binds tighter than `product`, and write `step` for each `atom` in `product`: step = { "-" step, atom }"#;
    assert_eq!(first_help(&ladder(r#""-" sum,"#, "")), help);
    let body = with_step(r#""-" step"#);
    assert_eq!(grouping(&body, "n + - n * - n"), "(n + ((- n) * (- n)))");
}

#[test]
fn every_kind_of_step_gets_advice_in_its_own_terms() {
    let cases = [
        (r#"b "^" a, a "?" a"#, r#"b "?" a // to group to the right"#),
        (r#"b "^" a, a "!""#, r#"step = { step "!", b }"#),
        (r#"a "*" b, b "^" a"#, r#"a "^" b // to group to the left"#),
        (r#"b "<" b, a "+" a"#, r#"a "+" b // to group to the left"#),
        (r#""-" a, a "^" a"#, r#"b "^" a // to group to the right"#),
        (r#"a "*" b, a ("/" | "^") a"#, r#"a "^" b // to group"#),
    ];
    for (operators, line) in cases {
        let body = format!(
            r#"pub s: () = {{ s "||" a, a }} a: () = {{ {operators}, b }} b: () = {{ "n" }}"#
        );
        let help = first_help(&body);
        assert!(help.contains(line), "{operators}: {help}");
    }
}

#[test]
fn the_order_of_levels_is_not_said_to_count_in_a_ladder() {
    for levels in ["", r#"left "+";"#] {
        for operator in [
            r#"product "^" product,"#,
            r#""if" sum "then" product,"#,
            r#"sum "^" sum,"#,
        ] {
            let reports = analyse(&format!("{levels} {}", ladder("", operator))).diagnostics;
            let text = String::from_iter(reports.iter().map(whole_text));
            let text = Vec::from_iter(text.split_whitespace()).join(" ");
            assert!(text.contains("is a step of a ladder"), "{text}");
            for promise in ["later lines", "bind like", "binds looser", "you choose"] {
                assert!(!text.contains(promise), "{text}");
            }
        }
    }
}

#[test]
fn a_rule_of_several_levels_is_no_ladder() {
    for others in ["a", r#"a, a ":" e"#, r#"a, "!", e ":" a"#] {
        let body = format!(r#"pub e: () = {{ e "+" e, e "*" e, {others} }} a: () = {{ "n" }}"#);
        assert!(!whole_text(&report(&body)).contains("ladder"), "{others}");
    }
}
