//! `expected()` is exact, whatever the algorithm and its default reductions.

use cps_lr::{ErrorKind, cps_grammar};

macro_rules! under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            use super::*;
            use grammar::Token::*;
            use grammar::Terminal;

            #[cps_grammar(algorithm = $algorithm)]
            #[allow(unused)]
            mod grammar {
                pub enum Token { N, Tilde, X, Semicolon, For, In, Left, Right, Go, Stop }
                pub use compare::Terminal;

                grammar! {
                    tokens Token { N, Tilde, X, Semicolon, For, In, Left, Right, Go, Stop }
                    nonassoc Tilde;

                    pub compare: () = { compare Tilde compare, N }
                    pub statement: () = { id Semicolon, For id In, Left id Right }
                    id: () = { X }
                    pub go: () = { Go }
                    pub stop: () = { Stop }
                }
            }

            #[test]
            fn a_default_reduction_does_not_hide_nonassoc() {
                let error = grammar::compare::parse_tokens([N, Tilde, N, Tilde, N]).unwrap_err();
                assert_eq!((error.span(), error.found()), (3..4, Some(Terminal::Tilde)));
                assert_eq!(Vec::from_iter(error.expected()), [Terminal::EndOfInput]);
            }

            #[test]
            fn merged_states_add_nothing() {
                let error = grammar::statement::parse_tokens([X]).unwrap_err();
                assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedEnd, 1..1));
                assert_eq!(Vec::from_iter(error.expected()), [Terminal::Semicolon]);
            }

            #[test]
            fn trailing_input_is_refused() {
                let error = grammar::go::parse_tokens([Go, Stop]).unwrap_err();
                assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedToken, 1..2));
                assert_eq!(Vec::from_iter(error.expected()), [Terminal::EndOfInput]);
            }
        }
    )*};
}

under!(lr0 slr lalr ielr canonical);

#[cps_grammar]
mod overwriting {
    #[rustfmt::skip]
    pub enum Token { A, B, C, D, E, F, G, W, X, Y, Z, Other }

    grammar! {
        tokens Token { A, B, C, D, E, F, G, W, X, Y, Z }

        pub top: () = { list tail Z, Y tail Y, Z more Z }
        list: () = { A, A list, B list, X list Y }
        tail: () = { first more, D tail W }
        more: () = { second last, G more W }
        second: () = { => (), second F }
        first: () = { => (), first C }
        last: () = { => (), E last }
    }
}

/// On the bad token the list is unwound, and then the empty rules park continuations in its place.
#[test]
fn reductions_that_park_do_not_spoil_the_diagnosis() {
    use overwriting::Token::*;
    let error = overwriting::top::parse_tokens([B, A, B, A, Other]).unwrap_err();
    let names = Vec::from_iter(error.expected().map(|it| it.name()));
    assert_eq!(names, ["A", "B", "C", "D", "E", "F", "G", "X", "Z"]);
}
