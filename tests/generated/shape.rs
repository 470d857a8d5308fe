//! What generated code looks like.

use cps_lr_core::emit::Linkage;
use cps_lr_core::pipeline::{self, Analysis};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

pub fn analyse(module: TokenStream) -> Analysis {
    let analysis = pipeline::analyse(quote!(), module);
    assert!(analysis.built.is_some(), "{:?}", analysis.diagnostics);
    analysis
}

fn sums() -> Analysis {
    analyse(quote! {
        mod sums {
            grammar! {
                tokens Token { Plus = "+", Open = "(", Close = ")", Int(i64) }
                left "+";
                pub e: i64 = { l:e "+" r:e => l + r, "(" e ")", Int }
            }
        }
    })
}

fn expand(analysis: &Analysis) -> TokenStream {
    analysis.expand(&Linkage {
        runtime: quote!(::cps_lr),
        logos: Some(quote!(::logos)),
        reported_error: quote!(),
    })
}

#[test]
fn the_automaton() {
    let analysis = sums();
    let (cfg, automaton) = (
        &analysis.rules.unwrap().cfg,
        analysis.built.unwrap().automaton,
    );
    insta::assert_snapshot!(automaton.show(cfg));
}

#[test]
fn the_machine() {
    let analysis = sums();
    insta::assert_snapshot!(
        analysis
            .program()
            .unwrap()
            .show(&analysis.rules.unwrap().cfg)
    );
}

fn state_functions() -> String {
    let module: syn::ItemMod = syn::parse2(expand(&sums())).unwrap();
    let constant = module
        .content
        .unwrap()
        .1
        .into_iter()
        .rfind(|item| matches!(item, syn::Item::Const(_)));
    prettyplease::unparse(&syn::parse2(constant.to_token_stream()).unwrap())
}

#[test]
fn the_state_functions() {
    insta::assert_snapshot!(state_functions());
}

#[test]
fn the_manual_shows_a_real_state() {
    let shown = include_str!("../../docs/architecture.md")
        .split("```")
        .nth(1)
        .unwrap()
        .strip_prefix("text")
        .unwrap();
    let squeeze = |code: &str| code.split_whitespace().collect::<String>();
    assert!(shown.contains("fn state_") && squeeze(&state_functions()).contains(&squeeze(shown)));
}

fn words(tokens: TokenStream) -> Vec<String> {
    let of_tree = |tree| match tree {
        TokenTree::Ident(word) => vec![word.to_string()],
        TokenTree::Group(group) => words(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(of_tree).collect()
}

fn statements() -> Analysis {
    analyse(quote! {
        mod statements {
            grammar! {
                tokens Token { Name(String), Int(i64), Equal, Semi, Open, Close, Comma }
                error Fault;
                pub block: Vec<Stat> = { stat* }
                stat: Stat = {
                    name:Name Equal value:expr Semi => assign(name, value, span!())?,
                    Open body:block Close => nest(body),
                    e:error Semi => bad(e),
                }
                expr: Expr = { n:Int => int(n), f:Name Open a:separated<expr, Comma> Close => call(f, a) }
            }
        }
    })
}

#[test]
fn nothing_is_erased_cloned_or_ruled_out() {
    let words = words(expand(&statements()));
    assert!(words.iter().any(|word| word == "state_0"));
    for banned in [
        "unsafe",
        "dyn",
        "Any",
        "Box",
        "Rc",
        "clone",
        "unreachable",
        "panic",
        "unwrap",
        "transmute",
    ] {
        assert!(
            !words.iter().any(|word| word == banned),
            "generated code has `{banned}`"
        );
    }
}

#[test]
fn the_same_grammar_gives_the_same_code() {
    assert_eq!(
        expand(&statements()).to_string(),
        expand(&statements()).to_string()
    );
}
