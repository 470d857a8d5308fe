//! Makes the grammar of the Lua or the JSON example a direct one.

const LISTS: [&str; 8] = [
    "spanned<statement>*",
    r#"("elseif" branch)*"#,
    r#"separated<expr, ",">"#,
    r#"separated1<name, ".">"#,
    r#"separated1<X, ",">"#,
    r#"trailing<field, ("," | ";")>"#,
    r#"separated<value, ",">"#,
    r#"separated<member, ",">"#,
];

/// It builds the same tree, so each of its lists is still a `Vec`.
pub fn of_example(grammar: &str) -> String {
    let direct = grammar.replace("cps_grammar(", "cps_grammar(direct, ");
    let collect = |text: String, list: &&str| text.replace(list, &format!("{list} -> Vec<_>"));
    LISTS.iter().fold(direct, collect)
}
