//! Scans an action's tokens: replaces `span!`, and notes whether the action may leave early.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote_spanned};

use super::Operand;
use super::report::Report;
use crate::diagnostic::Diagnostic;
use crate::syntax::rust::{is_keyword, pattern_bindings};
use crate::syntax::trees::{Trees, flatten, mentions, name_of, regroup};
use crate::syntax::{Alternative, Binding};

/// Macros that hide no `?` or `return`.
#[rustfmt::skip]
pub const PLAIN_MACROS: &[&str] = &[
    "assert", "assert_eq", "assert_ne", "cfg", "concat", "dbg", "debug_assert", "debug_assert_eq",
    "debug_assert_ne", "eprint", "eprintln", "format", "format_args", "matches", "panic", "print",
    "println", "stringify", "todo", "unimplemented", "unreachable", "vec", "write", "writeln",
];

#[derive(Default)]
pub struct ActionBody {
    pub tokens: TokenStream,
    /// The extents that it asks for. `extent_name` names each by its index here.
    pub extents: Vec<Operand>,
    /// The `x` of each `span!(x)`.
    pub spanned: Vec<Ident>,
    /// It holds `?`, `return` or a macro that might.
    pub may_leave: bool,
    pub has_return: bool,
    /// It is `()` or `{}`.
    pub is_unit: bool,
}

pub fn extent_name(index: usize, span: Span) -> Ident {
    format_ident!(
        "__extent{index}",
        span = Span::mixed_site().located_at(span)
    )
}

impl ActionBody {
    pub fn of(alternative: &Alternative, report: &mut Report<'_>) -> Option<Self> {
        let tokens = alternative.action.as_ref()?;
        let trees = Vec::from_iter(tokens.clone());
        let is_unit = matches!(&trees[..], [TokenTree::Group(group)]
            if group.delimiter() != Delimiter::Bracket && group.stream().is_empty());
        let mut body = Self {
            is_unit,
            ..Self::default()
        };
        body.tokens = body
            .rewrite(&trees, alternative, report)
            .unwrap_or_else(|| tokens.clone());
        // The compiler reports `x.` at the token after it, so that token gets the user's span.
        // The loop has any type. Nothing may go before: an editor needs `x.` and `x.y` to expand
        // alike up to the dot.
        if let [.., TokenTree::Punct(last)] = &trees[..]
            && ".+-*/%&|^=<:".contains(last.as_char())
            && !trees.is_pair(trees.len().saturating_sub(2), '.', '.')
        {
            body.tokens.extend(quote_spanned!(last.span()=> ; loop {}));
        }
        Some(body)
    }

    /// `None` if nothing changes, so that untouched groups keep the spans of their brackets.
    fn rewrite(
        &mut self,
        trees: &[TokenTree],
        alternative: &Alternative,
        report: &mut Report<'_>,
    ) -> Option<TokenStream> {
        let mut output: Vec<TokenTree> = Vec::new();
        let (mut at, mut copied) = (0, 0);
        while let Some(tree) = trees.get(at) {
            let replacement = if let Some(argument) = span_call(trees, at) {
                let name = extent_name(self.request(argument, alternative, report), tree.span());
                Some((3, quote_spanned!(trees[at + 2].span()=> #name.span())))
            } else if let TokenTree::Group(group) = tree {
                let inner = self.rewrite(&Vec::from_iter(group.stream()), alternative, report);
                inner.map(|inner| (1, regroup(group, inner).into()))
            } else {
                self.note_exits(trees, at);
                None
            };
            if let Some((length, tokens)) = replacement {
                output.extend(trees[copied..at].iter().cloned().chain(tokens));
                copied = at + length;
            }
            at = copied.max(at + 1);
        }
        (copied > 0).then(|| output.iter().chain(&trees[copied..]).cloned().collect())
    }

    fn note_exits(&mut self, trees: &[TokenTree], at: usize) {
        let is_macro = trees.is_punct(at + 1, '!')
            && trees.is_group(at + 2)
            && trees.ident(at).is_some_and(|name| !is_keyword(name));
        self.has_return |= trees.is_word(at, "return");
        self.may_leave |= self.has_return
            || trees.is_punct(at, '?')
            || is_macro && !trees.is_any_word(at, PLAIN_MACROS);
    }

    /// The index of the extent of a binding, of the next token's start, or of the whole alternative.
    fn request(
        &mut self,
        binding: Option<Ident>,
        alternative: &Alternative,
        report: &mut Report<'_>,
    ) -> usize {
        let mut extent = Operand::Extent(0..alternative.items.len());
        if let Some(name) = binding {
            if let Some(position) = position_of(&name, alternative) {
                extent = Operand::Extent(position..position + 1);
                self.spanned.push(name);
            } else if name == "next" {
                extent = Operand::NextStart(alternative.items.len());
            } else {
                let message = format!("`{name}` is not bound in this alternative");
                let help = format!(
                    "bind a symbol, as in `{name}:symbol`, or write `span!()` for the whole alternative"
                );
                report.add_once_in(
                    alternative.number,
                    Diagnostic::error(name.span(), message).help(help),
                );
            }
        }
        self.extents
            .iter()
            .position(|known| *known == extent)
            .unwrap_or_else(|| {
                self.extents.push(extent);
                self.extents.len() - 1
            })
    }
}

/// The argument of `span!()` or `span!(x)`. Any other `span!` is somebody else's.
fn span_call(trees: &[TokenTree], at: usize) -> Option<Option<Ident>> {
    let is_call = trees.is_punct(at + 1, '!')
        && trees.is_word(at, "span")
        && !trees.follows_path_separator(at);
    match trees.get(at + 2) {
        Some(TokenTree::Group(arguments)) if is_call => match &flatten(arguments.stream())[..] {
            [] => Some(None),
            [TokenTree::Ident(name)] => Some(Some(name.clone())),
            _ => None,
        },
        _ => None,
    }
}

fn position_of(name: &Ident, alternative: &Alternative) -> Option<usize> {
    let is_capitalised = name_of(name).starts_with(char::is_uppercase);
    alternative
        .items
        .iter()
        .position(|item| match &item.binding {
            Binding::Pattern(pattern) if is_capitalised => mentions(pattern, name),
            Binding::Pattern(pattern) => pattern_bindings(pattern)
                .iter()
                .any(|it| name_of(it) == name_of(name)),
            _ => false,
        })
}
