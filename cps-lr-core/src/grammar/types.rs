//! The table of types, in which those that are spelled alike in one module share an id.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::Lifetime;

use super::lifetimes::{Use, name_lifetimes};
use super::limits::{MAX_TYPE_DEPTH, MAX_TYPE_LENGTH};
use super::report::Report;
use super::{Type, TypeId};
use crate::diagnostic::{Diagnostic, Place};
use crate::ids::{Id, IdVec};
use crate::syntax::rust::{is_built_in, split_types};
use crate::syntax::suggest::one_of;
use crate::syntax::trees::{Trees, find_deep, flatten};
use crate::syntax::{Home, WrittenType};

/// Sets the types that we make apart in a spelling: the user's `Vec` may be another than ours.
const OURS: char = '\0';

/// The first of the characters that tell in a spelling whose names a type uses: the token enum's
/// module has this one, and each rule module one of the next.
const ELSEWHERE: char = '\u{F0000}';

/// Whatever has an unknown part, or is too large, is unknown.
#[derive(Default)]
pub struct Types {
    table: IdVec<TypeId, Type>,
    spellings: IdVec<TypeId, String>,
    depths: IdVec<TypeId, usize>,
    ids: HashMap<String, TypeId>,
    /// The lifetimes that the user may write.
    pub lifetimes: Vec<Lifetime>,
    /// What an elided lifetime stands for.
    pub elided: Option<Lifetime>,
    /// Set when a type is too large, for whoever asked for it to report.
    pub has_overflowed: bool,
}

impl Types {
    pub fn into_table(self) -> IdVec<TypeId, Type> {
        self.table
    }

    pub fn unit(&mut self) -> TypeId {
        self.tuple(Vec::new())
    }

    pub fn unknown(&mut self) -> TypeId {
        self.intern(Type::Unknown, format!("{OURS}_"), &[])
    }

    pub fn extent(&mut self) -> TypeId {
        self.intern(Type::Extent, format!("{OURS}Extent"), &[])
    }

    pub fn syntax_error(&mut self) -> TypeId {
        self.intern(Type::SyntaxError, format!("{OURS}Error"), &[])
    }

    pub fn tuple(&mut self, parts: Vec<TypeId>) -> TypeId {
        let comma = if parts.len() == 1 { "," } else { "" };
        let spelling = format!("({}{comma})", self.join(&parts));
        self.intern(Type::Tuple(parts.clone()), spelling, &parts)
    }

    /// The one part, or else a tuple.
    pub fn product(&mut self, parts: Vec<TypeId>) -> TypeId {
        match parts[..] {
            [only] => only,
            _ => self.tuple(parts),
        }
    }

    pub fn option(&mut self, item: TypeId) -> TypeId {
        self.generic(Type::Option(item), "Option", &[item])
    }

    pub fn list(&mut self, item: TypeId) -> TypeId {
        self.generic(Type::List(item), "Vec", &[item])
    }

    pub fn choice(&mut self, first: TypeId, second: TypeId) -> TypeId {
        self.generic(Type::Choice(first, second), "Choice", &[first, second])
    }

    /// It is part of no other type, so the limits on size need not count it.
    pub fn fallible(&mut self, value: TypeId) -> TypeId {
        let spelling = format!("{OURS}Fallible<{}>", self.spellings[value]);
        self.intern(Type::Fallible(value), spelling, &[])
    }

    fn generic(&mut self, ty: Type, name: &str, parts: &[TypeId]) -> TypeId {
        self.intern(ty, format!("{OURS}{name}<{}>", self.join(parts)), parts)
    }

    fn join(&self, parts: &[TypeId]) -> String {
        Vec::from_iter(parts.iter().map(|&part| self.spellings[part].as_str())).join(", ")
    }

    fn intern(&mut self, ty: Type, spelling: String, parts: &[TypeId]) -> TypeId {
        if let Some(&id) = self.ids.get(&spelling) {
            return id;
        }
        if parts.iter().any(|&part| self.is_unknown(part)) {
            return self.unknown();
        }
        let depth = parts
            .iter()
            .map(|&part| self.depths[part] + 1)
            .max()
            .unwrap_or(0);
        if !parts.is_empty() && (depth > MAX_TYPE_DEPTH || spelling.len() > MAX_TYPE_LENGTH) {
            self.has_overflowed = true;
            return self.unknown();
        }
        self.depths.push(depth);
        self.spellings.push(spelling.clone());
        *self.ids.entry(spelling).or_insert(self.table.push(ty))
    }

