//! What `import` makes of foreign code, escapes and directives. `bison.rs` checks the same tables.

use crate::common::{fact, file, run};

/// Bison skips each of these whole, whatever braces, quotes and bars it holds.
pub const C_ACTIONS: [&str; 16] = [
    "{ ` }",
    "{ x = '}}'; }",
    "{ x = '\"'; y = '\\''; z = '\\\\'; }",
    "{ x = '} | a long constant {{'; }",
    "{ x = \"\\\"}\"; y = \"\\\\\"; }",
    "{ x = \"a\\\n}\"; }",
    "{ x = \"a\\ \t\n}\"; }",
    "{ x = \"\\\\\n\"}\"; }",
    "{ x = '\\\n}'; }",
    "{ // \\\n } \n }",
    "{ /\\\n/ } \n }",
    "{ /\\\n* } *\\\n/ }",
    "{ /*/ } */ }",
    "{ <% } { %> <\\\n% } }",
    "{ x <<% }",
    "{ %> }",
];

/// Declarations, and whether Bison's parser splits at a conflict under them.
pub const PARSER_KINDS: [(&str, bool); 6] = [
    ("", false),
    ("%glr-parser", true),
    ("%nondeterministic-parser", true),
    ("%glr-parser %skeleton \"glr.cc\"", true),
    ("%glr-parser %skeleton \"lalr1.cc\"", false),
    ("%skeleton \"yacc.c\" %nondeterministic-parser", false),
];

/// Each has a conflict on `error`, or of an alternative that takes its level. Bison reduces, or not.
pub const ERROR_LEVELS: [(&str, bool); 6] = [
    (
        "%left error %left A %% s: x error 'b' | A error A; x: A;",
        true,
    ),
    (
        "%left A %left error %% s: x error 'b' | A error A; x: A;",
        false,
    ),
    ("%left YYerror A %% s: x error 'b' | A error A; x: A;", true),
    ("%right A error %% s: x error 'b' | A error A; x: A;", false),
    (
        "%left A %left error %% s: x A 'b' | error A A; x: error;",
        true,
    ),
    (
        "%left A %left error %% s: x A 'b' | A A A; x: A %prec error;",
        true,
    ),
];

/// A grammar of two productions, each with `action`.
pub fn twice(action: &str) -> String {
    format!("%token A B\n%%\ns: A {action} | B {action} ;\n")
}

#[track_caller]
fn import(name: &str, text: &str) -> String {
    run(&["import", &file(name, text)]).ok()
}

#[track_caller]
fn assert_two_productions(name: &str, text: &str) {
    let summary = run(&["check", &file("g.rs", import(name, text))]).ok();
    assert_eq!(fact(&summary, "productions"), "2", "{text}");
}

#[test]
fn c_is_skipped_as_bison_skips_it() {
    for action in C_ACTIONS {
        assert_two_productions("g.y", &twice(action));
    }
    let head = "%{ ` // \\\n %} \n '%}' 1 <%}\n%token <int[> A [ /* ] */ a ]\n";
    assert_two_productions("g.y", &format!("{head}{}", twice("{ 1'000\n }")));
}

#[test]
fn go_is_skipped_after_its_package_clause() {
    let head = "%{\n// Licence.\npackage main\nvar s = `\n%} \" `\n%}\n";
    for action in ["{ s = `}\n\"\\` }", "{ // C:\\\n }", "{ r = '`' }"] {
        assert_two_productions("g.y", &format!("{head}{}", twice(action)));
    }
}

#[test]
fn ocaml_is_skipped_by_its_own_rules() {
    for action in ["{ f x' '}' }", "{ {%sql a|}|}|a} }", "{ '\\o175', '\"' }"] {
        assert_two_productions("g.mly", &twice(action));
    }
}

#[test]
fn an_escape_is_a_byte_as_in_c() {
    for (written, text) in [
        (r#""\303\251""#, r#""é""#),
        (r#""\xc3\xA9""#, r#""é""#),
        (r#""\u00e9\U000000e9""#, r#""éé""#),
        (r#""\x0000000041\1011""#, r#""AA1""#),
        (
            r#""\a\b\f\n\r\t\v\?\'""#,
            r#""\u{7}\u{8}\u{c}\n\r\t\u{b}?'""#,
        ),
        (r#""a\377""#, r#"b"a\xff""#),
        (r"'\351'", r#""é""#),
    ] {
        let module = import("g.y", &format!("%% s: {written};"));
        assert!(module.contains(&format!(" = {text},")), "{module}");
    }
    assert_two_productions("g.y", r#"%% s: "A" | "\x41";"#);
    for invalid in [r"\400", r"\x100", r"\x", r"\u12", r"\U0041", r"\ud800"] {
        let path = &file("g.y", format!("%% s: \"{invalid}\";"));
        run(&["import", path]).fails(1, "invalid escape");
    }
}

#[test]
fn each_way_to_ask_for_glr_is_heeded() {
    let skeletons = ["glr.c", "glr.cc", "glr2.cc", "./skeletons/glr.c"];
    let skeletons = skeletons.map(|name| format!("%skeleton \"{name}\""));
    let skeletons = skeletons.iter().map(|it| (it.as_str(), true));
    for (declarations, is_glr) in skeletons.chain(PARSER_KINDS) {
        let module = import("g.y", &format!("{declarations} %% s: s s | 'x';"));
        assert_eq!(module.contains(", glr)]"), is_glr, "{module}");
    }
}

#[test]
fn error_keeps_its_precedence() {
    for (text, reduces) in ERROR_LEVELS {
        let import = run(&["import", &file("g.y", text)]);
        assert_eq!(import.err, "");
        let report = run(&["report", "-f", "text", &file("g.rs", import.ok())]).ok();
        assert_eq!(report.contains("-> reduce x"), reduces, "{report}");
    }
}

#[test]
fn a_precedence_line_may_number_its_tokens() {
    for (text, loss) in [
        ("%left A 300 %% s: A;", "the numbers of tokens"),
        ("%left END 0 %% s: 'x' END;", "the lexer must yield `END`"),
        (
            "%left YYEOF %% s: 'x' YYEOF;",
            "the lexer must yield `YYEOF`",
        ),
    ] {
        run(&["import", &file("g.y", text)]).fails(0, loss);
    }
}

#[test]
fn menhirs_syntax_is_named() {
    for (rules, column) in [
        ("main: list(A) B {}", 11),
        ("pair(X): X X {}", 5),
        ("main: x = A { x }", 9),
        ("main: _ = \"a\" {}", 9),
        ("main: ~ = A <>", 7),
        ("main: A? {}", 8),
        ("main: A* {}", 8),
        ("main: A+ {}", 8),
        ("main: A; B {}", 8),
        ("main: A; {}", 8),
        ("main [@cost 1]: A {}", 6),
        ("%[@name]", 1),
        ("%inline main: A {}", 1),
        ("%public main: A {}", 1),
        ("let main := A", 1),
        ("let main == A", 1),
    ] {
        let path = &file("g.mly", format!("%token A B\n%%\n{rules}"));
        let refused = run(&["import", path]);
        refused.fails(1, "is Menhir's syntax");
        refused.fails(1, "menhir --only-preprocess-for-ocamlyacc");
        refused.fails(1, &format!("g.mly:3:{column}\n"));
    }
    let plain = "%token A \"a\" B\n%start <unit> main\n%%\nmain: \"a\" | B { () }";
    assert_two_productions("g.mly", plain);
}
