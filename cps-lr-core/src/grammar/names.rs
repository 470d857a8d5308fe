//! What each name in a rule stands for.

use std::collections::{HashMap, HashSet};

use proc_macro2::Ident;

use super::report::Report;
use super::terminals::{AbsentId, Terminals};
use crate::cfg::TerminalId;
use crate::diagnostic::Diagnostic;
use crate::ids::{Id, define_ids};
use crate::syntax::suggest::closest;
use crate::syntax::trees::name_of;
use crate::syntax::{Grammar, Home, Rule};

define_ids!(RuleId);

const BUILT_INS: [(&str, Meaning); 6] = [
    ("error", Meaning::Error),
    ("separated", Meaning::List(ListKind::Separated)),
    ("separated1", Meaning::List(ListKind::Separated1)),
    ("trailing", Meaning::List(ListKind::Trailing)),
    ("true", Meaning::Flag(true)),
    ("false", Meaning::Flag(false)),
];

#[derive(Clone, Copy)]
pub enum Meaning {
    /// With its position among those of the rule.
    Parameter(usize),
    Rule(RuleId),
    Terminal(TerminalId),
    Absent(AbsentId),
    Flag(bool),
    Error,
    List(ListKind),
}

#[derive(Clone, Copy)]
pub enum ListKind {
    Separated,
    Separated1,
    Trailing,
}

pub struct Names<'a> {
    pub grammar: &'a Grammar,
    pub terminals: &'a Terminals<'a>,
    rules: HashMap<String, RuleId>,
    skipped: HashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(
        grammar: &'a Grammar,
        terminals: &'a Terminals<'a>,
        report: &mut Report<'_>,
    ) -> Self {
        let mut rules = HashMap::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let (name, span) = (name_of(&rule.name), rule.name.span());
            let first = *rules.entry(name.clone()).or_insert(RuleId::new(index));
            if first.index() != index {
                report.add(defined_twice(grammar, &grammar.rules[first.index()], rule));
            } else if let Some(token) = terminals.named(&name) {
                report.add(
                    Diagnostic::error(span, format!("`{name}` is already the name of a token"))
                        .help("rename the rule")
                        .related(terminals.entries[token].span, "the token"),
                );
            }
        }
        let skipped = grammar.skipped_names.iter().map(String::as_str).collect();
        Self {
            grammar,
            terminals,
            rules,
            skipped,
        }
    }

    pub fn rule(&self, id: RuleId) -> &'a Rule {
        &self.grammar.rules[id.index()]
    }

    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &'a Rule)> + use<'a> {
        self.grammar
            .rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (RuleId::new(index), rule))
    }

    pub fn rule_named(&self, name: &str) -> Option<RuleId> {
        self.rules.get(name).copied()
    }

    /// Whether a syntax error may have hidden its declaration.
    pub fn was_skipped(&self, name: &str) -> bool {
        self.skipped.contains(name)
    }

    pub fn find(&self, name: &Ident, within: &Rule) -> Option<Meaning> {
        if let Some(position) = within.parameters.iter().position(|it| it == name) {
            return Some(Meaning::Parameter(position));
        }
        let name = name_of(name);
        let built_in = || {
            BUILT_INS
                .iter()
                .find(|(word, _)| *word == name)
                .map(|it| it.1)
        };
        // A library means the built-in, whatever names its users have.
        let is_library = |rule: &Rule| self.grammar.is_library(rule.body.home);
        let hides_built_in = |&id: &RuleId| !is_library(within) || is_library(self.rule(id));
        let rule = self.rule_named(&name);
        (rule
            .filter(|id| hides_built_in(id) || built_in().is_none())
            .map(Meaning::Rule))
        .or_else(|| self.terminals.absent.named(&name).map(Meaning::Absent))
        .or_else(|| self.terminals.named(&name).map(Meaning::Terminal))
        .or_else(built_in)
    }

    pub fn report_unknown(
        &self,
        ident: &Ident,
        within: &Rule,
        hint: Option<String>,
        has_arguments: bool,
        report: &mut Report<'_>,
    ) {
        let name = name_of(ident);
        let may_be_token = self.terminals.is_incomplete && name.starts_with(char::is_uppercase);
        if may_be_token || self.was_skipped(&name) {
            return;
        }
        let mut error = Diagnostic::error(ident.span(), format!("unknown symbol `{name}`"));
        if let Some(absent) = self
            .grammar
            .absent_rules
            .iter()
            .find(|it| name_of(it) == name)
        {
            let error = error
                .note("the rule of this name has a `#[cfg]` that is false")
                .help("give this alternative the same condition")
                .related(absent.span(), "the rule");
            return report.add_once(error);
        }
        if report.has_room() {
            error
                .helps
                .extend(hint.or_else(|| self.suggestion(&name, within)));
        }
        if error.helps.is_empty() {
            error = error.note("no rule or token has this name");
            if has_arguments {
                error =
                    error.help("the built-in lists are `separated`, `separated1` and `trailing`");
            }
        }
        report.add_once(error);
    }

    fn suggestion(&self, name: &str, within: &Rule) -> Option<String> {
        let entries = self.terminals.entries.iter();
        let mut texts = entries.clone().flat_map(|entry| &entry.texts);
        if let Some(text) = texts.find(|text| text.bytes == name.as_bytes()) {
            return Some(format!("a token's text goes in quotes: `{text}`"));
        }
        let rules = self.grammar.rules.iter().map(|rule| &rule.name);
        let written = within
            .parameters
            .iter()
            .chain(rules)
            .chain(entries.flat_map(|it| &it.name));
        let symbols = BUILT_INS
            .iter()
            .filter(|it| !matches!(it.1, Meaning::Flag(_)));
        let candidates = written
            .map(name_of)
            .chain(symbols.map(|it| it.0.to_owned()));
        closest(name, candidates).map(|near| format!("did you mean `{near}`?"))
    }
}

/// The error stands at the definition that the user can change.
fn defined_twice(grammar: &Grammar, first: &Rule, second: &Rule) -> Diagnostic {
    let (blamed, other) = match grammar.is_library(second.body.home) {
        true if !grammar.is_library(first.body.home) => (first, second),
        _ => (second, first),
    };
    let message = format!("the rule `{}` is defined twice", name_of(&blamed.name));
    let mut error = Diagnostic::error(blamed.name.span(), message);
    let home = other.body.home;
    error
        .notes
        .extend((home != blamed.body.home).then(|| match home {
            Home::Grammar => "the grammar's own module has it too".to_owned(),
            Home::Rules(id) => format!("the module `{}` has it too", grammar.rule_modules[id].name),
        }));
    let (help, label) = match grammar.is_library(home) && home != blamed.body.home {
        true => ("rename this rule", "the library's rule"),
        false => (
            "put all its alternatives in one definition",
            "first defined here",
        ),
    };
    error.help(help).related(other.name.span(), label)
}
