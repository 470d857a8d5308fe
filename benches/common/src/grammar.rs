//! A grammar as every generator is given it, so that all have the same rules and actions.
//!
//! In its text, `left`, `right` and `precedence` lines are yacc's. `name: a b => LABEL | c @LEVEL`
//! adds alternatives to a rule, and goes on over lines that start with `|`. An alternative builds a
//! node with its label, or else passes on its one value. `a/b` stands for one alternative with `a`
//! and one with `b`. The first rule is the start.

use crate::tokens::Alphabet;
use crate::value::tag;

pub struct Grammar {
    pub alphabet: Alphabet,
    /// Loosest first: `left`, `right` or `precedence`, and the names on that level.
    pub levels: Vec<(String, Vec<String>)>,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub name: String,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub symbols: Vec<Symbol>,
    pub level: Option<String>,
    pub tag: Option<u64>,
}

#[derive(Clone)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SymbolKind {
    Rule,
    ValuedToken,
    PlainToken,
}

impl Grammar {
    pub fn read(alphabet: Alphabet, text: &str) -> Self {
        let mut grammar = Self {
            alphabet,
            levels: Vec::new(),
            rules: Vec::new(),
        };
        let mut rule = 0;
        for line in text.lines().map(str::trim) {
            let (first, rest) = line.split_once(' ').unwrap_or((line, ""));
            match first {
                "" | "#" => continue,
                "left" | "right" | "precedence" => {
                    let names = rest.split_whitespace().map(str::to_owned);
                    grammar.levels.push((first.to_owned(), names.collect()));
                    continue;
                }
                "|" => {}
                name => rule = grammar.rule_index(name.trim_end_matches(':')),
            }
            for alternative in rest.split('|') {
                let alternatives = grammar.alternatives(alternative);
                grammar.rules[rule].alternatives.extend(alternatives);
            }
        }
        grammar
    }

    pub fn start(&self) -> &str {
        &self.rules[0].name
    }

    fn rule_index(&mut self, name: &str) -> usize {
        let known = self.rules.iter().position(|rule| rule.name == name);
        known.unwrap_or_else(|| {
            self.rules.push(Rule {
                name: name.to_owned(),
                alternatives: Vec::new(),
            });
            self.rules.len() - 1
        })
    }

    fn alternatives(&self, text: &str) -> Vec<Alternative> {
        let (text, label) = split_off(text, "=>");
        let (text, level) = split_off(text, "@");
        let mut sequences = vec![Vec::new()];
        for choices in text.split_whitespace() {
            let extended = |before: &Vec<Symbol>| {
                let with = |name| [before.as_slice(), &[self.symbol(name)]].concat();
                choices.split('/').map(with).collect::<Vec<_>>()
            };
            sequences = sequences.iter().flat_map(extended).collect();
        }
        let alternative = |symbols| Alternative {
            symbols,
            level: level.map(str::to_owned),
            tag: label.map(tag),
        };
        sequences.into_iter().map(alternative).collect()
    }

    fn symbol(&self, name: &str) -> Symbol {
        let mut terminals = self.alphabet.terminals.iter();
        let kind = match terminals.find(|terminal| terminal.name == name) {
            Some(terminal) if terminal.has_value => SymbolKind::ValuedToken,
            Some(_) => SymbolKind::PlainToken,
            None => SymbolKind::Rule,
        };
        Symbol {
            name: name.to_owned(),
            kind,
        }
    }
}

fn split_off<'a>(text: &'a str, mark: &str) -> (&'a str, Option<&'a str>) {
    match text.split_once(mark) {
        Some((before, after)) => (before, Some(after.trim())),
        None => (text, None),
    }
}

impl Alternative {
    /// The symbols that have values, with their positions from 1.
    pub fn values(&self) -> impl Iterator<Item = (usize, &Symbol)> {
        (1..)
            .zip(&self.symbols)
            .filter(|(_, symbol)| symbol.kind != SymbolKind::PlainToken)
    }

    /// Whether the alternative's value is that of a rule in it.
    pub fn passes_on(&self) -> bool {
        self.tag.is_none()
            && self
                .values()
                .all(|(_, symbol)| symbol.kind == SymbolKind::Rule)
    }

    /// The action, in a language that spells a call of one of `Value`'s functions, and the value of
    /// the symbol at a position, as given.
    pub fn action(
        &self,
        call: fn(&str, &[String]) -> String,
        variable: fn(usize, SymbolKind) -> String,
    ) -> String {
        let mut values = self.values().map(|(position, symbol)| match symbol.kind {
            SymbolKind::Rule => variable(position, symbol.kind),
            _ => call("leaf", &[variable(position, symbol.kind)]),
        });
        let count = self.values().count();
        match (self.tag.map(|tag| tag.to_string()), values.next()) {
            (None, Some(only)) if count == 1 => only,
            (None, _) => panic!("an alternative without a label must have one value"),
            (Some(tag), None) => call("node", &[tag]),
            (Some(tag), Some(only)) if count == 1 => call("mark", &[only, tag]),
            (Some(tag), Some(first)) => values.fold(first, |left, right| {
                call("join", &[left, tag.clone(), right])
            }),
        }
    }
}
