//! A token type that implements `Drop`, out of which no value can move.

use proc_macro2::TokenTree;

use super::Terminals;
use crate::diagnostic::Place;
use crate::syntax::Module;
use crate::syntax::trees::{Trees, flatten};

impl Terminals<'_> {
    /// If the module implements `Drop` for the token type, the fields of its variants must be `Copy`.
    pub fn heed_destructor(&mut self, module: &Module) {
        if self.is_borrowed || !self.has_destructor(&flatten(module.items.clone())) {
            return;
        }
        for (token, entry) in self.tokens.iter_mut().zip(self.entries.iter()) {
            if let (Some(value), None) = (&mut token.value, &entry.pattern) {
                value.must_be_copy = Some(Place::from(entry.span));
            }
        }
    }

    /// An `impl` with an attribute may be under `#[cfg]`, and is left to rustc.
    fn has_destructor(&self, items: &[TokenTree]) -> bool {
        let path = flatten(self.path.clone());
        let [TokenTree::Ident(name)] = &path[..] else {
            return false;
        };
        let mut is_plain = false;
        (0..items.len()).any(|at| {
            if items.is_word(at, "impl") {
                is_plain = at < 2 || !items.is_punct(at - 2, '#');
            }
            is_plain
                && items.is_word(at, "Drop")
                && items.is_word(at + 1, "for")
                && items.ident(at + 2) == Some(name)
        })
    }
}
