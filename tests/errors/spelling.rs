//! A name that is nearly a keyword.

use cps_lr::{ErrorKind, Repair, cps_grammar};

use crate::grammars::braces::file;
use crate::{lua, told};

#[test]
fn the_keyword_is_named() {
    for (source, word, keyword) in [
        ("locl x = 3", "locl", "local"),
        ("retrun x", "retrun", "return"),
        ("fucntion g() end", "fucntion", "function"),
        ("if a thenn b() end", "thenn", "then"),
        ("do a() edn b()", "edn", "end"),
        ("While a do end", "While", "while"),
        ("fi (a + b) * c > 0 then end", "fi", "if"),
        ("x = functoim(a) return a end", "functoim", "function"),
    ] {
        let right = format!("unknown word `{word}`; did you mean `{keyword}`?");
        assert_eq!(lua::messages(source), [right]);
    }
}

#[test]
fn the_word_is_read_as_the_keyword() {
    let source = "fn a() { retrun b(); }";
    let recovered = file::parse_recovering(source);
    assert_eq!(recovered.value.unwrap(), [("a", 1)]);
    let (error, first) = (&recovered.errors[0], file::parse(source).unwrap_err());
    assert_eq!(&source[error.primary_span()], "retrun");
    assert_eq!(error.span(), first.span());
    assert!(error.expected().eq(first.expected()));
    let [
        Repair::Delete { span, .. },
        Repair::Insert {
            terminal, at: 9, ..
        },
    ] = error.repairs()
    else {
        panic!("{error:?}");
    };
    assert_eq!((span, terminal), (&(9..15), &file::Terminal::Return));
}

#[test]
fn a_letter_of_several_bytes_is_one_slip() {
    let errors = told(file::parse_recovering("fn a() { retürn b; }")).1;
    assert_eq!(
        errors,
        ["17..18: unknown word `retürn`; did you mean `return`?"]
    );
}

#[test]
fn the_keyword_has_the_span_of_the_word() {
    let tree = |source: &str| {
        let tokens = lua::lexer::tokens(source.as_bytes());
        format!(
            "{:?}",
            lua::grammar::chunk::parse_lexed_recovering(source, tokens).value
        )
    };
    assert_eq!(tree("whlie a do edn"), tree("while a do end"));
}

#[test]
fn a_word_far_before_the_error_is_found() {
    let source = format!("local fucntion f(a)\n{}end", "  g(a)\n".repeat(25));
    assert_eq!(
        lua::messages(&source),
        ["unknown word `fucntion`; did you mean `function`?"]
    );
}

#[test]
fn a_name_that_the_text_uses_is_no_misspelling() {
    assert_eq!(
        lua::messages("f(nut x)"),
        ["unknown word `nut`; did you mean `not`?"]
    );
    assert_eq!(lua::messages("g(1, nut) f(nut x)"), ["missing `,`"]);
}

#[cps_grammar]
mod switches {
    #[derive(logos::Logos)]
    #[logos(skip " ")]
    #[rustfmt::skip]
    pub enum Token {
        #[token("get")] Get,  #[token("set")] Set,  #[token("on")] On,
        #[regex("[a-z]+", |_| false)] Word,
    }

    grammar! {
        pub command: bool = { "get" "on" => false, "set" "on" => true }
    }
}

#[test]
fn a_lexer_error_can_be_a_misspelling_of_several_keywords() {
    let recovered = switches::command::parse_recovering("ste on");
    assert_eq!(recovered.errors[0].kind(), &ErrorKind::Lexer(()));
    let (value, errors) = told(recovered);
    assert_eq!(value, Some(true));
    assert_eq!(errors, ["0..3: invalid token `ste`; did you mean `set`?"]);

    let (_, errors) = told(switches::command::parse_recovering("bet on"));
    assert_eq!(
        errors,
        ["0..3: invalid token `bet`; did you mean `get` or `set`?"]
    );
}
