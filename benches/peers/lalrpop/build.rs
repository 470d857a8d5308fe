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
}
