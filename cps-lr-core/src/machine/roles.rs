//! What the token that enters each state is to a reader: a separator, a closing bracket and so on.
//! Repair ranks insertions by this, and finds the token that opened a construct.

use crate::automaton::{Item, State};
use crate::cfg::{Cfg, NonterminalKind, Production, Symbol, TerminalId, TerminalSet};
use crate::grammar::{Lexer, Surface};

/// The runtime's `Role` documents the variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Other,
    Keyword,
    Separator,
    Semicolon,
    Terminator,
    Closer { distance: usize },
}

const BRACKETS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];
/// How the names of two brackets without a text differ, in lower case.
const SIDES: [(&str, &str); 3] = [("l", "r"), ("left", "right"), ("open", "close")];

pub struct Roles<'a> {
    cfg: &'a Cfg,
    surface: &'a Surface,
    /// The words that end a construct with a rule inside it, as `end` does.
    closing_words: TerminalSet,
}

impl<'a> Roles<'a> {
    pub fn new(cfg: &'a Cfg, surface: &'a Surface) -> Self {
        let mut roles = Self {
            cfg,
            surface,
            closing_words: cfg.no_terminals(),
        };
        for production in cfg.productions.iter() {
            if let [Symbol::Terminal(_), inner @ .., Symbol::Terminal(last)] = &production.rhs[..]
                && inner.iter().any(|it| matches!(it, Symbol::Nonterminal(_)))
                && roles.is_keyword(*last)
            {
                roles.closing_words.insert(*last);
            }
        }
        roles
    }

    /// Whether the terminal is one fixed word. In a `tokens` list, the name of one without a text
    /// or a value stands for that word.
    pub fn is_keyword(&self, terminal: TerminalId) -> bool {
        terminal < self.cfg.end && {
            let is_external = matches!(self.surface.lexer, Lexer::External { .. });
            let (token, name) = (&self.surface.tokens[terminal], self.name(terminal));
            (token.is_literal || token.value.is_none() && is_external)
                && name.starts_with(char::is_alphabetic)
                && name.chars().all(|it| it.is_alphanumeric() || it == '_')
        }
    }

    pub fn of(&self, state: &State) -> Role {
        let Some(Symbol::Terminal(terminal)) = state.symbol else {
            return Role::Other;
        };
        let production = |item: &Item| &self.cfg.productions[item.production];
        let ends = |item: &Item| item.dot > 1 && item.dot == production(item).rhs.len();
        if self.is_named(terminal, &[";", "semi", "semicolon"]) {
            return match state.kernel.iter().any(ends) {
                true => Role::Terminator,
                false => Role::Semicolon,
            };
        }
        if self.is_named(terminal, &[",", "comma"])
            || state
                .kernel
                .iter()
                .any(|&item| self.follows_separator(item))
        {
            return Role::Separator;
        }
        let opener = |item: &Item| self.opener(&production(item).rhs, item.dot, terminal);
        match state.kernel.iter().find_map(opener) {
            Some(distance) => Role::Closer { distance },
            None if self.is_keyword(terminal) => Role::Keyword,
            None => Role::Other,
        }
    }

    /// Whether the item is `list = list Sep . X` of a built-in list. A rule that is written that
    /// way could as well be a level of operators.
    fn follows_separator(&self, item: Item) -> bool {
        let Production { lhs, rhs, .. } = &self.cfg.productions[item.production];
        let list = &self.cfg.nonterminals[*lhs];
        let is_one_element = |&id: &_| self.cfg.productions[id].rhs == rhs[2..];
        list.kind == NonterminalKind::Derived
            && item.dot == 2
            && rhs[0] == Symbol::Nonterminal(*lhs)
            && list.productions.iter().any(is_one_element)
    }

    /// How many symbols before `last`, which is just before `dot`, the one that it closes stands.
    fn opener(&self, rhs: &[Symbol], dot: usize, last: TerminalId) -> Option<usize> {
        let (before, is_end) = (&rhs[..dot - 1], dot > 1 && dot == rhs.len());
        let name = self.name(last);
        let is_other_side =
            |it: &Symbol| matches!(*it, Symbol::Terminal(id) if are_sides(self.name(id), name));
        if last < self.cfg.end
            && !self.surface.tokens[last].is_literal
            && let Some(index) = before.iter().rposition(is_other_side)
        {
            return Some(before.len() - index);
        }
        let Some(&(opening, _)) = BRACKETS.iter().find(|pair| name.ends_with(pair.1)) else {
            let is_opened = is_end && matches!(before[0], Symbol::Terminal(_));
            return (is_opened && self.closing_words.contains(last)).then_some(before.len());
        };
        let is_mirror =
            |it: &Symbol| matches!(*it, Symbol::Terminal(id) if self.name(id).contains(opening));
        match before.iter().rposition(is_mirror) {
            Some(index) => Some(before.len() - index),
            // The opening bracket may be in a rule of its own, but `>` may also be an operator.
            None => (is_end && opening != '<').then_some(before.len()),
        }
    }

    fn is_named(&self, terminal: TerminalId, names: &[&str]) -> bool {
        let name = self.name(terminal);
        names.iter().any(|it| name.eq_ignore_ascii_case(it))
    }

    fn name(&self, terminal: TerminalId) -> &str {
        &self.cfg.terminals[terminal].name
    }
}

/// Whether two names are like `LParen` and `RParen`, or `BraceOpen` and `BraceClose`.
fn are_sides(opener: &str, closer: &str) -> bool {
    let (opener, closer) = (opener.to_lowercase(), closer.to_lowercase());
    SIDES.iter().any(|&(left, right)| {
        let rests = [
            (opener.strip_prefix(left), closer.strip_prefix(right)),
            (opener.strip_suffix(left), closer.strip_suffix(right)),
        ];
        rests
            .iter()
            .any(|rest| rest.0.is_some() && rest.0 == rest.1)
    })
}
