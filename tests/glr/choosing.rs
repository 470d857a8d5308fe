//! Choosing among the readings of each ambiguous piece at run time.

use cps_lr::ErrorKind;
use cps_lr::glr::{Alternative, ForestNode};

use crate::cases::arithmetic;

#[cps_lr::cps_grammar(glr)]
mod c {
    #[derive(logos::Logos, Clone)]
    #[logos(skip " ")]
    pub enum Token<'s> {
        #[token("typedef")]
        Typedef,
        #[regex("[a-z]+")]
        Name(&'s str),
        #[token("*")]
        Star,
        #[token(";")]
        Semicolon,
    }

    grammar! {
        context types: &mut Vec<&'s str>, log: &mut Vec<String>;
        location u32;

        pub program: () = { statement* }
        statement: () = {
            "typedef" name:Name ";" => types.push(name),
            name:declaration ";" => log.push(format!("declare {name} at {:?}", span!())),
            product ";" => log.push("multiply".into()),
        }
        declaration = { _:Name "*" Name }
        product: () = { Name, product "*" Name }
    }
}

fn reading<'f>(node: ForestNode<'f>, word: &str) -> Option<Alternative<'f>> {
    node.alternatives().find(|it| it.text().contains(word))
}

/// What the program logs, and how often a choice was asked for.
fn run(source: &str) -> (Vec<String>, usize) {
    let (mut types, mut log, mut asked) = (Vec::new(), Vec::new(), 0);
    let forest = c::program::parse_forest(source, &mut types, &mut log).unwrap();
    let chosen = forest.choose(|node, types, _| {
        asked += 1;
        match forest.tokens()[node.tokens().start] {
            c::Token::Name(name) if types.contains(&name) => reading(node, "declaration"),
            _ => reading(node, "product"),
        }
    });
    chosen.unwrap();
    drop(forest);
    (log, asked)
}

#[test]
fn a_choice_sees_what_the_actions_before_it_did() {
    let (log, asked) = run("t * x; typedef t; t * y; u * z; t * a * b;");
    assert_eq!(
        log,
        ["multiply", "declare y at 18..24", "multiply", "multiply"]
    );
    assert_eq!(asked, 3);
}

#[test]
fn each_ambiguous_statement_is_asked_about_once() {
    let (log, asked) = run(&"a * b; ".repeat(20_000));
    assert_eq!((log.len(), asked), (20_000, 20_000));
}

#[test]
fn a_piece_that_is_left_open_is_an_error_and_runs_no_action() {
    let (mut types, mut log) = (Vec::new(), Vec::new());
    let forest = c::program::parse_forest("a; a * b; c * d;", &mut types, &mut log).unwrap();
    let error = forest.choose(|_, _, _| None).unwrap_err();
    drop(forest);
    assert_eq!(error.span(), 3..9_u32);
    assert!(matches!(error.kind(), ErrorKind::Ambiguous(it) if it.readings().len() == 2));
    assert_eq!(log, ["multiply"]);
}

#[test]
fn only_the_pieces_of_the_chosen_readings_are_asked_about() {
    let forest = arithmetic::expr::parse_forest("1+2*3+4*5").unwrap();
    let mut asked = Vec::new();
    let value = forest.choose(|node| {
        asked.push(node.span());
        let first_operand = |it: &Alternative<'_>| it.children().next().unwrap().span().end;
        node.alternatives().max_by_key(first_operand)
    });
    assert_eq!(value, Ok(((1 + 2) * 3 + 4) * 5));
    assert_eq!(asked, [0..9, 0..7, 0..5]);
}

#[test]
#[should_panic = "not one of the node's"]
fn an_alternative_of_another_node_is_refused() {
    let forest = arithmetic::expr::parse_forest("1+2+3+4").unwrap();
    drop(forest.choose(|_| forest.root().alternatives().next()));
}
