//! The names of the runtime's that the state functions use most, and so use without a path.

use proc_macro2::TokenStream;
use quote::quote;

use super::ident;

const ITEMS: [&str; 9] = [
    "Answer", "Cont", "Extent", "Frame", "Input", "None", "Option", "Parser", "Some",
];
const VARIANTS_OF_TOP: [&str; 3] = ["Goto", "LastOrigin", "State"];

/// Whether `name` is in scope with `__` before it.
pub fn is_imported(name: &str) -> bool {
    ITEMS.contains(&name) || VARIANTS_OF_TOP.contains(&name)
}

/// The names that `is_bare` holds for come into scope as they are.
pub fn imports(is_bare: &dyn Fn(&str) -> bool) -> TokenStream {
    let import = |name: &&str| {
        let (original, alias) = (ident(name), ident(&format!("__{name}")));
        match is_bare(name) {
            true => quote!(#original),
            false => quote!(#original as #alias),
        }
    };
    let (items, tops) = (ITEMS.iter().map(import), VARIANTS_OF_TOP.iter().map(import));
    quote!(use __rt::{#(#items),*}; use __rt::Top::{#(#tops),*};)
}
