//! Which of several repairs is made, and how sure the message is of it.

use cps_lr::{Repair, cps_grammar};

use crate::grammars::braces::file;
use crate::grammars::calc::expr;
use crate::{lua, told};

#[test]
fn a_separator_comes_before_an_operator() {
    assert_eq!(lua::messages("f(a b)"), ["missing `,`"]);
    assert_eq!(lua::messages("x = a + b + c f(a b)"), ["missing `,`"]);
    assert_eq!(lua::messages("t = { a = 1 b = 2 }"), ["missing `,`"]);
    assert_eq!(lua::messages("f(a b c)"), ["missing `,`"; 2]);
    assert_eq!(
        told(file::parse_recovering("fn a() { b() c(); }")).1,
        ["13..14: missing `;`"]
    );
}

#[test]
fn a_token_that_the_text_uses_comes_before_one_that_it_does_not() {
    let source = "s = { a = 1; b = 2; c = 3 } t = { a = 1 b = 2 }";
    assert_eq!(lua::messages(source), ["missing `;`"]);
    assert_eq!(
        told(expr::parse_recovering("8 / 2 2")),
        (Some(2), vec!["6..7: missing `/`".into()])
    );
    assert_eq!(
        told(expr::parse_recovering("8 + 2 2")),
        (Some(12), vec!["6..7: missing `+`".into()])
    );
}

#[test]
fn a_tie_is_not_stated_as_certain() {
    assert_eq!(
        told(expr::parse_recovering("8 2")).1,
        ["2..3: missing `+` or `/`"]
    );
    let [message] = &lua::messages("x = (a b)")[..] else {
        panic!("there is one mistake");
    };
    assert!(
        message.starts_with("unexpected name `b`, expected an operator"),
        "{message}"
    );
    assert!(message.contains("(inserted `"), "{message}");
}

#[test]
fn a_token_before_the_refused_one_may_change() {
    let source = "x = f a, b)";
    let [error] = &lua::errors(source)[..] else {
        panic!("there is one mistake");
    };
    assert_eq!(error.to_string(), "missing `(` before `a`");
    assert_eq!((error.primary_span(), error.span()), (5..5, 10..11));

    let messages = lua::messages("local if x = 1");
    assert!(messages[0].ends_with("(skipped it)"), "{messages:?}");
    let messages = lua::messages("for x = 1 y = 2");
    assert!(
        messages[0].ends_with("(skipped an earlier `for`)"),
        "{messages:?}"
    );
}

#[cps_grammar]
mod unbraced {
    #[derive(logos::Logos)]
    #[logos(skip " ")]
    #[rustfmt::skip]
    pub enum Token {
        #[regex("[a-z]", |lexer| lexer.slice().chars().next())] Name(char),
        #[token("return")] Return,  #[token(";")] End,  #[token("{")] Begin,  #[token("}")] Finish,
    }

    grammar! {
        pub all: String = { all:statement* => all.concat() }
        statement: String = { name:Name ";" => name.into(), "return" name:Name ";" => format!("<{name}>") }
    }
}

#[test]
fn no_repair_has_an_edit_that_could_be_left_out() {
    let source = "{ a; b; } c;";
    let recovered = unbraced::all::parse_recovering(source);
    assert_eq!(recovered.value.unwrap(), "abc");
    let repairs = recovered.errors.iter().flat_map(|error| error.repairs());
    let deleted = repairs.map(|repair| match repair {
        Repair::Delete { span, .. } => &source[span.clone()],
        other => panic!("{other:?}"),
    });
    assert_eq!(Vec::from_iter(deleted), ["{", "}"]);
}

#[test]
fn mistakes_that_are_close_together_are_told_apart() {
    let (value, errors) = told(file::parse_recovering("fn a() { g(x y)\n retrun z; }"));
    assert_eq!(value.unwrap(), [("a", 1)]);
    let misspelt = "24..25: unknown word `retrun`; did you mean `return`?";
    assert_eq!(
        errors,
        ["13..14: missing `,`", "17..23: missing `;`", misspelt]
    );

    let errors = told(file::parse_recovering("fn a() { b $\n g(x y); }")).1;
    assert_eq!(errors[1..], ["18..19: missing `,`"]);
}

#[test]
fn a_stray_closer_is_not_given_an_opener() {
    for source in ["g(x))", "if a then b() end\nc() end", "x = {1}}"] {
        let messages = lua::messages(source);
        assert!(
            messages.len() == 1 && messages[0].ends_with("(skipped it)"),
            "{messages:?}"
        );
    }
    // Here an opener could be missing as well, so the message claims neither.
    let errors = told(file::parse_recovering("fn a() { b(); } c(); }")).1;
    assert!(
        errors.len() == 1 && errors[0].starts_with("16..17: unexpected Name `c`"),
        "{errors:?}"
    );
}

#[cps_grammar]
mod assignments {
    grammar! {
        tokens char { "=" => '=', "t" => 't', Digit(char) => it @ '0'..='9', Letter(char) => it @ 'a'..='z' }
        pub all: () = { Letter "=" (Digit | Letter | "t") }
    }
}

#[test]
fn a_token_that_cannot_be_inserted_may_be_the_missing_one() {
    let errors = told(assignments::all::parse_tokens_recovering("a=".chars())).1;
    assert_eq!(errors, ["2..2: missing `t`, Digit or Letter"]);
}

#[cps_grammar]
mod loops {
    grammar! {
        tokens char { "f" => 'f', "i" => 'i', "x" => 'x', ";" => ';', Digit(char) => it @ '0'..='9' }
        pub all: usize = { all:statement* => all.iter().sum() }
        statement: usize = { "x" ";" => 1, "f" "i" ";" => 0 }
    }
}

/// No repair is short enough for the run of digits, and the `i` that `f` waits for never comes.
#[test]
fn skipping_does_not_wait_for_one_token_to_the_end() {
    let source = format!("f{}{}", "0".repeat(100), "x;".repeat(500));
    let recovered = loops::all::parse_tokens_recovering(source.chars());
    // The first `x` may be replaced by that `i`.
    assert!(matches!(recovered.value, Some(499 | 500)));
}
