//! What it costs to build a parser, in crates of their own with Cargo's default profiles.

mod checkout;
mod direct;
mod large;
mod lua;
mod project;
mod recovery;
mod sql;
mod turns;

use std::fs;

use checkout::Checkout;
use turns::Turns;

use crate::selection::number;
use crate::targets::Targets;

/// Each word is `rounds=N`, `against=PATH` or a part. A part is `lua`, `sql`, `recovery`, `direct` or
/// the path of a Rust file.
pub fn report(words: &[&str]) -> Result<(), String> {
    let (mut parts, mut other, mut turns) = (Vec::new(), None, Turns(3));
    for &word in words {
        match word.split_once('=') {
            Some(("rounds", count)) => turns = Turns(number(count)?),
            Some(("against", path)) => other = Some(Checkout::other(path)?),
            _ => parts.push(word),
        }
    }
    if parts.is_empty() {
        parts = vec!["lua", "sql", "recovery", "direct"];
    }
    let checkouts: Vec<_> = [Checkout::own()].into_iter().chain(other).collect();
    let mut targets = Targets::new();
    for part in parts {
        match part {
            "lua" => lua::report(&checkouts, turns, &mut targets)?,
            "sql" => large::report(part, &large::generated()?, &checkouts, turns, &mut targets)?,
            "recovery" => recovery::report(turns, &mut targets)?,
            "direct" => direct::report(turns, &mut targets)?,
            path => {
                let source =
                    fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
                large::report(path, &source, &checkouts, turns, &mut targets)?;
            }
        }
    }
    targets.print();
    Ok(())
}
