//! Finds the items of a module that a path can lead through: modules, imports and enums.

use cps_lr_core::syntax::{self, Import};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::configuration::Configuration;
use crate::trees::{attributes, attributes_start, extent, is_group, is_punct, is_word};

/// syn recurses on each segment of an import.
const MAX_IMPORT_BYTES: usize = 50_000;

/// The names of a path. A leading `::` is an empty one.
pub type Segments = Vec<String>;

pub struct Item {
    pub is_private: bool,
    pub kind: ItemKind,
}

pub enum ItemKind {
    /// `path` is that of its `#[path]`.
    Module {
        name: String,
        path: Option<String>,
        body: Option<Group>,
    },
    /// With the offset at which it ends.
    Enum(String, usize),
    Import(String, Segments),
    Glob(Segments),
    /// The items in a block, such as a function's.
    Block(TokenStream),
}

/// Items under a false `#[cfg]` come last, so that they are found only if nothing else is.
pub fn items(tokens: TokenStream, configuration: &Configuration) -> Vec<Item> {
    let trees = Vec::from_iter(tokens);
    let (mut enabled, mut disabled, mut at) = (Vec::new(), Vec::new(), 0);
    while at < trees.len() {
        let visibility = (1..=at.min(2)).find(|back| is_word(&trees[at - back], "pub"));
        let start = attributes_start(&trees, at - visibility.unwrap_or(0));
        let (kinds, length) = item(&trees[start..at], &trees[at..]);
        if !kinds.is_empty() {
            let list = match configuration.enables(&trees[start..at]) {
                true => &mut enabled,
                false => &mut disabled,
            };
            let is_private = visibility.is_none();
            list.extend(kinds.into_iter().map(|kind| Item { is_private, kind }));
        }
        at += length;
    }
    // An import may be of a function that has the name of a module.
    enabled.sort_by_key(|it| matches!(it.kind, ItemKind::Import(..)));
    enabled.append(&mut disabled);
    enabled
}

/// What `trees` begin with, and how many of them it takes. `head` has its attributes.
fn item(head: &[TokenTree], trees: &[TokenTree]) -> (Vec<ItemKind>, usize) {
    let length_with = |is_last: fn(&TokenTree) -> bool| {
        (trees.iter().position(is_last)).map_or(trees.len(), |at| at + 1)
    };
    match trees {
        [word, TokenTree::Ident(name), last, ..] if is_word(word, "mod") => {
            let module = ItemKind::Module {
                name: name.unraw().to_string(),
                path: path_attribute(head),
                body: match last {
                    TokenTree::Group(body) => Some(body.clone()),
                    _ => None,
                },
            };
            (vec![module], 3)
        }
        [word, TokenTree::Ident(name), ..] if is_word(word, "enum") => {
            let length = length_with(|it| is_group(it, Delimiter::Brace));
            let end = extent(&trees[..length]).end;
            (vec![ItemKind::Enum(name.unraw().to_string(), end)], length)
        }
        [word, next, ..] if is_word(word, "use") && !is_punct(next, '<') => {
            let import = &trees[..length_with(|it| is_punct(it, ';'))];
            (imports(import), import.len())
        }
        [TokenTree::Group(block), ..] => (vec![ItemKind::Block(block.stream())], 1),
        _ => (Vec::new(), 1),
    }
}

fn path_attribute(head: &[TokenTree]) -> Option<String> {
    attributes(head).find_map(|attribute| match &attribute[..] {
        [name, _, TokenTree::Literal(path)] if is_word(name, "path") => {
            match syn::Lit::new(path.clone()) {
                syn::Lit::Str(path) => Some(path.value()),
                _ => None,
            }
        }
        _ => None,
    })
}

fn imports(trees: &[TokenTree]) -> Vec<ItemKind> {
    let tokens = (extent(trees).len() < MAX_IMPORT_BYTES).then(|| trees.iter().cloned().collect());
    let kind = |Import { name, path }| match name {
        Some(name) => ItemKind::Import(name.unraw().to_string(), segments(&path)),
        None => ItemKind::Glob(segments(&path)),
    };
    tokens
        .into_iter()
        .flat_map(syntax::imports)
        .map(kind)
        .collect()
}

pub fn segments(path: &TokenStream) -> Segments {
    let text = path.to_string().replace(' ', "").replace("r#", "");
    text.split("::").map(String::from).collect()
}
