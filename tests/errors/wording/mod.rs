//! Short messages, where too many tokens are expected to list.
#![deny(warnings)]

mod layered;
mod python;
mod shapes;

/// What a message says after "expected".
fn expected_part(error: impl ToString) -> String {
    let message = error.to_string();
    let (_, part) = message.split_once(", expected ").unwrap();
    part.to_owned()
}
