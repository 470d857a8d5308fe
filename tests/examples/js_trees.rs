//! The JavaScript example's trees and literals, against the standard.

use crate::js::ast::{ExprKind, Statement, StatementKind};
use crate::js::grammar::program;
use crate::js::lexer::Lexer;
use crate::js_notation::Notation;

pub fn parse(source: &str) -> Result<Vec<Statement<'_>>, program::Error> {
    let mut lexer = Lexer::new(source.as_bytes()).unwrap();
    program::parse_with(|guide| lexer.next(guide))
}

/// Every statement, expression and kind of token.
pub const VALID: &[&str] = &[
    "",
    "\u{FEFF};; debugger; {} { a; b } var c, d = 1, e",
    "a: b: for (;;) { continue a; break b; continue; break }",
    "if (a) b; else if (c) d; else e; with (a) b; while (a) b; do a; while (b)",
    "for (a = 1, b; c; d) e; for (var a = 1, b; ; ) e; for (; a in b; c in d) e",
    "for (var a in b, c) d; for (a.b in c) d; for ((a) in b in c) d; for (f()[0] in a) ;",
    "for (a = b ? c in d : (e in f), [g in h], i(j in k), { l: m in n }; ; ) ;",
    "for (var f = function () { a in b }; ; ) ; for ({}.a in b) ; for (function () {}; ; ) ;",
    "switch (a) {} switch (a) { case 1: case 2, 3: b; c; default: d; case 4: }",
    "try { a } catch (e) { b } try {} finally { c } try {} catch (e) {} finally {} throw a, b",
    "function f() { return } function g(a, b) { function h() {} return a, b } if (a) function i() {}",
    "x = [this, null, true, false, 1, 'a', /b/gim, function () {}, function f(a) {}]",
    "x = [[], [,], [a,], [, a], [a, , b], [a, , ,]]",
    "x = { a: 1, 'b': 2, 3: 4, if: 5, class: 6, null: 7, get: 8, set: 9, }",
    "x = { get a() {}, set a(b) {}, get get() {}, set set(set) {}, get if() {}, get 'c'() {}, set 1(d) {} }",
    "a.if.class.true.get.in.function.return = a. \\u0069f",
    "var get, set = get; get: set(get); function get(set) { get\nset }",
    "let = yield + static + implements + of + async + await + iffy + classes",
    "a = b += c -= d *= e /= f %= g <<= h >>= i >>>= j &= k |= l ^= m",
    "a || b && c | d ^ e & f == g != h === i !== j < k > l <= m >= n instanceof o in p << q >> r >>> s + t - u * v / w % x",
    "a % b / c * d - e + f >>> g >> h << i in j instanceof k >= l <= m > n < o !== p === q != r == s & t ^ u | v && w || x",
    "delete void typeof + - ~ ! ++a, --b.c, d[0]++, (e)--, ((f.g)) = 1, new h().i = 2",
    "é = ªº + 变量 + a\u{301}\u{200C}\u{200D}٣ + ℮ + ifé + $_ + \\u0061b\\u0031 + \\u00e9",
    "a\u{A0}=\u{1680}b\u{2003}+\u{202F}\u{3000}\u{FEFF}\x0B\x0C\tc; if\u{A0}(d) '😀', e",
    "x = /[/]\\/[\\]/]/.a, /=/, /[[]/, 1..a, 010.a, 1.5.a, a ?.5 : 1",
    "a = function () {} / 1 / 2; b = {} / 1 / 2; c++ / 1 / 2; (d) / 1 / 2; e[0] /= 1 / 2",
    "{} /a/.b; if (c) /d/.e; else /f/.g; function h() {} /i/.j; k: /l/.m; typeof /n/; ++/o/.p",
];

