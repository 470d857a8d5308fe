//! The names of the runtime's that the state functions use most, and so use without a path.

use proc_macro2::TokenStream;
use quote::quote;

use super::ident;

/// Each is in scope with `__` before it.
pub const NAMES: [&str; 12] = [
    "Answer",
    "Cont",
    "Extent",
    "Frame",
    "Input",
    "None",
    "Option",
    "Parser",
    "Some",
    "Goto",
    "LastOrigin",
    "State",
];
/// From this one on, they are variants of `Top`.
const FIRST_TOP: usize = 9;

/// The names that `is_bare` holds for come into scope as they are.
pub fn imports(is_bare: &dyn Fn(&str) -> bool) -> TokenStream {
    let import = |name: &&str| {
        let (original, alias) = (ident(name), ident(&format!("__{name}")));
        match is_bare(name) {
            true => quote!(#original),
            false => quote!(#original as #alias),
        }
    };
    let (items, tops) = NAMES.split_at(FIRST_TOP);
    let (items, tops) = (items.iter().map(import), tops.iter().map(import));
    quote!(use __rt::{#(#items),*}; use __rt::Top::{#(#tops),*};)
}
