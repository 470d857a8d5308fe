//! The report as one page, with nothing to fetch. All text goes through `Markup`.

mod conflicts;
mod folds;
mod links;
mod rules;
mod states;

use std::io::{Result, Write};

use super::Report;
use crate::escape::Markup;
use crate::output::Output;
use folds::Folds;

const HEAD: &str = "<!DOCTYPE html>
<html lang='en'>
<head>
<meta charset='utf-8'>
<meta name='viewport' content='width=device-width, initial-scale=1'>";
const STYLE: &str = include_str!("style.css");

/// Its id, its heading, and what makes its markup.
type Part = (
    &'static str,
    &'static str,
    fn(&Report<'_>, &mut Folds) -> String,
);

pub fn write(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let mut parts: Vec<Part> = vec![
        ("rules", "Rules", rules::diagrams),
        ("productions", "First and follow", rules::productions),
    ];
    if !report.conflicts.open.is_empty() {
        parts.insert(0, ("conflicts", "Conflicts", conflicts::open));
    }
    if !report.conflicts.resolved.is_empty() {
        parts.push(("resolved", "Resolved conflicts", conflicts::resolved));
    }
    parts.push(("states", "States", states::all));

    let name = Markup(report.grammar.name);
    writeln!(out, "{HEAD}\n<title>{name}: cps-lr report</title>")?;
    writeln!(out, "<style>\n{STYLE}</style>\n</head>\n<body>")?;
    navigation(report, &parts, out)?;
    writeln!(out, "<main>\n<h1 id='summary'>{name}</h1>\n<dl>")?;
    for (name, value) in report.summary.rows() {
        writeln!(out, "<div><dt>{name}</dt><dd>{}</dd></div>", Markup(&value))?;
    }
    writeln!(out, "</dl>")?;
    let mut folds = Folds::default();
    for (id, heading, markup) in parts {
        writeln!(out, "<h2 id='{id}'>{heading}</h2>")?;
        out.write_all(markup(report, &mut folds).as_bytes())?;
    }
    writeln!(out, "</main>")?;
    folds.finish(out)?;
    writeln!(out, "</body>\n</html>")
}

fn navigation(report: &Report<'_>, parts: &[Part], out: &mut Output) -> Result<()> {
    writeln!(out, "<nav>\n<a href='#summary'>Summary</a>")?;
    for (id, heading, _) in parts {
        writeln!(out, "<a href='#{id}'>{heading}</a>")?;
    }
    writeln!(out, "<div>")?;
    for (index, rule) in report.grammar.written_rules().iter().enumerate() {
        writeln!(
            out,
            "<a href='#rule-{index}'>{}</a>",
            Markup(&rule.name.to_string())
        )?;
    }
    writeln!(out, "</div>\n</nav>")
}
