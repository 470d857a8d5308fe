//! The `trace` option. Its compiled parser is also the oracle of `parse` and `generate`.

use std::cell::RefCell;

use crate::common::{grammar, run};

#[path = "../fixtures/statements.rs"]
mod fixture;

thread_local!(static LINES: RefCell<String> = const { RefCell::new(String::new()) });

fn record(line: &str) {
    LINES.with_borrow_mut(|lines| lines.extend([line, "\n"]));
}

/// What the compiled parser does on a program, or its error.
pub fn compiled(program: &str) -> Result<String, String> {
    let result = fixture::statements::program::parse(program);
    let lines = LINES.take();
    result.map(|()| lines).map_err(|error| error.to_string())
}

#[test]
fn a_function_gets_each_shift_and_reduction() {
    let expected = "shift \"print\"\nshift Int\nreduce expr = Int\nshift \";\"\n\
        reduce statement = \"print\" expr \";\"\nreduce statement+ = statement\nreduce program = statement+\n";
    assert_eq!(compiled("print 1;").unwrap(), expected);
}

#[test]
fn without_the_option_there_is_no_trace_in_the_code() {
    let code = |options| run(&["expand", &grammar(options, r#"pub s: () = { "x" }"#)]).ok();
    for words in ["eprintln", "reduce s = "] {
        assert!(
            code("trace").contains(words) && !code("").contains(words),
            "{words}"
        );
    }
}
