//! The Lua example's trees and literals, against the reference manual.

use crate::lua::ast::{Block, Expr, ExprKind, Link, Number, Statement};
use crate::lua::grammar::chunk;
use crate::lua::lexer::{self, Token};

pub fn parse(source: &[u8]) -> Result<Block<'_>, chunk::Error> {
    chunk::parse_tokens(lexer::tokens(source))
}

/// Every statement, expression and kind of token.
pub const VALID: &[&[u8]] = &[
    b"",
    b"\xEF\xBB\xBF#!/usr/bin/lua\r\nreturn;",
    b";;; do end ::top:: goto top",
    b"while x do break end repeat local y until y",
    b"if a then elseif b then elseif c then else end",
    b"for i = 1, 2 do end for i = 1, 2, 3 do end for k, v in a, b do end",
    b"function a.b.c:d(x, ...) return ... end local function f(...) end",
    b"local a <const>, b <close>, c = 1, nil",
    b"a, b.c, d[1], (e).f = true, false, function() end, #g",
    b"f() f'a' f[[b]] f{} f:m(1, 2):n'c'; (f)()",
    b"t = { 1, a = 2; [3] = 4, a, }",
    b"x = 1 // 2 % 3 >> 4 << 5 & 6 | 7 ~ ~8 ~= 9 <= 0 >= 1 == 2 < 3 > 4 .. 5 / 6",
    b"x = '\xFF' --\xFE\n--[==[ ]] ]=] ]==] --[= short\r y = 1",
];

#[rustfmt::skip]
pub const INVALID: &[&[u8]] = &[
    b"x", b"(x) = 1", b"f() = 1", b"a.b:c = 1", b"x = 1 + ", b"return 1 x = 2", b"return;;",
    b"local a.b", b"function f(..., a) end", b"function f(a,) end", b"t = { , }", b"f(1,)",
    b"x = 'a':len()", b"for a, b = 1, 2 do end", b"x = 1..2", b"x = 0x", b"x = 1e", b"x = 3x",
    b"x = 0x1p", b"x = 0x.p1", b"x = 1_0", b"x = 1then", b"x = '\\q'", b"x = '\\256'", b"x = '\\xA'",
    b"x = '\\u{}'", b"x = '\\u{80000000}'", b"x = '\\u{1'", b"x = 'a\nb'", b"x = '\\", b"x = [=[ ]]",
    b"x = [= ]", b"--[[", b"\xC3\xA9 = 1", b"x = a != b", b"\n#!late", b"x = 1\0",
];

pub const NUMERALS: &[(&str, Number)] = &[
    ("007", Number::Integer(7)),
    ("9223372036854775807", Number::Integer(i64::MAX)),
    (
        "9223372036854775808",
        Number::Float(9_223_372_036_854_775_808.0),
    ),
    ("0xfF", Number::Integer(255)),
    ("0X1ffffffffffffffff", Number::Integer(-1)),
    ("3.", Number::Float(3.0)),
    (".5e+1", Number::Float(5.0)),
    ("25E-2", Number::Float(0.25)),
    ("1e999", Number::Float(f64::INFINITY)),
    ("0x.8", Number::Float(0.5)),
    ("0xA.8P-1", Number::Float(5.25)),
    ("0x1p-1074", Number::Float(5e-324)),
    (
        "0x1.000000000000080000001",
        Number::Float(1.0 + f64::EPSILON),
    ),
    ("0x0p99999999999999999999", Number::Float(0.0)),
];

