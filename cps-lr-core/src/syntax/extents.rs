//! Finds where the things that a condition can stand on end, without reading them.

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::declarations::begins_rule;
use super::module::invocation_body;
use super::rust::{ExpressionEnd, expression_end, split_types, type_end};
use super::trees::Trees;

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    /// Rules and declarations.
    Statements,
    /// Those of a rule, between commas.
    Alternatives,
    /// The alternatives of a group, between bars.
    Choices,
    Variants,
    /// Those of `tokens`.
    Entries,
    Fields,
}

/// One element of a list, after its attributes.
#[derive(Default)]
pub struct Extent {
    /// With a `,` or `;` after it, but without a bar.
    pub length: usize,
    /// The position of each list in it.
    pub lists: Vec<(usize, List)>,
    /// The position of the brackets of each attribute in it.
    pub attributes: Vec<usize>,
}

impl List {
    /// The element that begins `trees`. It is empty only at their end, or before a bar.
    pub fn element(self, trees: &[TokenTree]) -> Extent {
        match self {
            Self::Statements => statement(trees),
            Self::Alternatives => with_comma(trees, alternative(trees, ',')),
            Self::Choices => alternative(trees, '|'),
            Self::Variants | Self::Entries => with_comma(trees, token(trees)),
            Self::Fields => with_comma(trees, field(trees)),
        }
    }
}

/// The position of the body, if `trees` begin with `grammar!` or a path to it.
pub fn invocation(trees: &[TokenTree]) -> Option<usize> {
    let mut at = 2 * usize::from(trees.is_pair(0, ':', ':'));
    while trees.is_pair(at + 1, ':', ':') {
        at += 3;
    }
    invocation_body(trees, at).map(|_| at + 2)
}

/// The position of the body, if `trees` begin with an enum.
pub fn enum_body(trees: &[TokenTree]) -> Option<usize> {
    let keyword = after_visibility(trees);
    trees.is_word(keyword, "enum").then_some(())?;
    (keyword..trees.len()).find(|&at| trees.group(at, Delimiter::Brace).is_some())
}

/// The name of the rule that `statement` is, if it is one.
pub fn rule_name(statement: &[TokenTree]) -> Option<&Ident> {
    let at = after_visibility(statement);
    statement.ident(at).filter(|_| begins_rule(statement, at))
}

fn after_visibility(trees: &[TokenTree]) -> usize {
    match trees.is_word(0, "pub") {
        true => 1 + usize::from(trees.is_group(1)),
        false => 0,
    }
}

fn with_comma(trees: &[TokenTree], mut extent: Extent) -> Extent {
    extent.length += usize::from(trees.is_punct(extent.length, ','));
    extent
}

fn statement(trees: &[TokenTree]) -> Extent {
    let is_rule = trees.is_word(0, "pub") || begins_rule(trees, 0);
    let list_at = |at: usize| match trees.group(at, Delimiter::Brace) {
        Some(_) if is_rule => trees.is_punct(at - 1, '=').then_some(List::Alternatives),
        Some(_) if trees.is_word(0, "tokens") => Some(List::Entries),
        _ => None,
    };
    let last = (0..trees.len()).find(|&at| trees.is_punct(at, ';') || list_at(at).is_some());
    let list = last.and_then(|at| Some((at, list_at(at)?)));
    let mut length = last.map_or(trees.len(), |at| at + 1);
    if list.is_some() && (trees.is_punct(length, ';') || trees.is_punct(length, ',')) {
        length += 1;
    }
    Extent {
        length,
        lists: Vec::from_iter(list),
        ..Extent::default()
    }
}

fn alternative(trees: &[TokenTree], separator: char) -> Extent {
    let (mut extent, mut open_angles) = (Extent::default(), 0_usize);
    let mut at = 0;
    while at < trees.len() && !(open_angles == 0 && trees.is_punct(at, separator)) {
        if trees.is_arrow(at) {
            at = after_arrow(trees, at);
            break;
        }
        let follows_mark = at > 0 && trees.is_punct(at - 1, '#');
        let is_pattern = trees.is_colon(at + 1);
        match &trees[at] {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Bracket if follows_mark => extent.attributes.push(at),
                Delimiter::Brace if !is_pattern => extent.lists.push((at, List::Alternatives)),
                Delimiter::Parenthesis if !is_pattern => extent.lists.push((at, List::Choices)),
                _ => {}
            },
            TokenTree::Ident(word) if word == "as" => at = type_end(trees, at + 1).max(at + 1) - 1,
            TokenTree::Punct(mark) if mark.as_char() == '<' => open_angles += 1,
            TokenTree::Punct(mark) if mark.as_char() == '>' => {
                open_angles = open_angles.saturating_sub(1);
            }
            _ => {}
        }
        at += 1;
    }
    extent.length = at;
    extent
}

/// The position after the expression that follows the `=>` at `arrow`.
fn after_arrow(trees: &[TokenTree], arrow: usize) -> usize {
    let (ExpressionEnd::At(length) | ExpressionEnd::MissingComma(length)) =
        expression_end(&trees[arrow + 2..]);
    arrow + 2 + length
}

fn token(trees: &[TokenTree]) -> Extent {
    let stop = (0..trees.len()).find(|&at| trees.is_punct(at, ',') || trees.is_arrow(at));
    Extent {
        length: match stop {
            Some(at) if trees.is_arrow(at) => after_arrow(trees, at),
            stop => stop.unwrap_or(trees.len()),
        },
        lists: Vec::from_iter(
            (trees.ident(0).is_some() && trees.is_group(1)).then_some((1, List::Fields)),
        ),
        ..Extent::default()
    }
}

fn field(trees: &[TokenTree]) -> Extent {
    Extent {
        length: split_types(trees).first().map_or(0, |it| it.len()),
        ..Extent::default()
    }
}
