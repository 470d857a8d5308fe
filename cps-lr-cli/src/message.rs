//! Errors and warnings: with a source excerpt on the standard error, or as JSON.

use std::io::Write;
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use cps_lr_core::diagnostic::{Diagnostic, Place};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::source::Source;

const MOST_SHOWN: usize = 100;
/// A longer line of source is cut down to the part that is marked.
const COLUMNS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Severity {
    Error,
    Warning,
}

pub struct Message {
    severity: Severity,
    text: String,
    location: Option<Box<Location>>,
    notes: Vec<String>,
    helps: Vec<String>,
    related: Box<[(Location, String)]>,
}

#[derive(Clone)]
pub struct Location {
    /// `None` for the source that the message is shown with.
    pub source: Option<Arc<Source>>,
    pub bytes: Range<usize>,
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
            location: None,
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

    pub fn of(diagnostic: &Diagnostic, locate: impl Fn(Place) -> Location) -> Self {
        let related = diagnostic.related.iter();
        Self {
            severity: if diagnostic.is_error() {
                Severity::Error
            } else {
                Severity::Warning
            },
            text: diagnostic.message.clone(),
            location: Some(locate(diagnostic.place).into()),
            notes: diagnostic.notes.clone(),
            helps: diagnostic.helps.clone(),
            related: related
                .map(|(place, text)| (locate(*place), text.clone()))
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

    pub fn at(mut self, bytes: Range<usize>) -> Self {
        self.location = Some(Box::new(Location {
            source: None,
            bytes,
        }));
        self
    }

    /// Says which source its place is in, so that it can be shown alone.
    pub fn within(mut self, source: &Arc<Source>) -> Self {
        if let Some(location) = &mut self.location {
            location.source = Some(source.clone());
        }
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
        self.print(self.excerpts(Some(source)));
    }

    pub fn show_alone(&self) {
        self.print(self.excerpts(None));
    }

    pub fn fail(&self, source: &Source) -> Failure {
        self.show(source);
        Failure::Reported
    }

    /// One for each file that it has a place in.
    fn excerpts<'a>(&'a self, shown_with: Option<&'a Source>) -> Vec<Excerpt<'a>> {
        let related = self
            .related
            .iter()
            .map(|(at, text)| (at, Some(text.as_str())));
        let mut files: Vec<(&Source, Vec<Mark<'_>>)> = Vec::new();
        for (location, label) in self.location.iter().map(|at| (&**at, None)).chain(related) {
            let Some(source) = location.source.as_deref().or(shown_with) else {
                continue;
            };
            match files.iter_mut().find(|it| std::ptr::eq(it.0, source)) {
                Some((_, marks)) => marks.push((&location.bytes, label)),
                None => files.push((source, vec![(&location.bytes, label)])),
            }
        }
        files
            .iter()
            .map(|(source, marks)| excerpt(source, marks))
            .collect()
    }

    fn print(&self, excerpts: Vec<Excerpt<'_>>) {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let gap = if excerpts.is_empty() { "" } else { "\n" };
        let group = Group::with_title(level.primary_title(&self.text))
            .elements(excerpts)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.helps.iter().map(|help| Level::HELP.message(help)));
        // `anstream` drops the colours under `NO_COLOR` and off a terminal. If the standard error
        // is closed, nobody is left to tell.
        let _ = writeln!(
            anstream::stderr(),
            "{}{gap}",
            Renderer::styled().term_width(COLUMNS).render(&[group])
        );
    }

    pub fn to_json(&self) -> Value {
        let place = |Location { source, bytes }: &Location| {
            let source = source.as_ref()?;
            let [(line, column), (end_line, end_column)] =
                [bytes.start, bytes.end].map(|at| source.position(at));
            Some(json!({
                "file": source.name, "line": line, "column": column, "end_line": end_line, "end_column": end_column,
            }))
        };
        let related = |(at, text): &(_, String)| json!({ "place": place(at), "message": text });
        json!({
            "severity": if self.is_error() { "error" } else { "warning" },
            "message": self.text,
            "place": self.location.as_deref().and_then(place),
            "notes": self.notes,
            "helps": self.helps,
            "related": Vec::from_iter(self.related.iter().map(related)),
        })
    }
}

type Excerpt<'a> = Snippet<'a, annotate_snippets::Annotation<'a>>;

/// Some bytes, with a label unless they are the message's own place.
type Mark<'a> = (&'a Range<usize>, Option<&'a str>);

/// Only the lines concerned, so that many messages about a long file stay quick.
fn excerpt<'a>(source: &'a Source, marks: &[Mark<'a>]) -> Excerpt<'a> {
    let line_of = |offset: Option<usize>| source.position(offset.unwrap_or(0)).0;
    let first_line = line_of(marks.iter().map(|it| it.0.start).min());
    let last_line = line_of(marks.iter().map(|it| it.0.end).max());
    let (start, end) = (
        source.line_start(first_line),
        source.line_start(last_line + 1),
    );
    let annotation = |&(bytes, label): &Mark<'a>| {
        let within = bytes.start - start..bytes.end - start;
        match label {
            Some(text) => {
                let room = COLUMNS.saturating_sub(format!("{last_line} |  {text}").len());
                let within = shorten(&source.text[start..end], within, room);
                AnnotationKind::Context.span(within).label(text)
            }
            None => AnnotationKind::Primary.span(within),
        }
    };
    Snippet::source(&source.text[start..end])
        .path(&source.name)
        .line_start(first_line)
        .annotations(marks.iter().map(annotation))
}

/// Only the first word of a mark that ends past the column `room`, so that its label fits after it.
fn shorten(text: &str, mark: Range<usize>, room: usize) -> Range<usize> {
    let last_line = text[..mark.end].rsplit('\n').next().unwrap_or_default();
    match text[mark.clone()].find(char::is_whitespace) {
        Some(length) if last_line.chars().count() > room => mark.start..mark.start + length,
        _ => mark,
    }
}
