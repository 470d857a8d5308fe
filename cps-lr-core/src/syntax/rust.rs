//! Finds where a piece of Rust ends, and what a pattern binds, without parsing either.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::trees::{Trees, find_deep, flatten};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in",
    "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "Self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];
const BLOCK_KEYWORDS: &[&str] = &["if", "match", "loop", "while", "for", "unsafe", "const"];
const OTHER_PREFIX_KEYWORDS: &[&str] = &[
    "async", "break", "else", "in", "let", "move", "mut", "return",
];
pub const FUNCTION_TYPES: &[&str] = &["fn", "Fn", "FnMut", "FnOnce"];

pub fn is_keyword(ident: &Ident) -> bool {
    KEYWORDS.contains(&ident.to_string().as_str())
}

/// The keywords that `r#` does not make a name.
pub fn is_reserved(name: &str) -> bool {
    ["_", "crate", "self", "Self", "super"].contains(&name)
}

/// Whether syn, which recurses, can be given these tokens without risk to the stack.
pub fn is_small(tokens: &TokenStream) -> bool {
    let mut budget = 1000_usize;
    let is_spent = |tree: &TokenTree, _| {
        let may_nest = match tree {
            TokenTree::Group(_) => true,
            TokenTree::Punct(punct) => !",:'>+".contains(punct.as_char()),
            TokenTree::Ident(ident) => is_keyword(ident),
            TokenTree::Literal(_) => false,
        };
        budget = budget.saturating_sub(if may_nest { 16 } else { 1 });
        budget == 0
    };
    find_deep(tokens.clone(), is_spent).is_none()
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
        if trees.is_punct(at, '<') {
            at = angles_end(trees, at).unwrap_or(at);
        }
        if !trees.is_pair(at, ':', ':') {
            return at;
        }
        at += 2;
    }
}

pub enum ExpressionEnd {
    At(usize),
    /// It ran into another `=>`. The comma probably belongs before this index.
    MissingComma(usize),
}

/// Where the expression that begins `trees` ends, if it is the body of a match arm.
pub fn expression_end(trees: &[TokenTree]) -> ExpressionEnd {
    let (mut at, mut follows_operand, mut first_gap) = (0, false, None);
    let mut blocks = Blocks::of(trees);
    // Each failed search for a closing `>` or `|` may run to the end, so only one may fail.
    let mut looks_ahead = true;
    while at < trees.len() && !trees.is_punct(at, ',') {
        if trees.is_arrow(at) {
            return ExpressionEnd::MissingComma(first_gap.unwrap_or(at));
        }
        if blocks.ends_with(trees, at) {
            return ExpressionEnd::At(at + 1);
        }
        if follows_operand && begins_symbol(trees, at) {
            first_gap.get_or_insert(at);
        }
        let step = looks_ahead.then(|| step_over(trees, at, follows_operand));
        looks_ahead = matches!(step, Some(Some(_)));
        (at, follows_operand) = step.flatten().unwrap_or((at + 1, false));
    }
    ExpressionEnd::At(at)
}

fn begins_symbol(trees: &[TokenTree], at: usize) -> bool {
    match &trees[at] {
        TokenTree::Ident(ident) => !is_keyword(ident) || ident == "mut" || ident == "_",
        TokenTree::Literal(_) => true,
        TokenTree::Punct(punct) => punct.as_char() == '#',
        TokenTree::Group(_) => trees.is_colon(at + 1),
    }
}

/// Steps over a token, or over a run of them in which commas end nothing. Also tells whether
/// that completed an operand.
fn step_over(trees: &[TokenTree], at: usize, follows_operand: bool) -> Option<(usize, bool)> {
    let after_type = |start| {
        let end = type_end(trees, start);
        (!trees.is_punct(end, '<')).then_some((end, true))
    };
    Some(match &trees[at] {
        TokenTree::Ident(ident) if ident == "as" => return after_type(at + 1),
        TokenTree::Ident(_) => {
            let is_prefix = trees.is_any_word(at, BLOCK_KEYWORDS)
                || trees.is_any_word(at, OTHER_PREFIX_KEYWORDS);
            (at + 1, !is_prefix)
        }
        TokenTree::Punct(punct) => match punct.as_char() {
            '-' if trees.is_pair(at, '-', '>') => return after_type(at + 2),
            '<' if !follows_operand => (angles_end(trees, at)?, true),
            '|' if !follows_operand => {
                let mut parameters = (at + 1..trees.len()).take_while(|&at| !trees.is_arrow(at));
                (parameters.find(|&at| trees.is_punct(at, '|'))? + 1, false)
            }
            c @ ('<' | '|') if trees.is_pair(at, c, c) => (at + 2, false),
            c => (at + 1, c == '?'),
        },
        _ => (at + 1, true),
    })
}

/// Follows an expression such as `if a { b } else { c }`, which needs no comma after it.
struct Blocks {
    is_block_like: bool,
    awaited: usize,
}

impl Blocks {
    fn of(trees: &[TokenTree]) -> Self {
        let start = if trees.is_punct(0, '\'') { 3 } else { 0 };
        let is_block = trees.group(start, Delimiter::Brace).is_some();
        Self {
            is_block_like: is_block || trees.is_any_word(start, BLOCK_KEYWORDS),
            awaited: usize::from(is_block),
        }
    }

    fn ends_with(&mut self, trees: &[TokenTree], at: usize) -> bool {
        if !self.is_block_like {
            return false;
        }
        let next = at + 1;
        if trees.is_any_word(at, BLOCK_KEYWORDS)
            || trees.is_word(at, "else") && !trees.is_word(next, "if")
        {
            self.awaited += 1;
        }
        let goes_on = matches!(trees.get(next), Some(TokenTree::Punct(_)))
            && !trees.is_arrow(next)
            && !trees.is_punct(next, '#');
        let is_pattern = trees.is_word(next, "in") || goes_on && trees.is_punct(next, '=');
        if trees.group(at, Delimiter::Brace).is_none() || is_pattern {
            return false;
        }
        self.awaited = self.awaited.saturating_sub(1);
        if self.awaited > 0 || trees.is_word(next, "else") {
            return false;
        }
        self.is_block_like = false;
        !goes_on && !trees.is_word(next, "as")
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
