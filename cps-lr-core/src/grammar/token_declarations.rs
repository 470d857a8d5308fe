//! Applies `label`, `insert` and `soft` to the terminals.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use super::report::Report;
use super::terminals::Terminals;
use super::{Insertion, Soft};
use crate::cfg::TerminalId;
use crate::diagnostic::Diagnostic;
use crate::syntax::rust::{is_expression, pattern_bindings};
use crate::syntax::suggest::closest;
use crate::syntax::trees::name_of;
use crate::syntax::{Declarations, Insert, TerminalName, TokenCall};

impl Terminals<'_> {
    pub fn apply(&mut self, declarations: &Declarations, report: &mut Report<'_>) {
        for (name, label) in &declarations.labels {
            if let Some(id) = self.resolve(name, report)
                && self.tokens[id].label.replace(label.clone()).is_some()
            {
                report.add(Diagnostic::error(
                    name.span(),
                    format!("`{name}` already has a label"),
                ));
            }
        }
        for insert in &declarations.insertions {
            if let Some((id, expression)) = self.insertion(insert, report) {
                let needs_check = matches!(insert, Insert::Expression(..));
                self.tokens[id].insertion = Some(Insertion {
                    expression,
                    needs_check,
                });
            }
        }
        for (keyword, fallback) in &declarations.soft_keywords {
            self.soften(keyword, fallback, report);
        }
        for (_, TokenCall { terminal, .. }) in &declarations.soft_keywords {
            if self
                .find(terminal)
                .is_some_and(|id| self.tokens[id].soft.is_some())
            {
                let message =
                    format!("a soft keyword cannot count as `{terminal}`, which is soft too");
                report.add_once(Diagnostic::error(terminal.span(), message));
            }
        }
    }

    /// An absent token gives `None` without an error, so what is declared of it has no effect.
    pub fn resolve(&self, name: &TerminalName, report: &mut Report<'_>) -> Option<TerminalId> {
        if self.absent.contains(name) {
            return None;
        }
        let found = self.find(name);
        if found.is_none() && !self.is_incomplete {
            report.add_once(self.unknown(name, report.has_room()));
        }
        found
    }

    fn unknown(&self, name: &TerminalName, suggests: bool) -> Diagnostic {
        let error = Diagnostic::error(name.span(), format!("unknown token `{name}`"));
        if let TerminalName::Text(text) = name
            && let Some(written) = text.span.source_text().filter(|it| is_raw_string(it))
        {
            return error.help(format!(
                "a regular expression is no symbol: put `#[regex({written})]` on a variant of the \
                 enum, and write that variant's name here"
            ));
        }
        let entries = self.entries.iter().filter(|_| suggests);
        let names = entries.clone().flat_map(|entry| &entry.name).map(name_of);
        let suggestion = match name {
            TerminalName::Name(name) => closest(&name_of(name), names),
            TerminalName::Text(text) => {
                let texts = entries
                    .flat_map(|entry| &entry.texts)
                    .map(|text| text.plain());
                let is_word = text.bytes.first().is_some_and(u8::is_ascii_alphabetic);
                let near = closest(&text.plain(), texts.filter(|_| is_word));
                near.map(|text| format!("\"{text}\""))
                    .or_else(|| closest(&text.plain(), names))
            }
        };
        match (suggestion, name) {
            (Some(suggestion), _) => error.help(format!("did you mean `{suggestion}`?")),
            (None, TerminalName::Text(text)) => error.help(format!(
                "give a variant this text: `#[token({text})]` in the enum, or `= {text}` in `tokens`"
            )),
            (None, _) => error,
        }
    }

    fn insertion(
        &self,
        insert: &Insert,
        report: &mut Report<'_>,
    ) -> Option<(TerminalId, TokenStream)> {
        let call = match insert {
            Insert::Call(call) => call,
            Insert::Expression(name, token) => {
                return Some((self.resolve(name, report)?, token.clone()));
            }
        };
        let name = &call.terminal;
        let id = self.resolve(name, report)?;
        let message = match self.construct(id, call) {
            Ok(token) => return Some((id, token)),
            Err(message) => message,
        };
        let mut error = Diagnostic::error(name.span(), message);
        if self.entries[id].pattern.is_some() {
            error = error.help(format!("give the whole token: `insert {name} = …;`"));
        }
        report.add(error);
        None
    }

    /// The expression for `Name(arguments)`, where `id` is that name's terminal, or why there is none.
    fn construct(&self, id: TerminalId, call: &TokenCall) -> Result<TokenStream, String> {
        let (name, arguments) = (&call.terminal, call.arguments.as_ref());
        let entry = self.entries[id];
        let message = match (&entry.pattern, arguments) {
            (_, None) if !entry.fields.is_empty() => {
                format!("`{name}` needs a value, as in `{name}(…)`")
            }
            (_, Some(_)) if entry.delimiter.is_none() => format!("`{name}` has no value"),
            (None, _) => {
                let mut variant = entry.name.clone();
                if let Some(variant) = &mut variant {
                    variant.set_span(variant.span().located_at(name.span()));
                }
                return Ok(self.borrow_if_needed(self.variant(variant.as_ref(), arguments)));
            }
            (Some(pattern), None)
                if is_expression(pattern) && pattern_bindings(pattern).is_empty() =>
            {
                return Ok(pattern.clone());
            }
            (Some(pattern), Some(values))
                if is_expression(pattern) && values.delimiter() == Delimiter::Parenthesis =>
            {
                let bindings = pattern_bindings(pattern);
                return Ok(
                    quote!({ #[allow(unused_parens)] let (#(#bindings),*) = #values; #pattern }),
                );
            }
            _ => format!("`{name}` cannot be made from its pattern"),
        };
        Err(message)
    }

    fn soften(
        &mut self,
        keyword: &TokenCall,
        fallback: &TokenCall,
        report: &mut Report<'_>,
    ) -> Option<()> {
        let name = &keyword.terminal;
        let id = self.resolve(name, report);
        let terminal = self.resolve(&fallback.terminal, report)?;
        let constructed = self.construct(terminal, fallback);
        let refuse = |message| report.add(Diagnostic::error(fallback.terminal.span(), message));
        let mut expression = constructed.map_err(refuse).ok()?;
        let token = &mut self.tokens[id?];
        let mut fail = |message| {
            report.add(Diagnostic::error(name.span(), message));
            None
        };
        if token.soft.is_some() {
            return fail(format!("`{name}` is already soft"));
        }
        match (&keyword.arguments, &token.value) {
            (None, _) => {}
            (Some(_), None) => return fail(format!("`{name}` has no value")),
            (Some(patterns), Some(value)) => {
                let (patterns, value) = (patterns.stream(), &value.expression);
                expression =
                    quote!({ #[allow(unused_parens)] let (#patterns) = #value; #expression });
            }
        }
        token.soft = Some(Soft {
            place: name.span().into(),
            terminal,
            expression,
        });
        Some(())
    }
}

fn is_raw_string(written: &str) -> bool {
    written.starts_with("r\"") || written.starts_with("r#")
}
