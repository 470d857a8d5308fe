//! A file's tree, with the questions that the steps of the import ask of it.

use std::collections::HashMap;

use crate::lalrpop::{
    Attribute, Binding, Conversion, File, Item, MatchEntry, Rule, Rust, Symbol, SymbolKind,
};

pub struct Grammar {
    pub file: File,
    /// The positions of the rules of each name. Under `#[cfg]` there may be several.
    positions: HashMap<String, Vec<usize>>,
}

impl Grammar {
    pub fn new(file: File) -> Self {
        let mut positions: HashMap<_, Vec<_>> = HashMap::new();
        for (position, rule) in file.rules.iter().enumerate() {
            positions
                .entry(rule.name.clone())
                .or_default()
                .push(position);
        }
        Self { file, positions }
    }

    pub fn definitions(&self, name: &str) -> impl Iterator<Item = &Rule> + use<'_> {
        let positions = self.positions.get(name).into_iter().flatten();
        positions.map(|&position| &self.file.rules[position])
    }

    pub fn entries(&self) -> impl Iterator<Item = &Rule> {
        self.file.rules.iter().filter(|it| it.visibility.is_some())
    }

    /// Calls `visit` for each symbol of each rule, at any depth.
    pub fn for_each_symbol<'g>(&'g self, mut visit: impl FnMut(&'g Rule, &'g Symbol)) {
        for rule in &self.file.rules {
            for item in rule.alternatives.iter().flat_map(|it| &it.items) {
                item.symbol.walk(&mut |symbol| visit(rule, symbol));
            }
        }
    }
}

impl File {
    /// It is `None` for a grammar that uses the built-in lexer.
    pub fn token_type(&self) -> Option<&Rust> {
        self.externs.iter().find_map(|it| it.token_type.as_ref())
    }

    /// The `Location` or the `Error` of the `extern` block.
    pub fn associated_type(&self, name: &str) -> Option<&Rust> {
        let mut types = self.externs.iter().flat_map(|it| &it.types);
        types.find(|it| it.0 == name).map(|it| &it.1)
    }

    pub fn conversions(&self) -> impl Iterator<Item = &Conversion> {
        self.externs.iter().flat_map(|it| &it.conversions)
    }

    pub fn match_entries(&self) -> impl Iterator<Item = &MatchEntry> {
        self.matches.iter().flat_map(|it| &it.tiers).flatten()
    }

    /// The types and the actions.
    pub fn code_mut(&mut self) -> Vec<&mut Rust> {
        let header = &mut self.header;
        let mut code = Vec::from_iter(header.generics.iter_mut().chain(&mut header.bounds));
        code.extend(header.parameters.iter_mut().map(|it| &mut it.1));
        for block in &mut self.externs {
            code.extend(block.types.iter_mut().map(|it| &mut it.1));
            code.extend(&mut block.token_type);
            code.extend(block.conversions.iter_mut().map(|it| &mut it.pattern));
        }
        for rule in &mut self.rules {
            code.extend(rule.ty.iter_mut().chain(&mut rule.visibility));
            let actions = rule.alternatives.iter_mut().flat_map(|it| &mut it.action);
            code.extend(actions.map(|it| &mut it.code));
        }
        code
    }
}

impl Rule {
    pub fn is_inlined(&self) -> bool {
        self.attributes.iter().any(|it| it.name == "inline")
    }
}

impl Symbol {
    /// Visits it, and then the symbols in it from left to right.
    pub fn walk<'s>(&'s self, visit: &mut dyn FnMut(&'s Self)) {
        visit(self);
        match &self.kind {
            SymbolKind::Rule(_, arguments) => arguments.iter().for_each(|it| it.walk(visit)),
            SymbolKind::Group(items) => items.iter().for_each(|it| it.symbol.walk(visit)),
            SymbolKind::Repeat(item, _) => item.walk(visit),
            _ => {}
        }
    }

    pub fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match &mut self.kind {
            SymbolKind::Rule(_, all) => all.iter_mut().for_each(|it| it.walk_mut(visit)),
            SymbolKind::Group(items) => items.iter_mut().for_each(|it| it.symbol.walk_mut(visit)),
            SymbolKind::Repeat(item, _) => item.walk_mut(visit),
            _ => {}
        }
    }
}

/// The positions of the items that `<>` stands for: the named ones, or else the chosen ones, or
/// else all.
pub fn selected(items: &[Item]) -> Vec<usize> {
    let strength = |item: &Item| match item.binding {
        Binding::None => 0,
        Binding::Chosen => 1,
        Binding::Pattern(_) => 2,
    };
    let strongest = items.iter().map(strength).max();
    Vec::from_iter((0..items.len()).filter(|&at| Some(strength(&items[at])) == strongest))
}

/// The `#[cfg]`s among `attributes`.
pub fn conditions(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|it| it.name == "cfg")
}
