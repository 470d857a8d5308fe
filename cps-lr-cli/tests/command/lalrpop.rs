//! `cps-lr import` on LALRPOP grammars. `benches/import` holds the results against LALRPOP's own.

use std::fs;

use cps_lr::ErrorKind;

use crate::common::{Run, file, run};
use script_lexer::stmt::Stmt;
use script_lexer::{Kind, Problem, Token, tokens};

#[rustfmt::skip]
#[allow(unexpected_cfgs, clippy::type_complexity)]
#[path = "../fixtures/lalrpop/query.rs"]
mod query;

#[rustfmt::skip]
#[allow(unexpected_cfgs)]
#[path = "../fixtures/lalrpop/script.rs"]
mod script;

#[path = "../fixtures/lalrpop/script_lexer.rs"]
mod script_lexer;

fn import(text: &str) -> Run {
    run(&["import", &file("g.lalrpop", text)])
}

/// The module for `text`, on one line. It must check without a warning.
#[track_caller]
fn module(text: &str) -> String {
    let module = import(text).ok();
    assert_eq!(run(&["check", &file("g.rs", &module)]).err, "", "{module}");
    Vec::from_iter(module.split_whitespace()).join(" ")
}

#[track_caller]
fn assert_has(text: &str, wanted: &[&str]) {
    let module = module(text);
    for wanted in wanted {
        assert!(module.contains(wanted), "no `{wanted}` in {module}");
    }
}

/// To renew one: `cargo run -- import tests/fixtures/lalrpop/query.lalrpop -o tests/fixtures/lalrpop/query.rs`.
#[test]
fn the_modules_are_those_that_are_compiled_here_and_keep_every_comment() {
    for name in ["query", "script"] {
        let path = |extension| format!("tests/fixtures/lalrpop/{name}.{extension}");
        let module = run(&["import", &path("lalrpop")]).ok();
        assert_eq!(module, fs::read_to_string(path("rs")).unwrap());
        let original = fs::read_to_string(path("lalrpop")).unwrap();
        for (_, comment) in original.lines().filter_map(|it| it.rsplit_once("//")) {
            assert!(module.contains(comment), "{comment}");
        }
    }
}

#[test]
fn the_built_in_lexer_the_levels_and_the_actions_keep_their_meaning() {
    let parse = |text| query::start::parse(text, text).map_err(|it| it.to_string());
    let condition = |text| parse(text).map(|it| it.1.unwrap());
    assert_eq!(
        condition("SeLeCt a where 1 + 2 ^ 3 ^ #8 - 5 ≠ 6 -- done").unwrap(),
        "(((1 + (2 ^ (3 ^ 4))) - 5) ≠ 6)"
    );
    assert_eq!(condition("select a where not not 1").unwrap(), "1");
    assert_eq!(condition("select a where #3").unwrap_err(), "odd");
    assert_eq!(condition("with : ab 1 .").unwrap(), "ab\n    3");
    assert!(parse("select a where 1 ≠ 2 ≠ 3").is_err());
    assert!(parse("select a where nil").is_err());
    assert!(parse("with a ; : b 1 .").is_err());
    // `@R` after an empty `Alias?` is the start of the `!`.
    let columns = parse("select off , nil  ! ,").unwrap().0;
    assert_eq!(
        columns,
        [(7..10, "off".into(), false), (13..18, "nil".into(), true)]
    );
}

#[test]
fn extern_tokens_come_as_triples_and_errors_are_recovered_from() {
    let mut errors = Vec::new();
    let text = "{ let a 2 ; a a ; ; }";
    let parsed = script::block::parse_tokens_recovering(tokens(text), &mut errors, 10_u64);
    let first = Stmt::Let(Token::Word(Kind::Keyword, "let"), 20);
    assert_eq!(
        parsed.value.unwrap(),
        [first, Stmt::Bad(12, 15), Stmt::Bad(17, 18)]
    );
    assert_eq!(
        Vec::from_iter(errors.iter().map(|it| it.span())),
        [12..13, 18..19]
    );

    let mut fail =
        |text| script::stmt_rule::parse_tokens(tokens(text), &mut errors, 1_u8).unwrap_err();
    assert_eq!(
        fail("let a 0 ;").into_kind(),
        ErrorKind::Action(Problem::Zero)
    );
    assert_eq!(
        fail("let $").into_kind(),
        ErrorKind::Lexer(Problem::Character)
    );
}

