//! The modules through which a grammar reaches what its `tokens` and `rules` lines name.
//!
//! The path of `rules` is written once, in a `use`, in the module where the user wrote it. A module
//! of ours re-exports all that is there, since a glob takes whatever is visible, and never fails for
//! what is not. So a rule module at any depth has a path from its grammar.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::{Linkage, Reader, quiet};
use crate::diagnostic::Place;
use crate::syntax::trees::{Trees, flatten};
use crate::syntax::{Link, LinkKind};

fn link_module(position: usize) -> Ident {
    format_ident!("__link_{position}")
}

fn relay_module(position: usize) -> Ident {
    format_ident!("__relay_{position}")
}

/// rustc shows this name where it cannot tell that there is no such macro.
fn relay_name(link: &Link, span: Span) -> Ident {
    match link.kind {
        LinkKind::Tokens { .. } => Ident::new("add_cps_tokens_to_this_enum", span),
        LinkKind::Rules => Ident::new("add_cps_rules_to_this_module", span),
    }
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
    let (last, before) = route.split_last().unwrap_or((&0, &[]));
    let (before, last) = (before.iter().copied().map(link_module), relay_module(*last));
    let span = Span::call_site().located_at(span_of(link, reader));
    let name = relay_name(link, span);
    quote_spanned!(span=> self::#(#before::)* #last::#name)
}

pub fn links(links: &[Link], linkage: &Linkage, reader: Reader) -> TokenStream {
    let (quiet, runtime) = (quiet(), &linkage.runtime);
    let mut items = TokenStream::new();
    if reader == Reader::Compiler && !links.is_empty() {
        items.extend(quote!(#quiet use #runtime::__macros;));
    }
    for (position, link) in links.iter().enumerate() {
        let span = span_of(link, reader);
        let named = format_ident!("__named_{position}", span = span);
        let import = match &link.kind {
            LinkKind::Tokens { .. } if reader == Reader::Person => continue,
            LinkKind::Tokens { origin, .. } => {
                let (alias, path) = from_two_levels_down(origin, &named, span);
                items.extend(alias.map(|it| quote!(#quiet use #it as #named;)));
                // The user's own import counts as used even if there is an error.
                let name = flatten(link.path.clone());
                items.extend((name.len() == 1).then(|| quote!(#quiet use #(#name)* as _;)));
                quote!(pub(in super::super) use #path)
            }
            LinkKind::Rules => {
                // The enum lets an import of that name succeed whether or not there is a macro.
                let stand_in = (reader != Reader::Person).then(|| {
                    quote!(
                        pub enum __relay {}
                    )
                });
                let (path, module) = (&link.path, link_module(position));
                items.extend(quote! {
                    #quiet use #path as #named;
                    #[doc(hidden)] #quiet pub mod #module { pub use super::#named::*; #stand_in }
                });
                quote!(pub use super::super::#module::__relay)
            }
        };
        items.extend(relay_or_fallback(
            position,
            &import,
            &relay_name(link, span),
            reader,
        ));
    }
    items
}

/// `path` as a grandchild of its module writes it, with the first segment if `alias` must name that.
///
/// The last segment is not looked up in the grammar's module if that can be avoided. While the
/// grammar waits to be expanded there, rustc cannot tell that a macro is missing from it.
fn from_two_levels_down(
    path: &TokenStream,
    alias: &Ident,
    span: Span,
) -> (Option<Ident>, TokenStream) {
    let (trees, up) = (flatten(path.clone()), quote_spanned!(span=> super::super));
    let rest = trees.iter().skip(1);
    match trees.ident(0) {
        Some(first) if first == "self" => (None, quote!(#up #(#rest)*)),
        Some(first) if first == "super" || trees.len() == 1 => (None, quote!(#up::#path)),
        Some(first) if first != "crate" && first != "$crate" => {
            (Some(first.clone()), quote!(#up::#alias #(#rest)*))
        }
        _ => (None, path.clone()),
    }
}

/// Where the attribute is missing, `import` gives no macro. A glob then gives `__resume!` itself, so
/// that the grammar is still expanded, with an error of ours. rustc lets an expanded macro shadow a
/// glob only if it is not named through that very module, hence the second glob.
fn relay_or_fallback(
    position: usize,
    import: &TokenStream,
    name: &Ident,
    reader: Reader,
) -> Option<TokenStream> {
    let fallback = match reader {
        Reader::Compiler => quote! {
            mod __fallback { pub use super::super::super::__macros::__resume as #name; }
            pub use self::__fallback::*;
        },
        // An editor might take the glob before the attribute has been expanded.
        Reader::Editor => quote!(),
        Reader::Person => return None,
    };
    let (module, quiet) = (relay_module(position), quiet());
    Some(quote! {
        #[doc(hidden)]
        #quiet
        pub mod #module {
            mod __choice { #import as #name; #fallback }
            pub use self::__choice::*;
        }
    })
}
