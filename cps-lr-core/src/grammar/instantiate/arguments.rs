//! The arguments of an instance, which are symbols or flags, and the conditions that test them.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::{Builder, Site};
use crate::diagnostic::Diagnostic;
use crate::grammar::nodes::Atom;
use crate::syntax::suggest::help_among;
use crate::syntax::trees::{find_deep, name_of};
use crate::syntax::{Condition, Rule, Symbol, SymbolKind, Test};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Argument {
    Symbol(Atom),
    /// `true` or `false`
    Flag(bool),
}

impl Argument {
    /// It passes for a symbol and for a flag.
    pub const UNKNOWN: Self = Self::Symbol(Atom::Unknown);
}

impl<'a> Builder<'a, '_, '_> {
    /// Whether a condition of the site's alternative is known to be false.
    pub(super) fn is_excluded(&mut self, site: Site<'a, '_>) -> bool {
        let conditions = &site.alternative.conditions;
        self.may_lose_alternatives |= !conditions.is_empty();
        self.evaluate_each(conditions, site)
            .is_some_and(|it| it.contains(&false))
    }

    /// Each is evaluated, so that the mistakes in all are reported.
    fn evaluate_each(&mut self, parts: &'a [Condition], site: Site<'a, '_>) -> Option<Vec<bool>> {
        let values = Vec::from_iter(parts.iter().map(|part| self.evaluate(part, site)));
        values.into_iter().collect()
    }

    /// `None` after an error, or if an argument is unknown.
    fn evaluate(&mut self, condition: &'a Condition, site: Site<'a, '_>) -> Option<bool> {
        Some(match condition {
            Condition::Test(test) => self.test(test, site)?,
            Condition::Not(inner) => !self.evaluate(inner, site)?,
            Condition::All(parts) => !self.evaluate_each(parts, site)?.contains(&false),
            Condition::Any(parts) => self.evaluate_each(parts, site)?.contains(&true),
        })
    }

    fn test(&mut self, test: &'a Test, site: Site<'a, '_>) -> Option<bool> {
        let (name, rule) = (&test.parameter, site.scope.rule);
        let Some(position) = rule.parameters.iter().position(|it| it == name) else {
            self.report
                .add_once_in(site.alternative.number, unknown_parameter(name, rule));
            return None;
        };
        let ours = site.scope.arguments[position];
        let theirs = match &test.compared {
            Some(symbol) => self.argument(symbol, site),
            None => Argument::Flag(true),
        };
        let error = match (ours, theirs) {
            (Argument::UNKNOWN, _) | (_, Argument::UNKNOWN) => return None,
            (Argument::Flag(_), Argument::Symbol(_)) => flag_as_symbol(name),
            (Argument::Symbol(atom), Argument::Flag(_)) => {
                Diagnostic::error(name.span(), format!("`{name}` is a symbol, not a flag"))
                    .note(format!("its argument is `{}`", self.name(atom)))
                    .help(format!(
                        "pass `true` or `false`, or compare it: `{name} == symbol`"
                    ))
            }
            _ => return Some(ours == theirs),
        };
        self.report.add_once_in(site.alternative.number, error);
        None
    }

    /// `argument` is what `written` stands for.
    pub(super) fn require_symbol(
        &mut self,
        argument: Argument,
        written: &Symbol,
        site: Site<'a, '_>,
    ) -> Atom {
        if let Argument::Symbol(atom) = argument {
            return atom;
        }
        if let SymbolKind::Name(name, _) = &written.kind {
            self.report
                .add_once_in(site.alternative.number, flag_as_symbol(name));
        }
        Atom::Unknown
    }

    /// The parameters of `rule` that the stated type of `body` mentions, with their arguments.
    pub(super) fn type_arguments(
        &mut self,
        ty: Option<&TokenStream>,
        rule: &Rule,
        arguments: &[Argument],
    ) -> Vec<(Ident, Atom)> {
        let Some(ty) = ty else {
            return Vec::new();
        };
        let mentioned = |(name, argument): (&Ident, &Argument)| {
            let is_name = |tree: &TokenTree, _| matches!(tree, TokenTree::Ident(it) if it == name);
            let mention = find_deep(ty.clone(), is_name)?;
            let Argument::Symbol(atom) = *argument else {
                let message = format!("`{name}` is a flag of `{}`, and has no type", rule.name);
                let note = "in a type, a parameter stands for the type of its argument";
                self.report
                    .add_once(Diagnostic::error(mention.span(), message).note(note));
                return Some((name.clone(), Atom::Unknown));
            };
            Some((name.clone(), atom))
        };
        rule.parameters
            .iter()
            .zip(arguments)
            .filter_map(mentioned)
            .collect()
    }

    pub(super) fn call_name(&self, name: &str, arguments: &[Argument]) -> String {
        if arguments.is_empty() {
            return name.to_owned();
        }
        let spell = |argument: &Argument| match *argument {
            Argument::Symbol(atom) => self.name(atom),
            Argument::Flag(true) => "true",
            Argument::Flag(false) => "false",
        };
        format!(
            "{name}<{}>",
            Vec::from_iter(arguments.iter().map(spell)).join(", ")
        )
    }
}

fn flag_as_symbol(name: &Ident) -> Diagnostic {
    Diagnostic::error(name.span(), format!("`{name}` is a flag, not a symbol"))
        .help("a flag is passed to a rule, as in `expr<true>`, and tested there with `#[if(…)]`")
}

fn unknown_parameter(name: &Ident, rule: &Rule) -> Diagnostic {
    let rule_name = &rule.name;
    if rule.parameters.is_empty() {
        let message = format!("`{rule_name}` has no parameters for a condition to test");
        return Diagnostic::error(name.span(), message)
            .help(format!("declare one: `{rule_name}<{name}>`"));
    }
    let parameters = Vec::from_iter(rule.parameters.iter().map(name_of));
    let parameters = Vec::from_iter(parameters.iter().map(String::as_str));
    Diagnostic::error(
        name.span(),
        format!("`{rule_name}` has no parameter `{name}`"),
    )
    .help(help_among(&name_of(name), &parameters))
}
