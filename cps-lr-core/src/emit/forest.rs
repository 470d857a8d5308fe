//! The entry functions of a `glr` grammar.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::entries::{EntryParts, entry_function};

impl Emitter<'_> {
    pub(super) fn forest_items(&self, parts: &EntryParts) -> TokenStream {
        let reading = self.read_tokens(parts);
        let (value, error, _) = (&parts.value, &reading.error, &reading.lexer_error);
        let result = quote!(__rt::Result<#value, #error>);
        entry_function(
            parts,
            &reading,
            ("parse_tokens", "Parses tokens."),
            &quote!(parse),
            &result,
            &quote!(),
        )
    }
}
