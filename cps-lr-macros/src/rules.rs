//! The output for a `#[cps_rules]` module whose conditions are resolved.

use cps_lr_core::diagnostic::Place;
use cps_lr_core::emit::Reader;
use cps_lr_core::syntax::{self, RuleModuleKind};
use cps_lr_core::{emit, pipeline};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::record::{Annotated, Record};
use crate::relay::{self, Call, Crate};
use crate::{grammar, host, report};

/// The module's relay and links. A part also asks for its grammar.
pub fn items(mut module: Annotated) -> TokenStream {
    let mut diagnostics = Vec::new();
    let Some(written) = syntax::parse_rules(
        module.arguments.clone(),
        module.item.clone(),
        &mut diagnostics,
    ) else {
        let mut output = TokenStream::from_iter(report::errors(&diagnostics));
        // A grammar that lists it then finds the same error, and no other.
        let (name, records) = (module.identity.clone(), [Record::Item(module)]);
        output.extend(relay::share(
            &name,
            &records,
            Crate::Any,
            &quote!(pub),
            &relay_alias(),
        ));
        return output;
    };
    let (linkage, reader) = (host::linkage(&module, &[]), host::reader());
    let mut output = emit::links(written.links(), reader);
    // The grammar reports these errors too, and rustc shows each once.
    output.extend(report::errors(&diagnostics));
    module.item = syntax::without_items(&module.item);
    let (name, alias) = (module.identity.clone(), relay_alias());
    let records = vec![Record::Item(module)];
    match &written.kind {
        RuleModuleKind::Library => {
            output.extend(pipeline::library_for(reader, &written));
            output.extend(relay::share(
                &name,
                &records,
                Crate::Any,
                &quote!(pub),
                &alias,
            ));
        }
        RuleModuleKind::Part(path) => {
            let own = relay::share(&name, &records, Crate::Same, &quote!(pub(crate)), &alias);
            let relay = grammar::relay_for_parts(match reader {
                Reader::Compiler => Place::of(path).last,
                Reader::Editor | Reader::Person => Span::call_site(),
            });
            let (way_back, definition) = relay::way_back(&name);
            let relays = vec![quote!(#path::#relay), way_back];
            let call = Call::through(relays, &linkage.runtime, records);
            // An editor completes at the first copy of a token, so the call comes before the relay.
            output.extend(quote!(#definition #call #own));
        }
    }
    output
}

fn relay_alias() -> Ident {
    Ident::new(emit::RULES_RELAY, Span::call_site())
}

/// The module whose `grammar!` a condition has removed. It has no rules.
pub fn emptied(module: Annotated) -> Annotated {
    let item = pipeline::replace_grammar(module.item, quote!(grammar! {}));
    Annotated { item, ..module }
}

/// The actions and types of a part. The grammar is read again with the part's own tokens in place of
/// their copy, since these have been in no macro's definition, where editors and lints do not look.
pub fn part(part: &Annotated, whole: &Annotated, answers: &[Record]) -> TokenStream {
    let own = |answer: &Record| match answer {
        Record::Item(copy) if copy.identity == part.identity => Record::Item(part.clone()),
        other => other.clone(),
    };
    let gathering = grammar::gather(whole, &Vec::from_iter(answers.iter().map(own)));
    let options = syntax::parse_options(whole.arguments.clone(), &mut Vec::new());
    let mut analysis = pipeline::lower(options, gathering, Vec::new());
    report::hide_relays(&mut analysis);
    let linkage = host::linkage(part, &report::errors(&analysis.diagnostics));
    let items = analysis.part(
        &part.identity.to_string(),
        &part.arguments,
        host::reader(),
        &linkage,
    );
    items.unwrap_or_else(|error| report::errors(&[*error]).into_iter().collect())
}
