//! What an editor and rustdoc need of the expansion.

use cps_lr_core::{emit::Linkage, grammar::references, pipeline};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::support::module_of;

fn analyse(rules: &str) -> pipeline::Analysis {
    pipeline::analyse(TokenStream::new(), module_of(rules).parse().unwrap())
}

fn expand(rules: &str) -> TokenStream {
    analyse(rules).expand(&Linkage {
        runtime: quote!(cps_lr),
        logos: None,
        reported_error: quote!(0),
    })
}

/// The column of each `word` that has a span of the user's.
fn columns_of(word: &str, tokens: TokenStream) -> Vec<usize> {
    let columns = |tree| match tree {
        TokenTree::Group(group) => columns_of(word, group.stream()),
        tree if tree.to_string() == word && tree.span().source_text().as_deref() == Some(word) => {
            vec![tree.span().start().column]
        }
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(columns).collect()
}

#[test]
fn a_half_typed_action_is_emitted_once_with_its_own_spans() {
    for mistake in ["", "nothing"] {
        let expansion = expand(&format!(
            "\npub s: T = {{ typed:Int? {mistake:8} => typed., Name => 0 }}"
        ));
        assert_eq!(columns_of("typed", expansion.clone()), [13, 36]);
        assert_eq!(columns_of(".", expansion), [41]);
    }
}

#[test]
fn each_name_in_a_rule_gets_a_reference() {
    let analysis = analyse("\npub s: T = { n p<Int> } p<X>: T = { X n } n: T = { Int }");
    let generics = &analysis.surface.as_ref().unwrap().generics;
    let item = references(analysis.module.as_ref().unwrap(), generics).unwrap();
    syn::parse2::<syn::ItemConst>(item.clone()).unwrap();
    let columns = ["n", "Int", "X", "T"].map(|word| columns_of(word, item.clone()));
    assert_eq!(
        columns,
        [
            vec![13, 38, 42],
            vec![17, 51],
            vec![26, 36],
            vec![7, 30, 45]
        ]
    );
}

#[test]
fn the_docs_of_a_rule_are_on_its_module() {
    let module: syn::ItemMod = syn::parse2(expand("/// A number.\n pub number = { Int }")).unwrap();
    let attributes = module
        .content
        .unwrap()
        .1
        .into_iter()
        .find_map(|item| match item {
            syn::Item::Mod(module) if module.ident == "number" => Some(module.attrs),
            _ => None,
        });
    assert!(
        attributes
            .unwrap()
            .iter()
            .any(|it| it.to_token_stream().to_string().contains("A number."))
    );
}
