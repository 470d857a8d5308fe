//! The parsers that only the tables on recovery need.

#[cfg(java)]
mod java;
pub mod languages;
pub mod ways;

use bench_common::peer::{Outcome, Recover};
use bench_common::tokens::{Input, Lua};
use bench_common::value::Value;

include!(concat!(env!("OUT_DIR"), "/shared_lua.rs"));

/// Recovers with the shared Lua grammar and its 8-byte values.
pub fn prepare_lua(input: &Input) -> Recover<'_> {
    let tokens = Lua::of(input);
    Box::new(move || {
        let recovered = shared_lua::chunk::parse_tokens_recovering(tokens.iter().copied());
        Outcome {
            checksum: recovered.value.map(Value::finish),
            errors: recovered.errors.len(),
        }
    })
}
