//! What the actions write and the lexer reads.

use std::collections::HashMap;
use std::ops::Range;

use bumpalo::Bump;

use super::ast::{Expr, ExprKind};

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Type,
    Variable,
}

pub struct Env<'a> {
    pub arena: &'a Bump,
    meanings: HashMap<&'a str, Meaning>,
    /// Each declaration in scope, with the meaning that it hides.
    hidden: Vec<(&'a str, Meaning)>,
}

/// The declarations that were in scope when a block began.
pub struct Scope(usize);

impl<'a> Env<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Self {
            arena,
            meanings: HashMap::new(),
            hidden: Vec::new(),
        }
    }

    pub fn meaning(&self, name: &str) -> Meaning {
        *self.meanings.get(name).unwrap_or(&Meaning::Variable)
    }

    pub fn declare(&mut self, name: &'a str, meaning: Meaning) {
        self.hidden.push((name, self.meaning(name)));
        self.meanings.insert(name, meaning);
    }

    pub fn scope(&self) -> Scope {
        Scope(self.hidden.len())
    }

    pub fn restore(&mut self, scope: Scope) {
        self.meanings.extend(self.hidden.drain(scope.0..).rev());
    }

    pub fn expr(&self, kind: ExprKind<'a>, span: Range<usize>) -> &'a Expr<'a> {
        self.arena.alloc(Expr { kind, span })
    }
}
