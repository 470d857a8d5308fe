//! A token's text stays text in every format.

use serde_json::Value;

use crate::common::{file, run};

const TOKENS: &str = r#"Script Quote And Slash Odd"#;

fn hostile() -> String {
    let tokens =
        r#"Script = "<script>", Quote = "\"", And = "&", Slash = "\\", Odd = "]]>\u{1}\u{ffff}""#;
    let rules = r#"left "<script>"; pub e: () = { e "<script>" e, e "\"" e, "&"+, "\\", "]]>\u{1}\u{ffff}", Script Quote And Slash Odd }"#;
    file(
        "g.rs",
        format!("#[cps_grammar] mod g {{ grammar! {{ tokens T {{ {tokens} }} {rules} }} }}"),
    )
}

#[track_caller]
fn assert_only_entities(markup: &str) {
    let entities = ["amp;", "lt;", "gt;", "quot;", "#x27;"];
    for rest in markup.split('&').skip(1) {
        assert!(
            entities.iter().any(|it| rest.starts_with(it)),
            "&{rest:.20}"
        );
    }
    assert!(
        !markup.contains("<script")
            && !markup.contains("]]>")
            && !markup.contains(['\u{1}', '\u{ffff}'])
    );
}

#[test]
fn in_html_and_svg() {
    let html = run(&["report", &hostile()]).ok();
    assert_only_entities(&html);
    let (_, svg) = html.split_once("<svg").unwrap();
    let (svg, rest) = svg.split_once("</svg>").unwrap();
    assert!(
        svg.contains("&lt;script&gt;") && rest.contains("<kbd>&quot;&lt;script&gt;&quot;</kbd>")
    );
}

#[test]
fn in_xml() {
    let xml = run(&["parse", &hostile(), TOKENS, "-f", "xml"]).ok();
    assert_only_entities(&xml);
    assert!(xml.contains(">&lt;script&gt;</token>") && xml.contains(">&amp;</token>"));
}

#[test]
fn in_json_and_aterm() {
    let json: Value =
        serde_json::from_str(&run(&["parse", &hostile(), TOKENS, "-f", "json"]).ok()).unwrap();
    let texts = [0, 1, 2, 3].map(|at| &json["trees"][0]["children"][at]["text"]);
    assert_eq!(texts, ["<script>", "\"", "&", "\\"]);
    let aterm = run(&["parse", &hostile(), TOKENS, "-f", "aterm"]).ok();
    assert!(
        aterm.starts_with(r#"e("<script>","\"","&","\\","#),
        "{aterm}"
    );
}

#[test]
fn a_tree_has_the_very_text_of_each_token() {
    let tokens = r#"A = "\n", B = "\\n", C = "\t\r", D = "\u{8}é", E = b"\n\xff""#;
    let rules = "pub s: () = { A B C D E }";
    let path = &file(
        "g.rs",
        format!("#[cps_grammar] mod g {{ grammar! {{ tokens T {{ {tokens} }} {rules} }} }}"),
    );
    let tree = |format| run(&["parse", path, "A \\n C \u{8}é E", "-f", format]).ok();
    let json: Value = serde_json::from_str(&tree("json")).unwrap();
    let texts = [0, 1, 2, 3, 4].map(|at| &json["trees"][0]["children"][at]["text"]);
    assert_eq!(texts, ["\n", "\\n", "\t\r", "\u{8}é", "\n\\xff"]);
    assert_eq!(
        tree("aterm"),
        concat!(
            r#"s("\n","\\n","\t\r",""#,
            "\u{8}",
            r#"é","\n\\xff")"#,
            "\n"
        )
    );
    let xml = tree("xml");
    for text in ["A\">\n<", "B\">\\n<", "C\">\t&#13;<", "D\">\\u{8}é<"] {
        assert!(xml.contains(text), "{xml}");
    }
}

#[test]
fn in_dot() {
    let path = &hostile();
    for dot in [
        run(&["parse", path, TOKENS, "-f", "dot"]).ok(),
        run(&["report", path, "-f", "dot"]).ok(),
    ] {
        assert!(
            dot.contains(r#"label="\"\\\"\"""#) && dot.contains(r#"label="\"&amp;\"""#),
            "{dot}"
        );
        for line in dot.lines().filter(|line| line.contains("label=")) {
            assert_eq!(
                line.replace(r"\\", "")
                    .replace("\\\"", "")
                    .matches('"')
                    .count(),
                2,
                "{line}"
            );
        }
    }
}

#[test]
fn foreign_code_stays_in_its_comment() {
    let code = "{ a\rb\u{2028}c\u{85}\u{202e}\n*/ \"}\" BREAK \\\n/** BREAK */\n! BREAK\n}";
    let yacc = |code: &str, tag: &str| {
        format!("%token <{tag}> A\n%type <{tag}> s\n%%\ns: {code} A {code};")
    };
    let import = |text: String| run(&["import", &file("g.y", text)]).ok();
    let tokens = |rust: &str| {
        rust.parse::<proc_macro2::TokenStream>()
            .unwrap()
            .to_string()
    };
    let module = import(yacc(code, "int\nBREAK\u{202e}"));
    assert_eq!(tokens(&module), tokens(&import(yacc("{}", "int"))));
    assert!(module.contains("BREAK") && !module.contains(['\r', '\u{2028}', '\u{85}', '\u{202e}']));
}
