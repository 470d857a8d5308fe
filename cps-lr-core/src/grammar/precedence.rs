//! Gives tokens and `#[prec]` names their levels.

use std::collections::{HashMap, HashSet};

use super::names::Names;
use super::report::Report;
use crate::cfg::{LevelId, TerminalId};
use crate::diagnostic::Diagnostic;
use crate::ids::{Id, IdVec};
use crate::syntax::suggest::closest;
use crate::syntax::{Alternative, TerminalName};

pub struct Precedence {
    pub of_terminal: IdVec<TerminalId, Option<LevelId>>,
    /// That of the recovery symbol.
    pub of_error: Option<LevelId>,
    of_name: HashMap<String, LevelId>,
    /// By the number of each alternative that has `#[prec]`.
    of_alternative: HashMap<usize, LevelId>,
}

impl Precedence {
    pub fn new(names: &Names<'_>, alternatives: &[&Alternative], report: &mut Report<'_>) -> Self {
        let mut precedence = Self {
            of_terminal: names.terminals.tokens.map(|_| None),
            of_error: None,
            of_name: HashMap::new(),
            of_alternative: HashMap::new(),
        };
        for (index, level) in names.grammar.declarations.levels.iter().enumerate() {
            for member in &level.members {
                precedence.declare(member, LevelId::new(index), names, report);
            }
        }
        precedence.of_error = precedence.of_name.get("error").copied();
        let mut used = HashSet::from(["error".to_owned()]);
        for alternative in alternatives {
            if let Some(name) = &alternative.attributes.prec
                && let Some(level) = precedence.resolve(name, names, report)
            {
                precedence.of_alternative.insert(alternative.number, level);
                used.insert(name.to_string());
            }
        }
        if !report.has_errors() {
            warn_of_unused_names(names, &used, report);
        }
        precedence
    }

    pub fn declared_for(&self, alternative: &Alternative) -> Option<LevelId> {
        self.of_alternative.get(&alternative.number).copied()
    }

    fn declare(
        &mut self,
        member: &TerminalName,
        level: LevelId,
        names: &Names<'_>,
        report: &mut Report<'_>,
    ) {
        let name = member.to_string();
        let earlier = if names.terminals.absent.contains(member) {
            // The level still serves an alternative that names the token in `#[prec]`.
            if let Some(id) = names.terminals.find(member) {
                self.of_terminal[id] = Some(level);
            }
            self.of_name.insert(name, level);
            return;
        } else if matches!(member, TerminalName::Text(_)) || names.terminals.find(member).is_some()
        {
            names
                .terminals
                .resolve(member, report)
                .and_then(|id| self.of_terminal[id].replace(level))
        } else if names.rule_named(&name).is_some() {
            let message = format!("`{name}` is a rule, and only a token has a precedence");
            let help =
                "list its tokens here and mark it `#[inline]`, or use a new name with `#[prec]`";
            report.add(Diagnostic::error(member.span(), message).help(help));
            self.of_name.insert(name, level);
            return;
        } else {
            self.of_name.insert(name.clone(), level)
        };
        if earlier.is_some() {
            let help = "for another use of it, declare a new name, and put `#[prec(NAME)]` on the alternative";
            report.add(
                Diagnostic::error(member.span(), format!("`{name}` already has a precedence"))
                    .help(help),
            );
        }
    }

    fn resolve(
        &self,
        member: &TerminalName,
        names: &Names<'_>,
        report: &mut Report<'_>,
    ) -> Option<LevelId> {
        if names.terminals.absent.contains(member) {
            let of_terminal = names
                .terminals
                .find(member)
                .and_then(|id| self.of_terminal[id]);
            return of_terminal.or_else(|| self.of_name.get(&member.to_string()).copied());
        }
        let name = member.to_string();
        let level = match member {
            TerminalName::Text(_) => self.of_terminal[names.terminals.resolve(member, report)?],
            TerminalName::Name(_) => match names.terminals.find(member) {
                Some(terminal) => self.of_terminal[terminal],
                None => self.of_name.get(&name).copied(),
            },
        };
        if level.is_none() && names.grammar.skipped_names.is_empty() {
            let members = names
                .grammar
                .declarations
                .levels
                .iter()
                .flat_map(|it| &it.members);
            let members =
                members.filter(|it| matches!(it, TerminalName::Name(_)) && report.has_room());
            let help = match closest(&name, members.map(TerminalName::to_string)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare its level, as in `right {name};`"),
            };
            report.add_once(
                Diagnostic::error(member.span(), format!("`{name}` has no precedence")).help(help),
            );
        }
        level
    }
}

/// Such a name is often a misspelt token. One that is alone leaves its whole level without
/// effect, which is reported when conflicts are resolved.
fn warn_of_unused_names(names: &Names<'_>, used: &HashSet<String>, report: &mut Report<'_>) {
    let levels = names.grammar.declarations.levels.iter();
    let levels = levels.filter(|level| level.members.len() > 1 && !level.lints.allows_unused);
    for member in levels.flat_map(|level| &level.members) {
        let is_token =
            names.terminals.find(member).is_some() || names.terminals.absent.contains(member);
        if !is_token && !used.contains(&member.to_string()) {
            let message = format!("`{member}` is no token, and no `#[prec]` uses it");
            report.add(Diagnostic::warning(
                "unused_precedence",
                member.span(),
                message,
            ));
        }
    }
}
