//! Writes the module, and remembers what each line stands for.

use std::collections::HashMap;

use cps_lr_core::cfg::{AlternativeId, Associativity, LevelId, NonterminalId, Preference, Symbol};
use cps_lr_core::diagnostic::Place;
use cps_lr_core::syntax::Text;
use proc_macro2::Span;

use super::model::{Alternative, Dropped, Imported, Role, Token, Use};

const TAB: usize = 8;

#[derive(Default)]
pub struct Draft {
    pub text: String,
    line_count: usize,
    parts: HashMap<usize, Part>,
}

/// What can carry an attribute. Each is written on one line.
#[derive(Clone, Copy)]
pub enum Part {
    Level(LevelId),
    Rule(NonterminalId),
    Alternative(AlternativeId),
}

struct Writer<'a> {
    imported: &'a Imported<'a>,
    draft: Draft,
    depth: usize,
}

impl Draft {
    pub fn of(imported: &Imported<'_>) -> Self {
        let mut writer = Writer {
            imported,
            draft: Self::default(),
            depth: 0,
        };
        writer.module();
        writer.draft
    }

    pub fn part_at(&self, place: Place) -> Option<Part> {
        self.parts.get(&place.first.start().line).copied()
    }
}

impl Writer<'_> {
    fn line(&mut self, text: &str) {
        let line = format!("{:1$}{text}", "", 4 * self.depth);
        self.draft.text.extend([line.trim_end(), "\n"]);
        self.draft.line_count += 1;
    }

    /// The only way by which foreign text gets into the module, other than as a string literal.
    fn comment(&mut self, text: &str) {
        for line in text.lines() {
            self.line(&format!("// {}", harmless(line)));
        }
    }

    /// Notes that the next line is `part`, after allowing what core would warn of there.
    fn begin(&mut self, part: Part, warning: Option<&String>) {
        if let Some(warning) = warning {
            self.line(&format!("#[allow(unused)] // {}", harmless(warning)));
        }
        self.draft.parts.insert(self.draft.line_count + 1, part);
    }

    fn block(&mut self, head: &str, body: impl FnOnce(&mut Self)) {
        self.line(&format!("{head} {{"));
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line("}");
    }

    fn module(&mut self) {
        let Imported {
            module,
            construction,
            losses,
            ..
        } = self.imported;
        self.comment(
            "Imported from yacc. Every rule has the type `()`, and its actions are comments.",
        );
        if !losses.is_empty() {
            self.comment("\nNot carried over:");
            losses
                .iter()
                .for_each(|loss| self.comment(&format!("- {loss}")));
        }
        self.line("");
        let (algorithm, glr) = (
            construction.algorithm.name(),
            if construction.glr { ", glr" } else { "" },
        );
        self.line(&format!(
            "#[cps_lr::cps_grammar(algorithm = {algorithm}{glr})]"
        ));
        self.block(&format!("pub mod {module}"), |it| {
            it.line("#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
            it.block("pub enum Token", |it| it.variants(variant));
            it.line("");
            it.block("grammar!", Self::grammar);
        });
    }

    fn variants(&mut self, line: fn(&Token<'_>) -> String) {
        let tokens = self
            .imported
            .tokens
            .iter()
            .filter(|token| token.is_variant());
        tokens.for_each(|token| self.line(&line(token)));
    }

    fn grammar(&mut self) {
        let Imported { levels, order, .. } = self.imported;
        self.block("tokens Token", |it| it.variants(terminal));
        if !levels.is_empty() {
            self.line("");
        }
        levels.ids().for_each(|id| self.level(id));
        for &id in order {
            self.line("");
            self.rule(id);
        }
    }

    fn level(&mut self, id: LevelId) {
        let level = &self.imported.levels[id];
        let keyword = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        let members = Vec::from_iter(level.members.iter().map(|&it| self.name(it)));
        if !members.is_empty() {
            self.begin(Part::Level(id), level.warning.as_ref());
            self.line(&format!("{keyword} {};", members.join(" ")));
        }
    }

    fn rule(&mut self, id: NonterminalId) {
        let Imported {
            rules,
            alternatives,
            ..
        } = self.imported;
        let rule = &rules[id];
        let body = |it: &mut Self| rule.alternatives.iter().for_each(|&id| it.alternative(id));
        if rule
            .alternatives
            .iter()
            .all(|&id| alternatives[id].dropped.is_some())
        {
            self.comment(&format!("{}:", rule.identifier));
            return body(self);
        }
        if let Some(tag) = rule.tag {
            self.comment(&format!("<{tag}>"));
        }
        self.begin(Part::Rule(id), rule.warning.as_ref());
        let visibility = if rule.is_start { "pub " } else { "" };
        self.block(&format!("{visibility}{}: () =", rule.identifier), body);
    }

    fn alternative(&mut self, id: AlternativeId) {
        let alternative = &self.imported.alternatives[id];
        let symbols = Vec::from_iter(alternative.symbols.iter().map(|&it| self.name(it)));
        let symbols = if symbols.is_empty() {
            "=> ()".to_owned()
        } else {
            symbols.join(" ")
        };
        if let Some(dropped) = alternative.dropped {
            let reason = match dropped {
                Dropped::Barren => "derives no sentence",
                Dropped::Cyclic => "makes a cycle",
            };
            self.comment(&format!("{reason}: {symbols}"));
        } else {
            self.begin(Part::Alternative(id), alternative.warning.as_ref());
            self.line(&format!("{}{symbols},", self.attributes(alternative)));
        }
        if let Some(code) = alternative.action {
            self.depth += 1;
            self.comment(&unindent(code));
            self.depth -= 1;
        }
    }

    fn attributes(&self, alternative: &Alternative<'_>) -> String {
        let prefer = match alternative.preference {
            Preference {
                shift: true,
                first: true,
            } => "#[prefer(shift, first)] ",
            Preference { shift: true, .. } => "#[prefer(shift)] ",
            Preference { first: true, .. } => "#[prefer(first)] ",
            _ => "",
        };
        let prec = alternative
            .prec
            .map(|it| format!("#[prec({})] ", self.name(it)));
        let rank = alternative.rank.map(|rank| format!("#[rank({rank})] "));
        prec.unwrap_or_default() + &rank.unwrap_or_default() + prefer
    }

    fn name(&self, used: Use) -> String {
        match used.symbol {
            Symbol::Nonterminal(id) => self.imported.rules[id].identifier.clone(),
            Symbol::Terminal(id) => match &self.imported.tokens[id] {
                Token {
                    text: Some(text), ..
                } if used.is_quoted => literal(text),
                token if token.role == Role::Error => "error".to_owned(),
                token => token.identifier.clone(),
            },
        }
    }
}

/// With yacc's name and type beside it, for whoever ports the lexer.
fn variant(token: &Token<'_>) -> String {
    let tag = token.tag.map(|tag| format!(" <{tag}>")).unwrap_or_default();
    format!(
        "{}, // {}",
        token.identifier,
        harmless(&format!("{}{tag}", token.key))
    )
}

fn terminal(token: &Token<'_>) -> String {
    match &token.text {
        Some(text) => format!("{} = {},", token.identifier, literal(text)),
        None => format!("{},", token.identifier),
    }
}

fn literal(bytes: &[u8]) -> String {
    let (bytes, span) = (bytes.to_vec(), Span::call_site());
    Text { bytes, span }.to_string()
}

/// Escapes what could end a line, and the marks of text direction, which rustc refuses in comments.
fn harmless(text: &str) -> String {
    let escape = |it: char| match it.is_control()
        || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    {
        true => it.escape_default().to_string(),
        false => it.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Expands tabs, and takes off the margin that the lines after the first share.
fn unindent(code: &str) -> String {
    let mut lines = Vec::from_iter(code.lines().map(expand_tabs));
    let filled = lines.iter().skip(1).filter(|line| !line.trim().is_empty());
    let margin = filled
        .map(|line| line.len() - line.trim_start_matches(' ').len())
        .min();
    for line in lines.iter_mut().skip(1) {
        *line = line.chars().skip(margin.unwrap_or(0)).collect();
    }
    lines.join("\n")
}

fn expand_tabs(line: &str) -> String {
    let mut pieces = line.split('\t');
    let mut expanded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        expanded += &" ".repeat(TAB - expanded.len() % TAB);
        expanded += piece;
    }
    expanded
}
