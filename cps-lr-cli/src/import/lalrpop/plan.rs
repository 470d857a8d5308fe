//! All that the writer has to know.

use std::collections::{HashMap, HashSet};

use super::demand::{Demand, Value};
use super::errors::TOKEN_NAME;
use super::expansion::Expansion;
use super::failures::ErrorTypes;
use super::grammar::Grammar;
use super::lexer::Pattern;
use super::locations::LocationType;
use super::markers::Markers;
use super::names::Names;
use super::rust;
use super::types::{Leaves, Types};
use crate::lalrpop::{File, Terminal};

pub struct Plan<'g> {
    /// The whole file.
    pub text: &'g str,
    pub grammar: &'g Grammar,
    pub expansion: &'g Expansion<'g>,
    /// There are none if the tokens are `extern`.
    pub patterns: &'g [Pattern],
    pub reached_rules: HashSet<&'g str>,
    pub demand: Demand<'g>,
    pub types: Types<'g>,
    pub markers: Markers,
    pub names: Names<'g>,
    pub location: LocationType,
    pub error_types: ErrorTypes,
}

pub fn leaves<'g>(
    file: &'g File,
    patterns: &'g [Pattern],
    demand: &Demand<'_>,
    location: &LocationType,
    own_recovery: Option<&str>,
) -> Leaves<'g> {
    let is_used = |terminal: &&Terminal| demand.has(Value::Terminal(terminal));
    let texts = patterns.iter().flat_map(|it| &it.terminal).filter(is_used);
    let mut terminals: HashMap<_, _> = texts.map(|it| (it, "&'input str".to_owned())).collect();
    for conversion in file.conversions() {
        let (_, types) = rust::with_bindings(&conversion.pattern.text);
        let token = file.token_type().filter(|_| is_used(&&conversion.terminal));
        let ty = (!types.is_empty())
            .then(|| rust::tuple(&types))
            .or(token.map(|it| it.text.clone()));
        terminals.extend(ty.map(|ty| (&conversion.terminal, ty)));
    }
    let location = location.as_written().to_owned();
    let kept = || {
        format!(
            "lalrpop_util::ErrorRecovery<{location}, {TOKEN_NAME}, {}>",
            user_error(file)
        )
    };
    Leaves {
        terminals,
        recovery: own_recovery.map_or_else(kept, str::to_owned),
        location,
    }
}

/// The type of the errors of the lexer and the actions.
pub fn user_error(file: &File) -> &str {
    file.associated_type("Error")
        .map_or("&'static str", |it| &it.text)
}

impl Plan<'_> {
    pub fn can_fail(&self) -> bool {
        let alternatives = self
            .grammar
            .file
            .rules
            .iter()
            .flat_map(|it| &it.alternatives);
        alternatives
            .flat_map(|it| &it.action)
            .any(|it| it.is_fallible)
    }

    pub fn token_type(&self) -> &str {
        match self.grammar.file.token_type() {
            Some(ty) => &ty.text,
            None if self.types.leaves.terminals.is_empty() => "Token",
            None => "Token<'input>",
        }
    }
}
