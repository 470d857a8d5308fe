//! The Lua example, with and without recovery.
#![no_main]

#[allow(dead_code)]
#[path = "../../examples/lua"]
mod example {
    pub mod ast;
    pub mod grammar;
    pub mod lexer;
}
mod recovery;

use example::grammar::chunk;
use example::lexer::tokens;

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let plain = chunk::parse_tokens(tokens(source));
    let recovered = chunk::parse_lexed_recovering(source, tokens(source));
    recovery::check(source, plain, recovered.value, &recovered.errors);
});
