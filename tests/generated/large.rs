//! Grammars that are large enough to be generated in another way.

use std::path::Path;
use std::process::Command;

use cps_lr_core::machine::ir::Role;
use cps_lr_core::machine::limits::USUAL_HEIGHT;
use cps_lr_core::machine::{Machine, Passes};
use cps_lr_oracle::machine::compile_checked;

use crate::{cargo, rustc};

fn run(name: &str, module: &str, rest: &str) -> String {
    run_source(name, &format!("#[cps_lr::cps_grammar] {module} {rest}"))
}

fn run_source(name: &str, source: &str) -> String {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.rs"));
    std::fs::write(&root, source).unwrap();
    cargo::output(&mut Command::new(rustc::compile(&root, &[])))
}

fn machine(module: &str) -> Machine {
    let analysis = crate::shape::analyse(module.parse().unwrap());
    compile_checked(analysis.source().unwrap(), Passes::ALL)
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
    assert!(machine(&module()).chunks > 1);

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
fn shared_gotos_call_each_other_where_levels_are_very_many() {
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
    let functions = machine(&module).program.functions;
    let shared = functions.iter().filter(|it| it.role == Role::Gotos);
    let mut calls = shared.flat_map(|function| function.calls());
    assert!(calls.any(|call| functions[call.callee].role == Role::Gotos));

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

/// After each `Int`, the alternative may be the long one of any `s` that has begun since.
#[test]
fn rules_can_begin_all_along_a_long_alternative() {
    const LENGTH: usize = 28;

    let names = Vec::from_iter((0..LENGTH).map(|index| format!("x{index}")));
    let module = format!(
        "mod long {{ grammar! {{
            tokens super::Token {{ Int(u64), Dot }}
            pub s: u64 = {{ {}:Int Dot => [{}].iter().sum(), x:Int rest:s => (x + rest * 3) % 1009 }}
        }} }}",
        names.join(":Int "),
        names.join(", ")
    );
    assert!(machine(&module).max_height > USUAL_HEIGHT);
    let rest = "pub enum Token { Int(u64), Dot } use Token::*;
        fn main() {
            print!(\"{}\", long::s::parse_tokens((0..500).map(Int).chain([Dot])).unwrap());
            let error = long::s::parse_tokens((0..500).map(Int).chain([Dot, Dot])).unwrap_err();
            print!(\" {:?} {error}\", error.span());
        }";
    let outer = 500 - LENGTH as u64;
    let value = (0..outer).rfold((outer..500).sum(), |rest: u64, x| (x + rest * 3) % 1009);
    assert_eq!(
        run("long", &module, rest),
        format!("{value} 501..502 unexpected Dot, expected end of input")
    );
}

/// In the plain parser, the state after `Open` also gives its packs back with the answer of `tail`.
#[test]
fn a_long_alternative_keeps_its_values_in_order() {
    let names = Vec::from_iter((0..35).map(|index| format!("x{index}")));
    let (words, all) = (names.join(":Word ") + ":Word", names.join(", "));
    let module = format!(
        "#[allow(unused)] mod packed {{ pub enum Token {{ Word(String), Dot, Open, Close }} grammar! {{
            tokens Token {{ Word(String), Dot, Open, Close }}
            pub s: String = {{
                Dot tail,
                {words} tail:tail => [{all}, tail, format!(\"{{:?}}\", span!(x9))].concat(),
                {words} Open Close => x0,
            }}
            tail: String = {{ Open s Close, Open Open => String::new() }}
        }} }}"
    );
    let rest = "use packed::Token::*;
        fn tokens() -> impl Iterator<Item = packed::Token> {
            let level = |level| (0..35).map(move |n| Word(format!(\"{level}.{n} \"))).chain([Open]);
            (0..40).flat_map(level).chain([Dot, Open, Open]).chain((0..40).map(|_| Close))
        }
        fn main() {
            let pulled = packed::s::parse_tokens(tokens()).unwrap();
            assert_eq!(packed::s::parse_tokens_recovering(tokens()).value.unwrap(), pulled);
            print!(\"{pulled}\");
        }";
    let words = (0..40).flat_map(|level| (0..35).map(move |n| format!("{level}.{n} ")));
    let spans = (0..40)
        .rev()
        .map(|level| format!("{:?}", level * 36 + 9..level * 36 + 10));
    let expected = String::from_iter(words.chain(spans));

    for (passes, sign) in [(Passes::NONE, "mut pack0"), (Passes::ALL, "pack0")] {
        let mut analysis = crate::shape::analyse(module.parse().unwrap());
        analysis.passes = passes;
        let code = crate::shape::expand(&analysis).to_string();
        assert!(code.contains(sign));
        assert_eq!(run_source("packed", &(code + rest)), expected);
    }
}

/// Each `p` is reached by two ways, so each is a join with a label.
#[test]
fn a_function_can_have_very_many_joins() {
    const KINDS: usize = 70;

    let each =
        |text: &str| String::from_iter((0..KINDS).map(|n| text.replace('#', &n.to_string())));
    let module = format!(
        "mod joins {{ grammar! {{
            tokens super::Token {{ Dot, {} }}
            pub s: usize = {{ Dot => 0, {} }}
            {}
        }} }}",
        each("A#, B#, "),
        each("Dot p:p# rest:s => p + rest, "),
        each("p#: usize = { A# => #, B# Dot => 100 * # }"),
    );
    let rest = format!(
        "pub enum Token {{ Dot, {} }} use Token::*;
        fn main() {{ print!(\"{{}}\", joins::s::parse_tokens([{} Dot]).unwrap()) }}",
        each("A#, B#, "),
        each("Dot, A#, Dot, B#, Dot, "),
    );
    let expected = 101 * (0..KINDS).sum::<usize>();
    assert_eq!(run("joins", &module, &rest), expected.to_string());
}
