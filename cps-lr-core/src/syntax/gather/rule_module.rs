//! Reads a `#[cps_rules]` module, and adds what it holds to a grammar.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::library;
use crate::diagnostic::Diagnostic;
use crate::ids::Id;
use crate::syntax::cursor::Reading;
use crate::syntax::module::read_module;
use crate::syntax::options::parse_export_options;
use crate::syntax::tree::{Grammar, Home, Link, RuleModuleId, RuleModuleKind};

pub struct WrittenRules {
    pub name: Ident,
    pub kind: RuleModuleKind,
    pub grammar: Grammar,
}

/// The module by itself, for the errors that it has whichever grammar uses it.
pub fn parse_rules(
    arguments: TokenStream,
    item: TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<WrittenRules> {
    parse(
        Reading::at(Home::Rules(RuleModuleId::new(0)), 0),
        arguments,
        item,
        diagnostics,
    )
}

/// The module as the next of `grammar`.
pub(super) fn parse_for(
    grammar: &Grammar,
    arguments: TokenStream,
    item: TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<WrittenRules> {
    let home = Home::Rules(RuleModuleId::new(grammar.rule_modules.len()));
    parse(
        Reading::at(home, grammar.alternative_count),
        arguments,
        item,
        diagnostics,
    )
}

fn parse(
    reading: Reading,
    arguments: TokenStream,
    item: TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<WrittenRules> {
    let kind = match parse_export_options(arguments, &["of", "crate"], diagnostics).of {
        Some(grammar) => RuleModuleKind::Part(grammar.into_token_stream()),
        None => RuleModuleKind::Library,
    };
    let module = read_module(reading, item, diagnostics)?;
    let written = WrittenRules {
        name: module.name,
        kind,
        grammar: module.grammar?,
    };
    if let RuleModuleKind::Library = written.kind {
        diagnostics.extend(library::name_out_of_reach(&written.grammar, &module.items));
    }
    Some(written)
}

impl WrittenRules {
    pub fn links(&self) -> &[Link] {
        &self.grammar.declarations.links
    }

    pub(super) fn add_to(self, whole: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
        let Grammar {
            declarations,
            rules,
            skipped_names,
            absent_rules,
            alternative_count,
            ..
        } = self.grammar;
        let to = &mut whole.declarations;
        if let (Some(first), Some(other)) = (to.levels.first(), declarations.levels.first()) {
            diagnostics.push(
                Diagnostic::error(
                    other.place,
                    "another module of this grammar has precedence lines too",
                )
                .note("levels are ordered by their lines, and modules have no order")
                .help("move all the lines into one module")
                .related(first.place, "the other lines begin here"),
            );
        }
        to.levels.extend(declarations.levels);
        to.labels.extend(declarations.labels);
        to.insertions.extend(declarations.insertions);
        to.soft_keywords.extend(declarations.soft_keywords);
        whole.rules.extend(rules);
        whole.skipped_names.extend(skipped_names);
        whole.absent_rules.extend(absent_rules);
        whole.alternative_count = alternative_count;
    }
}
