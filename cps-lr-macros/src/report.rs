//! Errors as the compiler shows them. This is the one file that knows `proc-macro-error3`.

use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::pipeline::Analysis;
use proc_macro_error3::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

/// A `compile_error!` for each error. They are returned rather than raised, since the module is
/// emitted beside them.
pub fn errors(diagnostics: &[Diagnostic]) -> Vec<TokenStream> {
    diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(error)
        .collect()
}

fn error(diagnostic: &Diagnostic) -> TokenStream {
    let range = SpanRange {
        first: diagnostic.place.first,
        last: diagnostic.place.last,
    };
    let mut error = proc_macro_error3::Diagnostic::spanned_range(
        range,
        Level::Error,
        diagnostic.message.clone(),
    );
    for note in &diagnostic.notes {
        error = error.note(aligned(note));
    }
    for help in &diagnostic.helps {
        error = error.help(aligned(help));
    }
    error.into_token_stream()
}

/// Indents the later lines of a note to stand under its first, as in rustc's own notes.
fn aligned(note: &str) -> String {
    note.replace('\n', &format!("\n{:1$}", "", "  = note: ".len()))
}

/// For a hidden macro that something other than our own output has called.
pub fn misuse() -> TokenStream {
    let message = "this macro is only for the code that cps-lr generates";
    error(&Diagnostic::error(Span::call_site(), message))
}

/// Gives each place the hygiene of the grammar's own tokens. rustc then shows it as the user's code,
/// and not as the output of the relay that it came through.
pub fn hide_relays(analysis: &mut Analysis) {
    let Some(grammar) = analysis.module.as_ref().and_then(|it| it.grammar.as_ref()) else {
        return;
    };
    for Diagnostic { place, .. } in &mut analysis.diagnostics {
        for span in [&mut place.first, &mut place.last] {
            *span = span.resolved_at(grammar.place.first);
        }
    }
}
