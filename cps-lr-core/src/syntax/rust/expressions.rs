//! Has syn find the end of an expression.
//!
//! What stands inside brackets cannot move that end. So syn is shown only an outline, in which
//! each group is hollow, and a block may be of any size or half-typed.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Expr;
use syn::parse::{Parse, ParseStream, Parser};

use super::scanner::{ExpressionEnd, continues_block, scan_expression};
use super::{SYN_BUDGET, cost_to_syn, is_keyword, is_reserved};
use crate::syntax::trees::Trees;

/// Where the body of a match arm that begins `trees` ends. A block needs no comma after it.
pub fn expression_end(trees: &[TokenTree]) -> ExpressionEnd {
    match parse_start(trees, Expr::parse_with_earlier_boundary_rule) {
        Some((body, end)) if is_block_like(&body) && continues_block(trees, end) => {
            list_element_end(trees)
        }
        Some((body, end)) if is_block_like(&body) || is_comma_or_end(trees, end) => {
            ExpressionEnd::At(end)
        }
        _ => scan_expression(trees),
    }
}

/// Where the expression that begins `trees` ends, at a comma or with them.
pub fn list_element_end(trees: &[TokenTree]) -> ExpressionEnd {
    match parse_start(trees, Expr::parse) {
        Some((_, end)) if is_comma_or_end(trees, end) => ExpressionEnd::At(end),
        _ => scan_expression(trees),
    }
}

/// The body of a match arm, such that it means the same at the end of a block. There, the macro
/// in `m! { .. } - 1` would be a statement.
pub fn as_block_tail(trees: &[TokenTree]) -> TokenStream {
    let is_path = |at| {
        trees
            .ident(at)
            .is_some_and(|it| !is_keyword(it) || is_reserved(&it.to_string()))
            || trees.is_punct(at, ':')
    };
    let bang = (0..trees.len()).take_while(|&at| is_path(at)).count();
    let rest = trees.get(bang + 2..).unwrap_or_default();
    let is_method_call = rest.is_punct(0, '.') && !rest.is_pair(0, '.', '.');
    match trees.group(bang + 1, Delimiter::Brace) {
        Some(braces)
            if bang > 0
                && trees.is_punct(bang, '!')
                && !rest.is_empty()
                && !is_method_call
                && !rest.is_punct(0, ';') =>
        {
            let call = &trees[..bang + 2];
            quote_spanned!(braces.span()=> (#(#call)*) #(#rest)*)
        }
        _ => trees.stream(),
    }
}

fn is_comma_or_end(trees: &[TokenTree], at: usize) -> bool {
    at == trees.len() || trees.is_punct(at, ',')
}

fn is_block_like(expression: &Expr) -> bool {
    match expression {
        Expr::Group(group) => is_block_like(&group.expr),
        Expr::Block(_) | Expr::Const(_) | Expr::TryBlock(_) | Expr::Unsafe(_) => true,
        Expr::ForLoop(_) | Expr::If(_) | Expr::Loop(_) | Expr::Match(_) | Expr::While(_) => true,
        _ => false,
    }
}

/// The outline of the expression that begins `trees`, and its length. `None` leaves it to the
/// scanner. The time that this takes has a constant bound, but for a run of plain tokens.
fn parse_start(
    trees: &[TokenTree],
    parser: fn(ParseStream<'_>) -> syn::Result<Expr>,
) -> Option<(Expr, usize)> {
    if is_plain(trees) {
        return None;
    }
    let outline = outline(trees, &mut { SYN_BUDGET });
    let with_rest = |input: ParseStream<'_>| Ok((parser(input)?, input.parse::<TokenStream>()?));
    let (expression, rest) = with_rest.parse2(outline.stream()).ok()?;
    let end = outline.len().checked_sub(rest.into_iter().count())?;
    (end < outline.len() || end == trees.len()).then_some((expression, end))
}

/// Whether the expression can end only at the first comma, as most do.
fn is_plain(trees: &[TokenTree]) -> bool {
    let mut start =
        (0..trees.len()).take_while(|&at| !trees.is_punct(at, ',') && !trees.is_arrow(at));
    start.all(|at| match &trees[at] {
        TokenTree::Punct(punct) => !"<|".contains(punct.as_char()),
        TokenTree::Group(group) => matches!(
            group.delimiter(),
            Delimiter::Parenthesis | Delimiter::Bracket
        ),
        _ => true,
    })
}

/// The trees up to and with the next `=>`, or as many as the budget allows.
fn outline(trees: &[TokenTree], budget: &mut usize) -> Vec<TokenTree> {
    let mut hollow = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        *budget = budget.saturating_sub(cost_to_syn(tree));
        if *budget == 0 || at >= 2 && trees.is_arrow(at - 2) {
            break;
        }
        let TokenTree::Group(group) = tree else {
            hollow.push(tree.clone());
            continue;
        };
        // A name passes for an expression, a type, a pattern and an attribute.
        let content = match group.delimiter() {
            Delimiter::Brace => TokenStream::new(),
            Delimiter::Parenthesis | Delimiter::Bracket => quote!(name),
            Delimiter::None => outline(&Vec::from_iter(group.stream()), budget).stream(),
        };
        hollow.push(Group::new(group.delimiter(), content).into());
    }
    hollow
}
