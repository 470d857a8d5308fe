//! What sets a library apart: it is compiled elsewhere, and only as far as it is used.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;
use crate::syntax::imports::private_imports;
use crate::syntax::rust::is_keyword;
use crate::syntax::tree::{Grammar, Rule, SymbolKind};
use crate::syntax::trees::{Trees, flatten, name_of};

/// The first use of `super`, or of a private name of the library's `items`. Beside a grammar, either
/// could silently mean something else.
pub fn name_out_of_reach(library: &Grammar, items: &TokenStream) -> Option<Diagnostic> {
    let private = private_names(&flatten(items.clone()));
    let word = library.rules.iter().find_map(|rule| {
        let mut code = TokenStream::new();
        for body in rule.body.with_nested() {
            code.extend(body.ty.iter().flatten().cloned());
            code.extend(body.alternatives.iter().filter_map(|it| it.action.clone()));
        }
        find_use(code, &|it| {
            private.contains(it) && !rule.parameters.contains(it)
        })
    })?;
    let (what, remedy) = match word.to_string().as_str() {
        "super" => ("`super`".to_owned(), "begin the path with `crate`"),
        name => (format!("`{name}`, which is private"), "make it `pub`"),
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

/// The names that `items` import or define, and of which none is `pub`.
fn private_names(items: &[TokenTree]) -> HashSet<Ident> {
    const KINDS: &[&str] = &["fn", "struct", "enum", "type", "trait", "const", "static"];
    let imports = private_imports(items).into_iter();
    let mut private = HashSet::from_iter(imports.filter_map(|it| it.name));
    let (mut public, mut is_public) = (HashSet::new(), false);
    for at in 0..items.len() {
        let ends_item = items.is_punct(at, ';') || items.group(at, Delimiter::Brace).is_some();
        is_public = !ends_item && (is_public || items.is_word(at, "pub"));
        // `'static` and `*const` are parts of types.
        let is_in_type = at > 0 && (items.is_punct(at - 1, '\'') || items.is_punct(at - 1, '*'));
        if items.is_any_word(at, KINDS) && !is_in_type {
            let names = if is_public { &mut public } else { &mut private };
            names.extend(items.ident(at + 1).filter(|it| !is_keyword(it)).cloned());
        }
    }
    &private - &public
}

/// The first `super`, or the first type, constant or called function that `is_private`. Any other
/// name may be a variable.
fn find_use(code: TokenStream, is_private: &dyn Fn(&Ident) -> bool) -> Option<Ident> {
    let trees = flatten(code);
    trees.iter().enumerate().find_map(|(at, tree)| match tree {
        TokenTree::Group(group) => find_use(group.stream(), is_private),
        TokenTree::Ident(word) if !trees.follows_path_separator(at) => {
            let is_method = at > 0 && trees.is_punct(at - 1, '.');
            let is_item = name_of(word).starts_with(char::is_uppercase)
                || !is_method && trees.group(at + 1, Delimiter::Parenthesis).is_some();
            (word == "super" || is_item && is_private(word)).then(|| word.clone())
        }
        _ => None,
    })
}

/// An unused rule may name tokens, rules and contexts that this grammar lacks.
pub fn drop_unused_rules(grammar: &mut Grammar) {
    let is_optional = |rule: &Rule| !rule.is_public() && grammar.is_library(rule.body.home);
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
