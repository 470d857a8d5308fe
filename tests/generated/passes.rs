//! Each optimisation happens where it should. The random grammars check that it is sound.

use cps_lr_core::machine::{Exit, Function, Kind, Op, Program, Role};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

fn program(grammar: TokenStream) -> Program {
    crate::shape::analyse(quote!(
        mod it {
            grammar! { #grammar }
        }
    ))
    .program()
    .unwrap()
}

fn count_ops(program: &Program, is_sought: impl Fn(&Op) -> bool) -> usize {
    let mut count = 0;
    for function in program.functions.iter() {
        function.visit(&mut |block| count += block.ops.iter().filter(|op| is_sought(op)).count());
    }
    count
}

fn has_role(program: &Program, is_sought: impl Fn(Role) -> bool) -> bool {
    program
        .functions
        .iter()
        .any(|function| is_sought(function.role))
}

#[test]
fn a_regular_language_needs_no_continuation() {
    let program = program(quote! {
        tokens T { A(u8), B, C }
        pub list: u8 = { A, l:list B pair:pair => l + pair }
        pair: u8 = { a:A C b:A => a + b }
    });
    assert_eq!(count_ops(&program, |op| matches!(op, Op::Keep(..))), 0);
    assert!(
        program
            .functions
            .iter()
            .all(|function| !function.is_checked)
    );
}

#[test]
fn a_self_cycle_is_a_loop() {
    let program = program(quote!(tokens T { A } pub list: u8 = { => 0, l:list A => l + 1 }));
    assert!(program.functions.iter().any(|function| function.repeats()));
    assert!(
        program
            .functions
            .iter()
            .all(|function| !function.is_checked)
    );
}

#[test]
fn a_value_that_nothing_uses_is_not_parked() {
    let program = program(quote!(tokens T { A(String), B } pub nest: () = { B, A nest B }));
    assert!(program.stacks.is_empty());
}

#[test]
fn only_the_spans_asked_for_are_tracked() {
    let offsets = |action| {
        let program = program(
            quote!(tokens T { A, B } pub nest: usize = { B => 0, A _inner:nest B => #action }),
        );
        (program.tracks_spans, program.stacks.contains(&Kind::Number))
    };
    assert_eq!(offsets(quote!(1)), (false, false));
    assert_eq!(offsets(quote!(span!().len())), (true, true));
}

#[test]
fn chains_of_unit_rules_are_climbed() {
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
            (function.role, &function.body.exit),
            (Role::Ascent(..), Exit::OnToken { .. })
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
    let is_choice = |op: &Op| matches!(op, Op::Choose(_, _, arms) if arms.len() == 2);
    assert_eq!(count_ops(&program, is_choice), 1);
}

#[test]
fn an_inlined_operator_is_chosen_before_its_one_action() {
    let program = program(quote! {
        tokens T { Int(u8), Plus, Minus }
        left Plus Minus;
        pub e: u8 = { Int, l:e op:op r:e => l + op * r }
        #[inline] op: u8 = { Plus => 1, Minus => 2 }
    });
    let is_lookup = |op: &Op| matches!(op, Op::Choose(_, _, arms) if arms.iter().all(|arm| arm.1.ops.len() == 1));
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
    assert!(has_role(&program, |role| matches!(role, Role::Shifts(_))));
    assert_eq!(count_ops(&program, |op| matches!(op, Op::Choose(..))), 1);
}
