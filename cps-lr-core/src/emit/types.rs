//! Spells types.
//!
//! The user's tokens for a type appear once, in an alias, so that a mistake in them is reported
//! once, and so that they mean the same in the modules of the entry points.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, WherePredicate};

use super::{Reader, ident, quiet};
use crate::grammar::{Surface, Type, TypeId};
use crate::ids::IdVec;
use crate::syntax::Home;
use crate::syntax::trees::substitute;

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

pub struct Types<'a> {
    surface: &'a Surface,
    reader: Reader,
    spellings: IdVec<TypeId, TokenStream>,
    aliases: IdVec<TypeId, Option<Alias>>,
}

struct Alias {
    name: Ident,
    meaning: TokenStream,
    home: Home,
}

impl<'a> Types<'a> {
    pub fn new(surface: &'a Surface, reader: Reader) -> Self {
        let mut types = Self {
            surface,
            reader,
            spellings: IdVec::new(),
            aliases: IdVec::new(),
        };
        for (id, ty) in surface.types.with_ids() {
            let (spelling, alias) = types.spell(id, ty);
            types.spellings.push(spelling);
            types.aliases.push(alias);
        }
        types
    }

    pub fn get(&self, id: TypeId) -> &TokenStream {
        &self.spellings[id]
    }

    /// The type that `location` declares.
    pub fn location(&self) -> Option<&TokenStream> {
        Some(self.get(self.surface.location.as_ref()?.ty))
    }

