//! Questions about the token trees of a Rust file.

use std::ops::Range;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Each token can make `syn` and `prettyplease` recurse once more, as in `- - - x`.
pub const MAX_RUN: usize = 4000;

/// Where the outer attributes before `at` begin.
pub fn attributes_start(trees: &[TokenTree], mut at: usize) -> usize {
    while at > 0 && is_attribute(trees, at - 1) {
        at -= 2;
    }
    at
}

pub fn is_attribute(trees: &[TokenTree], brackets: usize) -> bool {
    brackets > 0
        && is_punct(&trees[brackets - 1], '#')
        && is_group(&trees[brackets], Delimiter::Bracket)
}

/// What stands in the brackets of each attribute that begins `item`.
pub fn attributes(item: &[TokenTree]) -> impl Iterator<Item = Vec<TokenTree>> {
    item.chunks(2).map_while(|pair| match pair {
        [_, TokenTree::Group(inner)] if is_attribute(pair, 1) => {
            Some(inner.stream().into_iter().collect())
        }
        _ => None,
    })
}

/// The bytes of one or more trees.
pub fn extent(trees: &[TokenTree]) -> Range<usize> {
    trees[0].span().byte_range().start..trees[trees.len() - 1].span().byte_range().end
}

pub fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

pub fn is_punct(tree: &TokenTree, character: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub fn is_group(tree: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub fn is_in_path(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Ident(_)) || is_punct(tree, ':')
}

/// The first token that comes more than `MAX_RUN` after a `;`, counting those before its brackets.
pub fn overlong_run(streams: impl IntoIterator<Item = TokenStream>) -> Option<Span> {
    let mut pending = Vec::from_iter(streams.into_iter().map(|it| (it, 0)));
    while let Some((stream, outer)) = pending.pop() {
        let mut run = outer;
        for tree in stream {
            run = if is_punct(&tree, ';') { outer } else { run + 1 };
            match tree {
                _ if run > MAX_RUN => return Some(tree.span()),
                TokenTree::Group(group) => pending.push((group.stream(), run)),
                _ => {}
            }
        }
    }
    None
}
