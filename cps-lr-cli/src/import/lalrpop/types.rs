//! Works out the types that LALRPOP would, as text.
//!
//! In a macro, the name of a parameter stands for the type of its argument.

use std::collections::{HashMap, HashSet};

use super::demand::{Demand, Value};
use super::grammar::{Grammar, selected};
use super::rust::{self, has_at, has_before};
use crate::lalrpop::{Item, Remark, Repetition, Rule, Symbol, SymbolKind, Terminal, scanner};

pub const UNIT: &str = "()";
/// Each rule of a chain can double the type of the one before.
const MAX_TYPE_BYTES: usize = 10_000;

/// The types of the symbols that are made of no others.
pub struct Leaves<'g> {
    /// Those without a value are left out.
    pub terminals: HashMap<&'g Terminal, String>,
    pub location: String,
    pub recovery: String,
}

pub struct Types<'g> {
    grammar: &'g Grammar,
    pub leaves: Leaves<'g>,
    rules: HashMap<&'g str, String>,
    /// The parameters that are given an argument of type `()`, and those that are given another.
    unit_parameters: HashSet<Value<'g>>,
    valued_parameters: HashSet<Value<'g>>,
}

impl<'g> Types<'g> {
    pub fn infer(
        grammar: &'g Grammar,
        demand: &Demand<'g>,
        leaves: Leaves<'g>,
    ) -> Result<Self, Remark> {
        let mut types = Self {
            grammar,
            leaves,
            rules: HashMap::new(),
            unit_parameters: HashSet::new(),
            valued_parameters: HashSet::new(),
        };
        let mut untyped = Vec::new();
        for rule in &grammar.file.rules {
            match &rule.ty {
                Some(ty) => {
                    _ = types
                        .rules
                        .entry(&rule.name)
                        .or_insert_with(|| ty.text.clone())
                }
                None if demand.has(Value::Rule(&rule.name)) => untyped.push(rule),
                None => _ = types.rules.insert(&rule.name, UNIT.to_owned()),
            }
        }
        // A rule is mostly written before those that it uses.
        untyped.reverse();
        while let Some(&first) = untyped.first() {
            let count = untyped.len();
            untyped.retain(|rule| !types.infer_rule(rule));
            if untyped.len() == count {
                let message = format!(
                    "the type of `{}` cannot be worked out, so it must be declared",
                    first.name
                );
                return Err(Remark::new(first.head.clone(), message));
            }
            untyped.reverse();
        }
        types.classify_parameters(demand);
        Ok(types)
    }

    /// The first alternative without an action whose type is known gives the rule's.
    fn infer_rule(&mut self, rule: &'g Rule) -> bool {
        let mut passing = rule.alternatives.iter().filter(|it| it.action.is_none());
        let ty = passing.find_map(|it| self.of_items(rule, &it.items));
        ty.map(|ty| self.rules.insert(&rule.name, ty)).is_some()
    }

    fn classify_parameters(&mut self, demand: &Demand<'g>) {
        let count = |types: &Self| types.unit_parameters.len() + types.valued_parameters.len();
        let mut known = None;
        while known.replace(count(self)) != Some(count(self)) {
            for (&parameter, arguments) in &demand.arguments {
                if arguments.iter().any(|it| self.may_be_unit(it.0, it.1)) {
                    self.unit_parameters.insert(parameter);
                }
                if arguments.iter().any(|it| self.may_have_value(it.0, it.1)) {
                    self.valued_parameters.insert(parameter);
                }
            }
        }
    }

    pub fn of_rule<'a>(&'a self, rule: &'a Rule) -> &'a str {
        rule.ty
            .as_ref()
            .map_or(&self.rules[rule.name.as_str()], |it| &it.text)
    }

    /// The type of what `items` pass on. It is `None` if it is not known, or too large.
    pub fn of_items(&self, rule: &Rule, items: &[Item]) -> Option<String> {
        let parts = selected(items)
            .into_iter()
            .map(|at| self.of(rule, &items[at].symbol));
        Some(rust::tuple(&parts.collect::<Option<Vec<_>>>()?))
            .filter(|it| it.len() <= MAX_TYPE_BYTES)
    }

    fn of(&self, rule: &Rule, symbol: &Symbol) -> Option<String> {
        let ty = match &symbol.kind {
            SymbolKind::Terminal(it) => self
                .leaves
                .terminals
                .get(it)
                .map_or(UNIT, |it| it)
                .to_owned(),
            SymbolKind::Parameter(position) => rule.parameters[*position].clone(),
            SymbolKind::Marker(_) => self.leaves.location.clone(),
            SymbolKind::Error => self.leaves.recovery.clone(),
            SymbolKind::Group(items) => self.of_items(rule, items)?,
            SymbolKind::Repeat(item, Repetition::Optional) => {
                format!("Option<{}>", self.of(rule, item)?)
            }
            SymbolKind::Repeat(item, _) => format!("Vec<{}>", self.of(rule, item)?),
            SymbolKind::Rule(name, arguments) => {
                let (ty, mut edits) = (self.rules.get(name.as_str())?, Vec::new());
                let parameters = &self.grammar.definitions(name).next()?.parameters;
                let (lexemes, mut known) = (scanner::significant(ty), HashMap::new());
                for (at, lexeme) in lexemes.iter().enumerate() {
                    let is_in_path = has_before(&lexemes, at, &[":"])
                        || [":", "<"].iter().any(|it| has_at(&lexemes, at + 1, &[it]));
                    if let Some(position) = parameters
                        .iter()
                        .position(|it| it == lexeme.text && !is_in_path)
                    {
                        let argument = known
                            .entry(position)
                            .or_insert_with(|| self.of(rule, &arguments[position]));
                        edits.push((lexeme.span.clone(), argument.clone()?));
                    }
                }
                rust::apply(ty, edits)
            }
        };
        Some(ty).filter(|it| it.len() <= MAX_TYPE_BYTES)
    }

    pub fn may_be_unit(&self, rule: &Rule, symbol: &Symbol) -> bool {
        (self.is_among(&self.unit_parameters, rule, symbol))
            .unwrap_or_else(|ty| ty.is_some_and(|it| it == UNIT))
    }

    /// It may also hold for a group of symbols without values.
    pub fn may_have_value(&self, rule: &Rule, symbol: &Symbol) -> bool {
        (self.is_among(&self.valued_parameters, rule, symbol))
            .unwrap_or_else(|ty| ty.is_none_or(|it| it != UNIT))
    }

    /// If `symbol` has the type of a parameter, whether that is among `parameters`. Otherwise, its type.
    fn is_among(
        &self,
        parameters: &HashSet<Value<'_>>,
        rule: &Rule,
        symbol: &Symbol,
    ) -> Result<bool, Option<String>> {
        let ty = self.of(rule, symbol);
        let position = rule
            .parameters
            .iter()
            .position(|it| Some(it) == ty.as_ref())
            .ok_or(ty)?;
        Ok(parameters.contains(&Value::Parameter(&rule.name, position)))
    }
}
