//! The stages, in order. Each depends only on those before it.
//!
//! | Stage | What holds after it |
//! |---|---|
//! | `syntax` | The grammar is one tree with spans, from however many modules, and the module's other items are untouched. |
//! | `grammar` | Names are resolved, sugar is expanded, and every value has a type. |
//! | `automaton`, `check` | There is an automaton, with no conflict left unless under `glr`. |
//! | `machine` | There is an optimised program, and each cycle of its calls has a depth check. |
//! | `emit` | It is Rust. |

use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::Built;
use crate::diagnostic::{Diagnostic, Place};
use crate::emit::{self, Compiled, Linkage, Reader};
use crate::grammar::{self, Rules, Surface};
use crate::machine::{self, Machine, Passes, Source};
use crate::options::Options;
use crate::syntax::{Gathering, WrittenRules};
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
    analyse_with(options, Gathering::new(item), diagnostics)
}

/// As [`analyse`], for a module whose links are followed, and for options that are already read,
/// with the `diagnostics` about them.
pub fn analyse_with(
    options: Options,
    gathering: Gathering,
    diagnostics: Vec<Diagnostic>,
) -> Analysis {
    // Conflicts under options that were misread would be beside the point.
    let has_sound_options = !diagnostics.iter().any(Diagnostic::is_error);
    let mut analysis = lower(options, gathering, diagnostics);
    let Analysis {
        options,
        surface,
        rules,
        diagnostics,
        ..
    } = &mut analysis;
    let sound_rules = rules.as_ref().filter(|_| has_sound_options);
    let built = sound_rules.and_then(|rules| {
        let usable = check::Usable::new(rules, surface.as_ref(), options.style);
        check::check_with(rules, options.construction, usable, diagnostics)
    });
    if let (Some(surface), Some(rules), Some(built)) = (&surface, &rules, &built) {
        diagnostics.extend(check::clash_with_lookahead(surface, rules, built, options));
    }
    analysis.built = built.filter(|_| !analysis.diagnostics.iter().any(Diagnostic::is_error));
    analysis
}

/// The stages before the automaton, which are all that a part needs for its actions.
pub fn lower(options: Options, gathering: Gathering, mut diagnostics: Vec<Diagnostic>) -> Analysis {
    let item = gathering.item().clone();
    let module = gathering.finish(&mut diagnostics);
    let lowered = module
        .as_ref()
        .map(|module| grammar::lower(module, &options, &mut diagnostics));
    let (surface, rules) = lowered.map_or((None, None), |lowered| (lowered.surface, lowered.rules));
    Analysis {
        options,
        module,
        surface,
        rules,
        built: None,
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
        let warnings = emit::warnings(&self.diagnostics);
        let Some((module, surface)) = self.module.as_ref().zip(self.surface.as_ref()) else {
            return warnings;
        };
        let items = emit::items(surface, compiled, &self.options, linkage, reader);
        let references =
            (reader == Reader::Editor).then(|| grammar::references(module, &surface.generics));
        quote!(#items #warnings #references)
    }

    /// The items that take the place of `grammar!` in the part with this `identity`, whose
    /// attribute has `arguments`.
    pub fn part(
        &self,
        identity: &str,
        arguments: &TokenStream,
        reader: Reader,
        linkage: &Linkage,
    ) -> Result<TokenStream, Box<Diagnostic>> {
        let items = || {
            let (module, surface) = self.module.as_ref().zip(self.surface.as_ref())?;
            let (id, _) =
                (surface.rule_modules.with_ids()).find(|(_, it)| it.identity == identity)?;
            let items = emit::part(surface, id, &self.options, linkage, reader)?;
            let references = (reader == Reader::Editor).then(|| {
                grammar::references_in_part(
                    module,
                    &surface.generics,
                    id,
                    emit::token_alias(surface),
                )
            });
            Some(quote!(#items #references))
        };
        items().ok_or_else(|| {
            Diagnostic::error(
                Place::of(arguments),
                "that grammar does not list this module",
            )
            .help("name the module in a `rules` line of the grammar, or of another of its parts")
            .into()
        })
    }
}

/// What an editor gets in place of the `grammar!` of a library. rustc gets nothing.
pub fn library_for(reader: Reader, library: &WrittenRules) -> Option<TokenStream> {
    (reader == Reader::Editor).then(|| grammar::references_in_library(&library.grammar))
}

/// The module `item` with `generated` in place of its `grammar!`, whatever that holds.
pub fn replace_grammar(item: TokenStream, generated: TokenStream) -> TokenStream {
    match syntax::parse_module(item.clone(), &mut Vec::new()) {
        Some(module) => emit::module(&module, generated),
        None => quote!(#item #generated),
    }
}
