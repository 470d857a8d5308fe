//! The macro's own output, as readable text.

use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::emit::{self, Linkage, Reader};
use cps_lr_core::grammar::{Action, Context, Lexer, Surface, Type};
use cps_lr_core::pipeline::Analysis;
use cps_lr_core::syntax::Link;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use crate::trees::{MAX_RUN, overlong_run};

/// These stand beside the user's context. The macro keeps them apart by hygiene, which text lacks.
const PARAMETERS: [&str; 3] = ["source", "tokens", "lexer"];

fn linkage(has_logos: bool) -> Linkage {
    Linkage {
        runtime: quote!(::cps_lr_runtime),
        logos: has_logos.then(|| quote!(::logos)),
        reported_error: TokenStream::new(),
    }
}

pub fn links(links: &[Link]) -> TokenStream {
    emit::links(links, Reader::Person)
}

/// The items that stand for the `grammar!` of a grammar.
pub fn grammar(mut analysis: Analysis, has_logos: bool) -> Result<TokenStream, Box<Diagnostic>> {
    prepare(&mut analysis)?;
    let has_own_lexer =
        (analysis.surface.as_ref()).is_some_and(|it| matches!(it.lexer, Lexer::Logos { .. }));
    let grammar = analysis.module.as_ref().and_then(|it| it.grammar.as_ref());
    let links = grammar.map(|it| links(&it.declarations.links));
    let items = analysis.generated(Reader::Person, &linkage(has_logos || has_own_lexer));
    Ok(quote!(#links #items))
}

/// The actions and types of the grammar's part with this `identity`, whose attribute has `arguments`.
pub fn part(
    mut analysis: Analysis,
    identity: &str,
    arguments: &TokenStream,
) -> Result<TokenStream, Box<Diagnostic>> {
    prepare(&mut analysis)?;
    analysis.part(identity, arguments, Reader::Person, &linkage(false))
}

fn prepare(analysis: &mut Analysis) -> Result<(), Box<Diagnostic>> {
    if let Some(span) = analysis.surface.as_ref().and_then(too_long_a_run) {
        let text = format!("over {MAX_RUN} tokens without a `;` are too many to format");
        return Err(Diagnostic::error(span, text)
            .help("move this code into a function")
            .into());
    }
    analysis
        .surface
        .iter_mut()
        .for_each(rename_clashing_context);
    // The warnings have been shown.
    analysis.diagnostics.clear();
    Ok(())
}

/// Indented by one level.
pub fn text(items: TokenStream) -> Result<String, Box<Diagnostic>> {
    let file = syn::parse2(quote!(mod m { #items })).map_err(Diagnostic::from)?;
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
    overlong_run(types.chain(actions).chain(tokens).cloned())
}
