//! Prints parses in each format.

use std::io::{Result, Write};

use cps_lr_core::cfg::{ProductionId, TerminalId};

use super::tree::{self, Event, with_commas, with_depths};
use crate::escape::{Aterm, Dot, Json, Markup};
use crate::grammar::Grammar;
use crate::interpreter::{Parses, Step};
use crate::message::Message;
use crate::output::Output;
use crate::vocabulary::Vocabulary;

/// Deeper nodes are not indented further, or a long list would take quadratic space.
const MOST_INDENTATION: usize = 60;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// An indented tree
    #[default]
    Text,
    /// A line for each shift and reduction
    Trace,
    Json,
    Xml,
    Aterm,
    /// For Graphviz
    Dot,
}

pub struct Printer<'a> {
    pub grammar: Grammar<'a>,
    pub vocabulary: &'a Vocabulary,
    pub tokens: &'a [TerminalId],
    pub out: &'a mut Output,
}

impl<'a> Printer<'a> {
    pub fn print(&mut self, format: Format, parses: &Parses<'_>, limit: usize) -> Result<()> {
        let count = parses.count();
        let total = count.map_or("over 2^128".to_owned(), |count| count.to_string());
        let (head, separator, tail) = frame(format, count);
        write!(self.out, "{head}")?;
        for (index, steps) in parses.iter().take(limit).enumerate() {
            write!(self.out, "{}", if index == 0 { "" } else { separator })?;
            if matches!(format, Format::Text | Format::Trace) && count != Some(1) {
                writeln!(self.out, "parse {} of {total}", index + 1)?;
            }
            let events = tree::events(self.grammar.cfg, &steps, self.tokens);
            match format {
                Format::Text => self.text(&events),
                Format::Trace => self.trace(&steps),
                Format::Json => self.json(&events),
                Format::Xml => self.xml(&events),
                Format::Aterm => self.aterm(&events),
                Format::Dot => self.dot(&events, index),
            }?;
        }
        write!(self.out, "{tail}")?;
        self.out.flush()?;
        if count.is_none_or(|count| count > limit as u128) {
            let text = format!("only {limit} of {total} parses are shown");
            Message::warning(text)
                .help("raise `--limit` for more")
                .show_alone();
        }
        Ok(())
    }

    fn rule(&self, production: ProductionId) -> &'a str {
        let cfg = self.grammar.cfg;
        &cfg.nonterminals[cfg.productions[production].lhs].name
    }

    /// Its variant, which is unique, and its text, or without one its name.
    fn token(&self, id: TerminalId) -> (String, &'a str) {
        let variant = &self.grammar.surface.tokens[id].variant;
        (variant.to_string(), &self.vocabulary.texts[id])
    }

    fn indent(&mut self, depth: usize) -> Result<()> {
        write!(self.out, "{:1$}", "", 2 * depth.min(MOST_INDENTATION))
    }

    fn text(&mut self, events: &[Event]) -> Result<()> {
        for (event, depth) in with_depths(events) {
            let name = match event {
                Event::Open(production) => self.rule(production),
                Event::Token(id) => &self.grammar.cfg.terminals[id].spelling,
                Event::Close => continue,
            };
            self.indent(depth)?;
            if depth > MOST_INDENTATION {
                write!(self.out, "[{depth}] ")?;
            }
            writeln!(self.out, "{name}")?;
        }
        Ok(())
    }

    /// The lines that the `trace` option gives.
    pub fn trace(&mut self, steps: &[Step]) -> Result<()> {
        let (cfg, mut shifted) = (self.grammar.cfg, 0);
        for step in steps {
            match *step {
                Step::Shift => {
                    writeln!(
                        self.out,
                        "shift {}",
                        cfg.terminals[self.tokens[shifted]].spelling
                    )?;
                    shifted += 1;
                }
                Step::Reduce(production) => {
                    writeln!(self.out, "reduce {}", cfg.show(production, None))?
                }
            }
        }
        Ok(())
    }

    fn json(&mut self, events: &[Event]) -> Result<()> {
        with_commas(events).try_for_each(|(event, comma)| match event {
            Event::Open(production) => {
                let rule = Json(self.rule(production));
                write!(self.out, r#"{comma}{{"rule":{rule},"children":["#)
            }
            Event::Token(id) => {
                let (variant, text) = self.token(id);
                let (variant, text) = (Json(&variant), Json(text));
                write!(self.out, r#"{comma}{{"token":{variant},"text":{text}}}"#)
            }
            Event::Close => write!(self.out, "]}}"),
        })
    }

    fn xml(&mut self, events: &[Event]) -> Result<()> {
        for (event, depth) in with_depths(events) {
            self.indent(depth + 1)?;
            match event {
                Event::Open(production) => writeln!(
                    self.out,
                    r#"<rule name="{}">"#,
                    Markup(self.rule(production))
                ),
                Event::Token(id) => {
                    let (variant, text) = self.token(id);
                    let (variant, text) = (Markup(&variant), Markup(text));
                    writeln!(self.out, r#"<token name="{variant}">{text}</token>"#)
                }
                Event::Close => writeln!(self.out, "</rule>"),
            }?;
        }
        Ok(())
    }

    fn aterm(&mut self, events: &[Event]) -> Result<()> {
        with_commas(events).try_for_each(|(event, comma)| match event {
            Event::Open(production) => {
                write!(self.out, "{comma}{}(", constructor(self.rule(production)))
            }
            Event::Token(id) => write!(self.out, "{comma}{}", Aterm(self.token(id).1)),
            Event::Close => write!(self.out, ")"),
        })
    }

    fn dot(&mut self, events: &[Event], tree: usize) -> Result<()> {
        let mut parents = Vec::new();
        for (node, (event, depth)) in with_depths(events).enumerate() {
            let (label, shape) = match event {
                Event::Open(production) => (self.rule(production), "ellipse"),
                Event::Token(id) => (&*self.grammar.cfg.terminals[id].spelling, "box"),
                Event::Close => continue,
            };
            writeln!(
                self.out,
                "  t{tree}_{node} [label={}, shape={shape}];",
                Dot(label)
            )?;
            parents.truncate(depth);
            if let Some(parent) = parents.last() {
                writeln!(self.out, "  t{tree}_{parent} -> t{tree}_{node};")?;
            }
            parents.push(node);
        }
        Ok(())
    }
}

/// What stands before, between and after the trees.
fn frame(format: Format, count: Option<u128>) -> (String, &'static str, &'static str) {
    match format {
        Format::Text | Format::Trace => (String::new(), "\n", ""),
        Format::Json => {
            let count = count.map_or("null".to_owned(), |count| count.to_string());
            (
                format!("{{\"count\":{count},\"trees\":[\n"),
                ",\n",
                "\n]}\n",
            )
        }
        Format::Xml => {
            let count = count
                .map(|count| format!(" count=\"{count}\""))
                .unwrap_or_default();
            (
                format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<trees{count}>\n"),
                "",
                "</trees>\n",
            )
        }
        Format::Aterm if count == Some(1) => (String::new(), "", "\n"),
        Format::Aterm => ("amb([\n".to_owned(), ",\n", "\n])\n"),
        Format::Dot => ("digraph trees {\n  ordering=out;\n".to_owned(), "", "}\n"),
    }
}

/// ATerm quotes a constructor that is no plain name.
fn constructor(name: &str) -> String {
    let is_plain = name.starts_with(|it: char| it.is_ascii_alphabetic())
        && name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_');
    if is_plain {
        name.to_owned()
    } else {
        Aterm(name).to_string()
    }
}
