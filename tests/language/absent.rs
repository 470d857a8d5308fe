//! Tokens that `#[cfg]` has removed.

use crate::support::{action_bodies, productions};

#[cps_lr::cps_grammar]
mod lines {
    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub enum Token {
        #[cfg(any())]
        #[token("\r\n")]
        Newline,
        #[token("\n")]
        Newline,
        #[cfg(any())]
        #[token("a")]
        OldA,
        #[cfg(any())]
        #[token("b")]
        B,
        #[token("a")]
        A,
        #[token("-")]
        Minus,
        #[cfg(any())]
        #[regex("[0-9]+", parse_big)]
        Big(missing::Big),
        #[cfg(any())]
        #[regex("[0-9]", |_| 1)]
        Small(u8),
    }

    grammar! {
        left "b" "\r\n";
        left "-";
        right NEGATED;
        label Big = "a number", "\r\n" = "a line break";
        insert Big(missing::zero()), "\r\n";
        soft "b" = A, "-" = Big(missing::zero());

        pub item: char = { "b" => 'b', "a" => 'a' }
        pub line: () = { "a" ("\r\n" | Newline) }
        pub sum: u8 = {
            a:sum "b" b:sum => a + b,
            #[prec(NEGATED)] Big sum => missing::negate(),
            n:big only_after_big => n.into(),
            sum "-" Big? big* { Big => missing::log() }? "a" => 1,
            n:Small? all:Small* separated<"a", "b"> Newline => n.map_or(0, |it| it.pow(2)) + all.iter().sum::<u8>(),
        }
        big: missing::Big = { n:Big => n.normalise(), big Big }
        only_after_big = { "a" }
        pub nothing = { Small "a" }
        pub operator: () = { #[prec("b")] "-" }
    }
}

#[cps_lr::cps_grammar(glr)]
mod empty {
    grammar! {
        tokens char { "a" => 'a', #[cfg(any())] "b" => 'b' }
        pub nothing: u8 = { "a" "b" => 1 }
    }
}

#[test]
fn an_absent_token_is_never_expected_or_inserted() {
    use lines::item::{Terminal, parse, parse_recovering};
    assert_eq!(
        Vec::from_iter(parse("").unwrap_err().expected()),
        [Terminal::A]
    );
    assert_eq!(parse_recovering("").value, Some('a'));
    assert_eq!([Terminal::B.name(), Terminal::Big.name()], ["b", "Big"]);
}

#[test]
fn a_shared_name_or_text_means_the_present_token() {
    assert_eq!(lines::line::parse("a\n"), Ok(()));
    assert_eq!(lines::line::Terminal::Newline.name(), "\\n");
}

#[test]
fn a_repetition_of_an_absent_token_is_empty() {
    assert_eq!(lines::sum::parse("a\n"), Ok(0));
    assert_eq!(lines::sum::parse("\n - a"), Ok(1));
    assert!(lines::sum::parse("a a\n").is_err());
    assert_eq!(lines::operator::parse("-"), Ok(()));
}

#[test]
fn an_entry_without_alternatives_refuses_every_input() {
    for text in ["", "a", "a - a\n", "?"] {
        let error = lines::nothing::parse(text).unwrap_err();
        assert_eq!(error.expected().len(), 0);
        assert!(!error.to_string().contains(" expected"), "{error}");
        let recovered = lines::nothing::parse_recovering(text);
        assert_eq!(recovered.value, None::<u8>);
        assert_eq!(recovered.errors[0].span(), error.span());
        assert!(empty::nothing::parse_tokens(text.chars()).is_err());
    }
    assert!(lines::nothing::Parser::new().finish().is_err());
}

#[test]
fn what_needs_an_absent_token_is_lost_with_it() {
    let rules = r#"pub s: T = { t => f(), trailing<Int, "gone"> => g() } t = { u+ } u = { "(" t ")", Gone }"#;
    let list = r#"separated1<Int, "gone">"#;
    assert_eq!(
        productions(rules),
        [
            "s = ε".into(),
            format!("s = {list}"),
            format!("{list} = Int")
        ]
    );
    assert_eq!(action_bodies(rules), ["g()"]);
}

#[test]
fn a_lost_recoverable_action_is_not_warned_of() {
    let rules = r#"error E; pub s: T = { #[recoverable] Gone => f()?, "a" => g() }"#;
    assert_eq!(action_bodies(rules), ["g()"]);
}
