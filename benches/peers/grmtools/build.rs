//! Runs lrpar on each shared grammar.

use bench_common::print::{self, lookup, write_generated};
use bench_common::workload::Case;
use cfgrammar::yacc::YaccKind;
use lrlex::DefaultLexerTypes;
use lrpar::CTParserBuilder;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let cases: Vec<_> = Case::all().collect();
    let signature = "fn find(case: Case) -> Option<Parser>";
    let mut code = lookup(signature, &cases, |case| {
        let parse = format!("|lexer| outcome({case}_y::parse(lexer))");
        format!(
            "Parser {{ token_ids: &{:?}, parse: {parse} }}",
            generate(case)
        )
    });
    for case in cases {
        code += &format!("lrpar::lrpar_mod!(\"{case}.y\");\n");
    }
    write_generated("parsers.rs", &code);
}

/// Gives lrpar's number for each terminal that the grammar uses.
fn generate(case: Case) -> Vec<Option<u32>> {
    let grammar = case.workload.grammar();
    let text = print::grmtools(&grammar, &case.value_type());
    let path = write_generated(&format!("{case}.y"), &text);
    let parser = CTParserBuilder::<DefaultLexerTypes>::new()
        .yacckind(YaccKind::Grmtools)
        .warnings_are_errors(false)
        .show_warnings(false)
        .output_path(path.with_extension("y.rs"))
        .grammar_path(&path)
        .build()
        .expect("the grammar has no conflict");
    let terminals = grammar.alphabet.terminals.iter();
    terminals
        .map(|terminal| parser.token_map().get(&terminal.name).copied())
        .collect()
}
