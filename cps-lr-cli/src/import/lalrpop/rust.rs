//! Reads and edits Rust as text, so that its layout and its comments stay.

use crate::lalrpop::Span;
use crate::lalrpop::scanner::{self, Kind, Lexeme, is_in_word};

/// Some bytes, and what replaces them.
pub type Edit = (Span, String);

/// An edit that begins inside another is void. Insertions at one place keep their order.
pub fn apply(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    let (mut result, mut done) = (String::new(), 0);
    for (span, replacement) in edits {
        if span.start >= done {
            result.extend([&text[done..span.start], &replacement]);
            done = span.end;
        }
    }
    result + &text[done..]
}

/// The words of `code`, with those in its strings, where `format!` may find a variable.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    let lexemes = scanner::all(code).filter(|it| it.kind != Kind::Comment);
    lexemes
        .flat_map(|it| it.text.split(|it| !is_in_word(it)))
        .filter(|it| !it.is_empty())
}

/// Whether the lexemes from `at` on begin with `texts`.
pub fn has_at(lexemes: &[Lexeme<'_>], at: usize, texts: &[&str]) -> bool {
    let found = lexemes.get(at..at + texts.len());
    found.is_some_and(|found| found.iter().map(|it| it.text).eq(texts.iter().copied()))
}

/// Whether the lexemes before `at` end with `texts`.
pub fn has_before(lexemes: &[Lexeme<'_>], at: usize, texts: &[&str]) -> bool {
    at >= texts.len() && has_at(lexemes, at - texts.len(), texts)
}

/// Whether `is_harmless` holds wherever the variable `name` is used in `code`. It is given the
/// lexemes and the position. A use in a string is never harmless.
pub fn all_uses(
    code: &str,
    name: &str,
    is_harmless: impl Fn(&[Lexeme<'_>], usize) -> bool,
) -> bool {
    let lexemes = scanner::significant(code);
    lexemes
        .iter()
        .enumerate()
        .all(|(at, lexeme)| match lexeme.kind {
            Kind::String | Kind::RawString => !["}", ":"]
                .iter()
                .any(|end| lexeme.text.contains(&format!("{{{name}{end}"))),
            _ => lexeme.text != name || is_field(&lexemes, at) || is_harmless(&lexemes, at),
        })
}

fn is_field(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    has_before(lexemes, at, &["."]) && !has_before(lexemes, at, &[".", "."])
        || has_at(lexemes, at + 1, &[":"])
}

/// The arguments in the angle brackets that open at `at`, and the position of the closing one.
pub fn generic_arguments(lexemes: &[Lexeme<'_>], at: usize) -> Option<(Vec<Span>, usize)> {
    let (mut arguments, mut first, mut depth) = (Vec::new(), at + 1, 0_usize);
    has_at(lexemes, at, &["<"]).then_some(())?;
    for (index, lexeme) in lexemes.iter().enumerate().skip(at + 1) {
        match lexeme.text {
            ">" if has_before(lexemes, index, &["-"]) => {}
            "," | ">" if depth == 0 => {
                if first < index {
                    arguments.push(lexemes[first].span.start..lexemes[index - 1].span.end);
                }
                if lexeme.text == ">" {
                    return Some((arguments, index));
                }
                first = index + 1;
            }
            "<" | "(" | "[" => depth += 1,
            ">" | ")" | "]" => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// A pattern of an `extern` block, with a name for each `<Type>`, and those types.
pub fn with_bindings(pattern: &str) -> (String, Vec<String>) {
    let lexemes = scanner::significant(pattern);
    let (mut holes, mut at) = (Vec::new(), 0);
    while at < lexemes.len() {
        if let Some((_, end)) = generic_arguments(&lexemes, at) {
            holes.push(lexemes[at].span.start..lexemes[end].span.end);
            at = end;
        }
        at += 1;
    }
    // A field with the binding's own name is written once, or rustc warns.
    let edit = |(hole, name): (&Span, String)| {
        let field = pattern[..hole.start]
            .trim_end()
            .strip_suffix(':')
            .map(str::trim_end);
        let is_own = field.is_some_and(|it| it.rsplit(|it| !is_in_word(it)).next() == Some(&name));
        match field.filter(|_| is_own) {
            Some(field) => (field.len()..hole.end, String::new()),
            None => (hole.clone(), name),
        }
    };
    let edits = holes
        .iter()
        .zip(binding_names(holes.len()))
        .map(edit)
        .collect();
    let types = holes
        .iter()
        .map(|it| scanner::on_one_line(&pattern[it.start + 1..it.end - 1]));
    (apply(pattern, edits), types.collect())
}

pub fn binding_names(count: usize) -> Vec<String> {
    match count {
        1 => vec!["value".to_owned()],
        _ => (1..=count).map(|it| format!("value{it}")).collect(),
    }
}

/// The same code, for a module that lies one level deeper.
pub fn one_module_deeper(code: &str) -> String {
    let lexemes = scanner::significant(code);
    let edits = lexemes.iter().enumerate().filter_map(|(at, lexeme)| {
        let path = match lexeme.text == "super" && !has_before(&lexemes, at, &[":", ":"]) {
            true if has_before(&lexemes, at, &["pub", "("]) => "in super::super",
            true => "super::super",
            false => return None,
        };
        Some((lexeme.span.clone(), path.to_owned()))
    });
    apply(code, edits.collect())
}

/// The same code, in which a `span!` of the author's is not taken for ours.
pub fn with_own_span_macro(code: &str) -> String {
    let lexemes = scanner::significant(code);
    let is_call = |&at: &usize| {
        has_at(&lexemes, at, &["span", "!"])
            && !has_before(&lexemes, at, &[":", ":"])
            && (has_at(&lexemes, at + 2, &["(", ")"]) || has_at(&lexemes, at + 4, &[")"]))
    };
    let calls = (0..lexemes.len()).filter(is_call);
    apply(
        code,
        calls
            .map(|at| (lexemes[at].span.clone(), "self::span".into()))
            .collect(),
    )
}

/// A tuple of the parts, or the only one.
pub fn tuple(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => format!("({})", parts.join(", ")),
    }
}