    pub fn extent(&self) -> TokenStream {
        let location = self.location().into_iter();
        quote!(__rt::Extent #(<#location>)*)
    }

    fn syntax_error(&self) -> TokenStream {
        let location = self.location().into_iter();
        quote!(__rt::Error<__terminal::Terminal #(, (), __rt::Infallible, #location)*>)
    }

    /// The type, as if it were written at `span`, for the sake of the compiler's messages.
    pub fn at(&self, id: TypeId, span: Span) -> TokenStream {
        self.relocated(self.get(id).clone(), span)
    }

    pub fn relocated(&self, tokens: TokenStream, span: Span) -> TokenStream {
        if self.reader == Reader::Editor {
            return tokens;
        }
        let relocate = |mut tree: TokenTree| {
            tree.set_span(tree.span().located_at(span));
            tree
        };
        tokens.into_iter().map(relocate).collect()
    }

    fn spell(&self, id: TypeId, ty: &Type) -> (TokenStream, Option<Alias>) {
        let get = |id: &TypeId| self.get(*id);
        let spelling = match ty {
            &Type::Written {
                ref tokens,
                ref parameters,
                home,
            } => {
                let argument = |name: &Ident| {
                    parameters
                        .iter()
                        .find(|it| it.0 == *name)
                        .map(|it| get(&it.1).clone())
                };
                let meaning = substitute(tokens.clone(), &argument);
                let text = meaning.to_string();
                if PRIMITIVES.contains(&text.as_str()) {
                    return (ident(&text).into_token_stream(), None);
                }
                let word = text
                    .split(|c: char| !c.is_ascii_alphanumeric())
                    .find(|word| word.starts_with(char::is_uppercase));
                let name = ident(&format!("__{}_{id}", word.unwrap_or("Type")));
                let arguments = self.parameters_in(&meaning);
                return (
                    quote!(#name #arguments),
                    Some(Alias {
                        name,
                        meaning,
                        home,
                    }),
                );
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(get);
                quote!((#(#parts,)*))
            }
            Type::Option(item) => generic("Option", [get(item)]),
            Type::List(item) => generic("Vec", [get(item)]),
            Type::Choice(first, second) => generic("Choice", [get(first), get(second)]),
            Type::Extent => self.extent(),
            Type::SyntaxError => self.syntax_error(),
            Type::Fallible(value) => generic("Result", [get(value), &self.syntax_error()]),
            Type::Unknown => quote!(__Unknown),
        };
        (spelling, None)
    }

    /// The grammar's generic parameters that `tokens` mention.
    pub fn mentioned(&self, tokens: &TokenStream) -> Vec<&'a GenericParam> {
        let words = words(tokens.clone());
        self.surface
            .generics
            .params
            .iter()
            .filter(|parameter| words.contains(&name(parameter).to_string()))
            .collect()
    }

    /// `<'a, T>`, or nothing.
    pub fn parameters_in(&self, tokens: &TokenStream) -> Option<TokenStream> {
        let names: Vec<_> = self.mentioned(tokens).into_iter().map(name).collect();
        (!names.is_empty()).then(|| quote!(<#(#names),*>))
    }

    /// The parameters that an alias of `meaning` declares.
    pub fn declare_for(&self, meaning: &TokenStream) -> Vec<TokenStream> {
        let words = words(meaning.clone());
        let declare = |parameter: &GenericParam| match parameter {
            // `T::Output` needs the bounds of `T` to be understood.
            GenericParam::Type(ty) if words.contains(&format!("{}::", ty.ident)) => {
                let (name, bounds) = (
                    &ty.ident,
                    ty.bounds.iter().chain(self.where_bounds(&ty.ident)),
                );
                quote!(#name: #(#bounds)+*)
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
            other => name(other),
        };
        self.mentioned(meaning).into_iter().map(declare).collect()
    }

    fn where_bounds(&self, name: &Ident) -> Vec<&'a syn::TypeParamBound> {
        let predicates = self
            .surface
            .generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let bounds = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(it) if *name == it.bounded_ty.to_token_stream().to_string() => {
                Some(&it.bounds)
            }
            _ => None,
        });
        bounds.flatten().collect()
    }

    pub fn alias_names(&self, is_wanted: impl Fn(Home) -> bool) -> Vec<Ident> {
        let aliases = self
            .aliases
            .iter()
            .flatten()
            .filter(|it| is_wanted(it.home));
        let unknown = (is_wanted(Home::Grammar) && self.has_unknown()).then(|| ident("__Unknown"));
        aliases.map(|it| it.name.clone()).chain(unknown).collect()
    }

    fn has_unknown(&self) -> bool {
        let mut types = self.surface.types.iter();
        types.any(|ty| matches!(ty, Type::Unknown))
    }

    pub fn aliases(
        &self,
        home: Home,
        visibility: &Option<TokenStream>,
        unknown: &TokenStream,
    ) -> TokenStream {
        let mut aliases = TokenStream::new();
        for Alias { name, meaning, .. } in
            self.aliases.iter().flatten().filter(|it| it.home == home)
        {
            let parameters = self.declare_for(meaning);
            aliases.extend(quote! {
                #[allow(dead_code, non_camel_case_types, type_alias_bounds)]
                #visibility type #name<#(#parameters),*> = #meaning;
            });
        }
        if home == Home::Grammar && self.has_unknown() {
            let quiet = quiet();
            // A failed macro is `()` as a type, but as a length it poisons the type around it.
            aliases.extend(quote!(#quiet #visibility type __Unknown = <[(); #unknown] as ::core::iter::IntoIterator>::Item;));
        }
        aliases
    }
}

fn generic<const N: usize>(name: &str, arguments: [&TokenStream; N]) -> TokenStream {
    let name = ident(name);
    quote!(__rt::#name<#(#arguments),*>)
}

/// A generic parameter as an argument.
pub fn name(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(it) => it.lifetime.to_token_stream(),
        GenericParam::Type(it) => it.ident.to_token_stream(),
        GenericParam::Const(it) => it.ident.to_token_stream(),
    }
}

/// The identifiers and lifetimes in `tokens` that do not follow `::`. One that `::` follows is
/// there with it, too.
fn words(tokens: TokenStream) -> HashSet<String> {
    let mut words = HashSet::new();
    let mut streams = vec![tokens];
    while let Some(stream) = streams.pop() {
        let (mut word, mut marks) = (String::new(), String::new());
        for tree in stream {
            match tree {
                TokenTree::Punct(punct) => {
                    marks.push(punct.as_char());
                    if marks == "::" {
                        words.insert(format!("{word}::"));
                    }
                    continue;
                }
                TokenTree::Ident(_) if marks.ends_with("::") => word.clear(),
                TokenTree::Ident(name) => {
                    word = format!("{}{name}", if marks.ends_with('\'') { "'" } else { "" });
                    words.insert(word.clone());
                }
                TokenTree::Group(group) => streams.push(group.stream()),
                TokenTree::Literal(_) => {}
            }
            marks.clear();
        }
    }
    words
}
