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

    pub fn conditions(&mut self, attributes: &[Attribute]) {
        conditions(attributes).for_each(|it| self.page.line(&format!("#[{it}]")));
    }

    pub fn helper(&mut self, helper: Helper) -> String {
        self.helpers.insert(helper);
        self.plan.names.helpers[&helper].clone()
    }
}
