//! Finds the end of an expression without parsing it, for those that are half-typed or huge.

use proc_macro2::{Delimiter, TokenTree};

use super::{angles_end, is_keyword, type_end};
use crate::syntax::trees::Trees;

const BLOCK_KEYWORDS: &[&str] = &["if", "match", "loop", "while", "for", "unsafe", "const"];
const OTHER_PREFIX_KEYWORDS: &[&str] = &[
    "async", "break", "else", "in", "let", "move", "mut", "return",
];

pub enum ExpressionEnd {
    At(usize),
    /// It ran into another `=>`. The comma probably belongs before this index.
    MissingComma(usize),
}

impl ExpressionEnd {
    pub fn index(self) -> usize {
        let (Self::At(index) | Self::MissingComma(index)) = self;
        index
    }
}

/// Where the expression that begins `trees` ends, if it is the body of a match arm.
pub fn scan_expression(trees: &[TokenTree]) -> ExpressionEnd {
    let (mut at, mut follows_operand, mut first_gap) = (0, false, None);
    let mut blocks = Blocks::of(trees);
    // Each failed search for a closing `>` or `|` may run to the end, so only one may fail.
    let mut looks_ahead = true;
    while at < trees.len() && !trees.is_punct(at, ',') {
        if trees.is_arrow(at) {
            return ExpressionEnd::MissingComma(first_gap.unwrap_or(at));
        }
        if blocks.ends_with(trees, at, follows_operand) {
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
        (!trees.is_punct(end, '<') || trees.is_pair(end, '<', '=')).then_some((end, true))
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

    fn ends_with(&mut self, trees: &[TokenTree], at: usize, follows_operand: bool) -> bool {
        if !self.is_block_like {
            return false;
        }
        let next = at + 1;
        if trees.is_any_word(at, BLOCK_KEYWORDS)
            || trees.is_word(at, "else") && !trees.is_word(next, "if")
        {
            self.awaited += 1;
        }
        if trees.group(at, Delimiter::Brace).is_none() {
            return false;
        }
        let is_pattern =
            trees.is_word(next, "in") || trees.is_punct(next, '=') && !trees.is_arrow(next);
        let is_operand = at > 0
            && match &trees[at - 1] {
                TokenTree::Punct(punct) => !follows_operand && !".:".contains(punct.as_char()),
                _ => trees.is_any_word(at - 1, &["if", "match", "while", "in"]),
            };
        if is_pattern || is_operand {
            return false;
        }
        self.awaited = self.awaited.saturating_sub(1);
        if self.awaited > 0 || trees.is_word(next, "else") {
            return false;
        }
        self.is_block_like = false;
        !continues_block(trees, next)
    }
}

/// Whether the token at `at`, after a block, is an operator. Anything else there is a comma or the
/// start of the next alternative.
pub(super) fn continues_block(trees: &[TokenTree], at: usize) -> bool {
    if trees.is_punct(at, '&') {
        let mut last = at + 1;
        while trees.is_pair(last + 1, ':', ':') {
            last += 3;
        }
        let is_binding =
            trees.is_colon(last + 1) || trees.is_group(last + 1) && trees.is_colon(last + 2);
        return !is_binding;
    }
    match trees.get(at) {
        Some(TokenTree::Punct(punct)) => !"#,".contains(punct.as_char()) && !trees.is_arrow(at),
        _ => trees.is_word(at, "as"),
    }
}
