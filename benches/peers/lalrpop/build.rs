//! Runs LALRPOP on each shared grammar, for tables and for recursive ascent.

use bench_common::print::{self, lookup, write_generated};
use bench_common::workload::Case;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let cases: Vec<_> = Case::on_tokens().collect();
    let mut code = String::new();
    for (style, attributes) in [("tables", ""), ("ascent", "#[recursive_ascent]")] {
        // LALRPOP's own precedence annotations expand to layers, so one parser serves both.
        for case in cases
            .iter()
            .filter(|case| case.workload == case.workload.layered())
        {
            let grammar = case.workload.unambiguous_grammar();
            let text = print::lalrpop(&grammar, attributes, &case.value_type());
            let path = write_generated(&format!("{style}_{case}.lalrpop"), &text);
            lalrpop::Configuration::new()
                .process_file(path)
                .expect("the grammar has no conflict");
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
    recovering_lua();
}

/// Generates the Lua parser that builds the example's tree, with `!` as one more statement.
fn recovering_lua() {
    let grammar = include_str!("../../src/build_time/lua.lalrpop");
    let statement = r#""break" => Statement::Break,"#;
    assert!(
        grammar.contains(statement),
        "the grammar has this alternative"
    );
    let text = grammar.replace(statement, &format!("{statement} ! => Statement::Empty,"));
    lalrpop::Configuration::new()
        .process_file(write_generated("lua_with_error.lalrpop", &text))
        .expect("the grammar has no conflict");
}
