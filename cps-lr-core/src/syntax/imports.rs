//! Takes a `use` declaration apart.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::UseTree;

use super::rust::is_small;
use super::trees::Trees;

pub struct Import {
    /// `None` for a glob.
    pub name: Option<Ident>,
    pub path: TokenStream,
}

/// What the declaration imports, from `use` to `;`. syn recurses on each of its segments.
pub fn imports(declaration: TokenStream) -> Vec<Import> {
    let Ok(item) = syn::parse2::<syn::ItemUse>(declaration) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    let mut pending = vec![(Vec::new(), item.tree)];
    while let Some((mut segments, tree)) = pending.pop() {
        let (last, rename) = match tree {
            UseTree::Name(it) => (Some(it.ident), None),
            UseTree::Rename(it) => (Some(it.ident), Some(it.rename)),
            UseTree::Glob(_) => (None, None),
            UseTree::Path(it) => {
                segments.push(it.ident);
                pending.push((segments, *it.tree));
                continue;
            }
            UseTree::Group(it) => {
                pending.extend(it.items.into_iter().map(|tree| (segments.clone(), tree)));
                continue;
            }
        };
        let is_glob = last.is_none();
        segments.extend(last.filter(|it| it != "self"));
        let mut path = item.leading_colon.to_token_stream();
        path.extend(quote!(#(#segments)::*));
        let name = rename.or(segments.pop()).filter(|_| !is_glob);
        found.push(Import { name, path });
    }
    found
}

/// What `items` import privately. A `use` with an attribute may be under `#[cfg]`, and is left out.
pub(super) fn private_imports(items: &[TokenTree]) -> Vec<Import> {
    let begins_item = |at: usize| {
        at == 0 || items.is_punct(at - 1, ';') || items.group(at - 1, Delimiter::Brace).is_some()
    };
    let declaration = |start| {
        let end = (start..items.len()).find(|&at| items.is_punct(at, ';'))?;
        Some(items[start..=end].stream()).filter(is_small)
    };
    let starts = (0..items.len()).filter(|&at| begins_item(at) && items.is_word(at, "use"));
    starts.filter_map(declaration).flat_map(imports).collect()
}
