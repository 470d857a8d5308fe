//! Reads `#[logos(..)]`, and works out the `impl` that logos 0.15 and 0.16 make of it.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Lifetime, LifetimeParam};

use crate::syntax::attributes::RawAttribute;
use crate::syntax::rust::{angles_end, is_small, split_types};
use crate::syntax::tree::LogosImpl;
use crate::syntax::trees::{Trees, flatten, rename_lifetimes, substitute};

/// An enum's generic parameters, and the settings that bear on types. What is wrong with them is
/// for logos to report.
#[derive(Default)]
pub struct Settings {
    lifetimes: Vec<LifetimeParam>,
    type_parameters: Vec<Ident>,
    /// `type T = Concrete`
    types: Vec<(Ident, TokenStream)>,
    source: SourceLifetime,
    error: Option<TokenStream>,
    path: Option<TokenStream>,
}

#[derive(Default)]
enum SourceLifetime {
    /// The enum has at most one lifetime. logos renames it `'s`.
    #[default]
    Implicit,
    /// `lifetime = 'a`
    Named(Lifetime),
    /// `lifetime = none`
    Fresh,
}

/// The arguments of one of logos's attributes. None holds a comma, and `name(..)` needs none after it.
pub fn arguments(list: &Group) -> Vec<Vec<TokenTree>> {
    let mut arguments = Vec::new();
    for mut part in
        flatten(list.stream()).split(|it| matches!(it, TokenTree::Punct(c) if c.as_char() == ','))
    {
        while part.len() > 2 && part.ident(0).is_some() && part.is_group(1) {
            arguments.push(part[..2].to_vec());
            part = &part[2..];
        }
        arguments.push(part.to_vec());
    }
    arguments
}

impl Settings {
    /// `generics` are the tokens after the enum's name.
    pub fn new(attributes: &[RawAttribute], generics: &[TokenTree]) -> Self {
        let mut settings = Self::default();
        if let Some(end) = angles_end(generics, 0).filter(|_| generics.is_punct(0, '<')) {
            for parameter in split_types(&generics[1..end - 1]) {
                settings.add_parameter(parameter);
            }
        }
        let lists = attributes
            .iter()
            .filter(|it| it.is("logos"))
            .filter_map(RawAttribute::list);
        for setting in lists.flat_map(|list| arguments(&list)) {
            settings.add(&setting);
        }
        if let SourceLifetime::Implicit = settings.source {
            settings.tie_types_to_source();
        }
        settings
    }

    fn add_parameter(&mut self, mut trees: &[TokenTree]) {
        while trees.is_punct(0, '#') && trees.is_group(1) {
            trees = &trees[2..];
        }
        if let Some(name) = trees.ident(0) {
            self.type_parameters.push(name.clone());
        } else if is_small(&trees.stream()) {
            self.lifetimes.extend(syn::parse2(trees.stream()).ok());
        }
    }

    fn add(&mut self, setting: &[TokenTree]) -> Option<()> {
        let value = |at| {
            (setting.is_punct(at, '=') && setting.len() > at + 1)
                .then(|| setting[at + 1..].stream())
        };
        match (setting.ident(0)?.to_string().as_str(), setting.get(1)?) {
            ("error", TokenTree::Group(list)) => {
                self.error = Some(split_types(&flatten(list.stream())).first()?.stream());
            }
            ("error", _) => self.error = value(1),
            ("crate", _) => self.path = value(1),
            ("type", TokenTree::Ident(name)) => self.types.push((name.clone(), value(2)?)),
            ("lifetime", _) if setting.is_word(2, "none") => self.source = SourceLifetime::Fresh,
            ("lifetime", _) => self.source = SourceLifetime::Named(syn::parse2(value(1)?).ok()?),
            _ => {}
        }
        Some(())
    }

    /// logos takes every lifetime in `type T = ..` for that of the text.
    fn tie_types_to_source(&mut self) {
        let mut source = self.lifetimes.first().map(|it| it.lifetime.clone());
        for (_, ty) in &mut self.types {
            *ty = rename_lifetimes(ty.clone(), &mut |name| {
                let name = if name == "_" || name == "static" {
                    "'s".to_owned()
                } else {
                    format!("'{name}")
                };
                Some(
                    source
                        .get_or_insert_with(|| Lifetime::new(&name, Span::call_site()))
                        .clone(),
                )
            });
        }
    }

    /// The enum with its arguments.
    pub fn token_type(&self, name: &Ident) -> TokenStream {
        if self.lifetimes.is_empty() && self.type_parameters.is_empty() {
            return quote!(#name);
        }
        let lifetimes = self.lifetimes.iter().map(|it| &it.lifetime);
        let types = self
            .type_parameters
            .iter()
            .map(|it| self.argument(it).unwrap_or(quote!(#it)));
        let arguments = lifetimes.map(|it| quote!(#it)).chain(types);
        quote!(#name<#(#arguments),*>)
    }

    fn argument(&self, parameter: &Ident) -> Option<TokenStream> {
        let (_, ty) = self.types.iter().find(|(name, _)| name == parameter)?;
        Some(ty.clone())
    }

    /// A type from within the enum `name`, as it is written outside.
    pub fn concrete(&self, ty: TokenStream, name: &Ident) -> TokenStream {
        substitute(ty, &|word| match word == "Self" {
            true => Some(self.token_type(name)),
            false => self.argument(word),
        })
    }

    pub fn into_impl(self, is_presumed: bool) -> LogosImpl {
        let mut lifetimes = self.lifetimes;
        let mut source = Lifetime::new("'s", Span::call_site());
        match self.source {
            SourceLifetime::Implicit => lifetimes = vec![LifetimeParam::new(source.clone())],
            SourceLifetime::Named(lifetime) => source = lifetime,
            SourceLifetime::Fresh => {
                while lifetimes.iter().any(|it| it.lifetime == source) {
                    source = Lifetime::new(&format!("{source}_"), Span::call_site());
                }
            }
        }
        LogosImpl {
            is_presumed,
            path: self.path,
            lifetimes,
            source,
            error: self.error,
        }
    }
}
