//! What each round of an expansion does.

use std::hash::{DefaultHasher, Hash, Hasher};

use cps_lr_core::{pipeline, syntax};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::record::{Annotated, Record, Role};
use crate::relay::Call;
use crate::{conditions, grammar, host, report, rules, tokens};

/// The attribute's own output: the item, with all that is generated or a call that leads to it.
pub fn first(role: Role, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let annotated = Annotated {
        role,
        identity: identity(),
        arguments,
        item: item.clone(),
    };
    let conditions = syntax::conditions(&item);
    let generated = match conditions.is_empty() {
        true if role == Role::Grammar => return grammar::module(annotated),
        true => generate(annotated),
        false => conditions::ask(&conditions, &host::facade(&annotated), annotated),
    };
    match role {
        Role::Tokens => quote!(#item #generated),
        Role::Grammar | Role::Rules => pipeline::replace_grammar(item, generated),
    }
}

/// `None` for a call that no earlier round has made.
pub fn later(call: Call) -> Option<TokenStream> {
    let (Record::Item(first), rest) = call.records.split_first()? else {
        return None;
    };
    Some(match (first.role, rest) {
        (_, [Record::Holding(positions)]) => {
            let configured = conditions::apply(first, positions);
            match syntax::has_grammar(&first.item) && !syntax::has_grammar(&configured.item) {
                true if first.role == Role::Grammar => TokenStream::new(),
                true => generate(rules::emptied(configured)),
                false => generate(configured),
            }
        }
        (Role::Grammar, answers) => grammar::items(first, answers),
        (Role::Rules, [Record::Item(whole), answers @ ..]) => rules::part(first, whole, answers),
        _ => report::misuse(),
    })
}

/// What takes the place of `grammar!`, or follows the enum, once no condition is left.
fn generate(annotated: Annotated) -> TokenStream {
    match annotated.role {
        Role::Grammar => grammar::items(&annotated, &[]),
        Role::Tokens => tokens::items(annotated),
        Role::Rules => rules::items(annotated),
    }
}

/// Exported macros share the crate's root, and one file may be included twice, so neither a name nor
/// a place is enough. A span's `Debug` also tells which expansion it is of.
fn identity() -> Ident {
    let mut hasher = DefaultHasher::new();
    format!("{:?}", Span::call_site()).hash(&mut hasher);
    std::env::var_os("CARGO_CRATE_NAME").hash(&mut hasher);
    format_ident!("__cps_lr_{:016x}", hasher.finish())
}
