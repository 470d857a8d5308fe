//! The stages, in order. Each depends only on those before it.
//!
//! | Stage | What holds after it |
//! |---|---|
//! | `syntax` | The grammar is a tree with spans, and the module's other items are untouched. |
//! | `grammar` | Names are resolved, sugar is expanded, and every value has a type. |
//! | `automaton`, `check` | There is an automaton, with no conflict left unless under `glr`. |
//! | `machine` | There is an optimised program, and each cycle of its calls has a depth check. |
//! | `emit` | It is Rust. |

use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::Built;
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Compiled, Linkage, Reader};
use crate::grammar::{self, Rules, Surface};
use crate::machine::{self, Machine, Passes, Source};
use crate::options::Options;
use crate::{check, syntax};

/// As much of a grammar as could be made out.
pub struct Analysis {
    pub options: Options,
    pub module: Option<syntax::Module>,
    pub surface: Option<Surface>,
    pub rules: Option<Rules>,
    /// Present exactly if no diagnostic is an error.
    pub built: Option<Built>,
    pub diagnostics: Vec<Diagnostic>,
    /// The optimisations that the parser is to get: all, unless the caller changes it.
    pub passes: Passes,
    item: TokenStream,
}

/// Runs the stages that can find something wrong, on the attribute's arguments and its module.
pub fn analyse(arguments: TokenStream, item: TokenStream) -> Analysis {
    let mut diagnostics = Vec::new();
    let options = syntax::parse_options(arguments, &mut diagnostics);
    analyse_with(options, item, diagnostics)
}

/// As [`analyse`], for options that are already read, with the `diagnostics` about them.
pub fn analyse_with(
    options: Options,
    item: TokenStream,
    mut diagnostics: Vec<Diagnostic>,
) -> Analysis {
    // Conflicts under options that were misread would be beside the point.
    let has_sound_options = !diagnostics.iter().any(Diagnostic::is_error);
    let module = syntax::parse_module(item.clone(), &mut diagnostics);
    let lowered = module
        .as_ref()
        .map(|module| grammar::lower(module, &options, &mut diagnostics));
    let (surface, rules) = lowered.map_or((None, None), |lowered| (lowered.surface, lowered.rules));
    let sound_rules = rules.as_ref().filter(|_| has_sound_options);
    let mut built = sound_rules.and_then(|rules| {
        let usable = check::Usable::new(rules, surface.as_ref());
        check::check_with(rules, options.construction, usable, &mut diagnostics)
    });
    if let (Some(surface), Some(built)) = (&surface, &built) {
        diagnostics.extend(check::soft_keyword_with_lookahead(surface, built));
    }
    built.take_if(|_| diagnostics.iter().any(Diagnostic::is_error));
    Analysis {
        options,
        module,
        surface,
        rules,
        built,
        diagnostics,
        passes: Passes::ALL,
        item,
    }
}

impl Analysis {
    /// What the machine stage is given, if the grammar has no error.
    pub fn source(&self) -> Option<Source<'_>> {
        Some(Source {
            surface: self.surface.as_ref()?,
            rules: self.rules.as_ref()?,
            automaton: &self.built.as_ref()?.automaton,
            options: &self.options,
        })
    }

    pub fn machine(&self) -> Option<Machine> {
        Some(machine::compile(
            self.source()?,
            self.passes,
            &mut |_, _| {},
        ))
    }

    /// The module with its parser and its warnings. This cannot fail: after an error it is as
    /// much as editors and the rest of the crate can use. Reporting errors is up to the caller.
    pub fn expand(&self, linkage: &Linkage) -> TokenStream {
        self.expand_for(Reader::Compiler, linkage)
    }

    pub fn expand_for(&self, reader: Reader, linkage: &Linkage) -> TokenStream {
        match &self.module {
            Some(module) => emit::module(module, self.generated(reader, linkage)),
            None => self.item.clone(),
        }
    }

    /// The items that take the place of `grammar!`.
    pub fn generated(&self, reader: Reader, linkage: &Linkage) -> TokenStream {
        let machine = self.machine();
        let compiled = self
            .rules
            .as_ref()
            .zip(machine.as_ref())
            .map(|(rules, machine)| Compiled {
                cfg: &rules.cfg,
                rules,
                machine,
            });
        let items = self
            .surface
            .as_ref()
            .map(|surface| emit::items(surface, compiled, &self.options, linkage, reader));
        let warnings = emit::warnings(&self.diagnostics);
        let for_editor = self.surface.as_ref().filter(|_| reader == Reader::Editor);
        let references = (self.module.as_ref().zip(for_editor))
            .map(|(module, surface)| grammar::references(module, &surface.generics));
        quote!(#items #warnings #references)
    }
}

/// The module `item` with `generated` in place of its `grammar!`, whatever that holds.
pub fn replace_grammar(item: TokenStream, generated: TokenStream) -> TokenStream {
    match syntax::parse_module(item.clone(), &mut Vec::new()) {
        Some(module) => emit::module(&module, generated),
        None => quote!(#item #generated),
    }
}
