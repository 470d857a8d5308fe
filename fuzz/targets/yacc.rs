//! The reader of `cps-lr import`, in both dialects.
#![no_main]

#[allow(dead_code)]
#[path = "../../cps-lr-cli/src/yacc/mod.rs"]
mod yacc;

use yacc::{Argument, Dialect, Item, Statement, Symbol};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for dialect in [Dialect::Bison, Dialect::Ocamlyacc] {
        // The command slices the text by these spans.
        match yacc::read(&text, dialect) {
            Ok(file) => {
                for symbol in file.statements.iter().flat_map(symbols) {
                    assert!(text.get(symbol.span.clone()).is_some(), "{}", symbol.key);
                }
            }
            Err(error) => assert!(text.get(error.span.clone()).is_some(), "{error:?}"),
        }
    }
});

fn symbols<'a>(statement: &'a Statement<'a>) -> Vec<&'a Symbol<'a>> {
    match statement {
        Statement::Prologue => Vec::new(),
        Statement::Directive(directive) => (directive.arguments.iter())
            .filter_map(|argument| match argument {
                Argument::Symbol(symbol) => Some(symbol),
                _ => None,
            })
            .collect(),
        Statement::Rule(rule) => (rule.alternatives.iter().flatten())
            .filter_map(|item| match item {
                Item::Symbol(symbol) | Item::Prec(symbol) => Some(symbol),
                _ => None,
            })
            .chain([&rule.name])
            .collect(),
    }
}
