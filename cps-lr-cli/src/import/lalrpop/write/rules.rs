//! Lays out rules and their alternatives.

use super::super::demand::Value;
use super::super::grammar::conditions;
use super::super::types::UNIT;
use super::alternatives::Spelled;
use super::page::indented;
use super::writer::Writer;
use crate::lalrpop::{Alternative, Condition, Rule};

impl<'a> Writer<'a> {
    pub fn rule(&mut self, rule: &'a Rule) {
        let (plan, name) = (self.plan, rule.name.as_str());
        let alternatives = Vec::from_iter(
            rule.alternatives
                .iter()
                .map(|it| self.alternative(rule, it)),
        );
        let visibility =
            String::from_iter(rule.visibility.iter().map(|it| format!("{} ", it.text)));
        let parameters =
            (!rule.parameters.is_empty()).then(|| format!("<{}>", rule.parameters.join(", ")));
        let is_inferred = rule.ty.is_none()
            && plan.demand.has(Value::Rule(name))
            && plan.types.of_rule(rule) != UNIT
            && alternatives.iter().all(|it| it.action.is_none());
        let ty = (!is_inferred).then(|| format!(": {}", plan.types.of_rule(rule)));
        let head = format!(
            "{visibility}{}{}{} =",
            plan.names.rules[name],
            parameters.unwrap_or_default(),
            ty.unwrap_or_default()
        );

        let margin = self.comments.take(&rule.head);
        self.page.blank_line();
        self.page.comments(&margin.before);
        self.conditions(&rule.attributes);
        if rule.is_inlined() {
            self.page.line("#[inline]");
        }
        if !plan.reached_rules.contains(name) {
            self.page.line("#[allow(unused)]");
        }
        let line = self
            .one_line(rule, &alternatives)
            .map(|it| format!("{head} {{ {it} }}"));
        if let Some(line) = line.filter(|it| self.page.fits(it) && margin.after.is_empty()) {
            let end = self.comments.take(&rule.end);
            self.page.line(&line);
            return self.page.comments_after(&end.after);
        }
        self.page.open(&head);
        self.page.comments_after(&margin.after);
        let members = rule.alternatives.iter().zip(alternatives);
        self.list(
            members.map(|it| (it.0.span.clone(), it)),
            |it, (alternative, spelled)| it.lay_out(rule, alternative, spelled),
        );
        if rule.alternatives.is_empty() {
            self.page
                .line("// It matches nothing.\n#[cfg(any())]\n=> unreachable!(),");
        }
        self.part(&rule.end, |it| it.page.close());
    }

    /// The alternatives on one line, if the author had them so or there is only one.
    fn one_line(&self, rule: &Rule, spelled: &[Spelled]) -> Option<String> {
        let is_plain = |it: &Alternative| {
            it.condition.is_none()
                && conditions(&it.attributes).next().is_none()
                && !self.comments.has_any(&it.span)
        };
        let was_one_line = !self.plan.text[rule.head.end..rule.end.start].contains('\n');
        let line = |it: &Spelled| {
            let action = it.action.iter().map(|it| format!("=> {it}"));
            Vec::from_iter(it.symbols.iter().cloned().chain(action)).join(" ")
        };
        let is_fit = (was_one_line && !spelled.is_empty() || spelled.len() == 1)
            && rule.alternatives.iter().all(is_plain)
            && !self.comments.has_any_before(&rule.end);
        is_fit
            .then(|| Vec::from_iter(spelled.iter().map(line)).join(", "))
            .filter(|it| !it.contains('\n'))
    }

    fn lay_out(&mut self, rule: &Rule, alternative: &Alternative, spelled: Spelled) {
        self.conditions(&alternative.attributes);
        if let Some(condition) = alternative
            .condition
            .as_ref()
            .and_then(|it| self.condition(rule, it))
        {
            self.page.line(&format!("#[if({condition})]"));
        }
        let mut words = spelled.symbols;
        if spelled.action.is_some() {
            let last = words.pop().map_or("=>".to_owned(), |it| it + " =>");
            words.push(last);
        }
        let mut lines = self.page.fill("", words.iter().map(String::as_str));
        let last = lines.pop().unwrap_or_default();
        lines.push(match spelled.action {
            None => format!("{last},"),
            Some(action) => {
                let first = action.lines().next().unwrap_or_default();
                let is_beside = first == "{"
                    || last == "=>"
                    || self.page.fits(&format!("{last} {first},"))
                        && !(spelled.was_below && first != action);
                match is_beside {
                    true => format!("{last} {action},"),
                    false => format!("{last}\n{},", indented(&action, 1)),
                }
            }
        });
        self.page.line(&lines.join("\n"));
    }

    /// It lists arguments that the macro is given, since only those are sure to have names.
    fn condition(&self, rule: &Rule, condition: &Condition) -> Option<String> {
        let (parameter, verdicts) = (
            &condition.parameter,
            self.plan.expansion.verdicts(rule, condition),
        );
        let compare = |verdict: bool, operator: &str, connective: &str| {
            let arguments = verdicts.iter().filter(|it| it.1 == verdict);
            let tests =
                arguments.map(|it| format!("{parameter} {operator} {}", self.spellings[it.0]));
            Some(Vec::from_iter(tests).join(connective)).filter(|it| !it.is_empty())
        };
        let (holding, failing) = (compare(true, "==", " || "), compare(false, "!=", " && "));
        match condition.is_negated {
            true => failing.or(holding),
            false => holding.or(failing),
        }
    }
}
