//! Gives each comment to the part of the file that it is about, so that it moves with that part.

use std::collections::BTreeMap;

use crate::lalrpop::{File, Span};

/// What stands around a part.
#[derive(Default)]
pub struct Margin<'s> {
    /// The comments before it or within it. An empty one is a blank line.
    pub before: Vec<&'s str>,
    /// Those that follow it on its last line.
    pub after: Vec<&'s str>,
}

/// The margins, by where their parts start.
pub struct Comments<'s>(BTreeMap<usize, Margin<'s>>);

impl<'s> Comments<'s> {
    pub fn of(file: &File, text: &'s str) -> Self {
        let mut margins: BTreeMap<usize, Margin<'s>> = BTreeMap::new();
        let mut comments = file.comments.iter().peekable();
        let follows_blank_line =
            |at: usize| text[text[..at].trim_end().len()..at].matches('\n').count() > 1;
        let mut parts = parts(file, text).into_iter().peekable();
        while let Some(part) = parts.next() {
            let margin = margins.entry(part.start).or_default();
            while let Some(comment) = comments.next_if(|it| it.start < part.start) {
                margin
                    .before
                    .extend(follows_blank_line(comment.start).then_some(""));
                margin.before.push(&text[comment.clone()]);
            }
            margin
                .before
                .extend(follows_blank_line(part.start).then_some(""));
            while let Some(comment) = comments.next_if(|it| it.start < part.end) {
                margin.before.push(&text[comment.clone()]);
            }
            let next = parts.peek().map_or(text.len(), |it| it.start.max(part.end));
            let line_end = text[part.end..next]
                .find('\n')
                .map_or(part.end, |it| part.end + it);
            while let Some(comment) = comments.next_if(|it| it.start < line_end) {
                margin.after.push(&text[comment.clone()]);
            }
        }
        Self(margins)
    }

    /// The comments before the first part, which are about the whole file.
    pub fn take_first(&mut self) -> Vec<&'s str> {
        let first = self.0.values_mut().next();
        first
            .map(|it| std::mem::take(&mut it.before))
            .unwrap_or_default()
    }

    pub fn take(&mut self, part: &Span) -> Margin<'s> {
        self.0.remove(&part.start).unwrap_or_default()
    }

    pub fn has_any(&self, part: &Span) -> bool {
        self.has_any_before(part)
            || self
                .0
                .get(&part.start)
                .is_some_and(|it| !it.after.is_empty())
    }

    pub fn has_any_before(&self, part: &Span) -> bool {
        (self.0.get(&part.start)).is_some_and(|it| it.before.iter().any(|it| !it.is_empty()))
    }

    /// Those of the parts that were not written, and of the end of the file.
    pub fn take_rest(&mut self) -> Vec<&'s str> {
        let margins = std::mem::take(&mut self.0).into_values();
        margins
            .flat_map(|it| it.before.into_iter().chain(it.after))
            .collect()
    }
}

/// They are in order, and the last is the end of the file.
fn parts(file: &File, text: &str) -> Vec<Span> {
    let mut parts = vec![file.header.span.clone(), text.len()..text.len()];
    parts.extend(
        file.module_attributes
            .iter()
            .chain(&file.imports)
            .map(|it| it.span.clone()),
    );
    for block in &file.externs {
        let types = block.types.iter().map(|it| &it.1).chain(&block.token_type);
        parts.extend(types.map(|it| it.span.clone()));
    }
    parts.extend(file.conversions().map(|it| it.span.clone()));
    parts.extend(file.matches.iter().map(|it| it.span.start..it.span.start));
    parts.extend(file.match_entries().map(|it| it.span.clone()));
    for rule in &file.rules {
        parts.extend([rule.head.clone(), rule.end.clone()]);
        parts.extend(rule.alternatives.iter().map(|it| it.span.clone()));
    }
    parts.sort_by_key(|it| it.start);
    parts
}
