//! The imports through which a grammar reaches what its `tokens` and `rules` lines name.
//!
//! A path is written once, in a `use`, in the module where the user wrote it. For `rules`, a module
//! of ours re-exports all that is there, since a glob takes whatever is visible, and never fails for
//! what is not. So a rule module at any depth has a path from its grammar.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::{Reader, quiet};
use crate::diagnostic::Place;
use crate::syntax::{Link, LinkKind};

/// Where an attribute is missing, rustc's error has no other advice than the relay's name.
const TOKENS_RELAY: &str = "add_cps_tokens_to_this_enum";
pub const RULES_RELAY: &str = "add_cps_rules_to_this_module";

fn link_module(position: usize) -> Ident {
    format_ident!("__link_{position}")
}

/// The span at which scaffolding for `link` gets rustc's errors.
fn span_of(link: &Link, reader: Reader) -> Span {
    match reader {
        Reader::Compiler => Place::of(&link.path).last,
        Reader::Editor | Reader::Person => Span::call_site(),
    }
}

/// From the grammar's module to the items of the rule module at the end of `route`.
pub(super) fn items_path(route: &[usize]) -> TokenStream {
    let modules = route.iter().copied().map(link_module);
    quote!(#(#modules)::*)
}

/// From the grammar's module to the macro that gives what `link`, at the end of `route`, names.
pub fn relay_path(route: &[usize], link: &Link, reader: Reader) -> TokenStream {
    let span = Span::call_site().located_at(span_of(link, reader));
    let (modules, name) = match link.kind {
        LinkKind::Tokens { .. } => (&[][..], TOKENS_RELAY),
        LinkKind::Rules => (route, RULES_RELAY),
    };
    let (modules, name) = (
        modules.iter().copied().map(link_module),
        Ident::new(name, span),
    );
    quote_spanned!(span=> self::#(#modules::)* #name)
}

pub fn links(links: &[Link], reader: Reader) -> TokenStream {
    let (quiet, mut items) = (quiet(), TokenStream::new());
    for (position, link) in links.iter().enumerate() {
        let (path, span) = (&link.path, span_of(link, reader));
        match link.kind {
            LinkKind::Tokens { .. } if reader == Reader::Person => {}
            LinkKind::Tokens { .. } => {
                let relay = Ident::new(TOKENS_RELAY, span);
                items.extend(quote!(#quiet use #path as #relay;));
            }
            LinkKind::Rules => {
                let named = format_ident!("__named_{position}", span = span);
                let module = link_module(position);
                items.extend(quote! {
                    #quiet use #path as #named;
                    #[doc(hidden)] #quiet pub mod #module { pub use super::#named::*; }
                });
            }
        }
    }
    items
}
