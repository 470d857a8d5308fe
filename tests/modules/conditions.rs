//! `#[cfg]` and `#[cfg_attr]`. Here `test` holds, and `not(test)` does not.

use cps_lr::cps_grammar;
use cps_lr_core::syntax;
use proc_macro2::TokenStream;

#[cps_grammar]
mod everywhere {
    #[cfg(not(test))]
    #[derive(logos::Logos)]
    pub enum Token {
        #[token("unused")]
        Unused,
    }

    #[derive(Clone, Debug, Default, PartialEq)]
    pub struct Stray;

    #[cfg(test)]
    #[cfg_attr(test, derive(Debug), cfg_attr(all(), derive(logos::Logos)))]
    #[cfg_attr(all(), logos(error = Stray))]
    #[logos(skip " ")]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(#[cfg(not(test))] String, #[cfg(test)] i64),
        #[cfg_attr(test, token("-"))]
        #[cfg_attr(not(test), token("minus"))]
        Minus,
        #[token("+")]
        Plus,
        #[token("*")]
        Star,
        #[token("!")]
        Bang,
        #[token("?")]
        Query,
    }

    #[cfg(not(test))]
    mod expr {}

    #[cfg(not(test))]
    grammar! { pub other = { Unused } }

    #[cfg(test)]
    grammar! {
        #[cfg(not(test))] left "-";
        #[cfg(test)] right "-";
        #[cfg(not(test))] context missing: &mut Missing;
        #[cfg(test)] label Int = "a number";

        #[cfg(not(test))]
        pub expr: Missing = { missing }
        #[cfg(test)]
        pub expr: i64 = {
            #[cfg(not(test))] l:expr "*" r:expr => { l * r }
            #[cfg(test)] l:expr "-" r:expr => l - r,
            n:Int (#[cfg(not(test))] "*" | "!" | #[cfg(not(test))] "?")? => {
                #[cfg(not(test))]
                let n = n + 100;
                n
            }
            "+" #[cfg_attr(test, message("a sign needs more"))] n:{
                #[cfg(not(test))] "!" => 1,
                #[cfg(test)] "?" => 2,
            } => n,
        }
    }
}

#[test]
fn only_what_holds_is_in_the_grammar() {
    use everywhere::expr::parse;
    assert_eq!(parse("8 - 4! - 1"), Ok(5));
    assert_eq!(parse("+ ?"), Ok(2));
    assert_eq!(parse("+ !").unwrap_err().to_string(), "a sign needs more");
    for refused in ["1 * 2", "1 *", "1 ?", "1 minus 2"] {
        assert!(parse(refused).is_err(), "{refused}");
    }
    assert!(parse("1 -").unwrap_err().to_string().contains("a number"));
    assert_eq!(
        parse("$").unwrap_err().into_kind(),
        cps_lr::ErrorKind::Lexer(everywhere::Stray)
    );
}

#[cps_grammar]
mod platform {
    #[derive(logos::Logos)]
    pub enum Token {
        #[cfg(windows)]
        #[token("\r\n")]
        Newline,
        #[cfg(not(windows))]
        #[token("\n")]
        Newline,
        #[token("a")]
        A,
        #[cfg(not(test))]
        #[token("b")]
        B,
    }

