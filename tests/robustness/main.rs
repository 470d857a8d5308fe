//! Extreme grammars, and what the fuzzers found, get a result or a refusal with a stated limit.

mod conflicts;
mod sizes;
mod support;