#[test]
fn names_that_clash_are_changed() {
    assert_has(
        r#"use std::fmt::{self}; use a::token; grammar;
        pub Fmt = Match; pub Token = Self_; pub Parser = Str; pub Str = M<"t">;
        Match = "match" Error; Error = "error" A_b AB; Self_ = "self"; A_b = "a"; AB = "A"; M<T> = T;"#,
        &[
            "pub fmt_rule =",
            "pub token_rule =",
            "pub mod parser_grammar",
            "pub str_rule = { m<\"t\"> }",
            "match_rule = { \"match\" error_rule }",
            "SelfToken(",
            "A2(",
            "TToken(",
        ],
    );
}

#[test]
fn lalrpops_error_types_stay_only_where_other_code_may_see_them() {
    let grammar =
        |action| format!("use lalrpop_util::ParseError; grammar; pub A: u8 = \"a\" =>? {action};");
    let own = grammar("f().ok_or(ParseError::User { error: \"no\" })");
    assert_has(&own, &["error &'static str;", "=> f().ok_or(\"no\")? }"]);
    assert!(!module(&own).contains("lalrpop_util"));
    let kept = "error lalrpop_util::ParseError<usize, Token, &'static str>;";
    assert_has(&grammar("helper()"), &[kept, "=> return helper() }"]);
    assert_has(&grammar("Ok(helper()? + 1)"), &[kept, "=> helper()? + 1 }"]);
    let converted = "Ok(f().ok_or(ParseError::User { error: 1.into() })?)";
    assert_has(&grammar(converted), &[kept]);
    let early = format!(
        "{} pub B: Option<u8> = \"b\" => Some(tri!(g()));",
        grammar("Ok(1)")
    );
    assert_has(&early, &["=> (|| Some(tri!(g())))()"]);
    assert_has(&grammar("{ bail!(); Ok(1) }"), &[kept]);
    assert_has(
        &grammar("{ Ok(match f() { _ => 1 } + 1,) }"),
        &["=> { (match f() { _ => 1 } + 1) }"],
    );
    assert_has(
        &grammar("{ #[cfg(a)] { Ok(1) } #[cfg(not(a))] { Ok(2) } }"),
        &["=> return { #[cfg(a)] { Ok(1) }"],
    );
}

