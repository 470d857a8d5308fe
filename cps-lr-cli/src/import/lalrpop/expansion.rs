//! The plain grammar that LALRPOP makes of macros, groups and repetitions.
//!
//! The module keeps those as they were written. But only their expansion tells which strings are
//! tokens, which arguments a condition sees, and what stands beside an `@L` or an `@R`.

use std::collections::{HashMap, HashSet};

use cps_lr_core::define_ids;
use cps_lr_core::ids::{Id, IdSet, IdVec};

use super::grammar::{Grammar, conditions};
use super::regexes::Matcher;
use crate::lalrpop::{
    Binding, Condition, Item, Marker, Remark, Repetition, Rule, Span, Symbol, SymbolKind, Terminal,
};

/// A macro whose arguments grow at each use would expand for ever.
const MAX_NAME_BYTES: usize = 4000;
/// This counts the symbols of all instances.
const MAX_SYMBOLS: usize = 500_000;

define_ids!(NodeId);

#[derive(Default)]
pub struct Expansion<'g> {
    pub nodes: IdVec<NodeId, Node<'g>>,
    ids: HashMap<String, NodeId>,
    symbol_count: usize,
}

pub struct Node<'g> {
    /// As LALRPOP spells it, which decides the order of inlining.
    pub name: String,
    pub kind: Kind<'g>,
    pub is_inlined: bool,
    pub productions: Vec<Production<'g>>,
}

pub enum Kind<'g> {
    Terminal(&'g Terminal),
    /// A rule, or a macro with its arguments.
    Rule(&'g str, Vec<NodeId>),
    Marker(Marker),
    /// A group, a repetition or `!`.
    Other,
}

pub struct Production<'g> {
    pub symbols: Vec<NodeId>,
    /// Each has an item for each symbol. Groups that are spelled alike share a node, so there may
    /// be several. A repetition has none.
    pub written: Vec<&'g [Item]>,
    /// Its rule or its alternative has a `#[cfg]`.
    is_conditional: bool,
}

impl<'g> Expansion<'g> {
    pub fn of(grammar: &'g Grammar) -> Result<Self, Remark> {
        let mut expansion = Self::default();
        for rule in grammar
            .file
            .rules
            .iter()
            .filter(|it| it.parameters.is_empty())
        {
            expansion.rule(grammar, &rule.name, Vec::new());
        }
        let mut done = 0;
        while done < expansion.nodes.len() {
            let id = NodeId::new(done);
            if let Kind::Rule(name, arguments) = &expansion.nodes[id].kind {
                let (definitions, arguments) = (grammar.definitions(name), arguments.clone());
                for rule in definitions {
                    expansion.instantiate(grammar, id, rule, &arguments)?;
                }
            }
            done += 1;
        }
        Ok(expansion)
    }

