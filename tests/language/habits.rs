//! A notation of LALRPOP gets one error, whose help names what to write for it.

use crate::support::{lower_module, module_of, productions};

#[test]
fn each_habit_is_pointed_to_its_counterpart() {
    let rows = [
        (r#"r"[a-z]+" => 1"#, r#"`#[regex(r"[a-z]+")]`"#),
        (r##"r#"x"+"# => 1"##, r##"`#[regex(r#"x"+"#)]`"##),
        (r#""%" => 1"#, r#"`#[token("%")]`"#),
        ("@L Int => 1", "`span!()`"),
        ("Int r:@R => 1", "`span!()`"),
        ("<l:@L> Int => 1", "`span!()`"),
        ("(Int @R) => 1", "`span!()`"),
        ("=>@L", "`span!()`"),
        ("! => 1", "`error`"),
        ("Int e:! => 1", "`error`"),
        ("Int =>? Ok(1)", "`error MyError;`"),
        (
            "Int =>? f::<u8, u8>().map_err(|e| g(e, 1))",
            "`error MyError;`",
        ),
        (r#"#[precedence(level = "1")] Int => 1"#, "`left "),
        (r#"#[assoc(side = "left")] Int => 1"#, "`left "),
    ];
    for (alternative, words) in rows {
        let rules = format!("pub s: u8 = {{ {alternative}, Name => 2 }}");
        let diagnostics = lower_module("", &module_of(&rules)).1;
        assert!(
            matches!(&diagnostics[..], [only] if only.helps.concat().contains(words)),
            "{alternative}: {diagnostics:?}"
        );
    }
}

#[test]
fn a_raw_string_still_names_a_token_with_that_text() {
    assert_eq!(productions(r#"pub s = { r"+" }"#), [r#"s = "+""#]);
}
