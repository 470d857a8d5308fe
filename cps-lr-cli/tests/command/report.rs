use std::collections::BTreeSet;

use crate::common::{STATEMENTS, fact, file, grammar, run};

/// Each value of an attribute that begins with `start`, in either kind of quotes.
fn values<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    let after = html.split(name).skip(1);
    after
        .map(|rest| rest[1..].split(&rest[..1]).next().unwrap())
        .collect()
}

/// Every state and rule is there once, and every link leads somewhere.
fn assert_whole(path: &str, html: &str) {
    let (ids, links) = (values(html, " id="), values(html, "href="));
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
}

#[test]
fn every_link_leads_somewhere_in_the_page() {
    let conflicted = &grammar(
        "",
        r#"pub e: () = { e e, two<"x"> }  two<T>: () = { separated1<T, "+"> "y" }"#,
    );
    for path in [STATEMENTS, conflicted] {
        let html = run(&["report", path]).ok();
        assert_whole(path, &html);
        assert!(!html.contains("<script"));
        assert_eq!(
            html,
            run(&["report", path]).ok(),
            "the page differs from run to run"
        );
    }
}

/// The page's markup with each fold filled as its script does it, and the entries of each fold.
fn unfolded(html: &str) -> (String, Vec<Vec<String>>) {
    let (page, data) = html
        .split_once("<script type='application/json' id='entries'>")
        .unwrap();
    let (data, _) = data.split_once("</script>").unwrap();
    let entries: Vec<String> = serde_json::from_str(data).unwrap();
    let look_up = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        entries[first.parse().unwrap()..=last.parse().unwrap()].to_vec()
    };
    let (mut whole, mut added, mut lists) = (String::new(), page.to_owned(), Vec::new());
    while !added.is_empty() {
        let folds = values(&added, "data-entries=").into_iter();
        let new: Vec<Vec<_>> =
            Vec::from_iter(folds.map(|runs| runs.split(' ').flat_map(look_up).collect()));
        whole += &std::mem::replace(&mut added, new.concat().concat());
        lists.extend(new);
    }
    (whole, lists)
}

#[test]
fn very_many_sections_are_folded_into_chapters() {
    let rules = String::from_iter((0..510).map(|n| format!("r{n}: () = {{ \"a\" r{} }}", n + 1)));
    let path = &grammar("", &format!("pub {rules} r510: () = {{ \"x\" }}"));
    let html = run(&["report", path]).ok();
    let (page, _) = html.split_once("</main>").unwrap();
    assert!(!page.contains("<section") && page.contains(">state 100 … state 199<"));
    assert_whole(path, &unfolded(&html).0);
}

#[test]
fn long_lists_are_folded_and_lose_nothing() {
    let texts = Vec::from_iter((0..90).map(|n| format!("\"</script><!--{n}\"")));
    let tokens = String::from_iter(
        texts
            .iter()
            .zip(0..)
            .map(|(it, n)| format!("K{n} = {it}, ")),
    );
    let (words, alternatives) = ("word ".repeat(90), texts.join(", "));
    let rules = format!("pub s: () = {{ {words} }} word: () = {{ {alternatives} }}");
    let path = &file(
        "g.rs",
        format!("#[cps_grammar] mod g {{ grammar! {{ tokens T {{ {tokens} }} {rules} }} }}"),
    );
    let html = run(&["report", path]).ok();
    assert_eq!(html.matches("</script>").count(), 2);
    assert!(html.matches("<kbd>").count() < 3 * 90 && !html.contains("<!--"));

    let (whole, lists) = unfolded(&html);
    assert_whole(path, &whole);
    let starting = |start| lists.iter().filter(move |list| list[0].starts_with(start));
    // Each of 90 states shifts every word, and the state after a word has those 90 before it.
    assert_eq!(starting("<tr>").flatten().count(), 90 * 90);
    assert_eq!(starting("<a href='#state-").flatten().count(), 90 * 90);
    let text = run(&["report", "-f", "text", path]).ok();
    let shifts = text
        .lines()
        .filter_map(|line| line.trim().split_once(" -> shift "));
    for ((token, target), row) in shifts.zip(starting("<tr>").flatten()) {
        let token = token
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace('"', "&quot;");
        let link = format!("<a href='#state-{target}'>{target}</a>");
        assert_eq!(
            *row,
            format!("<tr><td><kbd>{token}</kbd><td>shift {link}\n")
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
