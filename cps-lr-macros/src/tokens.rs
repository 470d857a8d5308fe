//! The output for a `#[cps_tokens]` enum whose conditions are resolved.

use cps_lr_core::emit;
use cps_lr_core::syntax::{self, TokenEnum};
use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::record::{Annotated, Record};
use crate::relay::{self, Crate};
use crate::report;

/// The relay has the enum's own name, among the macros, so that any path to the one leads to both.
pub fn items(tokens: Annotated) -> TokenStream {
    let mut diagnostics = Vec::new();
    syntax::parse_export_options(tokens.arguments.clone(), &["crate"], &mut diagnostics);
    let read = TokenEnum::read(tokens.item.clone(), &mut diagnostics);
    let mut output: TokenStream = report::errors(&diagnostics).into_iter().collect();
    if let Some(read) = read {
        let reach = match read.visibility {
            syn::Visibility::Public(_) => Crate::Any,
            _ => Crate::Same,
        };
        let (name, visibility) = (tokens.identity.clone(), read.visibility.to_token_stream());
        output.extend(relay::share(
            &name,
            &[Record::Item(tokens)],
            reach,
            &visibility,
            &read.name,
        ));
        output.extend(emit::token_types(&read));
    }
    output
}
