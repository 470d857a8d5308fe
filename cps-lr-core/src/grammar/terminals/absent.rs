//! The tokens that `#[cfg]` has removed. To a rule, each is a rule without alternatives.

use std::collections::HashMap;

use quote::quote;

use super::{has_fields, is_ignored, plain_terminal};
use crate::ids::{IdVec, define_ids};
use crate::syntax::trees::name_of;
use crate::syntax::{Body, Home, TerminalName, Text, TokenEntry};

define_ids!(AbsentId);

pub struct AbsentToken {
    pub spelling: String,
    /// It has no alternative, and the type of the token's value. That type may not exist.
    pub body: Body,
}

/// Holds no name or text that a present token has too.
#[derive(Default)]
pub struct AbsentTokens<'a> {
    pub tokens: IdVec<AbsentId, AbsentToken>,
    by_name: HashMap<String, AbsentId>,
    by_text: HashMap<&'a [u8], AbsentId>,
}

impl<'a> AbsentTokens<'a> {
    pub fn among(entries: &'a [TokenEntry]) -> Self {
        let mut absent = Self::default();
        for entry in entries.iter().filter(|entry| entry.is_absent) {
            let id = absent.tokens.push(AbsentToken::new(entry));
            if let Some(name) = &entry.name {
                absent.by_name.entry(name_of(name)).or_insert(id);
            }
            for text in &entry.texts {
                absent.by_text.entry(&text.bytes).or_insert(id);
            }
        }
        for entry in entries.iter().filter(|entry| !entry.is_absent) {
            if let Some(name) = &entry.name {
                absent.by_name.remove(&name_of(name));
            }
            for text in &entry.texts {
                absent.by_text.remove(&text.bytes[..]);
            }
        }
        absent
    }

    pub fn named(&self, name: &str) -> Option<AbsentId> {
        self.by_name.get(name).copied()
    }

    pub fn with_text(&self, text: &Text) -> Option<AbsentId> {
        self.by_text.get(&text.bytes[..]).copied()
    }

    pub fn contains(&self, name: &TerminalName) -> bool {
        match name {
            TerminalName::Name(name) => self.named(&name_of(name)).is_some(),
            TerminalName::Text(text) => self.with_text(text).is_some(),
        }
    }
}

impl AbsentToken {
    fn new(entry: &TokenEntry) -> Self {
        let fields = entry.fields.iter().filter(|field| !is_ignored(field));
        let parts: Option<Vec<_>> = fields
            .map(|field| field.reached_by.as_ref().or(field.ty.as_ref()))
            .collect();
        Self {
            spelling: plain_terminal(entry, has_fields(entry)).0.spelling,
            body: Body {
                home: Home::Grammar,
                ty: Some(parts.map(|parts| quote!((#(#parts),*)))),
                alternatives: Vec::new(),
                is_damaged: false,
            },
        }
    }
}
