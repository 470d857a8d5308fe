//! Who has called the macro, and for which crate.

use cps_lr_core::emit::{Linkage, Reader};
use cps_lr_core::syntax;
use proc_macro2::TokenStream;

use crate::invocation::Invocation;
use crate::record::{Annotated, Role};

pub fn reader() -> Reader {
    let host = std::env::current_exe().unwrap_or_default();
    match host.file_name().and_then(|name| name.to_str()) {
        Some(name) if name.starts_with("rust-analyzer") => Reader::Editor,
        _ => Reader::Compiler,
    }
}

/// The path of `cps_lr` from where the item's generated code stands.
pub fn facade(annotated: &Annotated) -> TokenStream {
    linkage(annotated, &[]).runtime
}

/// `errors` are those that are reported beside the generated code.
pub fn linkage(annotated: &Annotated, errors: &[TokenStream]) -> Linkage {
    let (arguments, reported_later) = (annotated.arguments.clone(), &mut Vec::new());
    let stated = match annotated.role {
        Role::Grammar => syntax::parse_options(arguments, reported_later).facade,
        Role::Tokens | Role::Rules => {
            syntax::parse_export_options(arguments, &["of", "crate"], reported_later).facade
        }
    };
    let invocation = Invocation::of_this_build();
    Linkage {
        runtime: invocation.facade(stated.as_ref()),
        logos: invocation.logos(),
        reported_error: errors.first().cloned().unwrap_or_default(),
    }
}
