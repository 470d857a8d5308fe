//! Collects the stage's diagnostics.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;

pub struct Report<'a> {
    diagnostics: &'a mut Vec<Diagnostic>,
    seen: HashSet<(Option<usize>, String)>,
    has_errors: bool,
}

impl<'a> Report<'a> {
    pub fn new(diagnostics: &'a mut Vec<Diagnostic>, is_damaged: bool) -> Self {
        Self {
            has_errors: is_damaged || diagnostics.iter().any(Diagnostic::is_error),
            seen: HashSet::new(),
            diagnostics,
        }
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.has_errors |= diagnostic.is_error();
        self.diagnostics.push(diagnostic);
    }

    /// For a mistake that shows in many places, such as a missing rule.
    pub fn add_once(&mut self, diagnostic: Diagnostic) {
        self.add_unless_seen(None, diagnostic);
    }

    /// For a mistake that shows in each instance of the alternative with this number.
    pub fn add_once_in(&mut self, alternative: usize, diagnostic: Diagnostic) {
        self.add_unless_seen(Some(alternative), diagnostic);
    }

    fn add_unless_seen(&mut self, scope: Option<usize>, diagnostic: Diagnostic) {
        if self.seen.insert((scope, diagnostic.message.clone())) {
            self.add(diagnostic);
        }
    }

    /// Whether there are still so few errors that a search for a suggestion is worth its time.
    pub fn has_room(&self) -> bool {
        self.diagnostics.len() < 20
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }
}
