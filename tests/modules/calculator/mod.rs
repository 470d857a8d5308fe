//! One grammar in four files. The command's tests read them too.

mod lexer;
#[path = "rules/statements.rs"]
mod statements;
mod terms;

use std::collections::HashMap;

#[cps_lr::cps_grammar]
pub mod grammar {
    use super::HashMap as Variables;
    use super::lexer::Token;

    #[derive(Debug, PartialEq)]
    pub struct Undefined(pub std::ops::Range<u32>);

    impl std::fmt::Display for Undefined {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("undefined")
        }
    }

    grammar! {
        tokens Token<'src>;
        rules super::statements::rules;
        context variables: &mut Variables<&'src str, i64>, scale: i64;
        location u32;
        error Undefined;

        pub program: i64 = { statement* total:sum => total * scale }
    }
}

#[test]
fn the_files_make_one_parser() {
    let mut variables = HashMap::new();
    let value = grammar::program::parse("let a = 2; let b = a * 3 + 1; b + a", &mut variables, 10);
    assert_eq!((value.unwrap(), variables["b"]), (90, 7));
    assert_eq!(
        grammar::sum::parse("(1 + 2) * 3", &mut variables, 0).unwrap(),
        9
    );
}

#[test]
fn a_part_has_the_grammars_errors_and_locations() {
    let error = grammar::program::parse("1 + nope", &mut HashMap::new(), 1).unwrap_err();
    assert_eq!(
        error.into_kind(),
        cps_lr::ErrorKind::Action(grammar::Undefined(4..8))
    );
}

#[test]
fn a_part_may_declare_labels_insertions_and_soft_keywords() {
    let variables = &mut HashMap::new();
    assert_eq!(
        grammar::program::parse("let let = 4; 1 + let", variables, 1).unwrap(),
        5
    );
    let error = grammar::program::parse("let =", variables, 1).unwrap_err();
    assert!(error.to_string().contains("a variable"), "{error}");
    let recovered = grammar::program::parse_recovering("let a = ; a + 1", variables, 1);
    assert_eq!(
        (recovered.errors.len(), recovered.value.is_some()),
        (1, true)
    );
}
