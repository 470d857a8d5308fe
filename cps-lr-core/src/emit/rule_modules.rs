//! Puts each action and each alias of a type where the names in it mean what their author meant.
//!
//! Those of a part stand in the part itself. Those of a library stand in a module of ours, which
//! imports the library's public items. The grammar's module imports them all, and each of the others
//! imports from there what it lacks. So every generated name means the same everywhere.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::actions::action_name;
use super::contexts::lent_alias;
use super::links::items_path;
use super::{Emitter, ident, quiet, types};
use crate::diagnostic::Place;
use crate::ids::Id;
use crate::syntax::rust::is_keyword;
use crate::syntax::trees::{Trees, flatten, name_of, substitute};
use crate::syntax::{Home, RuleModuleId, RuleModuleKind};

impl Emitter<'_> {
    /// That of the generated items which other modules use.
    pub(super) fn shared(&self) -> Option<TokenStream> {
        let has_others = !self.surface.rule_modules.is_empty();
        has_others.then(|| quote!(#[allow(private_interfaces, private_bounds, clippy::redundant_pub_crate)] pub(crate)))
    }

    /// What the grammar's own module holds for the others.
    pub(super) fn rule_modules(&self) -> TokenStream {
        if self.surface.rule_modules.is_empty() {
            return TokenStream::new();
        }
        let (quiet, marker) = (quiet(), marker(&self.surface.name));
        let mut items = TokenStream::new();
        let mut has_library = false;
        for (id, module) in self.surface.rule_modules.with_ids() {
            let (own, mut path) = (self.own_names(id), items_path(&module.route));
            match &module.kind {
                RuleModuleKind::Library => {
                    let name = format_ident!("__library_{}", id.index());
                    let contents = self.contents(id, &quote!(super));
                    items.extend(quote!(mod #name { #quiet use super::#path::*; #contents }));
                    (path, has_library) = (name.into_token_stream(), true);
                }
                RuleModuleKind::Part(grammar) => {
                    let import = self
                        .types
                        .relocated(quote!(self::#path::#marker as _), Place::of(grammar).last);
                    items.extend(quote!(#quiet use #import;));
                }
            }
            items.extend(quote!(#quiet pub(crate) use self::#path::{#(#own),*};));
        }
        for name in self.names_in_bounds().iter().filter(|_| has_library) {
            let alias = bound_alias(name);
            items.extend(quote!(#quiet use #name as #alias;));
        }
        items
    }

    /// What takes the place of the `grammar!` of a part. `None` for a library.
    pub(super) fn part(&self, id: RuleModuleId) -> Option<TokenStream> {
        let RuleModuleKind::Part(grammar) = &self.surface.rule_modules[id].kind else {
            return None;
        };
        let (quiet, marker, contents) = (
            quiet(),
            marker(&self.surface.name),
            self.contents(id, grammar),
        );
        Some(quote!(#quiet pub(crate) mod #marker {} #contents))
    }

    fn contents(&self, id: RuleModuleId, grammar: &TokenStream) -> TokenStream {
        let (home, quiet) = (Home::Rules(id), quiet());
        let mut others = self.types.alias_names(|it| it != home);
        others.extend((0..self.surface.contexts.len()).map(lent_alias));
        let (aliases, actions) = (
            self.types
                .aliases(home, &self.shared(), &self.linkage.reported_error),
            self.actions(home),
        );
        quote! {
            #quiet use #grammar::{__rt, __terminal, #(#others),*};
            #aliases
            #actions
        }
    }

    fn own_names(&self, id: RuleModuleId) -> Vec<Ident> {
        let actions = self.surface.actions.with_ids();
        let actions = actions.filter(|(_, it)| it.home == Home::Rules(id));
        let mut names = self.types.alias_names(|it| it == Home::Rules(id));
        names.extend(actions.map(|(id, _)| action_name(id)));
        names
    }

    /// `tokens` of the grammar's generics, as they are written at `home`. A library cannot import
    /// the traits of its users, so it gets them from the grammar's module.
    pub(super) fn generics_at(&self, home: Home, tokens: impl ToTokens) -> TokenStream {
        let tokens = tokens.into_token_stream();
        if !matches!(home, Home::Rules(id) if matches!(self.surface.rule_modules[id].kind, RuleModuleKind::Library))
        {
            return tokens;
        }
        let names = self.names_in_bounds();
        substitute(tokens, &|word| match word.to_string().as_str() {
            "self" => Some(quote!(super)),
            "super" => Some(quote!(super::super)),
            _ => names
                .contains(word)
                .then(|| bound_alias(word))
                .map(|alias| quote!(super::#alias)),
        })
    }

    /// The names with which the paths in the grammar's generics begin.
    fn names_in_bounds(&self) -> Vec<Ident> {
        let generics = &self.surface.generics;
        let (mut names, clause) = (Vec::new(), &generics.where_clause);
        let is_parameter = |word: &Ident| {
            generics
                .params
                .iter()
                .any(|it| *word == types::name(it).to_string())
        };
        let mut pending = vec![flatten(quote!(#generics #clause))];
        while let Some(trees) = pending.pop() {
            for (at, tree) in trees.iter().enumerate() {
                let is_tail =
                    trees.follows_path_separator(at) || at > 0 && trees.is_punct(at - 1, '\'');
                let follows_colon = at > 0 && trees.is_punct(at - 1, ':');
                let is_associated =
                    !follows_colon && (trees.is_punct(at + 1, '=') || trees.is_colon(at + 1));
                match tree {
                    TokenTree::Group(group) => pending.push(flatten(group.stream())),
                    TokenTree::Ident(word) if is_tail || is_associated || is_keyword(word) => {}
                    TokenTree::Ident(word) if !is_parameter(word) && !names.contains(word) => {
                        names.push(word.clone())
                    }
                    _ => {}
                }
            }
        }
        names
    }
}

fn bound_alias(name: &Ident) -> Ident {
    ident(&format!("__bound_{}", name_of(name)))
}

/// A grammar that lists the part of another fails to import this, which names the mistake.
fn marker(grammar: &Ident) -> Ident {
    ident(&format!("__is_a_part_of_{}", name_of(grammar)))
}
