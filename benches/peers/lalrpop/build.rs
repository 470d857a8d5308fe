//! Runs LALRPOP on each shared grammar, for tables and for recursive ascent.

use bench_common::print::{self, lookup, write_generated};
use bench_common::workload::Case;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let cases: Vec<_> = Case::all().collect();
    let mut code = String::new();
    for (style, attributes) in [("tables", ""), ("ascent", "#[recursive_ascent]")] {
        // LALRPOP's own precedence annotations expand to layers, so one parser serves both.
        for case in cases
            .iter()
            .filter(|case| case.workload == case.workload.layered())
        {
            let grammar = case.workload.unambiguous_grammar();
            let text = print::lalrpop(&grammar, attributes, &case.value_type());
            generate(&format!("{style}_{case}"), &text);
            code += &format!(
                "lalrpop_util::lalrpop_mod!(#[allow(warnings, clippy::all)] {style}_{case});\n"
            );
        }
        code += &lookup(
            &format!("fn {style}(case: Case) -> Option<Parse>"),
            &cases,
            |case| {
                let case = Case {
                    workload: case.workload.layered(),
                    ..case
                };
                let grammar = case.workload.grammar();
                let parser = format!("{style}_{case}::{}Parser::new()", grammar.start());
                let tokens = format!("{}::of(input).iter().copied()", grammar.alphabet.type_name);
                format!("|input| {parser}.parse({tokens}).ok().map(Value::finish)")
            },
        );
    }
    write_generated("parsers.rs", &code);
    generate_for_trees(
        "json",
        include_str!("json.lalrpop"),
        r#""null" => Kind::Null,"#,
        "! => Kind::Null,",
    );
    generate_for_trees(
        "lua",
        include_str!("../../src/build_time/lua.lalrpop"),
        r#""break" => Statement::Break,"#,
        "! => Statement::Empty,",
    );
}

/// Generates a parser that builds an example's tree, and one with `recovery` after `alternative`.
fn generate_for_trees(language: &str, grammar: &str, alternative: &str, recovery: &str) {
    assert!(
        grammar.contains(alternative),
        "the grammar has this alternative"
    );
    generate(language, grammar);
    let with_error = grammar.replace(alternative, &format!("{alternative} {recovery}"));
    generate(&format!("{language}_with_error"), &with_error);
}

fn generate(module: &str, grammar: &str) {
    lalrpop::Configuration::new()
        .process_file(write_generated(&format!("{module}.lalrpop"), grammar))
        .expect("the grammar has no conflict");
}
