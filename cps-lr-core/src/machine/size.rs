//! How much code a program has, which decides whether speed or size comes first.

use super::ir::Program;

/// In about as many statements of Rust, without the re-entries.
const MOST_IF_SMALL: usize = 600;
const MOST_IF_MEDIUM: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// Like JSON's. Each state gets its own copy of the code that fetches and parks.
    Small,
    /// Like that of most programming languages.
    Medium,
    /// Like SQL's. Nothing is inlined, and the functions are divided into chunks.
    Large,
}

pub fn of(program: &Program) -> Size {
    let functions = program.functions.iter().filter(|it| !it.is_reentry());
    match functions.map(|function| function.size()).sum() {
        0..=MOST_IF_SMALL => Size::Small,
        total if total <= MOST_IF_MEDIUM => Size::Medium,
        _ => Size::Large,
    }
}
