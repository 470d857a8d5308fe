//! rustc refuses generated code that misuses a continuation.
//!
//! Each changed copy of a state function is added to its parser under a new name, on a line of its
//! own. One run of rustc then tells which copies it refuses, and that it takes the originals.

mod changes;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use cps_lr_core::machine::Passes;
use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Item, ItemMod, Stmt, parse_quote};

use crate::{rustc, shape};
use changes::Change;

/// Of each change, for each grammar and set of passes.
const MOST_COPIES: usize = 25;

/// Within each, all rules but the lists have one type, so that only their names tell them apart.
fn grammars() -> [TokenStream; 4] {
    let keywords = Vec::from_iter((0..30_u8).map(|number| format_ident!("K{number}")));
    let values = 0..30_u8;
    [
        quote! {
            pub enum T { Int(i64), Plus, Minus, Star, Open, Close }
            grammar! {
                tokens T { Int(i64), Plus, Minus, Star, Open, Close }
                left Plus Minus;
                left Star;
                pub e: i64 = { atom, l:e Plus r:e => l + r, l:e Minus r:e => l - r, l:e Star r:e => l * r }
                atom: i64 = { Int, Open e Close }
            }
        },
        quote! {
            pub enum T { X(u8), A(u8), B, C, D, E }
            grammar! {
                tokens T { X(u8), A(u8), B, C, D, E }
                pub s: u8 = { short, x:X s:short => x + s, x:X a:A i:inner E => x + a + i, a:A i:inner D => a + i }
                short: u8 = { A B C }
                inner: u8 = { B => 1, B B => 2, B i:other => i }
                other: u8 = { X, X C s:s C => s }
            }
        },
        quote! {
            pub enum T<'k1> { Name(&'k1 str), Equal, Semi, Open, Close, Comma }
            grammar! {
                tokens T<'k1> { Name(&'k1 str), Equal, Semi, Open, Close, Comma }
                pub block: String = { all:stat* => all.concat() }
                stat: String = {
                    name:Name Equal value:expr Semi => format!("{name}{value}{:?}", span!()),
                    call Semi,
                    Open block Close,
                    error Semi => String::new(),
                }
                call: String = { f:Name Open a:separated<expr, Comma> Close => a.join(f) }
                expr: String = { n:Name => n.into(), call }
            }
        },
        quote! {
            pub enum T { #(#keywords,)* Or, And, Plus, Star, Open, Close }
            grammar! {
                tokens T { #(#keywords,)* Or, And, Plus, Star, Open, Close }
                pub or: u8 = { and, l:or Or r:and => l | r }
                and: u8 = { sum, l:and And r:sum => l & r }
                sum: u8 = { product, l:sum Plus r:product => l + r }
                product: u8 = { atom, l:product Star r:atom => l * r }
                atom: u8 = { name, Open or Close }
                name: u8 = { #(#keywords => #values,)* }
            }
        },
    ]
}

/// Each grammar's module, plain and optimised.
fn expansions() -> Vec<ItemMod> {
    let mut modules = Vec::new();
    for grammar in grammars() {
        for passes in [Passes::NONE, Passes::ALL] {
            let name = format_ident!("g{}", modules.len());
            let mut analysis = shape::analyse(quote!(#[allow(warnings)] mod #name { #grammar }));
            analysis.passes = passes;
            modules.push(syn::parse2(shape::expand(&analysis)).unwrap());
        }
    }
    modules
}

/// The items of the anonymous constant that holds the state functions.
fn parser_items(module: &mut ItemMod) -> &mut Vec<Stmt> {
    let items = module.content.as_mut().unwrap().1.iter_mut();
    let blocks = items.filter_map(|item| match item {
        Item::Const(constant) => match &mut *constant.expr {
            Expr::Block(it) => Some(&mut it.block.stmts),
            _ => None,
        },
        _ => None,
    });
    { blocks }.next().unwrap()
}

/// A re-entry has no continuation parameters. Its continuations are checked at run time.
fn is_state_function(function: &syn::ItemFn) -> bool {
    !function.sig.inputs.is_empty() && !function.sig.ident.to_string().starts_with("reenter")
}

fn changed_copies(change: Change, module: &mut ItemMod, rng: &mut Rng) -> Vec<String> {
    let (mut functions, mut rules) = (Vec::new(), Vec::new());
    for statement in &*parser_items(module) {
        match statement {
            Stmt::Item(Item::Fn(it)) if is_state_function(it) => functions.push(it),
            Stmt::Item(Item::Mod(it)) if it.ident == "rule" => {
                let items = it.content.iter().flat_map(|content| &content.1);
                rules.extend(items.filter_map(|item| match item {
                    Item::Type(alias) => Some(alias.ident.clone()),
                    _ => None,
                }));
            }
            _ => {}
        }
    }
    let all = Vec::from_iter(
        functions
            .iter()
            .flat_map(|it| change.variants(it, &rules, rng)),
    );
    let copies = rng
        .choose_multiple(all, MOST_COPIES)
        .into_iter()
        .enumerate();
    let rename = |(index, mut copy): (usize, syn::ItemFn)| {
        copy.sig.ident = format_ident!("{}_tampered_{index}", copy.sig.ident);
        copy.into_token_stream().to_string()
    };
    copies.map(rename).collect()
}

/// The messages of rustc's errors, by their lines.
fn errors(name: &str, code: &str) -> BTreeMap<usize, Vec<String>> {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("tampered_{name}.rs"));
    std::fs::write(&root, code).unwrap();
    let mut rustc = rustc::command(&root);
    rustc.args([
        "--crate-type=lib",
        "--emit=metadata",
        "--error-format=json",
        // Drawing excerpts of such long lines is slow.
        "--json=diagnostic-short",
        "-o",
    ]);
    let output = rustc.arg(root.with_extension("rmeta")).output().unwrap();
    let mut errors: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for line in String::from_utf8(output.stderr).unwrap().lines() {
        let it: serde_json::Value = serde_json::from_str(line).expect(line);
        let place = it["spans"]
            .as_array()
            .unwrap()
            .iter()
            .find(|it| it["is_primary"] == true);
        if let (Some(place), true) = (place, it["level"] == "error") {
            let line = place["line_start"].as_u64().unwrap() as usize;
            errors
                .entry(line)
                .or_default()
                .push(it["message"].as_str().unwrap().into());
        }
    }
    assert_eq!(errors.is_empty(), output.status.success());
    errors
}

#[test]
fn rustc_refuses_every_change() {
    let mut modules = expansions();
    for module in &mut modules {
        parser_items(module).push(parse_quote!(
            struct Copies;
        ));
    }
    for (seed, change) in (0..).zip(Change::ALL) {
        let (mut rng, mut code, mut count) = (Rng::with_seed(seed), String::new(), 0);
        for module in &mut modules {
            let copies = changed_copies(change, module, &mut rng);
            // An optimised parser may have no call with two continuations.
            assert!(!copies.is_empty() || change == Change::Swap, "{change:?}");
            count += copies.len();
            let (original, copies) = (module.to_token_stream().to_string(), copies.join("\n"));
            code += &original.replace("struct Copies ;", &format!("\n{copies}\n"));
        }
        assert!(count >= 30, "only {count} places for {change:?}");
        let errors = errors(&format!("{change:?}"), &code);
        for (number, line) in (1..).zip(code.lines()) {
            let found = errors.get(&number).map_or(&[][..], Vec::as_slice);
            let is_apt = |it: &String| change.errors().iter().any(|start| it.starts_with(start));
            match line.contains("_tampered_") {
                true => assert!(
                    found.iter().any(is_apt),
                    "{change:?} gives {found:?} in {line}"
                ),
                false => assert_eq!(found, [""; 0], "in untouched code"),
            }
        }
    }
}

#[test]
fn the_types_of_continuations_are_not_only_for_show() {
    for (index, module) in expansions().iter().enumerate() {
        let code = module.to_token_stream().to_string();
        let changed = code.replace("Cont < 'k", "crate::Foreign < 'k")
            + "type Foreign<'k, R> = ::cps_lr::__private::Cont<'k, (std::fs::File, R)>;";
        let errors = errors(&format!("foreign_{index}"), &changed);
        assert!(errors[&1].iter().any(|it| it == "mismatched types"));
    }
}

/// rustc cannot check a continuation that is made from a number, so a debug build does.
#[test]
fn a_continuation_from_the_wrong_origin_is_noticed_at_run_time() {
    let code = expansions()[1].to_token_stream().to_string()
        + "use g1::T::*; fn main() {
            let mut parser = g1::e::Parser::new();
            for token in [Int(1), Plus, Int(2)] { _ = parser.push_all([token]); }
        }";
    let run = |name: &str, code: &str| {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&root, code).unwrap();
        let output = Command::new(rustc::compile(&root, &[])).output().unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    assert_eq!(run("right_origin.rs", &code), "");
    let wrong = (0..20).fold(code, |code, state| {
        code.replace(
            &format!("cont ({state} , 2)"),
            &format!("cont ({state} , 1)"),
        )
    });
    assert!(run("wrong_origin.rs", &wrong).contains("a continuation that its origin did not make"));
}
