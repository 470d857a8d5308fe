//! The names of functions and variables, which the printer and the generated Rust share.

use super::code::FunctionId;
use super::program::{Program, Role};
use super::variables::{Field, Variable};
use crate::cfg::{Cfg, Symbol};

/// Continuations, packs and the other fields begin with these, so a value must not.
const TAKEN_WORDS: [&str; 7] = ["k", "pack", "before", "start", "end", "terminal", "count"];

/// The letters and digits of a symbol's spelling, as part of an identifier.
pub fn word_for(cfg: &Cfg, symbol: Symbol) -> String {
    let spelling = cfg.spelling(symbol).trim_start_matches("r#");
    let words: Vec<_> = spelling
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    match words.first() {
        Some(first) if !first.starts_with(|c: char| c.is_ascii_digit()) => {
            words[..words.len().min(3)].join("_")
        }
        _ => "symbol".into(),
    }
}

impl Variable {
    /// Only a function has `_` before its last number, so a rule called `state` shadows none.
    pub fn name(self, cfg: &Cfg) -> String {
        let number = self.number;
        let word = match (self.field, self.symbol) {
            (Field::Value(_), Some(symbol)) => {
                let word = word_for(cfg, symbol).to_lowercase();
                let is_ambiguous = word.ends_with(|c: char| c.is_ascii_digit())
                    || TAKEN_WORDS.contains(&word.as_str());
                let separator = if is_ambiguous { "v" } else { "" };
                return format!("{word}{separator}{number}");
            }
            (Field::Value(_), None) => "part",
            (Field::Before, _) => "before",
            (Field::Start, _) => "start",
            (Field::End, _) => "end",
            (Field::Terminal, _) => "terminal",
            (Field::Count, _) => "count",
        };
        format!("{word}{number}")
    }
}

impl Program {
    pub fn function_name(&self, id: FunctionId, cfg: &Cfg) -> String {
        let function = &self.functions[id];
        match function.role {
            Role::State(_) => format!("state_{}", function.state),
            Role::Shifts { .. } => format!("shifts_{id}"),
            Role::Gotos => format!("goto_{}_{id}", word_for(cfg, function.parameters[0].symbol)),
            Role::Reentry { of, .. } => format!("reenter_{of}"),
        }
    }
}
