//! Reading ahead of the actions, where the text is known.

use std::cell::Cell;

use cps_lr::cps_grammar;

use crate::grammars::braces::file;
use crate::grammars::calc::expr;
use crate::told;

/// The padding moves the mistakes across the ends of several blocks.
#[test]
fn a_repair_does_not_depend_on_where_in_the_input_it_is() {
    for padding in 0..140 {
        let names = "x + ".repeat(padding / 2);
        let empty = ["", "{} x();"][padding % 2];
        let source =
            format!("fn a() {{ {empty} {names} x; {names} x; retrun f(a b); fi (a) {{ g(); }} }}");
        let recovered = file::parse_recovering(&source);
        assert_eq!(
            recovered.value.unwrap(),
            [("a", 2 + padding % 2)],
            "{:?}",
            recovered.errors
        );
        let places = recovered.errors.iter().map(|it| &source[it.primary_span()]);
        assert_eq!(Vec::from_iter(places), ["retrun", "", "fi"], "{source}");
    }
}

#[test]
fn a_repair_goes_back_on_a_deep_stack() {
    for (opened, closed) in [(500, 0), (500, 20), (500, 100)] {
        let (open, close, rest) = (
            "{".repeat(opened),
            "}".repeat(closed),
            "}".repeat(opened - closed),
        );
        let source = format!(
            "fn a() {open} {} {close} retrun b(); {rest}",
            "c;".repeat(200)
        );
        let (value, errors) = told(file::parse_recovering(&source));
        assert_eq!((value.unwrap(), errors.len()), (vec![("a", 1)], 1));
        // The stack is saved only near its top.
        let is_respelt = errors[0].ends_with("did you mean `return`?");
        assert_eq!(is_respelt, closed < 100, "{errors:?}");
    }
}

#[test]
fn an_error_after_the_action_that_ends_the_parse_is_not_reported() {
    for distance in [0, 10, 100, 1000] {
        let source = format!("1 / 0 {} + ) 2", "+ 1 ".repeat(distance));
        assert_eq!(
            told(expr::parse_recovering(&source)).1,
            ["0..5: division by zero"]
        );
    }
}

#[cps_grammar]
mod counting {
    grammar! {
        tokens char { "a" => 'a' }
        context read: &std::cell::Cell<usize>;
        pub all: Vec<usize> = { item* }
        item: usize = { "a" => read.get() }
    }
}

#[test]
fn without_the_text_a_token_is_read_when_the_parser_needs_it() {
    let read = Cell::new(0);
    let tokens = "aaa".chars().inspect(|_| read.set(read.get() + 1));
    let recovered = counting::all::parse_tokens_recovering(tokens, &read);
    assert_eq!(recovered.value.unwrap(), [1, 2, 3]);
}

#[test]
fn the_heap_does_not_grow_with_a_long_valid_text() {
    let peak = |terms| {
        let source = "1 + ".repeat(terms) + "1";
        let parse = || assert!(expr::parse_recovering(&source).errors.is_empty());
        allocation_counter::measure(parse).bytes_max
    };
    assert_eq!(peak(200_000), peak(50_000));
}

/// The threads fill one cache of steps between them.
#[test]
fn threads_get_the_same_results() {
    let source = "fn a() { if (b(c, d + e)) { return f(g h) * i; j() } }".repeat(50);
    let parse = || told(file::parse_recovering(&source));
    let results = std::thread::scope(|scope| {
        [(); 4]
            .map(|()| scope.spawn(parse))
            .map(|it| it.join().unwrap())
    });
    assert_eq!(results[0].1.len(), 100);
    assert!(results.iter().all(|result| *result == parse()));
}
