//! Tells rules, terminals and parameters apart, and refuses what LALRPOP would.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::grammar::conditions;
use crate::lalrpop::{Attribute, File, Remark, Symbol, SymbolKind, Terminal};

pub fn resolve(file: &mut File, losses: &mut Vec<Remark>) -> Result<(), Vec<Remark>> {
    let mut errors = check_declarations(file);
    let rules = name_by_arity(file, &mut errors);
    let matched = file.match_entries().flat_map(|it| &it.terminal);
    let declared = matched.chain(file.conversions().map(|it| &it.terminal));
    let terminals: HashSet<Terminal> = declared.cloned().collect();
    for rule in &mut file.rules {
        let position = |name: &String| rule.parameters.iter().position(|it| it == name);
        let mut resolve = |symbol: &mut Symbol| {
            let SymbolKind::Rule(name, arguments) = &mut symbol.kind else {
                return;
            };
            let (terminal, given) = (Terminal::Name(name.clone()), arguments.len());
            let message = match (position(name).filter(|_| given == 0), rules.get(name)) {
                (Some(position), _) => return symbol.kind = SymbolKind::Parameter(position),
                (_, Some(names)) => match names.get(&given) {
                    Some(chosen) => return name.clone_from(chosen),
                    None => format!("this is the wrong number of arguments for `{name}`"),
                },
                _ if given == 0 && terminals.contains(&terminal) => {
                    return symbol.kind = SymbolKind::Terminal(terminal);
                }
                _ if given == 0 => format!("no rule or terminal is named `{name}`"),
                _ => format!("no macro is named `{name}`"),
            };
            errors.push(Remark::new(symbol.span.clone(), message));
        };
        for item in rule.alternatives.iter_mut().flat_map(|it| &mut it.items) {
            item.symbol.walk_mut(&mut resolve);
        }
        for condition in rule.alternatives.iter().flat_map(|it| &it.condition) {
            if position(&condition.parameter).is_none() {
                let message = format!("`{}` is no parameter of this rule", condition.parameter);
                errors.push(Remark::new(condition.span.clone(), message));
            }
        }
    }
    name_lost_attributes(file, losses);
    drop_replaced_conversions(file, losses);
    errors.is_empty().then_some(()).ok_or(errors)
}

fn check_declarations(file: &File) -> Vec<Remark> {
    let mut errors = Vec::new();
    let mut refuse = |span: &std::ops::Range<usize>, message| {
        errors.push(Remark::new(span.clone(), message));
    };
    if let Some(second) = file.externs.get(1) {
        refuse(&second.span, "a grammar has only one `extern` block");
    }
    if let Some(extra) = file.matches.get(usize::from(file.token_type().is_none())) {
        refuse(&extra.span, "the tokens are declared already");
    }
    for (name, ty) in file.externs.iter().flat_map(|it| &it.types) {
        if name != "Location" && name != "Error" {
            refuse(
                &ty.span,
                "the types of an `extern` block are `Location` and `Error`",
            );
        }
    }
    let mut entries = file
        .rules
        .iter()
        .filter(|it| it.visibility.is_some())
        .peekable();
    if entries.peek().is_none() {
        refuse(&file.header.span, "no rule of this grammar is `pub`");
    }
    for entry in entries.filter(|it| !it.parameters.is_empty()) {
        refuse(&entry.head, "a macro cannot be `pub`");
    }
    errors
}

/// For each name, the rule that it means with each number of arguments. Under `#[cfg]`, macros of
/// one name can differ in that number, and then they get different names.
fn name_by_arity(
    file: &mut File,
    errors: &mut Vec<Remark>,
) -> HashMap<String, BTreeMap<usize, String>> {
    let mut names: HashMap<_, BTreeMap<_, _>> = HashMap::new();
    for rule in &mut file.rules {
        let (known, arity) = (
            names.entry(rule.name.clone()).or_default(),
            rule.parameters.len(),
        );
        if !known.is_empty() && conditions(&rule.attributes).next().is_none() {
            errors.push(Remark::new(
                rule.head.clone(),
                format!("`{}` is defined twice", rule.name),
            ));
        }
        let new_name = match known.is_empty() {
            true => rule.name.clone(),
            false => format!("{}`{arity}", rule.name),
        };
        rule.name.clone_from(known.entry(arity).or_insert(new_name));
    }
    names
}

/// Of two patterns for one terminal, LALRPOP keeps the later.
fn drop_replaced_conversions(file: &mut File, losses: &mut Vec<Remark>) {
    for conversions in file.externs.iter_mut().map(|it| &mut it.conversions) {
        let mut declared = HashSet::new();
        conversions.reverse();
        conversions.retain(|it| {
            let is_replaced = declared.contains(&it.terminal);
            let message = "a later pattern for this terminal replaces this one, which is left out";
            losses.extend(is_replaced.then(|| Remark::new(it.span.clone(), message)));
            declared.extend(
                conditions(&it.attributes)
                    .next()
                    .is_none()
                    .then(|| it.terminal.clone()),
            );
            !is_replaced
        });
        conversions.reverse();
    }
}

fn name_lost_attributes(file: &File, losses: &mut Vec<Remark>) {
    let mut keep_only = |attributes: &[Attribute], known: &[&str]| {
        for attribute in attributes {
            let message = if !known.contains(&attribute.name.as_str()) {
                format!("`#[{attribute}]` has no counterpart here, and is left out")
            } else if attribute.name == "cfg" && !tests_only_features(attribute) {
                "LALRPOP takes all conditions but features for false, and here they work as in Rust"
                    .into()
            } else {
                continue;
            };
            losses.push(Remark::new(attribute.span.clone(), message));
        }
    };
    keep_only(&file.header.attributes, &[]);
    (file.conversions()).for_each(|it| keep_only(&it.attributes, &["cfg"]));
    for rule in &file.rules {
        keep_only(&rule.attributes, &["cfg", "inline"]);
        for alternative in &rule.alternatives {
            keep_only(&alternative.attributes, &["cfg", "precedence", "assoc"]);
        }
    }
}

fn tests_only_features(condition: &Attribute) -> bool {
    match &condition.arguments {
        Some(arguments) => arguments.iter().all(tests_only_features),
        None => condition.name == "feature",
    }
}