    /// Makes the type of each list unknown, so that rustc is silent about its uses.
    pub fn forget_lists(&mut self) {
        let lists = self
            .table
            .iter_mut()
            .filter(|it| matches!(it, Type::List(_)));
        lists.for_each(|ty| *ty = Type::Unknown);
    }

    pub fn get(&self, id: TypeId) -> &Type {
        &self.table[id]
    }

    pub fn is_unknown(&self, id: TypeId) -> bool {
        matches!(self.table[id], Type::Unknown)
    }

    pub fn is_unit(&self, id: TypeId) -> bool {
        self.width(id) == 0
    }

    /// How many values it plainly holds.
    pub fn width(&self, id: TypeId) -> usize {
        match &self.table[id] {
            Type::Tuple(parts) => parts.len(),
            _ => 1,
        }
    }

    /// As the user would write it.
    pub fn show(&self, id: TypeId) -> String {
        self.spellings[id].replace(|c| c == OURS || c >= ELSEWHERE, "")
    }

    /// The type of a field of a token enum elsewhere, which the grammar names by `projection`. It is
    /// shown as it was `written`, so that it agrees with the rules that spell it alike.
    pub fn projected(
        &mut self,
        written: &WrittenType,
        projection: &WrittenType,
        report: &mut Report<'_>,
    ) -> TypeId {
        let id = self.written(projection, &[], report);
        if let (Some(written), false) = (written, self.is_unknown(id)) {
            let mut spelling = ELSEWHERE.to_string();
            self.spell(
                &flatten(written.clone()),
                &[],
                &mut spelling,
                &mut Vec::new(),
            );
            self.spellings[id] = spelling;
        }
        id
    }

    /// Checks a type of the user's, and names its elided lifetimes.
    pub fn written(
        &mut self,
        ty: &WrittenType,
        parameters: &[(Ident, TypeId)],
        report: &mut Report<'_>,
    ) -> TypeId {
        self.written_at(Home::Grammar, ty, parameters, report)
    }

    pub fn written_at(
        &mut self,
        home: Home,
        ty: &WrittenType,
        parameters: &[(Ident, TypeId)],
        report: &mut Report<'_>,
    ) -> TypeId {
        let Some(ty) = ty else {
            return self.unknown();
        };
        let mut error = placeholder_error(ty);
        let named = name_lifetimes(ty.clone(), &mut |lifetime| {
            if let Some(found) = self.lifetime_error(&lifetime) {
                error.get_or_insert(found);
            }
            self.elided.clone()
        });
        match error {
            Some(error) => {
                report.add_once(error);
                self.unknown()
            }
            None => self.verbatim_at(home, named, parameters),
        }
    }

    fn lifetime_error(&self, lifetime: &Use<'_>) -> Option<Diagnostic> {
        let error = match *lifetime {
            Use::Elided(span) if self.elided.is_none() => {
                Diagnostic::error(span, "this type needs a named lifetime")
            }
            Use::Named(name) if !self.lifetimes.iter().any(|it| it.ident == *name) => {
                Diagnostic::error(
                    name.span(),
                    format!("the grammar has no lifetime `'{name}`"),
                )
            }
            _ => return None,
        };
        let mut known = Vec::from_iter(self.lifetimes.iter().map(Lifetime::to_string));
        known.push("'static".to_owned());
        Some(error.help(format!(
            "use {}, or declare another with `generics<…>;`",
            one_of(&known)
        )))
    }

    /// A type whose lifetimes are all named and declared.
    pub fn verbatim(&mut self, tokens: TokenStream, parameters: &[(Ident, TypeId)]) -> TypeId {
        self.verbatim_at(Home::Grammar, tokens, parameters)
    }

