//! The functions that take the text beside the tokens.

use cps_lr::{ErrorKind, cps_grammar};
use logos::Lexer;

use crate::grammars::braces::{Token, file};

#[test]
fn an_error_quotes_the_token_and_hands_it_back() {
    let source = "fn a() { b other; }";
    let tokens = || Lexer::<Token>::new(source).spanned();
    let refusal = file::parse_lexed(source, tokens()).unwrap_err();
    assert_eq!(refusal.token, Some(Token::Name("other")));
    assert_eq!(
        refusal.to_string(),
        "unexpected Name `other`, expected `(`, `;`, `+` or `*`"
    );
    assert_eq!(file::Error::from(refusal), file::parse(source).unwrap_err());

    let unquoted = file::parse_tokens(tokens()).unwrap_err().to_string();
    assert!(
        unquoted.starts_with("unexpected Name, expected"),
        "{unquoted}"
    );
}

#[test]
fn other_errors_have_no_token() {
    for source in ["fn a", "fn $"] {
        let refusal = file::parse_lexed(source, Lexer::<Token>::new(source).spanned()).unwrap_err();
        assert_eq!(refusal.token, None);
        assert_ne!(refusal.error.kind(), &ErrorKind::UnexpectedToken);
    }
}

#[test]
fn a_text_that_does_not_fit_the_spans_does_no_harm() {
    let real = "fn a() {\n  {\n    retrun b c;\n}";
    for source in ["", "\u{feff}", "é\n", "\n\n\n\n\n\n\n\n\n\n\n\n"] {
        let tokens = || Lexer::<Token>::new(real).spanned();
        assert!(file::parse_lexed(source, tokens()).is_err());
        assert!(
            file::parse_lexed_recovering(source, tokens())
                .value
                .is_some()
        );
        #[allow(clippy::reversed_empty_ranges)]
        let backwards = tokens().map(|(token, span)| (token, usize::MAX - span.start..span.start));
        assert!(
            file::parse_lexed_recovering(source, backwards)
                .value
                .is_some()
        );
    }
}

#[cps_grammar(lookahead = 2)]
mod peeking {
    grammar! {
        tokens char { "a" => 'a', "b" => 'b', "c" => 'c' }
        pub start: u8 = { first "b" "b", second "b" "c" }
        first: u8 = { "a" => 1 }
        second: u8 = { "a" => 2 }
    }
}

#[test]
fn a_token_that_was_only_peeked_at_is_handed_back() {
    let refusal = peeking::start::parse_lexed("abx", "abx".chars()).unwrap_err();
    assert_eq!(refusal.token, Some('x'));
    assert_eq!(
        refusal.to_string(),
        "unexpected token `x`, expected `b` or `c`"
    );
}
