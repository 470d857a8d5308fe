//! Turns a rule with `#[precedence]` into one rule for each level, as LALRPOP does.
//!
//! Those attributes say which level each mention of the rule stands for, also in the arguments of
//! a macro. Precedence lines settle conflicts, and could not say that.

use std::collections::{BTreeMap, HashSet};

use super::grammar::conditions;
use crate::lalrpop::{Alternative, Binding, File, Item, Remark, Rule, Symbol, SymbolKind};

#[derive(Clone, Copy, PartialEq)]
enum Associativity {
    Left,
    Right,
    None,
    All,
}

type Levels = BTreeMap<u32, Vec<(Associativity, Alternative)>>;

pub fn expand(file: &mut File, losses: &mut Vec<Remark>) -> Result<(), Remark> {
    let mut names: HashSet<String> = file.rules.iter().map(|it| it.name.clone()).collect();
    for mut rule in std::mem::take(&mut file.rules) {
        let mut attributes = rule.alternatives.iter().flat_map(|it| &it.attributes);
        if attributes.any(|it| it.name == "precedence" || it.name == "assoc") {
            let levels = levels(std::mem::take(&mut rule.alternatives), losses)?;
            file.rules.extend(layers(&rule, levels, &mut names)?);
        } else {
            file.rules.push(rule);
        }
    }
    Ok(())
}

/// An alternative without a level has the level and the associativity of the one before it.
fn levels(alternatives: Vec<Alternative>, losses: &mut Vec<Remark>) -> Result<Levels, Remark> {
    let (mut levels, mut level, mut side) = (Levels::new(), None, Associativity::All);
    let mut is_level_conditional = false;
    for alternative in alternatives {
        let (own_level, own_side) = (
            argument(&alternative, "precedence", "level", |it| it.parse().ok())?,
            argument(&alternative, "assoc", "side", associativity)?,
        );
        if own_level.is_some() {
            (level, side) = (own_level, Associativity::All);
            is_level_conditional = conditions(&alternative.attributes).next().is_some();
        } else if is_level_conditional {
            let message =
                "this keeps its level where `#[cfg]` removes the alternative that sets it";
            losses.push(Remark::new(alternative.span.clone(), message));
        }
        side = own_side.unwrap_or(side);
        let missing = "the first alternative of this rule needs a `#[precedence]`";
        let level = level.ok_or_else(|| Remark::new(alternative.span.clone(), missing))?;
        levels.entry(level).or_default().push((side, alternative));
    }
    Ok(levels)
}

/// The value in `#[name(key = "value")]`, if the alternative has that attribute.
fn argument<T>(
    alternative: &Alternative,
    name: &str,
    key: &str,
    parse: fn(&str) -> Option<T>,
) -> Result<Option<T>, Remark> {
    let Some(attribute) = alternative.attributes.iter().find(|it| it.name == name) else {
        return Ok(None);
    };
    let argument = attribute
        .arguments
        .iter()
        .flatten()
        .find(|it| it.name == key);
    let value = argument.and_then(|it| parse(it.value.as_ref()?));
    let message = format!("this needs a valid `{key} = \"…\"`");
    (value.map(Some)).ok_or_else(|| Remark::new(attribute.span.clone(), message))
}

fn associativity(side: &str) -> Option<Associativity> {
    Some(match side {
        "left" => Associativity::Left,
        "right" => Associativity::Right,
        "none" => Associativity::None,
        "all" => Associativity::All,
        _ => return None,
    })
}

/// The loosest comes first, and has the rule's name.
fn layers(rule: &Rule, levels: Levels, names: &mut HashSet<String>) -> Result<Vec<Rule>, Remark> {
    let (mut layers, count): (Vec<Rule>, _) = (Vec::new(), levels.len());
    for (level, alternatives) in levels {
        let mut layer = rule.clone();
        if layers.len() + 1 < count {
            (layer.name, layer.visibility) = (format!("{}{level}", rule.name), None);
            while !names.insert(layer.name.clone()) {
                layer.name.push('_');
            }
        }
        let tighter = layers.last().map(|it| it.name.as_str());
        for (side, mut alternative) in alternatives {
            if side != Associativity::All && tighter.is_none() {
                let message = "the tightest level cannot have an associativity";
                return Err(Remark::new(alternative.span, message));
            }
            let names = [&layer.name, tighter.unwrap_or_default()];
            choose_levels(&mut alternative, &rule.name, side, names);
            layer.alternatives.push(alternative);
        }
        layer
            .alternatives
            .extend(tighter.map(|name| passing_on(name, rule)));
        layers.push(layer);
    }
    layers.reverse();
    Ok(layers)
}

/// Makes each mention of `rule` one of the same level or of the tighter one.
fn choose_levels(
    alternative: &mut Alternative,
    rule: &str,
    side: Associativity,
    [same, tighter]: [&str; 2],
) {
    let is_mention = |it: &Symbol| matches!(&it.kind, SymbolKind::Rule(name, _) if name == rule);
    let (mut seen, mut count) = (0, 0);
    for item in &mut alternative.items {
        item.symbol
            .walk(&mut |it| count += usize::from(is_mention(it)));
    }
    let mut choose = |symbol: &mut Symbol| {
        if let (true, SymbolKind::Rule(name, _)) = (is_mention(symbol), &mut symbol.kind) {
            seen += 1;
            let is_same = match side {
                Associativity::Left => seen == 1,
                Associativity::Right => seen == count,
                Associativity::None => false,
                Associativity::All => true,
            };
            *name = if is_same { same } else { tighter }.to_owned();
        }
    };
    (alternative.items.iter_mut()).for_each(|it| it.symbol.walk_mut(&mut choose));
}

/// The alternative that is only the layer `name` of `rule`.
fn passing_on(name: &str, rule: &Rule) -> Alternative {
    let span = rule.head.clone();
    let symbol = |kind| Symbol {
        kind,
        span: span.clone(),
    };
    let arguments = (0..rule.parameters.len()).map(|it| symbol(SymbolKind::Parameter(it)));
    let item = Item {
        binding: Binding::None,
        symbol: symbol(SymbolKind::Rule(name.to_owned(), arguments.collect())),
    };
    Alternative {
        items: vec![item],
        span,
        ..Alternative::default()
    }
}