#[rustfmt::skip]
pub const INVALID: &[&str] = &[
    // Semicolons
    "a b", "{ 1 2 } 3", "a /* */ b", "if (a) else b", "if (a)\nelse b", "if (a) b else c", "if (a)",
    "{ while (a) }", "for (a\nb\nc) ;", "for (a; b\n) ;", "do ; while (a) b", "throw\na", "throw\n;",
    "a\n++", "(a\n++)", "a\n++;", "x = { a: 1\nb: 2 }", "a:", "var a\n= ", "a\n.\n1",
    // Statements
    "function () {}", "function f() {}()", "{ a: 1, b: 2 }", "{} = 1", "function f(a,) {}", "try {}",
    "try a; finally {}", "try {} catch {}", "switch (a) { b }", "switch (a) { default: default: }",
    "for (a in b; ; ) ;", "for (var a = b in c; ; ) ;", "for (a ? b : c in d; ; ) ;", "(a): b",
    "for (var a, b in c) ;", "for (a, b in c) ;", "for (a = b in c) ;", "var", "var a,", "var a.b",
    // Expressions
    "()", "f(a,)", "f(,)", "x = { , }", "x = { a }", "x = { a() {} }", "x = { get a(b) {} }",
    "x = { set a() {} }", "x = { set a(b, c) {} }", "x = { got a() {} }", "a ? b, c : d", "new -a",
    "a => b", "a ** b", "`a`", "let a", "const a = 1",
    // Targets
    "1 = a", "a + b = c", "f() = a", "(a, b) = c", "this = a", "[a] = b", "-a = b", "a++ = b",
    "++1", "f()--", "++a++", "a++ ++", "new a = b", "a.b + c += d", "for (f() in a) ;",
    // Names
    "var if", "var class", "enum", "super.a", "function null() {}", "true: a", "var \\u0069f",
    "\\u0069f (a) b", "\\u0031", "a\\u0020", "a\\u00", "a\\u+061", "a\\x61", "\\", "\\u{61}", "٣",
    "\u{301}", "\u{200C}", "a©", "𐐀", "\\uD801\\uDC00", "a\u{85}", "\u{180E}", "\0", "#!/bin/node\n",
    // Literals and comments
    "1a", "3in a", "0x", "0xg", "1e", "1e+", "1.a", "010.5", "010e1", "0b1", "1_0", "'a", "'a\nb'",
    "'a\u{2028}b'", "'\\", "'\\x1'", "'\\xg0'", "'\\u123'", "'\\u+123'", "'\\u{1}'", "'\\xé'", "/a",
    "/a\n/", "/a\\\n/", "/[/", "/a/x", "/a/gg", "/a/u", "/a/\\u0067", "/*", "/*/", "a; --> b",
];

/// Each source, and the same with its semicolons and parentheses written out.
const READINGS: &[(&str, &str)] = &[
    (
        "a\nb\rc\u{2028}d\u{2029}e /*\n*/ f // \ng",
        "a;b;c;d;e;f;g;",
    ),
    ("{ 1\n2 } 3", "{ 1; 2; } 3;"),
    ("a\n(b)\n[c]\n.d\n+e\n, f", "a(b)[c].d + e, f;"),
    ("a\n++\nb\n--c", "a; ++b; --c;"),
    ("a++\nb /* */ --\nc", "a++; b--; c;"),
    ("a = b\n/c/g.d", "a = (b / c) / g.d;"),
    ("var a\n/b/g.c", "var a; (/b/g).c;"),
    ("var a\n(b)\nvar c\n= d", "var a; b; var c = d;"),
    ("if (a) b\nelse c", "if (a) b; else c;"),
    ("do a\nwhile (b)\nc", "do a; while (b); c;"),
    ("a\n;b", "a; b;"),
    ("function f() { return\na }", "function f() { return; a; }"),
    ("function f() { return\n; }", "function f() { return; }"),
    (
        "function f() { return\n/a/ }",
        "function f() { return; /a/; }",
    ),
    ("function f() { return\n{} }", "function f() { return; {} }"),
    ("a: for (;;) break\na", "a: for (;;) break; a;"),
    ("a: for (;;) continue /*\n*/ a", "a: for (;;) continue; a;"),
    ("a.return\n(b).\nthrow\n[c]", "a.return(b).throw[c];"),
    ("a.\nin\nin\nb\nget\nset", "(a.in) in b; get; set;"),
    ("a.if / b / c", "((a.if) / b) / c;"),
    ("a <!-- b\n--> c\n /* */ --> d\ne-->f", "a; (e--) > f;"),
    ("--> a\nb <!- c /*\n*/ --> d", "b < (!(-c));"),
    ("if (a) if (b) c; else d", "if (a) if (b) (c); else (d);"),
    ("a - b - c * d << e", "((a - b) - (c * d)) << e;"),
    (
        "a = b ? c = d : e = f, g",
        "(a = (b ? (c = d) : (e = f))), g;",
    ),
    ("a || b ? c : d ? e : f", "(a || b) ? c : (d ? e : f);"),
    ("-a.b++ * !c()", "(-((a.b)++)) * (!(c()));"),
    ("new new a.b(c).d", "new ((new (a.b)(c)).d)();"),
    ("new a(b)(c)", "(new a(b))(c);"),
    ("\\u0061\\u00e9", "aé;"),
];

