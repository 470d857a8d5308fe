//! Writes the tokens: a logos enum for the built-in lexer, or a list for an `extern` one.

use std::collections::HashMap;

use super::super::lexer::{Pattern, combined};
use super::super::rust;
use super::writer::Writer;
use crate::lalrpop::{Conversion, Terminal, scanner};

impl<'a> Writer<'a> {
    pub fn token_enum(&mut self) {
        let plan = self.plan;
        if plan.patterns.is_empty() {
            return;
        }
        self.page.blank_line();
        for block in &plan.grammar.file.matches {
            self.part(&block.span, |_| {});
        }
        self.page
            .line("#[derive(Clone, Copy, Debug, PartialEq, Eq, logos::Logos)]");
        if plan
            .patterns
            .iter()
            .filter(|it| it.terminal.is_none())
            .count()
            > 1
        {
            // clippy takes the same priority on two of them for a mistake.
            self.page.line("#[allow(clippy::duplicated_attributes)]");
        }
        let (mut terminals, mut patterns) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        for pattern in plan.patterns {
            match &pattern.terminal {
                Some(terminal) => {
                    terminals.push(terminal);
                    patterns.entry(terminal).or_default().push(pattern);
                }
                None => self.pattern(pattern, format!("#[logos(skip({}))]", arguments(pattern))),
            }
        }
        self.page.open(&format!("pub enum {}", plan.token_type()));
        for terminal in terminals {
            if let Some(patterns) = patterns.remove(terminal) {
                self.variant(terminal, &patterns);
            }
        }
        self.page.close();
    }

    fn variant(&mut self, terminal: &'a Terminal, patterns: &[&Pattern]) {
        let variant = &self.plan.names.variants[terminal];
        for pattern in patterns {
            if let Some(condition) = combined("any", &pattern.conditions) {
                self.page.line(&format!("#[cfg({condition})]"));
            }
            let kind = if pattern.matcher.is_some() {
                "regex"
            } else {
                "token"
            };
            self.pattern(pattern, format!("#[{kind}({})]", arguments(pattern)));
        }
        let field = self
            .plan
            .types
            .leaves
            .terminals
            .get(terminal)
            .map(|ty| format!("({ty})"));
        self.page
            .line(&format!("{variant}{},", field.unwrap_or_default()));
        let has_text = patterns
            .iter()
            .any(|it| it.text == *terminal && it.matcher.is_none());
        let spelling = if has_text {
            terminal.to_string()
        } else {
            variant.clone()
        };
        self.spellings.insert(terminal, spelling);
    }

    /// The comments at the first use of a terminal are about that alternative.
    fn pattern(&mut self, pattern: &Pattern, attribute: String) {
        let is_listed =
            (self.plan.grammar.file.matches.iter()).any(|it| it.span.contains(&pattern.span.start));
        match is_listed && !pattern.span.is_empty() {
            true => self.part(&pattern.span, |it| it.page.line(&attribute)),
            false => self.page.line(&attribute),
        }
    }

    pub fn token_list(&mut self) {
        let file = &self.plan.grammar.file;
        let Some(ty) = file.token_type() else {
            return;
        };
        self.page.blank_line();
        self.part(&ty.span, |it| it.page.open(&format!("tokens {}", ty.text)));
        self.list(
            file.conversions().map(|it| (it.span.clone(), it)),
            |it, conversion| {
                it.conditions(&conversion.attributes);
                it.conversion(conversion);
            },
        );
        self.page.close();
    }

    fn conversion(
        &mut self,
        Conversion {
            terminal, pattern, ..
        }: &'a Conversion,
    ) {
        let (plan, variant) = (self.plan, &self.plan.names.variants[terminal]);
        let (pattern, mut types) = rust::with_bindings(&pattern.text);
        let has_comment = scanner::all(&pattern).any(|it| it.kind == scanner::Kind::Comment);
        let mut pattern = match has_comment {
            true => pattern,
            false => scanner::on_one_line(&pattern),
        };
        let path = plan.token_type().split('<').next().unwrap_or_default();
        let fields = (!types.is_empty())
            .then(|| format!("({})", rust::binding_names(types.len()).join(", ")));
        let mut is_plain_variant =
            pattern == format!("{path}::{variant}{}", fields.unwrap_or_default());
        if let (true, Some(token)) = (types.is_empty(), plan.types.leaves.terminals.get(terminal)) {
            (pattern, types, is_plain_variant) =
                (format!("token @ {pattern}"), vec![token.clone()], false);
        }
        let text = matches!(terminal, Terminal::Literal(it) if !it.is_empty())
            .then(|| terminal.to_string());
        let name = match types.is_empty() {
            true => (is_plain_variant || text.is_none()).then(|| variant.clone()),
            false => Some(format!("{variant}({})", types.join(", "))),
        };
        let head = Vec::from_iter(name.into_iter().chain(text.clone())).join(" = ");
        self.page.line(&match format!("{head} => {pattern},") {
            _ if is_plain_variant => format!("{head},"),
            line if self.page.fits(&line) => line,
            _ => format!("{head} =>\n    {pattern},"),
        });
        self.spellings
            .insert(terminal, text.unwrap_or_else(|| variant.clone()));
    }
}

/// Those of the attribute of `pattern`.
fn arguments(pattern: &Pattern) -> String {
    let mut arguments = vec![match (&pattern.matcher, &pattern.text) {
        (Some(matcher), _) => raw_string(&matcher.without_empty_match()),
        (_, Terminal::Literal(text)) if pattern.terminal.is_none() => {
            raw_string(&regex_syntax::escape(text))
        }
        (_, literal) => literal.to_string(),
    }];
    arguments.extend(pattern.priority.map(|it| format!("priority = {it}")));
    let is_greedy = pattern.matcher.as_ref().is_some_and(|it| it.is_greedy());
    arguments.extend(is_greedy.then(|| "allow_greedy = true".to_owned()));
    arguments.join(", ")
}

fn raw_string(text: &str) -> String {
    if text.contains(char::is_control) {
        return format!("{text:?}");
    }
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}
