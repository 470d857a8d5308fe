//! Grammars that are large in one direction. A stage that multiplied their size would hang.

use crate::support::{expand, repeat};

#[test]
fn nested_groups() {
    let nested = |depth| {
        let (open, close) = (r#"("a" "#.repeat(depth), r#" "b")+"#.repeat(depth));
        expand("", 0, &format!("pub s: () = {{ {open} Int {close} }}"))
    };
    nested(32).is_parser_below(1000);
    nested(33).is_refused("symbols nest more than 32 deep here");
    nested(20_000).is_refused("brackets nest more than 128 deep here");
}

#[test]
fn optional_symbols() {
    let optional = |count| {
        let symbols = repeat(count, "T$0?");
        expand("", count, &format!("pub s: () = {{ {symbols} }}"))
    };
    optional(10).is_parser_below(4000);
    optional(40).is_refused("this alternative expands to more than 10000 productions");
}

#[test]
fn chains_of_inlining() {
    let chain = |count, alternatives| {
        let rules = repeat(count, &format!("#[inline] r$0: u8 = {{ {alternatives} }}"));
        let rules = format!("pub s = {{ r0 }} {rules} r{count} = {{ Int }}");
        expand("", 0, &rules)
    };
    chain(900, "x:r$1 => x + 1").is_parser_below(1000);
    chain(60, "a:r$1 b:r$1 => a + b")
        .is_refused("this alternative expands to more than 250 symbols");
    chain(60, r#"r$1 "a", r$1 "b""#)
        .is_refused("this alternative expands to more than 10000 productions");
}

#[test]
fn a_long_alternative() {
    let (symbols, names) = (repeat(250, "x$0:e"), repeat(250, "x$0,"));
    let rules =
        format!(r#"pub s: u8 = {{ {symbols} => f(span!(), {names}) }} e = {{ Int, "a" s }}"#);
    expand("", 0, &rules).is_parser_below(4000);
}

#[test]
fn many_entries() {
    expand("", 0, &repeat(1000, "pub r$0 = { Int }")).is_parser_below(12_000);
}

#[test]
fn many_terminals() {
    let rules = format!(
        "pub s = {{ k* }} k: u8 = {{ {} }}",
        repeat(3000, "T$0 => 0,")
    );
    expand("", 3000, &rules).is_parser_below(6000);
}

#[test]
fn chains_of_unit_and_empty_rules() {
    for link in ["r$1", "x:r$1 => x", "nothing r$1"] {
        let chain = repeat(2000, &format!("r$0: u8 = {{ {link} }}"));
        let rules = format!("pub s = {{ r0 }} {chain} r2000 = {{ Int }} nothing: () = {{ => () }}");
        expand("", 0, &rules).is_parser_below(6000);
    }
}

#[test]
fn empty_rules_that_double() {
    let chain = repeat(40, "r$0: () = { r$1 r$1 }");
    let rules = format!("pub s = {{ r0 Int }} {chain} r40: () = {{ => () }}");
    expand("", 0, &rules).is_parser_below(250);
}

fn levels(count: usize) -> String {
    let levels = repeat(count, "r$0: u8 = { a:r$0 T$0 b:r$1 => a + b, r$1 }");
    format!(r#"pub s = {{ r0 }} {levels} r{count} = {{ Int, "a" r0 "b" }}"#)
}

#[test]
fn a_rule_for_each_of_many_levels() {
    expand("", 150, &levels(150)).is_parser_below(8000);
}

#[test]
fn lookahead_sets_that_would_take_gigabytes() {
    expand("", 30_000, &levels(900)).is_refused("the automaton is too large to build");
}

#[test]
fn four_tokens_of_lookahead_over_many_terminals() {
    let any_of = |count| {
        let terminals = repeat(count, "T$0,");
        let rules = format!(
            r#"pub s: () = {{ x k k k "a", y k k k "b" }}
            x = {{ Int }} y = {{ Int }} k: () = {{ {terminals} }}"#
        );
        expand("lookahead = 4", count, &rules)
    };
    any_of(20).is_parser_below(4000);
    any_of(300).is_refused("the automaton is too large to build");
}
