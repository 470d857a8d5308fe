//! Questions about a run of token trees.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lifetime;

/// Each method looks at one index, which may lie past the end.
pub trait Trees {
    fn ident(&self, at: usize) -> Option<&Ident>;
    fn group(&self, at: usize, delimiter: Delimiter) -> Option<&Group>;
    fn is_punct(&self, at: usize, c: char) -> bool;
    /// Whether the two characters form one operator, such as `::`.
    fn is_pair(&self, at: usize, first: char, second: char) -> bool;
    fn is_group(&self, at: usize) -> bool;
    fn stream(&self) -> TokenStream;

    fn is_word(&self, at: usize, word: &str) -> bool {
        self.ident(at).is_some_and(|ident| ident == word)
    }

    fn is_any_word(&self, at: usize, words: &[&str]) -> bool {
        self.ident(at)
            .is_some_and(|ident| words.contains(&ident.to_string().as_str()))
    }

    fn is_arrow(&self, at: usize) -> bool {
        self.is_pair(at, '=', '>')
    }

    /// A `:` that does not begin `::`.
    fn is_colon(&self, at: usize) -> bool {
        self.is_punct(at, ':') && !self.is_pair(at, ':', ':')
    }

    fn follows_path_separator(&self, at: usize) -> bool {
        at >= 2 && self.is_pair(at - 2, ':', ':')
    }
}

impl Trees for [TokenTree] {
    fn ident(&self, at: usize) -> Option<&Ident> {
        match self.get(at) {
            Some(TokenTree::Ident(ident)) => Some(ident),
            _ => None,
        }
    }

    fn group(&self, at: usize, delimiter: Delimiter) -> Option<&Group> {
        match self.get(at) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    fn is_punct(&self, at: usize, c: char) -> bool {
        matches!(self.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == c)
    }

    fn is_pair(&self, at: usize, first: char, second: char) -> bool {
        matches!(self.get(at), Some(TokenTree::Punct(punct))
            if punct.as_char() == first && punct.spacing() == Spacing::Joint)
            && self.is_punct(at + 1, second)
    }

    fn is_group(&self, at: usize) -> bool {
        matches!(self.get(at), Some(TokenTree::Group(_)))
    }

    fn stream(&self) -> TokenStream {
        self.iter().cloned().collect()
    }
}

/// An identifier without its `r#`.
pub fn name_of(ident: &Ident) -> String {
    let name = ident.to_string();
    match name.strip_prefix("r#") {
        Some(name) => name.to_owned(),
        None => name,
    }
}

/// The trees of `tokens`, without the invisible groups of `macro_rules!` that `opens` picks.
pub fn flatten_where(tokens: TokenStream, opens: impl Fn(&[TokenTree]) -> bool) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    let mut pending = vec![Vec::from_iter(tokens).into_iter()];
    while let Some(top) = pending.last_mut() {
        match top.next() {
            None => drop(pending.pop()),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                let inner = Vec::from_iter(group.stream());
                if opens(&inner) {
                    pending.push(inner.into_iter());
                } else {
                    trees.push(group.into());
                }
            }
            Some(tree) => trees.push(tree),
        }
    }
    trees
}

pub fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    flatten_where(tokens, |_| true)
}

/// A group like `group` that holds `tokens`.
pub fn regroup(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}

/// The first tree at any depth that `is_sought` accepts, given the number of groups around it.
pub fn find_deep(
    tokens: TokenStream,
    mut is_sought: impl FnMut(&TokenTree, usize) -> bool,
) -> Option<TokenTree> {
    let mut pending = vec![tokens.into_iter()];
    while let Some(top) = pending.last_mut() {
        match top.next() {
            None => drop(pending.pop()),
            Some(tree) if is_sought(&tree, pending.len() - 1) => return Some(tree),
            Some(TokenTree::Group(group)) => pending.push(group.stream().into_iter()),
            Some(_) => {}
        }
    }
    None
}

pub fn mentions(tokens: &TokenStream, name: &Ident) -> bool {
    let is_name = |tree: &TokenTree, _| matches!(tree, TokenTree::Ident(ident) if ident == name);
    find_deep(tokens.clone(), is_name).is_some()
}

/// Replaces each lifetime for which `replacement` has another, given its name. A `&` without a
/// lifetime has `'_`. `for<'a>` and `+ 'static` are left.
pub fn rename_lifetimes(
    ty: TokenStream,
    replacement: &mut dyn FnMut(&Ident) -> Option<Lifetime>,
) -> TokenStream {
    let trees = flatten_where(ty, |inner| inner.is_punct(0, '\''));
    let (mut renamed, mut at) = (TokenStream::new(), 0);
    while let Some(tree) = trees.get(at) {
        let name = trees.ident(at + 1).filter(|_| trees.is_punct(at, '\''));
        let is_bound = at >= 2 && trees.is_word(at - 2, "for")
            || name.is_some_and(|it| it == "static") && at > 0 && trees.is_punct(at - 1, '+');
        if let Some(lifetime) = name.filter(|_| !is_bound).and_then(&mut *replacement) {
            lifetime.to_tokens(&mut renamed);
            at += 1;
        } else if let TokenTree::Group(group) = tree {
            regroup(group, rename_lifetimes(group.stream(), replacement)).to_tokens(&mut renamed);
        } else {
            tree.to_tokens(&mut renamed);
            if trees.is_punct(at, '&') && !trees.is_punct(at + 1, '\'') {
                replacement(&Ident::new("_", tree.span())).to_tokens(&mut renamed);
            }
        }
        at += 1;
    }
    renamed
}

/// Those of a type in order, with `'_` for each that is elided.
pub fn lifetimes_in(ty: &TokenStream) -> Vec<Lifetime> {
    let mut lifetimes = Vec::new();
    rename_lifetimes(ty.clone(), &mut |name| {
        lifetimes.push(Lifetime {
            apostrophe: name.span(),
            ident: name.clone(),
        });
        None
    });
    lifetimes
}

/// Replaces each identifier for which `replacement` has tokens, unless it is part of a path's tail
/// or of a lifetime.
pub fn substitute(
    tokens: TokenStream,
    replacement: &impl Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    let replace = |(at, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(group) => regroup(group, substitute(group.stream(), replacement)).into(),
        TokenTree::Ident(ident)
            if !(trees.follows_path_separator(at) || at > 0 && trees.is_punct(at - 1, '\'')) =>
        {
            replacement(ident).unwrap_or_else(|| tree.clone().into())
        }
        _ => TokenStream::from(tree.clone()),
    };
    trees.iter().enumerate().map(replace).collect()
}
