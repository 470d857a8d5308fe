//! Finds the symbols whose values are used.
//!
//! In LALRPOP every terminal has a value: its text, or the token. Here a terminal gets that value
//! only if something uses it, so that the others can stand in a rule without `_:`.

use std::collections::{HashMap, HashSet};

use super::grammar::{Grammar, selected};
use super::placeholders::Draft;
use super::rust::{has_at, words};
use crate::lalrpop::scanner::Lexeme;
use crate::lalrpop::{Alternative, Repetition, Rule, Symbol, SymbolKind, Terminal};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Value<'g> {
    Terminal(&'g Terminal),
    Rule(&'g str),
    /// That of a macro's parameter, by its position.
    Parameter(&'g str, usize),
    /// That of `!`.
    Error,
}

/// Each symbol that is given for a parameter, with the rule that it is written in.
pub type Arguments<'g> = HashMap<Value<'g>, Vec<(&'g Rule, &'g Symbol)>>;

pub struct Demand<'g> {
    used: HashSet<Value<'g>>,
    pub arguments: Arguments<'g>,
}

impl<'g> Demand<'g> {
    pub fn of(grammar: &'g Grammar) -> Self {
        let (mut pending, mut arguments) = (Vec::new(), Arguments::new());
        grammar.for_each_symbol(|rule, symbol| {
            if let SymbolKind::Rule(name, given) = &symbol.kind {
                for (position, argument) in given.iter().enumerate() {
                    arguments
                        .entry(Value::Parameter(name, position))
                        .or_default()
                        .push((rule, argument));
                }
            }
        });
        for rule in &grammar.file.rules {
            let has_actions = rule.alternatives.iter().any(|it| it.action.is_some());
            if rule.ty.is_some() || rule.visibility.is_some() || has_actions {
                pending.push(Value::Rule(&rule.name));
            }
            for (position, name) in rule.parameters.iter().enumerate() {
                let is_in_type = rule
                    .ty
                    .iter()
                    .any(|ty| words(&ty.text).any(|it| it == name));
                pending.extend(is_in_type.then_some(Value::Parameter(&rule.name, position)));
            }
        }
        let mut used = HashSet::new();
        while let Some(value) = pending.pop() {
            match value {
                _ if !used.insert(value) => {}
                Value::Rule(name) => {
                    for rule in grammar.definitions(name) {
                        let symbols = rule.alternatives.iter().flat_map(|it| operands(rule, it));
                        symbols.for_each(|it| add_parts(rule, it, &mut pending));
                    }
                }
                _ => (arguments.get(&value).into_iter().flatten())
                    .for_each(|it| add_parts(it.0, it.1, &mut pending)),
            }
        }
        Self { used, arguments }
    }

    pub fn has(&self, value: Value<'_>) -> bool {
        self.used.contains(&value)
    }
}

/// The symbols that the value of `alternative` is made from.
fn operands<'g>(rule: &Rule, alternative: &'g Alternative) -> Vec<&'g Symbol> {
    let items = &alternative.items;
    let is_presence_test = |lexemes: &[Lexeme<'_>], at| {
        ["is_some", "is_none"]
            .iter()
            .any(|it| has_at(lexemes, at + 1, &[".", it]))
    };
    let mut positions = selected(items);
    match Draft::of(alternative) {
        Some(draft) => positions.retain(|&at| {
            let is_optional = matches!(
                items[at].symbol.kind,
                SymbolKind::Repeat(_, Repetition::Optional)
            );
            draft.patterns[at].is_some() && !(is_optional && draft.all_uses(at, is_presence_test))
        }),
        None if rule.ty.as_ref().is_some_and(|it| it.text == "()") => positions.clear(),
        None => {}
    }
    positions.into_iter().map(|at| &items[at].symbol).collect()
}

/// Adds the values that the value of `symbol` is made from.
fn add_parts<'g>(rule: &'g Rule, symbol: &'g Symbol, parts: &mut Vec<Value<'g>>) {
    match &symbol.kind {
        SymbolKind::Terminal(terminal) => parts.push(Value::Terminal(terminal)),
        SymbolKind::Rule(name, _) => parts.push(Value::Rule(name)),
        SymbolKind::Parameter(position) => parts.push(Value::Parameter(&rule.name, *position)),
        SymbolKind::Error => parts.push(Value::Error),
        SymbolKind::Group(items) => {
            (selected(items).into_iter()).for_each(|at| add_parts(rule, &items[at].symbol, parts))
        }
        SymbolKind::Repeat(item, _) => add_parts(rule, item, parts),
        SymbolKind::Marker(_) => {}
    }
}
