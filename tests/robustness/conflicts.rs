//! Grammars with very many conflicts, or very wide ones.

use crate::support::{expand, repeat};

fn operators(count: usize) -> String {
    let alternatives = repeat(count, "a:e T$0 b:e => a + b,");
    format!("pub e: u8 = {{ Int, {alternatives} }}")
}

#[test]
fn a_conflict_for_each_pair_of_operators() {
    expand("", 200, &operators(200))
        .is_refused("shift/reduce conflict on `T0`: the grammar is ambiguous");
}

#[test]
fn a_conflict_between_thousands_of_reductions() {
    let (names, rules) = (repeat(10_000, "r$0,"), repeat(10_000, "r$0 = { Int }"));
    expand("", 0, &format!("pub s: () = {{ {names} }} {rules}"))
        .is_refused("reduce/reduce conflict on the end of the input: the grammar is ambiguous");
}

#[test]
fn thousands_of_reductions_on_thousands_of_terminals() {
    let (names, rules) = (repeat(4000, "r$0,"), repeat(4000, "r$0 = { Int }"));
    let terminals = repeat(4000, "T$0,");
    let rules =
        format!("pub s: () = {{ x k }} x: () = {{ {names} }} {rules} k: () = {{ {terminals} }}");
    expand("", 4000, &rules).is_refused("the automaton is too large to build");
}

#[test]
fn a_long_cycle_of_gotos_on_an_empty_rule() {
    let cycle = repeat(400, "r$0: () = { nothing r$1 T$0 }");
    let rules =
        format!("pub s = {{ r0 }} {cycle} r400: () = {{ Int, r0 }} nothing: () = {{ => () }}");
    expand("glr", 400, &rules).is_parser_below(2000);
}

#[test]
fn a_conflict_at_the_end_of_a_long_chain() {
    let chain = repeat(3000, r#"r$0: () = { "a" r$1 }"#);
    let rules = format!("pub s = {{ r0 }} {chain} r3000: () = {{ Int, r3000 r3000 }}");
    expand("", 0, &rules)
        .is_refused("shift/reduce conflict on `Int`: one token of lookahead does not decide");
}
