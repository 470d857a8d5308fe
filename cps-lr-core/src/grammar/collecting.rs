//! The action that adds an item to a list of the user's type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::nodes::Collection;
use super::{Action, Failure, TypeId};
use crate::diagnostic::Place;

/// `types` are those of the list and of the item. The code has the span of the list's type, where
/// rustc then reports one that is no `Collection`.
pub fn collecting_action(
    collection: &Collection<'_>,
    types: [TypeId; 2],
    is_first: bool,
) -> Action {
    let place = Place::of(collection.ty);
    let span = Span::mixed_site().located_at(place.first);
    let [list, item] = ["__list", "__item"].map(|name| Ident::new(name, span));
    let names = [&list, &item].map(ToTokens::to_token_stream);
    Action {
        home: collection.home,
        span: place.first,
        attributes: Vec::new(),
        parameters: names.into_iter().zip(types).collect(),
        result: types[0],
        result_place: place,
        prelude: TokenStream::new(),
        body: quote_spanned!(span=> __rt::NewItem(#item).add_to(#list, #is_first)),
        failure: Some(Failure::Overflow),
    }
}
