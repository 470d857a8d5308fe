//! The JSON example against serde_json.

use fastrand::Rng;
use serde_json::Value as Serde;

use crate::json::ast::{Kind, Value};
use crate::json::{grammar, lexer};

fn parse(source: &[u8]) -> Option<Value<'_>> {
    grammar::value::parse_tokens(lexer::tokens(source)).ok()
}

/// `None` if a number is too large for serde_json.
fn convert(value: &Value) -> Option<Serde> {
    Some(match &value.kind {
        Kind::Null => Serde::Null,
        Kind::Boolean(truth) => Serde::Bool(*truth),
        Kind::Number(digits) if digits.parse::<f64>().unwrap().is_infinite() => return None,
        Kind::Number(digits) => Serde::Number(digits.parse().unwrap()),
        Kind::String(text) => Serde::from(&**text),
        Kind::Array(items) => items.iter().map(convert).collect::<Option<_>>()?,
        Kind::Object(members) => {
            let members = members
                .iter()
                .map(|it| Some((&*it.name, convert(&it.value)?)));
            members.collect::<Option<_>>()?
        }
    })
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn string(rng: &mut Rng) -> String {
    #[rustfmt::skip]
    let pieces = [
        "a", " ", "é", "😀", "\u{7F}", "/", r"\/", r"\\", r#"\""#, r"\b\f", r"\n\r\t", r"\u0000",
        r"\u00e9", r"\uFFFF", r"\ud83d\uDE00",
    ];
    let body: String = (0..rng.u8(..4)).map(|_| pick(rng, &pieces)).collect();
    format!("\"{body}\"")
}

fn document(rng: &mut Rng, depth: u32) -> String {
    let count = rng.u8(..4);
    let mut several = |item: &dyn Fn(&mut Rng) -> String| {
        (0..count).map(|_| item(rng)).collect::<Vec<_>>().join(",")
    };
    let text = match depth {
        0 => scalar(rng),
        _ if depth.is_multiple_of(2) => format!("[{}]", several(&|rng| inner(rng, depth))),
        _ => format!(
            "{{{}}}",
            several(&|rng| format!("{}:{}", string(rng), inner(rng, depth)))
        ),
    };
    let blanks = ["", "", " ", "\n", "\t\r\n"];
    [pick(rng, &blanks), &text, pick(rng, &blanks)].concat()
}

fn inner(rng: &mut Rng, depth: u32) -> String {
    let depth = rng.u32(..depth);
    document(rng, depth)
}

fn scalar(rng: &mut Rng) -> String {
    let number: [&[&str]; 4] = [
        &["", "-"],
        &["0", "7", "120", "18446744073709551616"],
        &["", "", ".0", ".25"],
        &["", "", "e1", "E+02", "e-30"],
    ];
    match rng.u8(..3) {
        0 => pick(rng, &["null", "true", "false"]).to_owned(),
        1 => string(rng),
        _ => number.map(|part| pick(rng, part)).concat(),
    }
}

/// The text under each span must be that value.
fn assert_spans(value: &Value, source: &[u8]) {
    let text = &source[value.span.clone()];
    assert_eq!(text, text.trim_ascii());
    assert_eq!(serde_json::from_slice(text).ok(), convert(value));
    match &value.kind {
        Kind::Array(items) => items.iter().for_each(|item| assert_spans(item, source)),
        Kind::Object(members) => members.iter().for_each(|member| {
            let name: String = serde_json::from_slice(&source[member.name_span.clone()]).unwrap();
            assert_eq!(name, member.name);
            assert_spans(&member.value, source);
        }),
        _ => {}
    }
}

#[test]
fn generated_documents_have_the_same_values() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let source = inner(rng, 6);
        let value = parse(source.as_bytes()).unwrap_or_else(|| panic!("refused {source}"));
        assert_eq!(
            convert(&value),
            Some(serde_json::from_str(&source).unwrap()),
            "{source}"
        );
        assert_spans(&value, source.as_bytes());
    }
}

#[test]
fn damaged_documents_get_the_same_verdict() {
    let rng = &mut Rng::with_seed(2);
    let bytes = b"[]{},:\"\\'/*+-.019eEudn \t\n\x0C\0\x7F\x80\xC3\xED\xFF";
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut source = inner(rng, 5).into_bytes();
        let (at, byte) = (rng.usize(..source.len()), bytes[rng.usize(..bytes.len())]);
        match rng.u8(..4) {
            0 => drop(source.remove(at)),
            1 => source.insert(at, byte),
            2 => source[at] = byte,
            _ => source.truncate(at),
        }
        let ours = parse(&source);
        let theirs = serde_json::from_slice(&source).ok();
        assert_eq!(
            ours.as_ref().and_then(convert),
            theirs,
            "{}",
            source.escape_ascii()
        );
        let recovered = grammar::value::parse_tokens_recovering(lexer::tokens(&source));
        assert_eq!(
            recovered.errors.is_empty(),
            ours.is_some(),
            "{}",
            source.escape_ascii()
        );
        accepted += usize::from(ours.is_some());
    }
    assert!((1000..10_000).contains(&accepted), "{accepted}");
}

/// RFC 8259 leaves these three to the implementation.
#[test]
fn the_differences_are_a_byte_order_mark_huge_numbers_and_depth() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for source in ["\u{FEFF}1", "1e999", &nested(500)] {
        assert!(parse(source.as_bytes()).is_some(), "{source}");
        assert!(serde_json::from_str::<Serde>(source).is_err(), "{source}");
    }
    assert!(parse(nested(5000).as_bytes()).is_none());
}

#[test]
fn the_deepest_document_can_be_printed() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    let depths: Vec<usize> = (1..5000).collect();
    let deepest = depths.partition_point(|&depth| parse(nested(depth).as_bytes()).is_some());
    let printed = format!("{:?}", parse(nested(deepest).as_bytes()).unwrap());
    assert_eq!(printed.matches("Array").count(), deepest);
}
