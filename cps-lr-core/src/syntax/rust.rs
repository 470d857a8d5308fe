//! Finds where a piece of Rust ends, and what a pattern binds, even if it is half-typed.

mod expressions;
mod scanner;

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::trees::{Trees, find_deep, flatten};

pub use expressions::{as_block_tail, expression_end, list_element_end};
pub use scanner::{ExpressionEnd, scan_expression};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in",
    "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "Self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];
pub const FUNCTION_TYPES: &[&str] = &["fn", "Fn", "FnMut", "FnOnce"];

#[rustfmt::skip]
pub const PRIMITIVE_TYPES: &[&str] = &[
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

/// Whether a type means the same in every module: it names only primitive types and `parameters`.
pub fn is_built_in(ty: &TokenStream, parameters: &[Ident]) -> bool {
    let mut follows_quote = false;
    let is_name = |tree: &TokenTree, _| {
        let is_quote = matches!(tree, TokenTree::Punct(it) if it.as_char() == '\'');
        !std::mem::replace(&mut follows_quote, is_quote)
            && matches!(tree, TokenTree::Ident(word)
                if word != "mut" && !parameters.contains(word) && !PRIMITIVE_TYPES.contains(&word.to_string().as_str()))
    };
    find_deep(ty.clone(), is_name).is_none()
}

pub fn is_keyword(ident: &Ident) -> bool {
    KEYWORDS.contains(&ident.to_string().as_str())
}

/// The keywords that `r#` does not make a name.
pub fn is_reserved(name: &str) -> bool {
    ["_", "crate", "self", "Self", "super"].contains(&name)
}

/// Whether syn, which recurses, can be given these tokens without risk to the stack.
pub fn is_small(tokens: &TokenStream) -> bool {
    let mut budget = SYN_BUDGET;
    let is_spent = |tree: &TokenTree, _| {
        budget = budget.saturating_sub(cost_to_syn(tree));
        budget == 0
    };
    find_deep(tokens.clone(), is_spent).is_none()
}

const SYN_BUDGET: usize = 1000;

/// A token that may make syn recurse costs more.
fn cost_to_syn(tree: &TokenTree) -> usize {
    let may_nest = match tree {
        TokenTree::Group(_) => true,
        TokenTree::Punct(punct) => !",:'>+".contains(punct.as_char()),
        TokenTree::Ident(ident) => is_keyword(ident),
        TokenTree::Literal(_) => false,
    };
    if may_nest { 16 } else { 1 }
}

/// The index after the `>` that closes the `<` at `start`.
pub fn angles_end(trees: &[TokenTree], start: usize) -> Option<usize> {
    let (mut at, mut depth) = (start, 0);
    while at < trees.len() && !trees.is_arrow(at) && !trees.is_punct(at, ';') {
        if trees.is_pair(at, '-', '>') {
            at += 1;
        } else if trees.is_punct(at, '<') {
            depth += 1;
        } else if trees.is_punct(at, '>') {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
        at += 1;
    }
    None
}

/// Splits at the commas outside `<..>`. A last comma adds no part.
pub fn split_types(trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for at in 0..trees.len() {
        if trees.is_punct(at, '<') {
            depth += 1;
        } else if trees.is_punct(at, '>') && !(at > 0 && trees.is_pair(at - 1, '-', '>')) {
            depth = depth.saturating_sub(1);
        } else if trees.is_punct(at, ',') && depth == 0 {
            parts.push(&trees[start..at]);
            start = at + 1;
        }
    }
    if start < trees.len() {
        parts.push(&trees[start..]);
    }
    parts
}

/// The index after the type that begins at `at`. As after `as`, a `+` is no part of it.
pub fn type_end(trees: &[TokenTree], mut at: usize) -> usize {
    loop {
        if trees.is_punct(at, '&') || trees.is_any_word(at, &["mut", "dyn", "impl"]) {
            at += 1;
        } else if trees.is_punct(at, '\'')
            || trees.is_punct(at, '*') && trees.is_any_word(at + 1, &["const", "mut"])
        {
            at += 2;
        } else if trees.is_group(at) {
            return at + 1;
        } else {
            at = path_end(trees, at);
            if !trees.is_pair(at, '-', '>') {
                return at.min(trees.len());
            }
            at += 2;
        }
    }
}

fn path_end(trees: &[TokenTree], mut at: usize) -> usize {
    loop {
        if trees.is_any_word(at, FUNCTION_TYPES) && trees.is_group(at + 1) {
            return at + 2;
        }
        at += usize::from(trees.ident(at).is_some());
        if trees.is_punct(at, '!') && trees.is_group(at + 1) {
            return at + 2;
        }
        if trees.is_punct(at, '<') && !trees.is_pair(at, '<', '=') {
            at = angles_end(trees, at).unwrap_or(at);
        }
        if !trees.is_pair(at, ':', ':') {
            return at;
        }
        at += 2;
    }
}

/// The variables of a pattern, each once. A name that begins with a capital is taken for a constant.
pub fn pattern_bindings(pattern: &TokenStream) -> Vec<Ident> {
    let mut bindings: Vec<Ident> = Vec::new();
    let trees = flatten(pattern.clone());
    for (at, tree) in trees.iter().enumerate() {
        let found = match tree {
            TokenTree::Group(group) => pattern_bindings(&group.stream()),
            TokenTree::Ident(ident) if is_binding(&trees, at, ident) => vec![ident.clone()],
            _ => continue,
        };
        for ident in found {
            if !bindings.contains(&ident) {
                bindings.push(ident);
            }
        }
    }
    bindings
}

fn is_binding(trees: &[TokenTree], at: usize, ident: &Ident) -> bool {
    let is_path = trees.follows_path_separator(at)
        || trees.is_punct(at + 1, ':')
        || trees.is_punct(at + 1, '!')
        || trees.is_group(at + 1);
    !is_path && !is_keyword(ident) && !ident.to_string().starts_with(char::is_uppercase)
}

/// Whether the pattern, once its variables have values, is an expression too.
pub fn is_expression(pattern: &TokenStream) -> bool {
    let is_pattern_only = |tree: &TokenTree, _| match tree {
        TokenTree::Punct(punct) => "|.@!".contains(punct.as_char()),
        TokenTree::Ident(ident) => ident == "_" || ident == "ref" || ident == "mut",
        _ => false,
    };
    find_deep(pattern.clone(), is_pattern_only).is_none()
}
