//! What sets a library apart: it is compiled elsewhere, and only as far as it is used.

use std::collections::{HashMap, HashSet};

use proc_macro2::{TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;
use crate::syntax::imports::imports_among;
use crate::syntax::tree::{Grammar, Home, Rule, RuleModuleKind, SymbolKind};
use crate::syntax::trees::{find_deep, flatten, name_of};

/// The first use of `super`, or of a type that the library's `items` import privately. Beside a
/// grammar, either could silently mean something else.
pub fn name_out_of_reach(library: &Grammar, items: &TokenStream) -> Option<Diagnostic> {
    let imports = imports_among(&flatten(items.clone()), "use");
    let mut private = Vec::from_iter(imports.into_iter().filter_map(|it| it.name));
    private.retain(|name| name_of(name).starts_with(char::is_uppercase));
    let word = library.rules.iter().find_map(|rule| {
        let mut code = TokenStream::new();
        for body in rule.body.with_nested() {
            code.extend(body.ty.iter().flatten().cloned());
            code.extend(body.alternatives.iter().filter_map(|it| it.action.clone()));
        }
        let mut colons = 0;
        find_deep(code, |tree, _| {
            let is_colon = matches!(tree, TokenTree::Punct(it) if it.as_char() == ':');
            let next = if is_colon { colons + 1 } else { 0 };
            std::mem::replace(&mut colons, next) < 2
                && matches!(tree, TokenTree::Ident(it)
                    if it == "super" || private.contains(it) && !rule.parameters.contains(it))
        })
    })?;
    let (what, remedy) = match word.to_string().as_str() {
        "super" => ("`super`".to_owned(), "begin the path with `crate`"),
        name => (format!("the private import `{name}`"), "write `pub use`"),
    };
    Some(
        Diagnostic::error(
            word.span(),
            format!("the rules of a library cannot use {what}"),
        )
        .note("without `of`, actions and types are compiled beside each grammar that uses them")
        .help(format!(
            "{remedy}, or name the grammar: `#[cps_rules(of = path::grammar)]`"
        )),
    )
}

/// An unused rule may name tokens, rules and contexts that this grammar lacks.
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
