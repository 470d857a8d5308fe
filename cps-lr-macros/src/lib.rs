//! The `#[cps_grammar]` attribute. Use it through the `cps-lr` crate.
#![forbid(unsafe_code)]

mod dependencies;
mod report;

use cps_lr_core::emit::{Linkage, Reader};
use cps_lr_core::pipeline;
use proc_macro::TokenStream;

/// Turns the `grammar!` in a module into a parser.
#[proc_macro_attribute]
pub fn cps_grammar(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let analysis = pipeline::analyse(arguments.into(), item.into());
    let errors = report::errors(&analysis.diagnostics);
    let dependencies = dependencies::Dependencies::of_this_build();
    let linkage = Linkage {
        runtime: dependencies.facade(analysis.options.facade.as_ref()),
        logos: dependencies.logos(),
        reported_error: errors.first().cloned().unwrap_or_default(),
    };
    let mut output = analysis.expand_for(reader(), &linkage);
    output.extend(errors);
    output.into()
}

fn reader() -> Reader {
    let host = std::env::current_exe().unwrap_or_default();
    match host.file_name().and_then(|name| name.to_str()) {
        Some(name) if name.starts_with("rust-analyzer") => Reader::Editor,
        _ => Reader::Compiler,
    }
}
