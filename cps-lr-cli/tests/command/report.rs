use std::collections::BTreeSet;

use crate::common::{STATEMENTS, fact, grammar, run};

/// Each value of an attribute that begins with `start`, in either kind of quotes.
fn values<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let after = html.split(name).skip(1);
    after
        .map(|rest| rest[1..].split(&rest[..1]).next().unwrap())
        .collect()
}

#[test]
fn every_link_leads_somewhere_in_the_page() {
    let conflicted = &grammar(
        "",
        r#"pub e: () = { e e, two<"x"> }  two<T>: () = { separated1<T, "+"> "y" }"#,
    );
    for path in [STATEMENTS, conflicted] {
        let html = run(&["report", path]).ok();
        let (ids, links) = (values(&html, " id="), values(&html, "href="));
        let distinct = BTreeSet::from_iter(ids.iter().copied());
        assert_eq!(distinct.len(), ids.len());
        for link in &links {
            assert!(
                link.strip_prefix('#')
                    .is_some_and(|id| distinct.contains(id)),
                "{link}"
            );
        }
        let summary = run(&["check", path]).out;
        let count = |start| {
            ids.iter()
                .filter(|id| id.starts_with(start))
                .count()
                .to_string()
        };
        assert_eq!(count("state-"), fact(&summary, "states"));
        assert_eq!(
            html.matches("<svg").count().to_string(),
            fact(&summary, "rules")
        );
        assert!(links.len() > ids.len() && !html.contains("src=") && !html.contains("url("));
        assert_eq!(
            html,
            run(&["report", path]).ok(),
            "the page differs from run to run"
        );
    }
}

#[test]
fn the_sets_are_the_dragon_books() {
    let rules = r#"
        pub e: () = { t e2 }  e2: () = { "+" t e2, => () }
        t: () = { f t2 }  t2: () = { "*" f t2, => () }
        f: () = { "a" e "b", "x" }"#;
    let text = run(&["report", "-f", "text", &grammar("", rules)]).ok();
    for expected in [
        "e2 = ε\n  first:  \"+\", ε\n  follow: \"b\", end of input\n",
        "f = \"x\"\n  first:  \"a\", \"x\"\n  follow: \"b\", \"+\", \"*\", end of input\n",
    ] {
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn both_kinds_of_conflict_have_their_derivations() {
    let path = &grammar("", r#"left "+"; pub e: () = { e "+" e, e "*", "x" }"#);
    let report = run(&["report", "-f", "text", path]);
    report.fails(0, "has conflicts");
    insta::assert_snapshot!(report.out);
    let capped = run(&["report", "-f", "text", "--explain", "1", path]).ok();
    assert_eq!(
        ["rules are ambiguous", "Raise --explain"].map(|it| capped.matches(it).count()),
        [1, 1]
    );
    let html = run(&["report", path]).ok();
    assert!(html.contains("id='conflict-0'") && html.contains("id='resolved-0'"));
    assert_eq!(
        html.matches("└─ e ─┘").count(),
        report.out.matches("└─ e ─┘").count()
    );
}

#[test]
fn dot_has_a_node_for_each_state_and_an_edge_for_each_move() {
    let dot = run(&[
        "report",
        "-f",
        "dot",
        &grammar("", r#"pub e: () = { e e, "x" }"#),
    ])
    .ok();
    let count = |words| dot.matches(words).count();
    assert_eq!(
        [
            count("\"state "),
            count("style=dashed"),
            count(r#"[label="\"x\""]"#),
            count("color=red")
        ],
        [4, 3, 3, 1]
    );
}
