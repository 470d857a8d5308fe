//! Stable Rust gives a macro no way to warn, but it does warn of a deprecated item's use.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::diagnostic::{Diagnostic, Severity};

pub fn warning(diagnostic: &Diagnostic) -> Option<TokenStream> {
    let Severity::Warning(kind) = diagnostic.severity else {
        return None;
    };
    let mut text = diagnostic.message.clone();
    let notes = diagnostic.notes.iter().map(|note| ("note", note));
    for (label, line) in notes.chain(diagnostic.helps.iter().map(|help| ("help", help))) {
        text += &format!("\n{label}: {line}");
    }
    let (item, used) = (
        Ident::new(kind, Span::call_site()),
        Ident::new(kind, diagnostic.place.first),
    );
    Some(quote! {
        #[allow(non_upper_case_globals)]
        const _: () = {
            #[deprecated(note = #text)]
            const #item: () = ();
            #used
        };
    })
}
