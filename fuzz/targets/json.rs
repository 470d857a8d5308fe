//! The JSON example, with and without recovery.
#![no_main]

#[allow(dead_code)]
#[path = "../../examples/json"]
mod example {
    pub mod ast;
    pub mod grammar;
    pub mod lexer;
}
mod recovery;

use example::grammar::value;
use example::lexer::tokens;

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let plain = value::parse_tokens(tokens(source));
    let recovered = value::parse_lexed_recovering(source, tokens(source));
    recovery::check(source, plain, recovered.value, &recovered.errors);
});
