//! The Lua example's grammar, with the tokens that it names.

use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_core::syntax::{Export, Gathering, parse_options};
use quote::ToTokens;

pub const GRAMMAR: &str = include_str!("../../examples/lua/grammar.rs");

/// `source` is [`GRAMMAR`], perhaps edited.
pub fn analyse(options: &str, source: &str) -> Analysis {
    let Some(syn::Item::Mod(mut module)) = syn::parse_file(source).unwrap().items.pop() else {
        panic!("the example ends with its grammar");
    };
    module.attrs.clear();
    let lexer = syn::parse_file(include_str!("../../examples/lua/lexer.rs")).unwrap();
    let is_tokens = |item: &syn::Item| matches!(item, syn::Item::Enum(it) if it.ident == "Token");
    let tokens = lexer.items.into_iter().find(is_tokens).unwrap();
    let mut gathering = Gathering::new(module.into_token_stream());
    gathering.answer(Ok(Export::Tokens(tokens.into_token_stream())));
    let mut diagnostics = Vec::new();
    let options = parse_options(options.parse().unwrap(), &mut diagnostics);
    pipeline::analyse_with(options, gathering, diagnostics)
}