#[test]
fn regexes_are_made_fit_for_logos() {
    assert_has(
        r#"grammar; match { r"[a-c]*" => A, r"x?y?" => B, "+" => {}, r"//.*" => {} } pub S = A B;"#,
        &[
            r#"#[regex(r"[a-c]+", priority = 1)]"#,
            r#"r"(?:(?:xy?)|y)""#,
            r#"skip(r"\+", priority = 2)"#,
            "allow_greedy = true",
        ],
    );
    // The whitespace that is skipped by default wins over a literal.
    assert_has(
        r#"grammar; pub S = "\n\n";"#,
        &[r#"#[token("\n\n", priority = 2)]"#, "priority = 3"],
    );
}

#[test]
fn rare_forms_import() {
    let tokens = r#"extern { type Location = (u8, u8); enum char { "a" => 'a', "b" => 'b' } }"#;
    assert_has(
        &format!(
            "grammar(mode: &RefCell<u8>); {tokens} pub(super) A: () = \"a\" => *mode.borrow_mut() = super::B; pub Never: u8 = {{}}; pub `C c` = {{ =>@R }}"
        ),
        &[
            "pub(in super::super) a",
            "\"a\" lookahead => *mode.borrow_mut() = super::super::B",
            "#[cfg(any())]",
            "location Position;",
            "span!(next).start.0",
            "pub c_c",
        ],
    );
    // Before LALRPOP 0.23, each `<>` stood for all the values.
    assert_has(
        r#"grammar; pub A: u8 = "a" => f(<>) + g(<>);"#,
        &["a:\"a\" => f(a) + g(a)"],
    );
}

#[test]
fn what_is_not_carried_over_is_named_at_its_place() {
    for (text, place, words) in [
        (
            "grammar; pub A = \"a\"; extern { enum T {\n\"a\" => T::A, \"a\" => T::B } }",
            "2:1",
            "a later pattern",
        ),
        (
            "grammar<'e>(env: Env<'e>); pub A = \"a\";",
            "1:18",
            "alias of a `&mut`",
        ),
        (
            "grammar; pub A: usize =\n! => <>.dropped_tokens.len();",
            "2:6",
            "always empty",
        ),
        (
            "#[recursive_ascent]\ngrammar; pub A = \"a\";",
            "1:3",
            "`#[recursive_ascent]` has no counterpart",
        ),
        (
            "grammar;\npub A = r\"a*\";",
            "2:9",
            "also matches the empty text",
        ),
        (
            "grammar;\npub A = { \"a\", #[cfg(test)] \"b\" };",
            "2:18",
            "all conditions but features",
        ),
        (
            "grammar;\npub A: u8 = \"a\" => span!(x);",
            "2:20",
            "`self::span!`",
        ),
        (
            "grammar(s: &State); extern { enum T { \"a\" => T::A } }\npub A = \"a\";",
            "1:12",
            "only if the lexer shares `s`",
        ),
        (
            "grammar;\n#[inline] L = @L; pub A = L \"a\" L;",
            "2:15",
            "depends on where",
        ),
    ] {
        let imported = import(text);
        imported.fails(0, words);
        imported.fails(0, &format!("g.lalrpop:{place}\n"));
        let line = place.split(':').next().unwrap();
        assert!(
            imported.out.contains(&format!("// - {line}: ")),
            "{}",
            imported.out
        );
    }
}

#[test]
fn mistakes_are_refused_at_their_place() {
    let deep = format!("pub A = {};", "(".repeat(100_000));
    let doubling = String::from_iter((0..40).map(|it| format!("A{it} = A{0} A{0}; ", it + 1)));
    for (rules, column, words) in [
        ("pub A = \"a\" => f(];", 17, "this bracket is not closed"),
        ("pub A = \"a", 9, "this string is not closed"),
        ("pub A = \"\\q\";", 9, "unknown escape"),
        ("pub A = \"a\" => ;", 13, "expected Rust code"),
        ("pub A: `(` = B;", 8, "expected a type"),
        ("pub A = B;", 9, "no rule or terminal is named `B`"),
        ("pub A = M<A, A>; M<T> = T;", 9, "wrong number of arguments"),
        ("pub A = \"a\"; A = \"b\";", 14, "defined twice"),
        ("pub A = \"a\" => 1;", 1, "must be declared"),
        ("pub A = r\"(\";", 9, "this regex is invalid"),
        (
            "pub A = \"a\"; match { \"b\" }",
            9,
            "`match` does not list this",
        ),
        (
            "pub A = \"a\"; extern { enum T {} }",
            9,
            "has no pattern for this",
        ),
        (
            "pub A = @L; extern { enum T {} }",
            9,
            "needs a `type Location`",
        ),
        ("pub A = M<A>; M<T> = { T if T == \"a\" };", 26, "no string"),
        (
            "pub A: () = M<\"a\">; M<T> = M<(T T)>;",
            30,
            "an argument that grows",
        ),
        (
            "pub A = { #[precedence(level=\"x\")] \"a\" };",
            13,
            "valid `level",
        ),
        (&deep, 73, "nest more than 64 deep"),
        (
            &format!("pub {doubling}A40 = \"a\";"),
            1,
            "must be declared",
        ),
    ] {
        let refused = import(&format!("grammar;\n{rules}"));
        refused.fails(1, words);
        refused.fails(1, &format!("g.lalrpop:2:{column}\n"));
        assert_eq!(refused.out, "");
    }
    import("grammar; pub A: () = { \"a\", A A };").fails(1, "conflict");
}
