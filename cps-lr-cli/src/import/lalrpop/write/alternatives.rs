//! Spells the symbols and the action of an alternative.

use super::super::demand::Value;
use super::super::failures::{self, ErrorTypes};
use super::super::grammar::selected;
use super::super::markers::Location;
use super::super::names::Helper;
use super::super::types::UNIT;
use super::super::{feedback, placeholders, rust};
use super::page::{indented, margin, unindented};
use super::writer::Writer;
use crate::import::identifiers::{Taken, snake_case};
use crate::lalrpop::{Alternative, Item, Marker, Repetition, Rule, Symbol, SymbolKind};

const CHOICE_COMMENT: &str =
    "// Beside an empty symbol, a location is at the other end of the gap.";

pub struct Spelled {
    pub symbols: Vec<String>,
    pub action: Option<String>,
    /// The author began the action on a line of its own.
    pub was_below: bool,
}

/// Whether something uses the value of a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Used,
    Unused,
}

impl Writer<'_> {
    pub fn alternative(&mut self, rule: &Rule, alternative: &Alternative) -> Spelled {
        let (plan, items) = (self.plan, &alternative.items);
        let Some(action) = &alternative.action else {
            let mut spelled = match plan.types.of_rule(rule) {
                UNIT => self.with_action(rule, items, UNIT),
                _ => self.passing_on(rule, items, Use::Used),
            };
            spelled
                .action
                .take_if(|it| it == UNIT && !spelled.symbols.is_empty());
            return spelled;
        };
        if action.code.text == "<>" && !action.is_fallible && selected(items).len() == 1 {
            return self.passing_on(rule, items, Use::Used);
        }
        let before = &plan.text[..action.code.span.start];
        let line = &before[before.rfind('\n').map_or(0, |it| it + 1)..];
        // A closing bracket on the last line shows the margin, wherever the first line began.
        let last_line = action
            .code
            .text
            .lines()
            .last()
            .unwrap_or_default()
            .trim_start();
        let most = if last_line.starts_with(['}', ')', ']']) {
            usize::MAX
        } else {
            margin(line)
        };
        let code = unindented(&action.code.text, most);
        let mut spelled = self.with_action(rule, items, &code);
        if feedback::waits_for_token(&plan.grammar.file, alternative) {
            spelled.symbols.push(self.helper(Helper::Lookahead));
        }
        spelled.was_below = line.trim().is_empty();
        spelled.action = spelled.action.map(|code| match action.is_fallible {
            true => failures::fallible(&code, plan.error_types)
                .unwrap_or_else(|| format!("return {code}")),
            false if self.can_fail => failures::infallible(&code, plan.types.of_rule(rule)),
            false => code,
        });
        spelled
    }

    /// Symbols whose value is that of the selected ones. They need an action where a tuple has a
    /// `()`, which would be left out, or where a marker has to choose its location.
    fn passing_on(&mut self, rule: &Rule, items: &[Item], usage: Use) -> Spelled {
        let (plan, selected) = (self.plan, selected(items));
        let needs_action = |&at: &usize| match &items[at].symbol {
            it @ Symbol {
                kind: SymbolKind::Marker(_),
                ..
            } => matches!(plan.markers.location(it), Location::IfEmpty(..)),
            symbol => selected.len() > 1 && plan.types.may_be_unit(rule, symbol),
        };
        if usage == Use::Used && selected.iter().any(needs_action) {
            return self.with_action(rule, items, if selected.len() == 1 { "<>" } else { "(<>)" });
        }
        let mut symbols = Vec::new();
        for (at, Item { symbol, .. }) in items.iter().enumerate() {
            if selected.contains(&at) && !is_empty_group(symbol) {
                symbols.push(self.symbol(rule, symbol, usage));
            } else if !matches_nothing(symbol) {
                let has_value = !matches!(symbol.kind, SymbolKind::Error)
                    && plan.types.may_have_value(rule, symbol);
                let spelled = self.symbol(rule, symbol, Use::Unused);
                symbols.push(if has_value {
                    format!("_:{spelled}")
                } else {
                    spelled
                });
            }
        }
        let action = symbols.is_empty().then(|| UNIT.to_owned());
        Spelled {
            symbols,
            action,
            was_below: false,
        }
    }

    fn with_action(&mut self, rule: &Rule, items: &[Item], code: &str) -> Spelled {
        let plan = self.plan;
        let contexts = plan
            .grammar
            .file
            .header
            .parameters
            .iter()
            .map(|it| it.0.as_str());
        let mut taken = Taken::reserving(rust::words(code).chain(contexts));
        let mut name_for =
            |at: usize| taken.claim(self.variable(rule, &items[at].symbol), "_value");
        let (code, mut patterns) = placeholders::resolve(items, code, &mut name_for);
        let (mut choices, mut next_starts) = (Vec::new(), vec![None; items.len()]);
        for (at, Item { symbol, .. }) in items.iter().enumerate() {
            let (SymbolKind::Marker(_), Some(pattern)) = (&symbol.kind, patterns[at].clone())
            else {
                continue;
            };
            if let location @ Location::IfEmpty(..) = plan.markers.location(symbol) {
                let last_end = pattern.trim_start_matches("mut ").to_owned();
                let next_start =
                    taken.claim(format!("{last_end}_next").replace("r#", ""), "_start");
                let mut is_empty = |at: usize| {
                    let name = patterns[at].get_or_insert_with(|| {
                        taken.claim(self.variable(rule, &items[at].symbol), "_value")
                    });
                    emptiness_test(name, &items[at].symbol)
                };
                choices.push(format!(
                    "let {pattern} = {};",
                    choice(location, [&last_end, &next_start], &mut is_empty)
                ));
                (patterns[at], next_starts[at]) = (Some(last_end), Some(next_start));
            }
        }
        let mut symbols = Vec::new();
        for ((Item { symbol, .. }, pattern), next_start) in
            items.iter().zip(patterns).zip(next_starts)
        {
            match (pattern, &symbol.kind) {
                (Some(pattern), SymbolKind::Error) if plan.error_types == ErrorTypes::Own => {
                    symbols.push(format!("{pattern}:error"))
                }
                (Some(pattern), _) => symbols.push(format!(
                    "{pattern}:{}",
                    self.symbol(rule, symbol, Use::Used)
                )),
                (None, _) if matches_nothing(symbol) => {}
                (None, _) => symbols.push(self.symbol(rule, symbol, Use::Unused)),
            }
            symbols.extend(
                next_start.map(|name| format!("{name}:{}", self.helper(Helper::NextStart))),
            );
        }
        Spelled {
            symbols,
            action: Some(after_statements(&choices, code)),
            was_below: false,
        }
    }

    fn symbol(&mut self, rule: &Rule, symbol: &Symbol, usage: Use) -> String {
        let plan = self.plan;
        match &symbol.kind {
            SymbolKind::Terminal(terminal) => self.spellings[terminal].clone(),
            SymbolKind::Parameter(position) => rule.parameters[*position].clone(),
            SymbolKind::Error if usage == Use::Used && plan.demand.has(Value::Error) => {
                self.helper(Helper::Recovery)
            }
            SymbolKind::Error => "error".to_owned(),
            SymbolKind::Marker(_) if *plan.markers.location(symbol) == Location::NextStart => {
                self.helper(Helper::NextStart)
            }
            SymbolKind::Marker(_) => self.helper(Helper::LastEnd),
            SymbolKind::Repeat(item, repetition) => {
                format!("{}{repetition}", self.symbol(rule, item, usage))
            }
            SymbolKind::Rule(name, arguments) if arguments.is_empty() => {
                plan.names.rules[name.as_str()].clone()
            }
            SymbolKind::Rule(name, arguments) => {
                let argument = |(position, argument)| match plan
                    .demand
                    .has(Value::Parameter(name, position))
                {
                    true => self.symbol(rule, argument, Use::Used),
                    false => self.symbol(rule, argument, Use::Unused),
                };
                let arguments = Vec::from_iter(arguments.iter().enumerate().map(argument));
                format!(
                    "{}<{}>",
                    plan.names.rules[name.as_str()],
                    arguments.join(", ")
                )
            }
            SymbolKind::Group(items) => match self.passing_on(rule, items, usage) {
                Spelled { symbols, .. } if symbols.is_empty() => self.helper(Helper::Nothing),
                Spelled {
                    symbols,
                    action: None,
                    ..
                } => format!("({})", symbols.join(" ")),
                Spelled {
                    symbols,
                    action: Some(action),
                    ..
                } => {
                    let ty = plan
                        .types
                        .of_items(rule, items)
                        .map(|it| format!(" as {it}"));
                    format!(
                        "({{ {} => {action} }}{})",
                        symbols.join(" "),
                        ty.unwrap_or_default()
                    )
                }
            },
        }
    }

    /// A name for the value of `symbol`.
    fn variable(&self, rule: &Rule, symbol: &Symbol) -> String {
        let name = match &symbol.kind {
            SymbolKind::Terminal(it) => self.plan.names.variants.get(it).map_or("token", |it| it),
            SymbolKind::Parameter(position) => &rule.parameters[*position],
            SymbolKind::Marker(Marker::Left) => "start",
            SymbolKind::Marker(Marker::Right) => "end",
            SymbolKind::Error => "syntax_error",
            SymbolKind::Rule(name, arguments) => match arguments.first() {
                Some(it) if !matches!(it.kind, SymbolKind::Terminal(_)) => {
                    return self.variable(rule, it);
                }
                _ => name,
            },
            SymbolKind::Group(items) => match selected(items)[..] {
                [only] => return self.variable(rule, &items[only].symbol),
                _ => "part",
            },
            SymbolKind::Repeat(item, Repetition::Optional) => return self.variable(rule, item),
            SymbolKind::Repeat(item, _) => return self.variable(rule, item) + "_list",
        };
        snake_case(name, "value")
    }
}

