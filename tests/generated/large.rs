//! Grammars that are large enough to be generated in another way.

use std::path::Path;
use std::process::Command;

use cps_lr_core::machine::{Exit, Site};

use crate::{cargo, rustc};

fn run(name: &str, module: &str, rest: &str) -> String {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.rs"));
    std::fs::write(&root, format!("#[cps_lr::cps_grammar] {module} {rest}")).unwrap();
    cargo::output(&mut Command::new(rustc::compile(&root, &[])))
}

const FORMS: usize = 200;

/// Each form spells its number in binary, between two others.
fn module() -> String {
    let form = |number: usize| {
        let bits = (0..8).map(|bit| ["Zero ", "One "][number >> bit & 1]);
        let bits = String::from_iter(bits);
        format!("{bits} a:e Dot b:e Dot c:e Dot Dot Dot => a + b * c + {number},\n")
    };
    let forms = String::from_iter((0..FORMS).map(form));
    format!(
        "mod large {{ grammar! {{
            tokens super::Token {{ Zero, One, Dot, Int(usize) }}
            pub e: usize = {{ Int, {forms} }}
        }} }}"
    )
}

const MAIN: &str = "
    #[derive(Clone, Copy)]
    pub enum Token { Zero, One, Dot, Int(usize) }
    use Token::*;

    fn main() {
        let head = |number: usize| (0..8).map(move |bit| [Zero, One][number >> bit & 1]);
        let tails = [Dot, Int(2), Dot, Int(3), Dot, Dot, Dot].repeat(200);
        let tokens = (0..200).flat_map(head).chain([Int(1)]).chain(tails);
        print!(\"{}\", large::e::parse_tokens(tokens).unwrap());
    }";

#[test]
fn its_parts_call_each_other() {
    let analysis = crate::shape::analyse(module().parse().unwrap());
    assert!(analysis.program().unwrap().parts > 1);

    let sum = run("large", &module(), MAIN);
    let expected = 1 + (0..FORMS).map(|number| 2 * 3 + number).sum::<usize>();
    assert_eq!(sum, expected.to_string());
}

/// The value of `0 op 1 op 2 …`, where an operator is its level and the last of the lowest is the root.
fn evaluate(operators: &[u64], first: u64) -> u64 {
    let lowest = (0..operators.len()).rev().min_by_key(|&at| operators[at]);
    lowest.map_or(first, |at| {
        let left = evaluate(&operators[..at], first);
        let right = evaluate(&operators[at + 1..], first + at as u64 + 1);
        (left * 3 + right * 5 + operators[at]) % 1_000_003
    })
}

#[test]
fn the_driver_takes_over_where_levels_are_too_many_for_ascents() {
    const LEVELS: u64 = 56;

    let rule = |level| {
        let next = level + 1;
        format!(
            "r{level}: u64 = {{ r{next}, a:r{level} Op{level} b:r{next} => (a * 3 + b * 5 + {level}) % 1_000_003 }}"
        )
    };
    let names = String::from_iter((0..LEVELS).map(|level| format!("Op{level}, ")));
    let module = format!(
        "mod levels {{ grammar! {{ tokens super::Token {{ Int(u64), {names} }} pub {} r{LEVELS} = {{ Int }} }} }}",
        String::from_iter((0..LEVELS).map(rule))
    );
    let program = crate::shape::analyse(module.parse().unwrap())
        .program()
        .unwrap();
    let mut bounces = false;
    for function in program.functions.iter() {
        function.visit(&mut |block| bounces |= matches!(block.exit, Exit::Bounce(place) if matches!(place.site, Site::State(_))));
    }
    assert!(bounces);

    let mut rng = fastrand::Rng::with_seed(1);
    let operators = Vec::from_iter((0..400).map(|_| rng.u64(..LEVELS)));
    let operands = (1..)
        .zip(&operators)
        .map(|(operand, level)| format!("Op{level}, Int({operand}), "));
    let rest = format!(
        "pub enum Token {{ Int(u64), {names} }} use Token::*;
        fn main() {{ print!(\"{{}}\", levels::r0::parse_tokens([Int(0), {}]).unwrap()) }}",
        String::from_iter(operands)
    );
    assert_eq!(
        run("levels", &module, &rest),
        evaluate(&operators, 0).to_string()
    );
}