    /// The terminals that some production has. A string that only conditions see is none.
    pub fn terminals(&self) -> impl Iterator<Item = &'g Terminal> {
        let productions = self.nodes.iter().flat_map(|it| &it.productions);
        let used = IdSet::of(
            self.nodes.len(),
            productions.flat_map(|it| &it.symbols).copied(),
        );
        self.nodes
            .with_ids()
            .filter_map(move |(id, node)| match node.kind {
                Kind::Terminal(terminal) if used.contains(id) => Some(terminal),
                _ => None,
            })
    }

    /// The terminals that are given for the parameter of `condition`, each with whether it holds.
    pub fn verdicts(&self, rule: &Rule, condition: &Condition) -> Vec<(&'g Terminal, bool)> {
        let mut verdicts = Vec::new();
        for node in self.nodes.iter() {
            if let Kind::Rule(name, arguments) = &node.kind
                && *name == rule.name
                && let Ok(verdict) = self.test(rule, condition, arguments)
                && !verdicts.contains(&verdict)
            {
                verdicts.push(verdict);
            }
        }
        verdicts
    }

    /// The names of the rules and macros that some `pub` rule reaches, whatever conditions hold.
    pub fn reached_rules(&self, grammar: &Grammar) -> HashSet<&'g str> {
        let mut pending = Vec::from_iter(grammar.entries().map(|it| self.ids[&it.name]));
        let (mut reached, mut names) = (IdSet::new(self.nodes.len()), HashSet::new());
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                let node = &self.nodes[id];
                let productions = node.productions.iter().filter(|it| !it.is_conditional);
                pending.extend(productions.flat_map(|it| &it.symbols));
                if let Kind::Rule(name, _) = node.kind {
                    names.insert(name);
                }
            }
        }
        names
    }

    fn instantiate(
        &mut self,
        grammar: &'g Grammar,
        id: NodeId,
        rule: &'g Rule,
        arguments: &[NodeId],
    ) -> Result<(), Remark> {
        for alternative in &rule.alternatives {
            if let Some(condition) = &alternative.condition
                && !self.test(rule, condition, arguments)?.1
            {
                continue;
            }
            self.charge(&alternative.span)?;
            let symbols = alternative
                .items
                .iter()
                .map(|it| self.symbol(grammar, &it.symbol, arguments));
            let production = Production {
                symbols: symbols.collect::<Result<_, _>>()?,
                written: vec![&alternative.items],
                is_conditional: conditions(&rule.attributes)
                    .chain(conditions(&alternative.attributes))
                    .next()
                    .is_some(),
            };
            self.nodes[id].productions.push(production);
        }
        Ok(())
    }

    /// The argument that `condition` tests, and whether it holds.
    fn test(
        &self,
        rule: &Rule,
        condition: &Condition,
        arguments: &[NodeId],
    ) -> Result<(&'g Terminal, bool), Remark> {
        let error = |message| Remark::new(condition.span.clone(), message);
        let mut bound = rule.parameters.iter().zip(arguments);
        let argument = bound
            .find(|it| *it.0 == condition.parameter)
            .map(|it| &self.nodes[*it.1].kind);
        let Some(&Kind::Terminal(terminal @ Terminal::Literal(text))) = argument else {
            return Err(error("this tests an argument that is no string".to_owned()));
        };
        let is_met = match &condition.test {
            Terminal::Regex(regex) => Matcher::new(regex).map_err(error)?.finds_in(text),
            literal => literal == terminal,
        };
        Ok((terminal, is_met != condition.is_negated))
    }

    fn symbol(
        &mut self,
        grammar: &'g Grammar,
        symbol: &'g Symbol,
        scope: &[NodeId],
    ) -> Result<NodeId, Remark> {
        self.charge(&symbol.span)?;
        let mut inner = |it| self.symbol(grammar, it, scope);
        let id = match &symbol.kind {
            SymbolKind::Parameter(position) => scope[*position],
            // No rule can have a backquote in its name.
            SymbolKind::Terminal(it @ Terminal::Name(name)) => {
                self.node(format!("{name}`"), Kind::Terminal(it))
            }
            SymbolKind::Terminal(it) => self.node(it.to_string(), Kind::Terminal(it)),
            SymbolKind::Error => self.node("error`".into(), Kind::Other),
            SymbolKind::Marker(marker) => {
                let name = if *marker == Marker::Left { "@L" } else { "@R" };
                self.inlined(name.into(), Kind::Marker(*marker), vec![vec![]])
            }
            SymbolKind::Rule(name, arguments) => {
                let arguments = arguments.iter().map(inner).collect::<Result<_, _>>()?;
                self.rule(grammar, name, arguments)
            }
            SymbolKind::Group(items) => {
                let symbols = items
                    .iter()
                    .map(|it| inner(&it.symbol))
                    .collect::<Result<_, _>>()?;
                self.group(items, symbols)
            }
            SymbolKind::Repeat(item, repetition) => {
                let item = inner(item)?;
                self.repeat(item, *repetition)
            }
        };
        if self.nodes[id].name.len() > MAX_NAME_BYTES {
            let message = format!(
                "with its arguments, this is longer than {MAX_NAME_BYTES} bytes: does a macro use itself with an argument that grows?"
            );
            return Err(Remark::new(symbol.span.clone(), message));
        }
        Ok(id)
    }

    fn charge(&mut self, span: &Span) -> Result<(), Remark> {
        self.symbol_count += 1;
        match self.symbol_count > MAX_SYMBOLS {
            true => Err(Remark::new(
                span.clone(),
                format!("with this, the grammar expands to more than {MAX_SYMBOLS} symbols"),
            )),
            false => Ok(()),
        }
    }

    fn rule(&mut self, grammar: &Grammar, name: &'g str, arguments: Vec<NodeId>) -> NodeId {
        let names = Vec::from_iter(arguments.iter().map(|&it| self.nodes[it].name.as_str()));
        let full_name = match names[..] {
            [] => name.to_owned(),
            _ => format!("{name}<{}>", names.join(", ")),
        };
        let id = self.node(full_name, Kind::Rule(name, arguments));
        self.nodes[id].is_inlined = grammar.definitions(name).any(Rule::is_inlined);
        id
    }

    fn group(&mut self, items: &'g [Item], symbols: Vec<NodeId>) -> NodeId {
        let name = |(item, &id): (&Item, &NodeId)| match item.binding {
            Binding::None => self.nodes[id].name.clone(),
            _ => format!("<{}>", self.nodes[id].name),
        };
        let names = Vec::from_iter(items.iter().zip(&symbols).map(name));
        let id = self.inlined(format!("({})", names.join(" ")), Kind::Other, vec![symbols]);
        self.nodes[id].productions[0].written.push(items);
        id
    }

    fn repeat(&mut self, item: NodeId, repetition: Repetition) -> NodeId {
        let name = format!("{}{repetition}", self.nodes[item].name);
        let present = match repetition {
            Repetition::Optional => item,
            Repetition::ZeroOrMore => self.repeat(item, Repetition::OneOrMore),
            Repetition::OneOrMore => {
                let list = self.node(name, Kind::Other);
                self.define(list, vec![vec![item], vec![list, item]]);
                return list;
            }
        };
        self.inlined(name, Kind::Other, vec![vec![present], vec![]])
    }

    fn inlined(&mut self, name: String, kind: Kind<'g>, productions: Vec<Vec<NodeId>>) -> NodeId {
        let id = self.node(name, kind);
        self.nodes[id].is_inlined = true;
        self.define(id, productions);
        id
    }

    fn define(&mut self, id: NodeId, productions: Vec<Vec<NodeId>>) {
        if self.nodes[id].productions.is_empty() {
            let production = |symbols| Production {
                symbols,
                written: Vec::new(),
                is_conditional: false,
            };
            self.nodes[id].productions = productions.into_iter().map(production).collect();
        }
    }

    fn node(&mut self, name: String, kind: Kind<'g>) -> NodeId {
        *self.ids.entry(name).or_insert_with_key(|name| {
            self.nodes.push(Node {
                name: name.clone(),
                kind,
                is_inlined: false,
                productions: Vec::new(),
            })
        })
    }
}
