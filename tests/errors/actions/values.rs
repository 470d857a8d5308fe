//! Guards with a context, generics and lifetimes, and the values that a failure drops.

use std::cell::Cell;

use cps_lr::cps_grammar;

use super::{lex, outcome};

#[cps_grammar]
mod counted {
    use std::cell::Cell;

    use crate::actions::Token;

    /// The cell counts those that are alive.
    pub struct Alive<'c>(&'c Cell<usize>);

    /// It has no trait.
    pub struct Fault;

    impl<'c> Alive<'c> {
        fn new(count: &'c Cell<usize>) -> Self {
            count.set(count.get() + 1);
            Self(count)
        }
    }

    impl Drop for Alive<'_> {
        fn drop(&mut self) {
            self.0.set(self.0.get() - 1);
        }
    }

    grammar! {
        tokens Token<'s> { Digits(&'s str), ";" => Token::Mark(';') }
        context count: &'c Cell<usize>;
        error Fault;

        pub rows = { row* }
        row: Result<Vec<Alive<'c>>, String> = {
            all:chain ";" => Ok(all),
            e:error ";" => Err(e.to_string()),
        }
        pub chain: Vec<Alive<'c>> = {
            => Vec::new(),
            one:item mut rest:chain => { rest.push(one); rest }
        }
        #[recoverable]
        item: Alive<'c> = { d:Digits => if d == "0" { return Err(Fault) } else { Alive::new(count) } }
    }
}

#[test]
fn the_operands_of_skipped_actions_are_dropped_once() {
    let count = Cell::new(0);
    let deep = "1 ".repeat(10_000);
    let text = format!("1 2; 1 0 2 0 3; {deep} 0 {deep}; 4;");
    let (rows, errors) = outcome(counted::rows::parse_tokens_recovering(lex(&text), &count));
    let lengths = rows.iter().flatten().map(|row| row.as_ref().map(Vec::len));
    let failed = Err(&"an action failed".to_owned());
    assert_eq!(Vec::from_iter(lengths), [Ok(2), failed, failed, Ok(1)]);
    assert_eq!((errors.len(), count.get()), (3, 3));
    drop(rows);
    assert_eq!(count.get(), 0);
}

#[test]
fn an_uncaught_failure_and_a_stopped_parse_leave_nothing_alive() {
    let count = Cell::new(0);
    let recovered = counted::chain::parse_tokens_recovering(lex("1 0 2"), &count);
    assert_eq!((recovered.value.is_none(), count.get()), (true, 0));
    assert!(counted::chain::parse_tokens(lex("1 2 0 3"), &count).is_err());
    assert_eq!(count.get(), 0);
}

#[cps_grammar]
mod generic {
    use std::fmt::Display;
    use std::str::FromStr;

    use crate::actions::Token;

    grammar! {
        generics<T: FromStr> where T::Err: Display;
        tokens Token<'s> { Digits(&'s str), ";" => Token::Mark(';') }
        context log: &mut Vec<String>;
        error T::Err;

        pub all = { one* }
        one: Option<(T, &'s str)> = {
            #[recoverable] d:Digits ";" => { log.push(d.into()); Some((d.parse()?, d)) }
            e:error ";" => { log.push(e.to_string()); None }
        }
    }
}

#[test]
fn a_generic_grammar_lends_its_context_to_the_action_and_then_to_the_catcher() {
    let mut log = Vec::new();
    let recovered = generic::all::parse_tokens_recovering(lex("200; 07;"), &mut log);
    assert_eq!(
        outcome(recovered),
        (Some(vec![None, Some((7_i8, "07"))]), vec![0])
    );
    assert_eq!(log, ["200", "number too large to fit in target type", "07"]);
}