    fn verbatim_at(
        &mut self,
        home: Home,
        tokens: TokenStream,
        parameters: &[(Ident, TypeId)],
    ) -> TypeId {
        let trees = flatten(tokens.clone());
        if let [TokenTree::Ident(name)] = &trees[..]
            && let Some(&(_, id)) = parameters.iter().find(|(parameter, _)| parameter == name)
        {
            return id;
        }
        if let [TokenTree::Group(group)] = &trees[..]
            && group.delimiter() == Delimiter::Parenthesis
        {
            let inner = Vec::from_iter(group.stream());
            let parts = split_types(&inner).into_iter();
            let parts = parts
                .map(|part| self.verbatim_at(home, part.stream(), parameters))
                .collect();
            let has_last_comma = inner.is_punct(inner.len().saturating_sub(1), ',');
            return if has_last_comma {
                self.tuple(parts)
            } else {
                self.product(parts)
            };
        }
        let (mut spelling, mut used) = (String::new(), Vec::new());
        let names = || Vec::from_iter(parameters.iter().map(|it| it.0.clone()));
        let home = match home {
            Home::Rules(id) if !is_built_in(&tokens, &names()) => {
                spelling.extend((ELSEWHERE..).nth(1 + id.index()));
                home
            }
            _ => Home::Grammar,
        };
        self.spell(&trees, parameters, &mut spelling, &mut used);
        let parts = Vec::from_iter(used.iter().map(|&(_, id)| id));
        self.intern(
            Type::Written {
                tokens,
                parameters: used,
                home,
            },
            spelling,
            &parts,
        )
    }

    fn spell(
        &self,
        trees: &[TokenTree],
        parameters: &[(Ident, TypeId)],
        to: &mut String,
        used: &mut Vec<(Ident, TypeId)>,
    ) {
        for (at, tree) in trees.iter().enumerate() {
            let is_word = matches!(tree, TokenTree::Ident(_) | TokenTree::Literal(_));
            if to.ends_with([',', ';'])
                || is_word && to.ends_with(|c: char| c.is_alphanumeric() || c == '_')
            {
                to.push(' ');
            }
            let name = trees
                .ident(at)
                .filter(|_| !trees.follows_path_separator(at));
            if let Some(parameter) = parameters.iter().find(|(it, _)| Some(it) == name) {
                *to += &self.spellings[parameter.1];
                if !used.contains(parameter) {
                    used.push(parameter.clone());
                }
            } else if let TokenTree::Group(group) = tree {
                let (open, close) = match group.delimiter() {
                    Delimiter::Bracket => ('[', ']'),
                    Delimiter::Brace => ('{', '}'),
                    _ => ('(', ')'),
                };
                to.push(open);
                self.spell(&flatten(group.stream()), parameters, to, used);
                to.push(close);
            } else {
                *to += &tree.to_string();
            }
        }
    }
}

/// A type as the user would write it.
pub(super) fn type_text(ty: &TokenStream) -> String {
    let mut text = String::new();
    Types::default().spell(&flatten(ty.clone()), &[], &mut text, &mut Vec::new());
    text
}

/// `ty` with `name` in the place of each `_` that is no lifetime.
pub(super) fn name_placeholders(ty: TokenStream, name: &Ident) -> TokenStream {
    let trees = Vec::from_iter(ty);
    let rename = |(at, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(group) => {
            let mut renamed =
                Group::new(group.delimiter(), name_placeholders(group.stream(), name));
            renamed.set_span(group.span());
            renamed.into()
        }
        TokenTree::Ident(word)
            if word == "_" && !trees[..at].is_punct(at.wrapping_sub(1), '\'') =>
        {
            name.clone().into()
        }
        other => other.clone(),
    };
    trees.iter().enumerate().map(rename).collect()
}

/// `_` and `impl Trait` cannot stand in the signatures and fields that a type is put in.
pub(super) fn placeholder_error(ty: &TokenStream) -> Option<Diagnostic> {
    let mut follows_quote = false;
    let placeholder = find_deep(ty.clone(), |tree, _| {
        let is_quote = matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
        !std::mem::replace(&mut follows_quote, is_quote)
            && matches!(tree, TokenTree::Ident(word) if word == "_" || word == "impl")
    })?;
    let message = format!("a type in a grammar cannot hold `{placeholder}`");
    let help = match placeholder.to_string().as_str() {
        "impl" => "use `dyn`, or a type parameter from `generics<…>;`",
        _ => "write the type in full",
    };
    Some(Diagnostic::error(Place::of(placeholder), message).help(help))
}
