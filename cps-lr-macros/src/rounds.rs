//! What each round of an expansion does.

use cps_lr_core::{pipeline, syntax};
use proc_macro2::TokenStream;
use quote::format_ident;

use crate::dependencies::Dependencies;
use crate::record::{Annotated, Record};
use crate::relay::Call;
use crate::{conditions, grammar};

/// The attribute's own output: the item, with all that is generated or a call that leads to it.
pub fn first(annotated: Annotated) -> TokenStream {
    let conditions = syntax::conditions(&annotated.item);
    if conditions.is_empty() {
        return grammar::module(annotated);
    }
    let options = syntax::parse_options(annotated.arguments.clone(), &mut Vec::new());
    let facade = Dependencies::of_this_build().facade(options.facade.as_ref());
    let (item, name) = (annotated.item.clone(), format_ident!("__Conditions"));
    let question = conditions::ask(&conditions, &name, annotated, &facade);
    pipeline::replace_grammar(item, question)
}

/// `None` for a call that no earlier round has made.
pub fn later(call: Call) -> Option<TokenStream> {
    let [Record::Item(annotated), Record::Holding(positions)] = &call.records[..] else {
        return None;
    };
    let mut configured = annotated.clone();
    conditions::apply(&mut configured, positions);
    let is_removed = syntax::has_grammar(&annotated.item) && !syntax::has_grammar(&configured.item);
    Some(match is_removed {
        true => TokenStream::new(),
        false => grammar::items(configured),
    })
}
