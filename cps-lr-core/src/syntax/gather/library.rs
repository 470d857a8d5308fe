//! Leaves out the rules of libraries that a grammar has no use for.
//!
//! They may name tokens, rules and contexts that this grammar lacks.

use std::collections::{HashMap, HashSet};

use crate::syntax::tree::{Grammar, Home, Rule, RuleModuleKind, SymbolKind};
use crate::syntax::trees::name_of;

pub fn drop_unused_rules(grammar: &mut Grammar) {
    let is_optional = |rule: &Rule| match rule.body.home {
        Home::Rules(id) => {
            !rule.is_public() && matches!(grammar.rule_modules[id].kind, RuleModuleKind::Library)
        }
        Home::Grammar => false,
    };
    if !grammar.rules.iter().any(is_optional) {
        return;
    }
    let mut unused: HashMap<String, Vec<&Rule>> = HashMap::new();
    for rule in &grammar.rules {
        unused.entry(name_of(&rule.name)).or_default().push(rule);
    }
    // A name that is defined twice stays, to be reported.
    let mut pending = Vec::new();
    unused.retain(|_, rules| {
        let may_go = matches!(rules[..], [only] if is_optional(only));
        if !may_go {
            pending.append(rules);
        }
        may_go
    });
    while let Some(rule) = pending.pop() {
        rule.body.visit(&mut |symbol| {
            if let SymbolKind::Name(name, _) = &symbol.kind
                && !rule.parameters.contains(name)
            {
                pending.extend(unused.remove(&name_of(name)).into_iter().flatten());
            }
        });
    }
    let unused: HashSet<_> = unused.into_keys().collect();
    grammar
        .rules
        .retain(|rule| !unused.contains(&name_of(&rule.name)));
}
