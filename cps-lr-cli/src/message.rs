//! Errors and warnings: with a source excerpt on the standard error, or as JSON.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use cps_lr_core::diagnostic::{Diagnostic, Place};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::source::Source;

const MOST_SHOWN: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Severity {
    Error,
    Warning,
}

pub struct Message {
    severity: Severity,
    text: String,
    span: Option<Range<usize>>,
    notes: Vec<String>,
    helps: Vec<String>,
    related: Box<[(Range<usize>, String)]>,
}

/// Shows the warnings and then the errors, or only the first ones of very many.
pub fn show_all<'a>(messages: impl IntoIterator<Item = &'a Message>, source: &Source) {
    let (errors, warnings): (Vec<_>, Vec<_>) = messages.into_iter().partition(|it| it.is_error());
    for (kind, messages) in [("warnings", warnings), ("errors", errors)] {
        messages
            .iter()
            .take(MOST_SHOWN)
            .for_each(|it| it.show(source));
        if messages.len() > MOST_SHOWN {
            let text = format!("only {MOST_SHOWN} of {} {kind} are shown", messages.len());
            Message::warning(text).show_alone();
        }
    }
}

impl Message {
    pub fn error(text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            text: text.into(),
            span: None,
            notes: Vec::new(),
            helps: Vec::new(),
            related: Box::default(),
        }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(text)
        }
    }

    /// What the macro would report at its call site is placed at `call_site`.
    pub fn of(diagnostic: &Diagnostic, call_site: &Range<usize>) -> Self {
        let span = |place: Place| {
            let (first, last) = (place.first.byte_range(), place.last.byte_range());
            match first.end {
                0 => call_site.clone(),
                end => first.start..end.max(last.end),
            }
        };
        let related = diagnostic.related.iter();
        Self {
            severity: if diagnostic.is_error() {
                Severity::Error
            } else {
                Severity::Warning
            },
            text: diagnostic.message.clone(),
            span: Some(span(diagnostic.place)),
            notes: diagnostic.notes.clone(),
            helps: diagnostic.helps.clone(),
            related: related
                .map(|(place, text)| (span(*place), text.clone()))
                .collect(),
        }
    }

    /// Says that `source` is not UTF-8, if that is so.
    pub fn about_encoding(source: &Source, new: fn(String) -> Self) -> Option<Self> {
        let at = source.first_stray_byte?;
        let stray = source.text[at..].chars().next()?;
        let text = format!("the byte 0x{:02X} is not UTF-8", u32::from(stray));
        let help = "if the file is in Latin-1 or another code page, save it as UTF-8";
        Some(new(text).at(at..at + stray.len_utf8()).help(help))
    }

    pub fn at(mut self, span: Range<usize>) -> Self {
        self.span = Some(span);
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn show(&self, source: &Source) {
        self.print(self.span.as_ref().map(|span| self.excerpt(span, source)));
    }

    pub fn show_alone(&self) {
        self.print(None);
    }

    pub fn fail(&self, source: &Source) -> Failure {
        self.show(source);
        Failure::Reported
    }

    /// Only the lines concerned, so that many messages about a long file stay quick.
    fn excerpt<'a>(&'a self, span: &Range<usize>, source: &'a Source) -> Excerpt<'a> {
        let spans = || self.related.iter().map(|it| &it.0);
        let (first_line, _) = source.position(spans().fold(span.start, |at, it| at.min(it.start)));
        let (last_line, _) = source.position(spans().fold(span.end, |at, it| at.max(it.end)));
        let (start, end) = (
            source.line_start(first_line),
            source.line_start(last_line + 1),
        );
        let within = |span: &Range<usize>| span.start - start..span.end - start;
        let related = self.related.iter();
        Snippet::source(&source.text[start..end])
            .path(&source.name)
            .line_start(first_line)
            .annotation(AnnotationKind::Primary.span(within(span)))
            .annotations(
                related.map(|(span, text)| AnnotationKind::Context.span(within(span)).label(text)),
            )
    }

    fn print(&self, excerpt: Option<Excerpt<'_>>) {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let gap = if excerpt.is_some() { "\n" } else { "" };
        let group = Group::with_title(level.primary_title(&self.text))
            .elements(excerpt)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.helps.iter().map(|help| Level::HELP.message(help)));
        // `anstream` drops the colours under `NO_COLOR` and off a terminal. If the standard error
        // is closed, nobody is left to tell.
        let _ = writeln!(
            anstream::stderr(),
            "{}{gap}",
            Renderer::styled().render(&[group])
        );
    }

    pub fn to_json(&self, source: &Source) -> Value {
        let place = |span: &Range<usize>| {
            let [(line, column), (end_line, end_column)] =
                [span.start, span.end].map(|at| source.position(at));
            json!({ "line": line, "column": column, "end_line": end_line, "end_column": end_column })
        };
        let related = |(span, text): &(_, String)| json!({ "place": place(span), "message": text });
        json!({
            "severity": if self.is_error() { "error" } else { "warning" },
            "message": self.text,
            "place": self.span.as_ref().map(place),
            "notes": self.notes,
            "helps": self.helps,
            "related": Vec::from_iter(self.related.iter().map(related)),
        })
    }
}

type Excerpt<'a> = Snippet<'a, annotate_snippets::Annotation<'a>>;
