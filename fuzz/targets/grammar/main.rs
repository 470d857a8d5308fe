//! The macro, from its input to its output.
//!
//! An input that starts with `#` is a module with its attribute, as a user writes it. Any other
//! is a list of choices, from which `build` makes one. With `SHOW` set, the module is printed.
#![no_main]

mod build;

use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::emit::{Linkage, Reader};
use cps_lr_core::{pipeline, syntax};
use proc_macro2::{TokenStream, TokenTree};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let is_written = bytes.starts_with(b"#");
    let text = match is_written {
        true => String::from_utf8_lossy(bytes).into_owned(),
        false => build::module(bytes),
    };
    if std::env::var_os("SHOW").is_some() {
        eprintln!("{text}");
    }
    let Some((arguments, item)) = split(&text) else {
        assert!(is_written, "{text}");
        return;
    };
    let conditions = syntax::conditions(&item);
    let holding = Vec::from_iter(conditions.iter().step_by(2).cloned());
    let item = match conditions.is_empty() {
        true => item,
        false => syntax::configure(&item, &holding),
    };
    let analysis = pipeline::analyse(arguments, item);
    let has_error = analysis.diagnostics.iter().any(Diagnostic::is_error);
    assert_eq!(analysis.built.is_none(), has_error);
    if let Some(source) = analysis.source() {
        cps_lr_oracle::machine::compile_checked(source, analysis.passes);
    }

    let linkage = Linkage {
        runtime: "::cps_lr".parse().unwrap(),
        logos: "::logos".parse().ok(),
        reported_error: "compile_error!(\"\");".parse().unwrap(),
    };
    let output = match bytes.len() % 4 {
        0 => analysis.expand_for(Reader::Editor, &linkage),
        _ => analysis.expand(&linkage),
    };
    // Written actions are passed on unread, and may not be Rust. Reading is slow, so it is rare.
    if !is_written && !has_error && bytes.len().is_multiple_of(7) {
        syn::parse2::<syn::File>(output).expect("the output is Rust");
    }
});

/// The arguments of the first attribute, and the item after it.
fn split(text: &str) -> Option<(TokenStream, TokenStream)> {
    let mut trees = text.parse::<TokenStream>().ok()?.into_iter();
    let TokenTree::Group(attribute) = trees.nth(1)? else {
        return None;
    };
    let arguments = match attribute.stream().into_iter().last() {
        Some(TokenTree::Group(arguments)) => arguments.stream(),
        _ => TokenStream::new(),
    };
    Some((arguments, trees.collect()))
}