const NUMERALS: &[(&str, f64)] = &[
    ("0", 0.0),
    ("3.", 3.0),
    (".5e+1", 5.0),
    ("25E-2", 0.25),
    ("1e999", f64::INFINITY),
    ("0xfF", 255.0),
    ("0X0", 0.0),
    ("0x1000000000000000000000000000000000", 5.444517870735016e39),
    ("00", 0.0),
    ("017", 15.0),
    ("018", 18.0),
    ("09.5", 9.5),
];

const STRINGS: &[(&str, &str)] = &[
    (r#"'"\'\\'"#, "\"'\\"),
    (r"'\b\t\n\v\f\r\q\é\😀'", "\x08\t\n\x0B\x0C\rqé😀"),
    (r"'\x41\u00e9\uD83D\uDE00'", "Aé😀"),
    (r"'\0\08\101\1011\400\377\8'", "\0\08AA1 0ÿ8"),
    ("'a\\\nb\\\r\nc\\\rd\\\u{2028}e'", "abcde"),
];

/// All the sources above that are valid.
pub fn valid_sources() -> impl Iterator<Item = &'static str> {
    let readings = READINGS.iter().flat_map(|&(short, long)| [short, long]);
    let numerals = NUMERALS.iter().map(|(text, _)| *text);
    let strings = STRINGS.iter().map(|(text, _)| *text);
    let valid = VALID.iter().copied();
    valid.chain(readings).chain(numerals).chain(strings)
}

fn tree(source: &str) -> Vec<Statement<'_>> {
    parse(source).unwrap_or_else(|error| panic!("{source:?}: {error}"))
}

/// The tree without its spans and parentheses. Each node's type fixes its number of fields.
fn shape(source: &str) -> String {
    let is_kept =
        |word: &&str| !word.starts_with('@') && !matches!(*word, ")" | "(ParenthesizedExpression");
    Vec::from_iter(tree(source).write().split(' ').filter(is_kept)).join(" ")
}

fn only_expression(source: &str) -> ExprKind<'_> {
    match tree(source).remove(0).node {
        StatementKind::Expr(value) => value.node,
        other => panic!("{source:?}: {other:?}"),
    }
}

#[test]
fn the_whole_syntax_is_accepted() {
    for source in VALID {
        assert_eq!(parse(source).err(), None, "{source:?}");
    }
    // The standard allows this, and acorn does not.
    assert_eq!(parse("for (var a = 1 in b) ;").err(), None);
}

#[test]
fn mistakes_are_refused() {
    for source in INVALID {
        assert!(parse(source).is_err(), "{source:?}");
    }
}

#[test]
fn recovery_guides_the_lexer_as_a_plain_parse_does() {
    for source in valid_sources().chain(INVALID.iter().copied()) {
        let mut lexer = Lexer::new(source.as_bytes()).unwrap();
        let recovered = program::parse_lexed_with_recovering(source, |guide| lexer.next(guide));
        let spans = Vec::from_iter(recovered.errors.iter().map(|error| error.span()));
        match parse(source) {
            Ok(tree) => assert_eq!((recovered.value, spans), (Some(tree), vec![]), "{source:?}"),
            Err(error) => assert!(spans.contains(&error.span()), "{source:?}"),
        }
    }
}

#[test]
fn semicolons_slashes_and_operators_are_read_as_the_standard_says() {
    for (short, long) in READINGS {
        assert_eq!(shape(short), shape(long), "{short:?}");
    }
}

#[test]
fn literals_have_their_values() {
    for &(text, value) in NUMERALS {
        assert_eq!(only_expression(text), ExprKind::Number(value), "{text}");
    }
    for (text, value) in STRINGS {
        let units = value.encode_utf16().collect();
        assert_eq!(only_expression(text), ExprKind::String(units), "{text}");
    }
    let half = ExprKind::String(vec![0xD800]);
    assert_eq!(only_expression(r"'\uD800'"), half);
}

#[test]
fn spans_count_bytes_and_leave_out_what_follows_a_statement() {
    let spans = tree("é = 1 // one\n  b ;\n{ c }").into_iter();
    assert_eq!(
        Vec::from_iter(spans.map(|it| it.span)),
        [0..6, 16..19, 20..25]
    );
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn a_source_too_long_for_its_spans_is_refused() {
    // Zeroed pages take no memory until they are touched.
    let source = vec![0; 1 << 32];
    let (error, _) = Lexer::new(&source).err().unwrap();
    assert_eq!(error.to_string(), "a file must be shorter than 4 GiB");
}
