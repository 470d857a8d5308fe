//! Writes what the `grammar` line and the `extern` block declare.

use super::super::demand::Value;
use super::super::errors::TOKEN_NAME;
use super::super::failures::ErrorTypes;
use super::super::plan::user_error;
use super::writer::Writer;
use crate::lalrpop::scanner::{self, Kind};

impl Writer<'_> {
    pub fn declarations(&mut self) {
        let (plan, file) = (self.plan, &self.plan.grammar.file);
        let margin = self.comments.take(&file.header.span);
        self.page.comments(&[margin.before, margin.after].concat());
        self.generics();
        for (name, ty) in &file.header.parameters {
            self.page.line(&format!("context {name}: {};", ty.text));
        }
        for (_, ty) in file.externs.iter().flat_map(|it| &it.types) {
            let margin = self.comments.take(&ty.span);
            let comments = margin.before.into_iter().chain(margin.after);
            self.page
                .comments(&Vec::from_iter(comments.filter(|it| !it.is_empty())));
        }
        if plan.location.as_declared() != "usize" {
            self.page
                .line(&format!("location {};", plan.location.as_declared()));
        }
        if let (Some(ty), Some(_)) = (file.associated_type("Error"), file.token_type()) {
            self.page.line(&format!("lexer error {};", ty.text));
        }
        if self.can_fail {
            self.page.line(&format!("error {};", self.action_error()));
        }
        self.token_list();
    }

    fn action_error(&self) -> String {
        let (plan, error) = (self.plan, user_error(&self.plan.grammar.file));
        let token = match plan.error_types {
            ErrorTypes::Own => return error.to_owned(),
            ErrorTypes::Lalrpop if plan.demand.has(Value::Error) => TOKEN_NAME,
            ErrorTypes::Lalrpop => plan.token_type(),
        };
        format!(
            "lalrpop_util::ParseError<{}, {token}, {error}>",
            plan.location.as_written()
        )
    }

    /// The lifetimes of the token type and of the contexts need no declaration.
    fn generics(&mut self) {
        let (plan, header) = (self.plan, &self.plan.grammar.file.header);
        let mut parameters =
            Vec::from_iter(header.generics.iter().flat_map(|it| scanner::all(&it.text)));
        parameters.retain(|it| it.kind != Kind::Punctuation);
        let mut parameters = Vec::from_iter(parameters.iter().map(|it| it.text));
        let mentions = |code: &str, name| scanner::all(code).any(|it| it.text == name);
        let is_implied = |name| {
            mentions(plan.token_type(), name)
                || header
                    .parameters
                    .iter()
                    .any(|it| mentions(&it.1.text, name))
        };
        if plan.grammar.file.token_type().is_none()
            && (is_implied("'input") || mentions(plan.text, "'input"))
        {
            parameters.insert(0, "'input");
        }
        let bounds = header.bounds.iter().filter(|it| !it.text.is_empty());
        let bounds =
            String::from_iter(bounds.map(|it| format!(" where {}", it.text.trim_end_matches(','))));
        if !bounds.is_empty()
            || !parameters
                .iter()
                .all(|it| it.starts_with('\'') && is_implied(it))
        {
            self.page
                .line(&format!("generics<{}>{bounds};", parameters.join(", ")));
        }
    }
}
