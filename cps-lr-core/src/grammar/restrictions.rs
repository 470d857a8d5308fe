//! The parts of the language that an option rules out or asks for.

use super::names::{Meaning, Names};
use super::report::Report;
use crate::diagnostic::{Diagnostic, Place};
use crate::options::Options;
use crate::syntax::{Alternative, SymbolKind};

pub fn check_against_options(
    names: &Names<'_>,
    alternatives: &[&Alternative],
    options: &Options,
    report: &mut Report<'_>,
) {
    if options.construction.glr {
        return check_under_glr(names, report);
    }
    if let Some((_, span)) = alternatives.iter().find_map(|it| it.attributes.rank) {
        report.add(
            Diagnostic::error(span, "`#[rank]` needs the `glr` option")
                .note("it chooses between two parses of one text, and without `glr` there is only one")
                .help("to settle a conflict, use precedence or `#[prefer]`"),
        );
    }
    if options.is_direct()
        && let Some(place) = first_error_symbol(names)
    {
        report.add(
            Diagnostic::error(place, "the `error` symbol does not work with `direct`")
                .note("recovery needs a heap, so a direct parser stops at the first error")
                .help("parse each line or frame on its own, or remove `direct`"),
        );
    }
}

fn check_under_glr(names: &Names<'_>, report: &mut Report<'_>) {
    if let Some((keyword, _)) = names.grammar.declarations.soft_keywords.first() {
        report.add(
            Diagnostic::error(keyword.terminal.span(), "`soft` does not work with `glr`")
                .note("one parse might need the keyword, and another the name")
                .help("list the keyword in a rule for names, and `glr` will try both"),
        );
    }
    if let Some(span) = names.grammar.declarations.guided {
        report.add(
            Diagnostic::error(span, "`lexer guided` does not work with `glr`")
                .note("one parse might need one token, and another parse another")
                .help("let the grammar accept both readings of such a token"),
        );
    }
    if let Some(place) = first_error_symbol(names) {
        report.add(
            Diagnostic::error(place, "the `error` symbol does not work with `glr`")
                .note("recovery unwinds one stack, and a `glr` parser has many"),
        );
    }
}

fn first_error_symbol(names: &Names<'_>) -> Option<Place> {
    let mut first = None;
    for rule in &names.grammar.rules {
        rule.body.visit(&mut |symbol| {
            if let SymbolKind::Name(name, _) = &symbol.kind
                && let Some(Meaning::Error) = names.find(name, rule)
            {
                first.get_or_insert(symbol.place);
            }
        });
    }
    first
}
