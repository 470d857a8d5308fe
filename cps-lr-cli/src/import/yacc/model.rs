//! A yacc grammar with its symbols resolved, on the way to being a module.

use std::ops::Range;

use cps_lr_core::cfg::{
    AlternativeId, Associativity, LevelId, NonterminalId, Preference, Symbol, TerminalId,
};
use cps_lr_core::ids::IdVec;
use cps_lr_core::options::Construction;

use crate::yacc::Key;

#[derive(Default)]
pub struct Imported<'s> {
    pub module: String,
    pub construction: Construction,
    pub tokens: IdVec<TerminalId, Token<'s>>,
    pub levels: IdVec<LevelId, Level>,
    pub rules: IdVec<NonterminalId, Rule<'s>>,
    /// In yacc's order, in which the first wins a conflict between reductions.
    pub alternatives: IdVec<AlternativeId, Alternative<'s>>,
    /// The rules in the order in which they are to be written.
    pub order: Vec<NonterminalId>,
    /// What cannot be carried over.
    pub losses: Vec<String>,
}

pub struct Token<'s> {
    pub key: Key<'s>,
    pub identifier: String,
    /// Its alias or character, unless another token has that too.
    pub text: Option<Vec<u8>>,
    pub tag: Option<&'s str>,
    pub has_level: bool,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// By `%token`, or by standing in a rule.
    Variant,
    /// Only a precedence line names it, and no `%prec` so far.
    Listed,
    /// A name for `%prec`, which the lexer never yields.
    LevelName,
    /// yacc's token number 0, while no rule uses it.
    End,
    /// The `error` symbol.
    Error,
}

pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<Use>,
    pub warning: Option<String>,
}

pub struct Rule<'s> {
    /// For a mid-rule action, that of the rule around it.
    pub name: &'s str,
    pub identifier: String,
    pub span: Range<usize>,
    pub tag: Option<&'s str>,
    pub is_mid_rule: bool,
    pub is_start: bool,
    pub alternatives: Vec<AlternativeId>,
    pub warning: Option<String>,
}

pub struct Alternative<'s> {
    pub rule: NonterminalId,
    pub symbols: Vec<Use>,
    pub action: Option<&'s str>,
    pub prec: Option<Use>,
    pub rank: Option<u32>,
    pub preference: Preference,
    /// Why it is written as a comment.
    pub dropped: Option<Dropped>,
    pub warning: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Dropped {
    Barren,
    Cyclic,
}

#[derive(Clone, Copy)]
pub struct Use {
    pub symbol: Symbol,
    /// It was written as a literal, not as a name.
    pub is_quoted: bool,
}

impl Imported<'_> {
    pub fn lose(&mut self, what: impl Into<String>) {
        let what = what.into();
        if !self.losses.contains(&what) {
            self.losses.push(what);
        }
    }
}

impl<'s> Token<'s> {
    pub fn new(key: Key<'s>, role: Role) -> Self {
        let text = match &key {
            Key::Name(_) => None,
            Key::Character(character) => Some(character.to_string().into_bytes()),
            Key::Text(text) => Some(text.bytes.clone()),
        };
        Self {
            key,
            identifier: String::new(),
            text,
            tag: None,
            has_level: false,
            role,
        }
    }

    pub fn is_variant(&self) -> bool {
        matches!(self.role, Role::Variant | Role::Listed)
    }
}

impl Alternative<'_> {
    pub fn empty(rule: NonterminalId) -> Self {
        Self {
            rule,
            symbols: Vec::new(),
            action: None,
            prec: None,
            rank: None,
            preference: Preference::default(),
            dropped: None,
            warning: None,
        }
    }

    pub fn used_rules(&self) -> impl Iterator<Item = NonterminalId> {
        self.symbols.iter().filter_map(|it| match it.symbol {
            Symbol::Nonterminal(id) => Some(id),
            Symbol::Terminal(_) => None,
        })
    }
}