fn is_empty_group(symbol: &Symbol) -> bool {
    matches!(&symbol.kind, SymbolKind::Group(items) if items.is_empty())
}

fn matches_nothing(symbol: &Symbol) -> bool {
    is_empty_group(symbol) || matches!(symbol.kind, SymbolKind::Marker(_))
}

/// An expression that tells whether `symbol`, which is bound to `pattern`, has matched nothing.
fn emptiness_test(pattern: &str, symbol: &Symbol) -> String {
    let name = match pattern.starts_with('(') {
        true => rust::words(pattern)
            .find(|it| *it != "mut")
            .unwrap_or_default(),
        false => pattern.trim_start_matches("mut "),
    };
    match symbol.kind {
        SymbolKind::Repeat(_, Repetition::Optional) => format!("{name}.is_none()"),
        SymbolKind::Repeat(..) => format!("{name}.is_empty()"),
        _ => format!("matches!(span!({name}), it if it.start == it.end)"),
    }
}

fn choice(
    location: &Location,
    names @ [last_end, next_start]: [&str; 2],
    is_empty: &mut dyn FnMut(usize) -> String,
) -> String {
    match location {
        Location::LastEnd => last_end.to_owned(),
        Location::NextStart => next_start.to_owned(),
        Location::IfEmpty(position, branches) => {
            let (mut tests, [mut empty, filled]) = (vec![is_empty(*position)], branches.each_ref());
            while let Location::IfEmpty(position, inner) = empty
                && inner[1] == *filled
            {
                tests.push(is_empty(*position));
                empty = &inner[0];
            }
            let [empty, filled] = [empty, filled].map(|it| choice(it, names, is_empty));
            format!(
                "if {} {{ {empty} }} else {{ {filled} }}",
                tests.join(" && ")
            )
        }
    }
}

fn after_statements(statements: &[String], code: String) -> String {
    if statements.is_empty() {
        return code;
    }
    let statements = indented(&format!("{CHOICE_COMMENT}\n{}", statements.join("\n")), 1);
    match code.strip_prefix("{\n").filter(|it| it.ends_with("\n}")) {
        Some(rest) => format!("{{\n{statements}\n{rest}"),
        None => format!("{{\n{statements}\n{}\n}}", indented(&code, 1)),
    }
}
