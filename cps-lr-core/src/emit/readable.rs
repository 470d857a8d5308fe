//! Drops the `__` from the names in the state functions, for a person who reads them.
//!
//! Without it, one could clash with the user's names. So a name that the user's own tokens in those
//! functions mention keeps its prefix. For each variable that loses it, an import hides any constant
//! of that name, which would turn the variable into a pattern.

use std::collections::BTreeSet;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::{ident, imports};
use crate::grammar::Surface;
use crate::options::{Options, Trace};

const UNNUMBERED: [&str; 7] = ["p", "frame", "next", "answer", "value", "older", "reduced"];

pub fn shorten_names(functions: TokenStream, surface: &Surface, options: &Options) -> TokenStream {
    let (generics, where_clause) = (&surface.generics, &surface.generics.where_clause);
    let trace = match &options.trace {
        Some(Trace::Function(path)) => Some(path),
        _ => None,
    };
    let mut mentioned = BTreeSet::new();
    rename(quote!(#generics #where_clause #trace), &mut |name| {
        mentioned.insert(name.to_string().replace("r#", ""));
        None
    });
    let mut shortened = BTreeSet::new();
    let functions = rename(functions, &mut |name| {
        let name = name.to_string();
        let short = name.strip_prefix("__")?;
        if mentioned.contains(short) {
            return None;
        }
        if is_variable(short) {
            shortened.insert(short.to_owned());
            return Some(ident(short));
        }
        is_local_item(short).then(|| ident(short))
    });
    let hiding = shortened.iter().map(|name| ident(name));
    let imports = imports::imports(&|name| !mentioned.contains(name));
    quote! {
        #imports
        #functions
        /// These hide any constant of their names, which would turn a variable into a pattern.
        use __rt::{#(discard as #hiding),*};
    }
}

/// The other numbered names have a capital, or have `_` before their number.
fn is_variable(name: &str) -> bool {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_numbered = word != name && !word.contains(char::is_uppercase) && !word.ends_with('_');
    is_numbered || UNNUMBERED.contains(&name)
}

/// Whether it is declared beside the state functions, and not in the user's module.
fn is_local_item(name: &str) -> bool {
    let prefixes = ["here_", "OneOf"];
    imports::is_imported(name)
        || ["I", "Offset", "rule", "t"].contains(&name)
        || prefixes.iter().any(|prefix| name.starts_with(prefix))
}

fn rename(tokens: TokenStream, new_name: &mut dyn FnMut(&Ident) -> Option<Ident>) -> TokenStream {
    let mut renamed = TokenStream::new();
    for tree in tokens {
        match tree {
            TokenTree::Ident(name) => new_name(&name).unwrap_or(name).to_tokens(&mut renamed),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), rename(group.stream(), new_name))
                    .to_tokens(&mut renamed);
            }
            other => other.to_tokens(&mut renamed),
        }
    }
    renamed
}
