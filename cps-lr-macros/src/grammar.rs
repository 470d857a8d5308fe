//! The output for a `#[cps_grammar]` module whose conditions are resolved.

use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::emit::{self, Linkage, Reader};
use cps_lr_core::machine::Pass;
use cps_lr_core::options::Style;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_core::syntax::{self, Export, Gathering, RuleModuleKind};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::invocation::Invocation;
use crate::record::{Annotated, Record, Role};
use crate::relay::{self, Call, Crate};
use crate::{host, report};

/// The whole module.
pub fn module(grammar: Annotated) -> TokenStream {
    let gathering = gather(&grammar, &[]);
    match gathering.requests().is_empty() {
        true => expand(&grammar, &[], gathering, Analysis::expand_for),
        false => pipeline::replace_grammar(grammar.item.clone(), ask(&grammar, &[], &gathering)),
    }
}

/// What takes the place of `grammar!`, given the `answers` to its requests so far.
pub fn items(grammar: &Annotated, answers: &[Record]) -> TokenStream {
    let gathering = gather(grammar, answers);
    match gathering.requests().is_empty() {
        true => expand(grammar, answers, gathering, Analysis::generated),
        false => ask(grammar, answers, &gathering),
    }
}

pub fn gather(grammar: &Annotated, answers: &[Record]) -> Gathering {
    let mut gathering = Gathering::new(grammar.item.clone());
    for answer in answers {
        gathering.answer(Ok(match answer.clone() {
            Record::Item(it) if it.role == Role::Tokens => Export::Tokens(it.item),
            Record::Item(it) => Export::Rules {
                identity: it.identity.to_string(),
                arguments: it.arguments,
                item: it.item,
            },
            Record::Holding(_) => Export::Nothing,
        }));
    }
    gathering
}

/// The name of the relay from which a part gets its grammar. rustc shows it if there is none.
pub fn relay_for_parts(span: Span) -> Ident {
    Ident::new("add_this_part_to_a_rules_line_of_its_grammar", span)
}

fn records(grammar: &Annotated, answers: &[Record]) -> Vec<Record> {
    [&[Record::Item(grammar.clone())], answers].concat()
}

/// All the open requests take one round.
fn ask(grammar: &Annotated, answers: &[Record], gathering: &Gathering) -> TokenStream {
    let (linkage, reader) = (host::linkage(grammar, &[]), host::reader());
    let (mut output, requests) = (TokenStream::new(), gathering.requests());
    let (way_back, definition) = relay::way_back(&grammar.identity);
    if answers.is_empty() {
        let own = Vec::from_iter(requests.iter().map(|it| it.link.clone()));
        output.extend([emit::links(&own, reader), definition]);
    }
    let relays = requests
        .iter()
        .map(|it| emit::relay_path(&it.route, &it.link, reader));
    let relays = relays.chain([way_back]).collect();
    Call::through(relays, &linkage.runtime, records(grammar, answers)).to_tokens(&mut output);
    output
}

fn expand(
    grammar: &Annotated,
    answers: &[Record],
    gathering: Gathering,
    emit: fn(&Analysis, Reader, &Linkage) -> TokenStream,
) -> TokenStream {
    let mut diagnostics = Vec::new();
    let mut options = syntax::parse_options(grammar.arguments.clone(), &mut diagnostics);
    let invocation = Invocation::of_this_build();
    if invocation.lacks_heap() && options.facade.is_none() && !options.is_direct() {
        let error = Diagnostic::error(Span::call_site(), "this grammar needs the `direct` option")
            .note("the crate depends on `cps-lr-direct`, and any other parser needs a heap")
            .help("write `#[cps_grammar(direct)]`, or depend on `cps-lr`");
        diagnostics.push(error);
        (options.style, options.construction.glr) = (Style::Direct, false);
    }
    let mut analysis = pipeline::analyse_with(options, gathering, diagnostics);
    // Without optimisation, each inlined copy of a function keeps stack slots of its own.
    if invocation.is_unoptimised() {
        analysis.passes = analysis.passes.without(Pass::HintInlining);
    }
    if !answers.is_empty() {
        report::hide_relays(&mut analysis);
    }
    let errors = report::errors(&analysis.diagnostics);
    let mut output = emit(&analysis, host::reader(), &host::linkage(grammar, &errors));
    output.extend(errors);
    let mut modules = analysis
        .surface
        .iter()
        .flat_map(|it| it.rule_modules.iter());
    if modules.any(|it| matches!(it.kind, RuleModuleKind::Part(_))) {
        let alias = relay_for_parts(Span::call_site());
        let records = records(grammar, answers);
        output.extend(relay::share(
            &grammar.identity,
            &records,
            Crate::Same,
            &quote!(pub(crate)),
            &alias,
        ));
    }
    output
}