    grammar! {
        pub newline = { Newline }
        pub item: char = { "b" => 'b', "a" => 'a' }
        pub rest: u8 = {
            "a" gone => 1,
            "a" Newline extra:missing? (#[cfg(not(test))] "a")* => 2 + extra.unwrap_or(0),
        }
        gone = { #[cfg(not(test))] "a" }
        missing: u8 = { #[cfg(not(test))] "a" => 1 }
    }
}

const NEWLINE: &str = if cfg!(windows) { "\r\n" } else { "\n" };

#[test]
fn of_two_tokens_with_one_name_the_true_one_counts() {
    assert_eq!(platform::newline::parse(NEWLINE), Ok(()));
}

#[test]
fn a_false_token_is_neither_expected_nor_inserted() {
    let recovered = platform::item::parse_recovering("");
    assert_eq!(recovered.value, Some('a'));
    let expected = Vec::from_iter(recovered.errors[0].expected());
    assert_eq!(expected, [platform::item::Terminal::A]);
}

#[test]
fn a_rule_with_no_true_alternative_matches_nothing() {
    assert_eq!(platform::rest::parse(&format!("a{NEWLINE}")), Ok(2));
    for refused in ["a", "aa", &format!("a{NEWLINE}a")] {
        assert!(platform::rest::parse(refused).is_err(), "{refused}");
    }
}

macro_rules! digits {
    ($name:ident, $condition:meta, $attribute:meta) => {
        #[cps_grammar(crate = renamed)]
        mod $name {
            use cps_lr as renamed;

            grammar! {
                tokens char { "0" => '0', "1" => '1', "2" => '2' }
                context base: u8;
                pub digit: u8 = { "0" => base, #[cfg($condition)] "1" => base + 1, #[$attribute] "2" => 2 }
            }
        }
    };
}

#[test]
fn a_module_may_come_from_a_macro_and_stand_in_a_function() {
    digits!(with, test, cfg(not(test)));
    digits!(without, not(test), cfg(test));
    let both = |text: &str| {
        let first = with::digit::parse_tokens(text.chars(), 10).ok();
        (first, without::digit::parse_tokens(text.chars(), 10).ok())
    };
    let expected = [(Some(10), Some(10)), (Some(11), None), (None, Some(2))];
    assert_eq!(["0", "1", "2"].map(both), expected);
}

#[test]
fn a_false_grammar_leaves_the_other_items() {
    #[cps_grammar]
    mod empty {
        pub const KEPT: u8 = 7;

        #[cfg(not(test))]
        grammar! { pub s = { Missing } }
    }
    assert_eq!(empty::KEPT, 7);
}

/// The grammar where `yes` holds and no other condition does.
fn configured(grammar: &str) -> String {
    let module = format!("mod m {{ grammar! {{ {grammar} }} }}");
    let holding = ["yes".parse().unwrap()];
    syntax::configure(&module.parse().unwrap(), &holding).to_string()
}

#[test]
fn a_condition_takes_exactly_what_it_stands_on() {
    #[rustfmt::skip]
    let cases = [
        ("#[cfg(no)] insert A { x: 1 }, B = { b }; left a;", "left a;"),
        ("#[cfg(no)] generics<const N: u8 = { 1 }>; s = { a }", "s = { a }"),
        ("#[cfg(no)] tokens T { A }; #[cfg(yes,)] tokens U { B }", "tokens U { B }"),
        ("#[cfg(no)] tokens ::a::T { A } s = { a }", "s = { a }"),
        ("#[cfg(no)] tokens: T<{ 1 }> = { a }, s = { a }", "#[cfg(any())] tokens; s = { a }"),
        ("s = { #[cfg(no)] p<a, b> => f::<A, B>(), c }", "s = { c }"),
        ("s = { #[cfg(no)] { a } as F<A, B> => |a, b| a, c }", "s = { c }"),
        ("s = { p<(a | #[cfg(no)] b), (#[cfg(no)] c |)> }", "s = { p<(a), ()> }"),
        ("s = { a (#[cfg(no)] b) }", "s = { a (#[cfg(any())]) }"),
        ("#[cfg_attr(yes, inline, cfg(no))] r = { a } #[cfg_attr(no, cfg(no))] s = { a }", "#[cfg(any())] r; s = { a }"),
        ("tokens T { #[cfg(no)] A(u8), B(#[cfg(no)] M<K, V>, u8) }", "tokens T { #[cfg(any())] A(u8), B(u8) }"),
    ];
    for (written, expected) in cases {
        let module = format!("mod m {{ grammar! {{ {expected} }} }}");
        let expected = module.parse::<TokenStream>().unwrap().to_string();
        assert_eq!(configured(written), expected);
    }
}

/// Random alternatives between `separator`s: with conditions, and as they would be written without.
fn random_alternatives(random: &mut fastrand::Rng, separator: &str, depth: u8) -> [String; 2] {
    const ACTIONS: [&str; 5] = [
        "",
        "=> 1",
        "=> |a, b| a",
        "=> f::<A, B>()",
        "=> { #[cfg(no)] g(); }",
    ];
    let (mut written, mut expected) = (Vec::new(), Vec::new());
    for position in 0..random.usize(1..4) {
        let mut row = [String::new(), String::new()];
        for _ in 0..random.usize(1..3) {
            let (open, inner, close) = match random.u8(..if depth == 0 { 2 } else { 5 }) {
                0 => ("a", None, "?"),
                1 => ("(x, y):pair<a, b>", None, ""),
                2 => ("(", Some("|"), ")*"),
                3 => ("v:{", Some(","), "} as Map<K, (V, W)> c"),
                _ => ("pair<a, {", Some(","), "}>"),
            };
            let inner = inner.map(|it| random_alternatives(random, it, depth - 1));
            for (text, inner) in row.iter_mut().zip(inner.unwrap_or_default()) {
                *text += &format!(" {open} {inner} {close}");
            }
        }
        let action = ACTIONS[if separator == "," {
            random.usize(..5)
        } else {
            0
        }];
        // The last always holds, so that both forms end alike.
        let condition = ["", "#[cfg(yes)]", "#[cfg(no)]"][random.usize(..2 + position.min(1))];
        written.push(format!("{condition} {} {action}", row[0]));
        expected.extend((condition != "#[cfg(no)]").then(|| format!("{} {action}", row[1])));
    }
    [written, expected].map(|mut all| {
        all.reverse();
        all.join(separator)
    })
}

#[test]
fn a_random_grammar_is_the_one_written_without_its_false_alternatives() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [written, expected] = random_alternatives(random, ",", 2);
        let expected = format!("mod m {{ grammar! {{ s = {{ {expected} }} }} }}");
        let expected = expected.parse::<TokenStream>().unwrap().to_string();
        let found = configured(&format!("s = {{ {written} }}"));
        assert_eq!(
            found.replace(' ', ""),
            expected.replace(' ', ""),
            "{written}"
        );
    }
}

#[test]
fn conditions_in_plain_rust_take_no_round() {
    let module = r#"mod m {
        #[cfg(a)] fn helper() {}
        #[cfg_attr(b, derive(Debug))] enum Tree { #[cfg(c)] Leaf }
        grammar! { s: u8 = { Point { #[cfg(d)] x }:p => { #[cfg(e)] f(); 1 } } }
    }"#;
    assert!(syntax::conditions(&module.parse().unwrap()).is_empty());
}
