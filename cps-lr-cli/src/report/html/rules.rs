//! The rules as they were written, and as the automaton sees them.

use syn::ext::IdentExt;

use super::folds::{Folds, Section};
use super::links;
use crate::escape::Markup;
use crate::report::{Report, diagram};

pub fn diagrams(report: &Report<'_>, folds: &mut Folds) -> String {
    let rules = report.grammar.written_rules();
    let numbers = rules
        .iter()
        .map(|rule| rule.name.unraw().to_string())
        .zip(0..)
        .collect();
    let sections = rules.iter().enumerate().map(|(index, rule)| {
        let mut title = format!(
            "{}{}",
            if rule.is_public() { "pub " } else { "" },
            rule.name
        );
        if !rule.parameters.is_empty() {
            let parameters = Vec::from_iter(rule.parameters.iter().map(ToString::to_string));
            title += &format!("<{}>", parameters.join(", "));
        }
        let (svg, width) = diagram::draw(rule, &numbers);
        let title = Markup(&title).to_string();
        let whole = format!(
            "<section id='rule-{index}'><h3>{title}</h3>\n\
            <figure style='max-width: {width}px'>{svg}</figure></section>\n"
        );
        Section { title, whole }
    });
    folds.sections(sections.collect())
}

pub fn productions(report: &Report<'_>, folds: &mut Folds) -> String {
    let cfg = report.grammar.cfg;
    let sections = Vec::from_iter(cfg.nonterminals.with_ids().map(|(id, rule)| {
        let title = Markup(&rule.name).to_string();
        let mut whole = format!("<section id='symbol-{id}'><h3>{title}</h3>\n");
        for &production in &rule.productions {
            let symbols = cfg.productions[production].rhs.iter();
            let symbols = Vec::from_iter(symbols.map(|&it| links::symbol(cfg, it))).join(" ");
            let symbols = if symbols.is_empty() { "ε" } else { &symbols };
            whole += &format!("<code id='production-{production}'>= {symbols}</code>\n");
        }
        let sets = report.sets.spelled(cfg, id);
        let [first, follow] = sets.map(|set| links::tokens(set, folds));
        whole += &format!(
            "<table><tr><th>first<td>{first}<tr><th>follow<td>{follow}</table></section>\n"
        );
        Section { title, whole }
    }));
    let remark = "<p>Here parameters, repetition and inlining are expanded.</p>\n";
    remark.to_owned() + &folds.sections(sections)
}
