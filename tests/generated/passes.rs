//! Each optimisation happens where it should. The random grammars check that it is sound.

use cps_lr_core::machine::ir::{Exit, Function, Op, Program, Role, StackOp, VariableType};
use cps_lr_core::machine::{Machine, Passes};
use cps_lr_oracle::machine::compile_checked;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

fn machine(grammar: TokenStream, passes: Passes) -> Machine {
    let analysis = crate::shape::analyse(quote!(
        mod it {
            grammar! { #grammar }
        }
    ));
    compile_checked(analysis.source().unwrap(), passes)
}

fn program(grammar: TokenStream) -> Program {
    machine(grammar, Passes::ALL).program
}

/// It counts in all functions but the re-entries.
fn count_ops(program: &Program, is_sought: impl Fn(&Op) -> bool) -> usize {
    let count_in = |op: &Op| match op {
        Op::Reduce(_, ops) => ops.iter().filter(|op| is_sought(op)).count(),
        _ => usize::from(is_sought(op)),
    };
    let mut count = 0;
    for function in program.functions.iter().filter(|it| !it.is_reentry()) {
        function.visit(&mut |block| count += block.ops.iter().map(count_in).sum::<usize>());
    }
    count
}

fn has_exit(function: &Function, is_sought: impl Fn(&Exit) -> bool) -> bool {
    let mut is_found = false;
    function.visit(&mut |block| is_found |= is_sought(&block.exit));
    is_found
}

#[test]
fn the_plain_program_has_a_function_for_each_state_and_a_continuation_for_each_group() {
    let mut analysis = crate::shape::sums();
    analysis.passes = Passes::NONE;
    let program = analysis.machine().unwrap().program;
    let functions = program.functions.iter().filter(|it| !it.is_reentry());
    let counts = functions.map(|it| (it.continuations.len(), it.parameters.len()));
    assert_eq!(
        Vec::from_iter(counts),
        [
            (1, 0),
            (1, 1),
            (1, 1),
            (2, 1),
            (2, 2),
            (1, 2),
            (1, 3),
            (2, 3)
        ]
    );
}

/// After `A B`, where `inner` leads depends on whether `X` came first.
#[test]
fn a_goto_that_depends_on_the_origin_goes_back_to_it() {
    let program = program(quote! {
        tokens T { X(u8), A(u8), B, C, D, E }
        pub s: u8 = { short, x:X s:short => x + s, x:X a:A inner E => x + a, A inner D }
        short: u8 = { A B C }
        inner: () = { B, B B }
    });
    let gives_back = |it: &Function| it.continuations.iter().any(|it| it.position.0 > 0);
    assert!(program.functions.iter().any(gives_back));
    for function in program.functions.iter() {
        let bounces = has_exit(function, |exit| matches!(exit, Exit::Bounce(_)));
        assert!(function.is_reentry() || !bounces);
    }
}

#[test]
fn a_regular_language_pushes_no_origin() {
    let program = program(quote! {
        tokens T { A(u8), B, C }
        pub list: u8 = { A, l:list B pair:pair => l + pair }
        pair: u8 = { a:A C b:A => a + b }
    });
    assert_eq!(
        count_ops(&program, |op| matches!(
            op,
            Op::Stack(StackOp::PushOrigin { .. })
        )),
        0
    );
    assert!(
        program
            .functions
            .iter()
            .all(|function| function.depth_check.is_none())
    );
}

#[test]
fn a_self_cycle_is_a_loop() {
    let program = program(quote!(tokens T { A } pub list: u8 = { => 0, l:list A => l + 1 }));
    let repeats = |function| has_exit(function, |exit| matches!(exit, Exit::Repeat(_)));
    assert!(program.functions.iter().any(repeats));
    assert!(
        program
            .functions
            .iter()
            .all(|function| function.depth_check.is_none())
    );
}

#[test]
fn a_value_that_nothing_uses_is_not_parked() {
    let grammar = quote!(tokens T { A(String), B } pub nest: () = { B, A nest B });
    assert!(machine(grammar, Passes::ALL).cells.concat().is_empty());
}

#[test]
fn only_the_spans_asked_for_are_tracked() {
    let offsets = |action| {
        let grammar =
            quote!(tokens T { A, B } pub nest: usize = { B => 0, A _inner:nest B => #action });
        let machine = machine(grammar, Passes::ALL);
        (
            machine.tracks_spans,
            machine.cells.concat().contains(&VariableType::Offset),
        )
    };
    assert_eq!(offsets(quote!(1)), (false, false));
    assert_eq!(offsets(quote!(span!().len())), (true, true));
}

#[test]
fn a_chain_of_unit_rules_takes_one_match() {
    let program = program(quote! {
        tokens T { Int(u8), Or, And, Plus, Star, Open, Close }
        pub or: u8 = { and, l:or Or r:and => l | r }
        and: u8 = { sum, l:and And r:sum => l & r }
        sum: u8 = { product, l:sum Plus r:product => l + r }
        product: u8 = { atom, l:product Star r:atom => l * r }
        atom: u8 = { Int, Open or Close }
    });
    let skips = |function: &Function| {
        matches!(
            (&function.role, &function.body.exit),
            (Role::Gotos, Exit::Match(_))
        )
    };
    assert!(program.functions.iter().any(skips));
}

#[test]
fn the_operators_of_one_level_share_their_states() {
    let program = program(quote! {
        tokens T { Int(u8), Plus, Minus, Star }
        left Plus Minus;
        left Star;
        pub e: u8 = { Int, l:e Plus r:e => l + r, l:e Minus r:e => l - r, l:e Star r:e => l * r }
    });
    let is_choice = |op: &Op| matches!(op, Op::Choose { cases, .. } if cases.len() == 2);
    assert_eq!(count_ops(&program, is_choice), 1);
}

/// A level must fit in a byte, so the last of these operators need a second pair of functions.
#[test]
fn the_operators_of_many_levels_share_their_states() {
    let operators = Vec::from_iter((0..260).map(|number| format_ident!("Op{number}")));
    let program = program(quote! {
        tokens T { Int(u8), Open, Close, #(#operators,)* }
        #(left #operators;)*
        pub e: u8 = { Int, Open e Close, #(l:e #operators _:e => l,)* }
    });
    let compares = |exit: &Exit| matches!(exit, Exit::Match(it) if it.floor.is_some());
    let functions = program.functions.iter();
    assert_eq!(functions.filter(|it| has_exit(it, compares)).count(), 2);
}

#[test]
fn an_inlined_operator_is_chosen_before_its_one_action() {
    let program = program(quote! {
        tokens T { Int(u8), Plus, Minus }
        left Plus Minus;
        pub e: u8 = { Int, l:e op:op r:e => l + op * r }
        #[inline] op: u8 = { Plus => 1, Minus => 2 }
    });
    let is_lookup = |op: &Op| matches!(op, Op::Choose { cases, .. } if cases.iter().all(|case| case.1.ops.len() == 1));
    assert_eq!(count_ops(&program, is_lookup), 1);
}

#[test]
fn keywords_are_shifted_in_one_place() {
    let keywords: Vec<_> = (0..60_u8).map(|n| format_ident!("K{n}")).collect();
    let values = 0..60_u8;
    let program = program(quote! {
        tokens T { #(#keywords,)* Dot, Open, Close }
        pub path: u8 = { name, l:path Dot r:name => l + r, Open name name Close => 0 }
        name: u8 = { #(#keywords => #values,)* }
    });
    assert!(program.functions.iter().any(Function::is_shared_shifts));
    assert_eq!(count_ops(&program, |op| matches!(op, Op::Choose { .. })), 1);
}
