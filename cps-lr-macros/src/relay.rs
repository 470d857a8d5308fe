//! How an expansion learns what only rustc knows, or what is written elsewhere.
//!
//! A *relay* is a `macro_rules!` that holds some records. It is called with a route and the records
//! so far, appends its own, and calls the next macro of the route. The last is `__resume!`. Tokens
//! keep their spans on the way.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use crate::record::Record;

/// What a macro on a route is given.
pub struct Call {
    /// The paths of the macros that are still to be called.
    pub route: Vec<TokenStream>,
    pub records: Vec<Record>,
}

impl Call {
    /// `records` will come back to `__resume!`, followed by those of each of `relays`.
    pub fn through(relays: Vec<TokenStream>, facade: &TokenStream, records: Vec<Record>) -> Self {
        let mut route = relays;
        route.push(quote!(#facade::__macros::__resume));
        Self { route, records }
    }

    pub fn read(input: TokenStream) -> Option<Self> {
        let trees = Vec::from_iter(input);
        let [_dollar, TokenTree::Group(route), records @ ..] = &trees[..] else {
            return None;
        };
        let path = |tree| match tree {
            TokenTree::Group(path) => Some(path.stream()),
            _ => None,
        };
        Some(Self {
            route: route.stream().into_iter().map_while(path).collect(),
            records: records.chunks(2).map(Record::read).collect::<Option<_>>()?,
        })
    }
}

impl ToTokens for Call {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Some((next, later)) = self.route.split_first() {
            let records = &self.records;
            tokens.extend(quote!(#next! { $ [#((#later))*] #(#records)* }));
        }
    }
}

/// Where a relay may be called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Crate {
    /// In the crate that defines it.
    Same,
    /// In any crate. `crate::` in its records still means the one that defines it.
    Any,
}

/// A relay that other modules can call by `alias`.
pub fn share(
    name: &Ident,
    records: &[Record],
    reach: Crate,
    visibility: &TokenStream,
    alias: &Ident,
) -> TokenStream {
    let export = (reach == Crate::Any).then(|| quote!(#[macro_export]));
    let definition = define(name, records, reach);
    quote! {
        #[doc(hidden)]
        #[allow(unused_macros, non_local_definitions)]
        #export
        #definition
        #[doc(hidden)]
        #[allow(unused_imports, unreachable_pub, clippy::redundant_pub_crate)]
        #visibility use #name as #alias;
    }
}

/// The path and the definition of a relay without records. Generated code has the place of the last
/// relay on its route, so this one puts it at the attribute with that `identity`.
pub fn way_back(identity: &Ident) -> (TokenStream, TokenStream) {
    let name = format_ident!("{identity}_back");
    (quote!(#name), define(&name, &[], Crate::Same))
}

pub fn define(name: &Ident, records: &[Record], reach: Crate) -> TokenStream {
    let records = escape(quote!(#(#records)*), reach);
    quote! {
        macro_rules! #name {
            ($dollar:tt [($($next:tt)*) $($later:tt)*] $($earlier:tt)*) => {
                $($next)*! { $dollar [$($later)*] $($earlier)* #records }
            };
        }
    }
}

/// Makes tokens come out of a `macro_rules!` as they are. It does not recurse, as a module's other
/// items may nest to any depth.
fn escape(tokens: TokenStream, reach: Crate) -> TokenStream {
    let mut outer = Vec::new();
    let (mut input, mut output) = (tokens.into_iter().peekable(), Vec::new());
    loop {
        let Some(tree) = input.next() else {
            let Some((group, rest, before)): Option<(Group, _, _)> = outer.pop() else {
                return output.into_iter().collect();
            };
            let inner = std::mem::replace(&mut output, before);
            let mut escaped = Group::new(group.delimiter(), inner.into_iter().collect());
            escaped.set_span(group.span());
            output.push(escaped.into());
            input = rest;
            continue;
        };
        match tree {
            TokenTree::Group(group) => {
                let rest = std::mem::replace(&mut input, group.stream().into_iter().peekable());
                outer.push((group, rest, std::mem::take(&mut output)));
            }
            TokenTree::Punct(mark) if mark.as_char() == '$' => output.extend(quote!($dollar)),
            TokenTree::Ident(word)
                if reach == Crate::Any
                    && word == "crate"
                    && matches!(input.peek(), Some(TokenTree::Punct(it)) if it.as_char() == ':') =>
            {
                output.extend(quote!($ #word));
            }
            tree => output.push(tree),
        }
    }
}
