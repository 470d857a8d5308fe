//! The macro's own output, as readable text.

use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::emit::{Linkage, Reader};
use cps_lr_core::grammar::{Action, Context, Lexer, Surface, Type};
use cps_lr_core::pipeline::Analysis;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::message::Message;
use crate::trees::is_punct;

/// Each token can make `syn` and `prettyplease` recurse once more, as in `- - - x`.
const MAX_RUN: usize = 4000;

/// These stand beside the user's context. The macro keeps them apart by hygiene, which text lacks.
const PARAMETERS: [&str; 3] = ["source", "tokens", "lexer"];

/// The items that stand for `grammar!`, indented by one level.
pub fn items(mut analysis: Analysis, has_logos: bool) -> Result<String, Message> {
    let surface = analysis.surface.as_ref();
    if let Some(span) = surface.and_then(too_long_a_run) {
        let text = format!("over {MAX_RUN} tokens without a `;` are too many to format");
        return Err(Message::error(text)
            .at(span.byte_range())
            .help("move this code into a function"));
    }
    let has_own_lexer = surface.is_some_and(|it| matches!(it.lexer, Lexer::Logos { .. }));
    let linkage = Linkage {
        runtime: quote!(::cps_lr_runtime),
        logos: (has_logos || has_own_lexer).then(|| quote!(::logos)),
        reported_error: TokenStream::new(),
    };
    analysis
        .surface
        .iter_mut()
        .for_each(rename_clashing_context);
    // The user's items stay as text, and the warnings have been shown.
    analysis.diagnostics.clear();
    if let Some(module) = &mut analysis.module {
        (module.head, module.items) = (quote!(mod m), TokenStream::new());
    }
    let file = syn::parse2(analysis.expand_for(Reader::Person, &linkage))
        .map_err(|error| Message::of(&Diagnostic::from(error), &(0..0)))?;
    let text = prettyplease::unparse(&file);
    let body = text
        .trim_start_matches("mod m {")
        .trim_end()
        .strip_suffix('}');
    Ok(body.unwrap_or_default().trim().to_owned())
}

/// Each action then binds the context to its own name again.
fn rename_clashing_context(surface: &mut Surface) {
    let clashes = |it: &&mut Context| PARAMETERS.iter().any(|name| it.name == name);
    for context in surface.contexts.iter_mut().filter(clashes) {
        let new = format_ident!("the_{}", context.name);
        let old = std::mem::replace(&mut context.name, new.clone());
        let rebinding = quote!(#[allow(unused_variables)] let #old = #new;);
        for Action { prelude, .. } in surface.actions.iter_mut() {
            *prelude = quote!(#rebinding #prelude);
        }
        if let Some(initial) = surface.location.as_mut().and_then(|it| it.initial.as_mut()) {
            *initial = quote!({ #rebinding #initial });
        }
    }
}

fn too_long_a_run(surface: &Surface) -> Option<Span> {
    let types = surface.types.iter().filter_map(|ty| match ty {
        Type::Written { tokens, .. } => Some(tokens),
        _ => None,
    });
    let actions = surface.actions.iter().flat_map(|action| {
        let patterns = action.parameters.iter().map(|parameter| &parameter.0);
        patterns.chain([&action.prelude, &action.body])
    });
    let tokens = surface.tokens.iter().flat_map(|token| {
        let softened = token.soft.as_ref().map(|soft| &soft.expression);
        [&token.pattern]
            .into_iter()
            .chain(&token.guard)
            .chain(token.insertion.as_ref().map(|it| &it.expression))
            .chain(softened)
    });
    let mut pending = Vec::from_iter(types.chain(actions).chain(tokens).map(|it| (it.clone(), 0)));
    while let Some((stream, outer)) = pending.pop() {
        let mut run = outer;
        for tree in stream {
            run = if is_punct(&tree, ';') { outer } else { run + 1 };
            match tree {
                _ if run > MAX_RUN => return Some(tree.span()),
                TokenTree::Group(group) => pending.push((group.stream(), run)),
                _ => {}
            }
        }
    }
    None
}