pub const STRINGS: &[(&str, &[u8])] = &[
    (
        r#"'"\a\b\f\n\r\t\v\\\"\''"#,
        b"\"\x07\x08\x0C\n\r\t\x0B\\\"'",
    ),
    (r#""\x41\0\65\0651\255""#, b"A\0AA1\xFF"),
    ("'a\\z \r\n\t b\\\r\nc'", b"ab\nc"),
    (
        r"'\u{41}\u{e9}\u{7FF}\u{800}\u{00001F600}'",
        "Aé\u{7FF}\u{800}😀".as_bytes(),
    ),
    (
        r"'\u{D800}\u{7FFFFFFF}'",
        b"\xED\xA0\x80\xFD\xBF\xBF\xBF\xBF\xBF",
    ),
    ("[[\r\n\na\r\nb\rc\\n]]", b"\na\nb\nc\\n"),
    ("[==[]]]=]]===]]==]", b"]]]=]]===]"),
];

#[test]
fn verdicts() {
    for source in VALID {
        assert_eq!(parse(source).err(), None, "{}", source.escape_ascii());
    }
    for source in INVALID {
        assert!(parse(source).is_err(), "{}", source.escape_ascii());
    }
}

#[test]
fn literals_have_their_values() {
    let numerals = NUMERALS
        .iter()
        .map(|&(text, value)| (text, Token::Number(value)));
    let strings = STRINGS
        .iter()
        .map(|&(text, value)| (text, Token::String(value.into())));
    for (text, token) in numerals.chain(strings) {
        let tokens: Vec<_> = lexer::tokens(text.as_bytes()).collect();
        assert_eq!(tokens, [(Ok(token), 0..text.len())], "{text}");
    }
}

/// Shows the grouping of operators, and takes the operands from their spans.
fn grouped(expr: &Expr, source: &str) -> String {
    match &expr.node {
        ExprKind::Unary(op, operand) => format!("({op:?} {})", grouped(operand, source)),
        ExprKind::Chain(first, links) => {
            links
                .iter()
                .fold(grouped(first, source), |left, link| match link {
                    Link::Binary(op, right) => {
                        format!("({left} {op:?} {})", grouped(right, source))
                    }
                    Link::Field(name) => format!("{left}.{}", &source[name.span.clone()]),
                    Link::Index(key) => format!("{left}[{}]", grouped(key, source)),
                    Link::Call(_, arguments) => format!("{left}<{}>", arguments.len()),
                })
        }
        _ => source[expr.span.clone()].to_owned(),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (expression, expected) in [
        (
            "a or b and c < d | e",
            "(a Or (b And (c Less (d BitOr e))))",
        ),
        (
            "a | b ~ c & d << e",
            "(a BitOr (b BitXor (c BitAnd (d ShiftLeft e))))",
        ),
        (
            "a >> b .. c + d * e",
            "(a ShiftRight (b Concat (c Add (d Multiply e))))",
        ),
        (
            "a - b - c .. d .. e",
            "(((a Subtract b) Subtract c) Concat (d Concat e))",
        ),
        (
            "-a ^ -b ^ c // d",
            "((Negate (a Power (Negate (b Power c)))) FloorDivide d)",
        ),
        (
            "not a == ~b ~ #c",
            "((Not a) Equal ((BitNot b) BitXor (Length c)))",
        ),
        ("a.b[c](d, e) % ( f )", "(a.b[c]<2> Modulo ( f ))"),
    ] {
        let source = format!("return {expression} ;");
        let returns = parse(source.as_bytes()).unwrap().returns.unwrap();
        assert_eq!(grouped(&returns.node[0], &source), expected);
        assert_eq!(&source[returns.node[0].span.clone()], expression);
        assert_eq!(returns.span, 0..source.len());
    }
}

#[test]
fn a_parenthesis_on_a_new_line_goes_on_with_the_call() {
    for (source, statements) in [("a = b\n(c)()", 1), ("f()\n(g)()", 1), ("a = 1\n(c)()", 2)] {
        assert_eq!(
            parse(source.as_bytes()).unwrap().statements.len(),
            statements,
            "{source}"
        );
    }
}

#[test]
fn deep_and_long_trees_can_be_printed_compared_and_dropped() {
    let nested = |depth| format!("x = {}1{}", "{".repeat(depth), "}".repeat(depth));
    let depths: Vec<usize> = (0..5000).collect();
    let deepest = depths.partition_point(|&depth| parse(nested(depth).as_bytes()).is_ok()) - 1;
    assert!((200..4999).contains(&deepest), "{deepest}");
    for source in [
        nested(deepest),
        format!("x = {}1", "a.b * 2 + ".repeat(20_000)),
    ] {
        let tree = parse(source.as_bytes()).unwrap();
        assert!(matches!(tree.statements[0].node, Statement::Assign(..)));
        assert!(format!("{tree:?}").len() > source.len());
        assert!(tree == parse(source.as_bytes()).unwrap());
    }
}
