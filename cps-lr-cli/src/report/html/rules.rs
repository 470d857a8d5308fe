//! The rules as they were written, and as the automaton sees them.

use std::io::{Result, Write};

use syn::ext::IdentExt;

use super::links;
use crate::escape::Markup;
use crate::output::Output;
use crate::report::{Report, diagram};

pub fn diagrams(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let rules = report.grammar.written_rules();
    let sections = rules
        .iter()
        .map(|rule| rule.name.unraw().to_string())
        .zip(0..)
        .collect();
    for (index, rule) in rules.iter().enumerate() {
        let mut title = format!(
            "{}{}",
            if rule.is_public() { "pub " } else { "" },
            rule.name
        );
        if !rule.parameters.is_empty() {
            let parameters = Vec::from_iter(rule.parameters.iter().map(ToString::to_string));
            title += &format!("<{}>", parameters.join(", "));
        }
        let (svg, width) = diagram::draw(rule, &sections);
        writeln!(
            out,
            "<section id='rule-{index}'><h3>{}</h3>",
            Markup(&title)
        )?;
        writeln!(
            out,
            "<figure style='max-width: {width}px'>{svg}</figure></section>"
        )?;
    }
    Ok(())
}

pub fn productions(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let cfg = report.grammar.cfg;
    writeln!(
        out,
        "<p>Here parameters, repetition and inlining are expanded.</p>"
    )?;
    for (id, rule) in cfg.nonterminals.with_ids() {
        writeln!(
            out,
            "<section id='symbol-{id}'><h3>{}</h3>",
            Markup(&rule.name)
        )?;
        for &production in &rule.productions {
            let symbols = cfg.productions[production].rhs.iter();
            let symbols = Vec::from_iter(symbols.map(|&it| links::symbol(cfg, it))).join(" ");
            let symbols = if symbols.is_empty() { "ε" } else { &symbols };
            writeln!(out, "<code id='production-{production}'>= {symbols}</code>")?;
        }
        let [first, follow] = report.sets.spelled(cfg, id).map(links::tokens);
        writeln!(
            out,
            "<table><tr><th>first<td>{first}<tr><th>follow<td>{follow}</table></section>"
        )?;
    }
    Ok(())
}
