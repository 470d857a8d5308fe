//! The reader and the translation of `cps-lr import` for LALRPOP.
#![no_main]

#[path = "../../cps-lr-cli/src"]
#[allow(dead_code)]
mod command {
    pub mod lalrpop;
    pub mod trees;
    pub mod import {
        pub mod identifiers;
        pub mod lalrpop;
    }
}

use command::{import, lalrpop, trees};
use lalrpop::scanner;

/// As in the command.
const STACK_BYTES: usize = 256 << 20;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes).replace('\r', "\n");
    // A new thread also starts with an empty table of spans.
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES);
    worker.spawn(move || check(&text)).unwrap().join().unwrap();
});

fn check(text: &str) {
    let remarks = import::lalrpop::translate(text, "g").map(|translation| {
        assert!(is_balanced(&translation.text), "{}", translation.text);
        translation.losses
    });
    let (Ok(remarks) | Err(remarks)) = remarks;
    // The command slices the text by these spans.
    for remark in remarks {
        assert!(text.get(remark.span.clone()).is_some(), "{remark:?}");
    }
}

fn is_balanced(module: &str) -> bool {
    let (mut depth, mut end) = (0_i32, 0);
    for lexeme in scanner::all(module) {
        match lexeme.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        end = lexeme.span.end;
    }
    depth == 0 && end == module.trim_end().len()
}
