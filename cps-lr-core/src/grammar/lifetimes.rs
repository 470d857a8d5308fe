//! Finds the lifetimes of a type, and names those that are elided.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lifetime;

use crate::syntax::rust::{FUNCTION_TYPES, angles_end, type_end};
use crate::syntax::trees::{Trees, flatten_where, regroup};

pub enum Use<'a> {
    Named(&'a Ident),
    /// `&` or `'_`
    Elided(Span),
}

/// Shows `visitor` each free lifetime but `'static`, and puts in the one it returns for an elision.
pub fn name_lifetimes(
    ty: TokenStream,
    visitor: &mut dyn FnMut(Use<'_>) -> Option<Lifetime>,
) -> TokenStream {
    let mut walk = Walk {
        visitor,
        bound: Vec::new(),
    };
    walk.rewrite(ty, false)
}

struct Walk<'a> {
    visitor: &'a mut dyn FnMut(Use<'_>) -> Option<Lifetime>,
    /// By `for<..>`.
    bound: Vec<Ident>,
}

impl Walk<'_> {
    /// The elisions of a function type are its own, and are left.
    fn rewrite(&mut self, ty: TokenStream, leaves_elisions: bool) -> TokenStream {
        let trees = flatten_where(ty, |inner| inner.is_punct(0, '\''));
        let mut output = TokenStream::new();
        let (mut at, mut leave_until) = (0, if leaves_elisions { trees.len() } else { 0 });
        while let Some(tree) = trees.get(at) {
            if trees.is_any_word(at, FUNCTION_TYPES) && at >= leave_until {
                leave_until = type_end(&trees, at);
            } else if trees.is_punct(at, ';') {
                leave_until = trees.len();
            } else if trees.is_word(at, "for") {
                let end = angles_end(&trees, at + 1).unwrap_or(at);
                self.bound
                    .extend((at + 1..end).filter_map(|at| trees.ident(at).cloned()));
            }
            let leaves = at < leave_until;
            at += 1;
            if let TokenTree::Group(group) = tree {
                regroup(group, self.rewrite(group.stream(), leaves)).to_tokens(&mut output);
                continue;
            }
            let lifetime = trees.ident(at).filter(|_| trees.is_punct(at - 1, '\''));
            match lifetime {
                Some(name) if name == "_" => {
                    if !leaves && let Some(named) = (self.visitor)(Use::Elided(name.span())) {
                        named.to_tokens(&mut output);
                        at += 1;
                        continue;
                    }
                }
                Some(name) if name != "static" && !self.bound.contains(name) => {
                    (self.visitor)(Use::Named(name));
                }
                _ => {}
            }
            tree.to_tokens(&mut output);
            if !leaves && trees.is_punct(at - 1, '&') && !trees.is_punct(at, '\'') {
                (self.visitor)(Use::Elided(tree.span())).to_tokens(&mut output);
            }
        }
        output
    }
}
