//! The output for a `#[cps_grammar]` module whose conditions are resolved.

use cps_lr_core::emit::{Linkage, Reader};
use cps_lr_core::pipeline::{self, Analysis};
use proc_macro2::TokenStream;

use crate::dependencies::Dependencies;
use crate::record::Annotated;
use crate::report;

/// The whole module.
pub fn module(annotated: Annotated) -> TokenStream {
    expand(annotated, Analysis::expand_for)
}

/// What takes the place of `grammar!`.
pub fn items(annotated: Annotated) -> TokenStream {
    expand(annotated, Analysis::generated)
}

fn expand(
    annotated: Annotated,
    emit: fn(&Analysis, Reader, &Linkage) -> TokenStream,
) -> TokenStream {
    let analysis = pipeline::analyse(annotated.arguments, annotated.item);
    let errors = report::errors(&analysis.diagnostics);
    let dependencies = Dependencies::of_this_build();
    let linkage = Linkage {
        runtime: dependencies.facade(analysis.options.facade.as_ref()),
        logos: dependencies.logos(),
        reported_error: errors.first().cloned().unwrap_or_default(),
    };
    let mut output = emit(&analysis, reader(), &linkage);
    output.extend(errors);
    output
}

fn reader() -> Reader {
    let host = std::env::current_exe().unwrap_or_default();
    match host.file_name().and_then(|name| name.to_str()) {
        Some(name) if name.starts_with("rust-analyzer") => Reader::Editor,
        _ => Reader::Compiler,
    }
}
