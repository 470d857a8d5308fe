//! What generated code looks like.

use cps_lr_core::emit::{Linkage, Reader};
use cps_lr_core::machine::Passes;
use cps_lr_core::pipeline::{self, Analysis};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

pub fn analyse(module: TokenStream) -> Analysis {
    let analysis = pipeline::analyse(quote!(), module);
    assert!(analysis.built.is_some(), "{:?}", analysis.diagnostics);
    analysis
}

pub fn sums() -> Analysis {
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

pub fn expand(analysis: &Analysis) -> TokenStream {
    analysis.expand_for(
        Reader::Person,
        &Linkage {
            runtime: quote!(::cps_lr),
            logos: None,
            reported_error: quote!(),
        },
    )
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

fn plain(mut analysis: Analysis) -> Analysis {
    analysis.passes = Passes::NONE;
    analysis
}

fn program(analysis: &Analysis) -> String {
    let cfg = &analysis.rules.as_ref().unwrap().cfg;
    analysis.machine().unwrap().program.show(cfg)
}

#[test]
fn the_machine() {
    insta::assert_snapshot!(program(&sums()));
}

#[test]
fn the_plain_machine() {
    insta::assert_snapshot!(program(&plain(sums())));
}

fn state_functions(analysis: &Analysis) -> String {
    let module: syn::ItemMod = syn::parse2(expand(analysis)).unwrap();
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
    insta::assert_snapshot!(state_functions(&sums()));
}

/// The first line of each sample says what it is from, and `…` stands for what is left out.
#[test]
fn the_manual_shows_real_code() {
    let squeeze = |code: &str| {
        let text: String = code.split_whitespace().collect();
        text.replace(",)", ")").replace(",>", ">")
    };
    let blocks = include_str!("../../docs/architecture.md").split("```text\n// ");
    let mut kinds = Vec::new();
    for block in blocks.skip(1) {
        let (kind, sample) = block.split("```").next().unwrap().split_once('\n').unwrap();
        let whole = squeeze(&match kind {
            "cps-lr expand --plain" => state_functions(&plain(sums())),
            "cps-lr expand" => state_functions(&sums()),
            "cps-lr expand --machine" => program(&sums()),
            other => panic!("`{other}` is no source of samples"),
        });
        let mut rest = whole.as_str();
        for piece in sample.split('…').map(squeeze) {
            rest = rest.split_once(&piece).expect(&piece).1;
        }
        kinds.push(kind);
    }
    kinds.dedup();
    assert_eq!(kinds.len(), 3);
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
