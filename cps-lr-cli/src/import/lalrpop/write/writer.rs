//! What the parts of the writer share.

use std::collections::{BTreeSet, HashMap};

use super::super::comments::Comments;
use super::super::grammar::conditions;
use super::super::names::Helper;
use super::super::plan::Plan;
use super::page::Page;
use crate::lalrpop::{Attribute, Span, Terminal};

pub struct Writer<'a> {
    pub plan: &'a Plan<'a>,
    pub page: Page,
    pub comments: Comments<'a>,
    /// How rules spell each terminal: by its text, by its variant, or by a rule that stands in.
    pub spellings: HashMap<&'a Terminal, String>,
    /// Those that the rules so far need.
    pub helpers: BTreeSet<Helper>,
    pub can_fail: bool,
}

impl Writer<'_> {
    /// Writes a part of the file between its comments.
    pub fn part(&mut self, span: &Span, write: impl FnOnce(&mut Self)) {
        let margin = self.comments.take(span);
        self.page.comments(&margin.before);
        write(self);
        self.page.comments_after(&margin.after);
    }

    /// Writes the members of a list. Short ones that shared a line in the file do so here.
    pub fn list<T>(
        &mut self,
        members: impl IntoIterator<Item = (Span, T)>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        let mut last_end = None;
        for (span, member) in members {
            let (start, has_comments) = (self.page.text.len(), self.comments.has_any(&span));
            self.part(&span, |it| write(it, member));
            let is_short = !has_comments && !self.page.text[start..].trim_end().contains('\n');
            let gap = last_end.and_then(|end| self.plan.text.get(end..span.start));
            if is_short && gap.is_some_and(|it| !it.contains('\n')) {
                self.page.join_last_lines();
            }
            last_end = is_short.then_some(span.end);
        }
    }

    pub fn conditions(&mut self, attributes: &[Attribute]) {
        conditions(attributes).for_each(|it| self.page.line(&format!("#[{it}]")));
    }

    pub fn helper(&mut self, helper: Helper) -> String {
        self.helpers.insert(helper);
        self.plan.names.helpers[&helper].clone()
    }
}
