//! Reads a `#[cps_tokens]` enum, and makes it the token type of a grammar elsewhere.
//!
//! The grammar has a path to the enum, and to nothing else of its module. So beside the enum, each
//! type in it becomes an associated type of a trait's `impl`, which the grammar can name. The trait
//! is `Shr`, as one of core's serves with any version of this crate and under any name for it.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::cursor::Reading;
use crate::syntax::extents::enum_body;
use crate::syntax::rust::{is_built_in, split_types};
use crate::syntax::tree::{Link, LinkKind, Module, TokenSet};
use crate::syntax::trees::{Trees, flatten, lifetimes_in, mentions, rename_lifetimes, substitute};

pub struct TokenEnum {
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub generics: syn::Generics,
    /// One for each parameter: the type that logos is told to put for it, or else itself.
    pub arguments: Vec<TokenStream>,
    /// The distinct types of fields that need a name of the enum's module.
    pub field_types: Vec<TokenStream>,
    pub set: TokenSet,
}

/// The trait's argument in the `impl` with this number. It has no value, so nothing can be shifted.
/// A lexer's error has number 0, and may borrow from the `source` although no token does.
pub fn selector(number: usize, source: impl ToTokens) -> TokenStream {
    let length = Literal::usize_unsuffixed(number + 1);
    quote!([&#source ::core::convert::Infallible; #length])
}

impl TokenEnum {
    pub fn read(item: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let reading = Reading::default();
        let read = Self::read_with(&reading, item);
        diagnostics.append(&mut reading.diagnostics.borrow_mut());
        read
    }

    fn read_with(reading: &Reading, item: TokenStream) -> Option<Self> {
        // Below a `#[derive]`, the attribute does not see it. logos's own attributes then tell.
        let trees = flatten(quote!(#[derive()] #item));
        let mut cursor = reading.cursor(trees.stream(), Span::call_site());
        cursor.raw_attributes();
        let Some(body) = enum_body(cursor.rest()) else {
            return cursor.fail(Diagnostic::error(
                Span::call_site(),
                "`#[cps_tokens]` goes on an enum",
            ));
        };
        let head = cursor.take(body);
        let head = cursor.parse(
            quote!(#head {}),
            <syn::ItemEnum as syn::parse::Parse>::parse,
        )?;
        let (name, body) = (head.ident, cursor.eat_group(Delimiter::Brace)?);
        let (_, arguments, _) = head.generics.split_for_impl();
        let own = || reading.plain_enum(&body, quote!(#name #arguments));
        let set = reading.logos_enums(&trees).pop().unwrap_or_else(own);
        let ty = flatten(set.ty.clone()?);
        let arguments = split_types(ty.get(2..ty.len() - 1).unwrap_or_default());
        let mut this = Self {
            visibility: head.vis,
            name,
            generics: head.generics,
            arguments: arguments.into_iter().map(Trees::stream).collect(),
            field_types: Vec::new(),
            set,
        };
        let present = this.set.entries.iter().filter(|it| !it.is_absent);
        for ty in present.flat_map(|it| &it.fields).flat_map(|it| &it.ty) {
            if !is_built_in(ty, &this.type_parameters()) && this.number_of(ty).is_none() {
                this.field_types.push(ty.clone());
            }
        }
        Some(this)
    }

    /// Those of its type and const parameters that logos leaves open.
    pub fn type_parameters(&self) -> Vec<Ident> {
        let types = self.generics.type_params().map(|it| &it.ident);
        let all = types.chain(self.generics.const_params().map(|it| &it.ident));
        let is_open = |name: &&Ident| self.arguments.iter().any(|it| **name == it.to_string());
        all.filter(is_open).cloned().collect()
    }

    /// Those in its `arguments`.
    pub fn lifetimes(&self) -> Vec<Lifetime> {
        self.arguments.iter().flat_map(lifetimes_in).collect()
    }

    fn number_of(&self, ty: &TokenStream) -> Option<usize> {
        let text = |ty: &TokenStream| ty.to_string().replace(char::is_whitespace, "");
        let wanted = text(ty);
        let position = self.field_types.iter().position(|it| text(it) == wanted);
        position.map(|it| it + 1)
    }

    fn has_only_lifetimes(&self) -> bool {
        self.generics.lifetimes().count() == self.arguments.len()
    }

    /// The lexer's error, unless it needs no name of the enum's module.
    pub fn error_type(&self) -> Option<&TokenStream> {
        let error = self.set.logos.as_ref()?.error.as_ref();
        error.filter(|it| !is_built_in(it, &[]))
    }

    /// The arguments that `link` gives, with the enum's own lifetimes for those that it leaves out.
    fn arguments_of(
        &self,
        link: &Link,
        given: &[TokenStream],
    ) -> Result<Vec<TokenStream>, Box<Diagnostic>> {
        let is_lifetime = |it: &&TokenStream| flatten((*it).clone()).is_punct(0, '\'');
        let mut arguments = given.to_vec();
        if !given.iter().any(|it| is_lifetime(&it)) {
            arguments.splice(..0, self.arguments.iter().filter(is_lifetime).cloned());
        }
        if arguments.len() != self.arguments.len() {
            let (name, generics) = (
                &self.name,
                self.arguments
                    .iter()
                    .map(|it| it.to_string().replace("' ", "'")),
            );
            let message = match self.arguments.len() {
                0 => format!("`{name}` has no parameters"),
                _ => format!(
                    "expected arguments as in `{name}<{}>`",
                    Vec::from_iter(generics).join(", ")
                ),
            };
            return Err(Diagnostic::error(Place::of(&link.path), message).into());
        }
        for (argument, own) in arguments.iter_mut().zip(&self.arguments) {
            if matches!(&flatten(argument.clone())[..], [TokenTree::Punct(_), TokenTree::Ident(it)] if it == "_")
            {
                *argument = own.clone();
            }
        }
        Ok(arguments)
    }

    /// A type from within the enum, with `arguments` in place of its own.
    fn instance(&self, ty: &TokenStream, arguments: &[TokenStream]) -> TokenStream {
        let (own, given) = (self.lifetimes(), lifetimes_in(&quote!(#(#arguments),*)));
        let renamed = rename_lifetimes(ty.clone(), &mut |name| {
            let position = own.iter().position(|it| it.ident == *name && name != "_")?;
            given.get(position).cloned()
        });
        substitute(renamed, &|word| {
            let mut pairs = self.arguments.iter().zip(arguments);
            let is_open = self.type_parameters().contains(word);
            pairs
                .find(|(own, _)| is_open && *word == own.to_string())
                .map(|it| it.1.clone())
        })
    }

    /// The name that a grammar has for `ty`. It has no lifetime if `ty` needs none.
    fn projection(
        &self,
        ty: &TokenStream,
        selector: &TokenStream,
        path: &TokenStream,
        arguments: &[TokenStream],
    ) -> TokenStream {
        let is_static = self.has_only_lifetimes() && !borrows(ty);
        let arguments = arguments.iter().map(|it| {
            if is_static {
                quote!('static)
            } else {
                it.clone()
            }
        });
        quote!(<#path<#(#arguments),*> as ::core::ops::Shr<#selector>>::Output)
    }
}

fn borrows(ty: &TokenStream) -> bool {
    let lifetimes = lifetimes_in(ty);
    lifetimes.iter().any(|it| it.ident != "static")
        || mentions(ty, &Ident::new("Self", Span::call_site()))
}

/// Gives the module's grammar the tokens of the enum `item`, to which `link` leads.
pub(super) fn add(
    module: &mut Module,
    link: &Link,
    item: TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<()> {
    let LinkKind::Tokens {
        reference,
        arguments,
        ..
    } = &link.kind
    else {
        return None;
    };
    let mut read = TokenEnum::read(item, diagnostics)?;
    let arguments = read
        .arguments_of(link, arguments)
        .map_err(|it| diagnostics.push(*it))
        .ok()?;
    let (path, error) = (&link.path, read.error_type().cloned());
    let mut set = std::mem::replace(&mut read.set, TokenSet::unreadable());
    for field in set.entries.iter_mut().flat_map(|it| &mut it.fields) {
        let Some(ty) = field.ty.take() else {
            continue;
        };
        let projection =
            |number| read.projection(&ty, &selector(number, quote!('static)), path, &arguments);
        field.reached_by = read
            .number_of(&ty)
            .map(projection)
            .map(|it| quote!(#reference #it));
        let instance = read.instance(&ty, &arguments);
        field.ty = Some(quote!(#reference #instance));
    }
    let angles = (!arguments.is_empty()).then(|| quote!(<#(#arguments),*>));
    set.ty = Some(quote!(#reference #path #angles));
    let declared = &mut module.grammar.as_mut()?.declarations.tokens;
    let Some(logos) = set.logos.as_mut().filter(|_| reference.is_empty()) else {
        *declared = Some(TokenSet { logos: None, ..set });
        return Some(());
    };
    logos
        .path
        .take_if(|it| flatten(it.clone()).is_any_word(0, &["self", "super"]));
    if let Some(error) = error {
        // The error is in the lifetimes of logos's `impl`, which a later stage renames.
        let is_borrowing = mentions(&error, &logos.source.ident);
        let source = if is_borrowing {
            logos.source.to_token_stream()
        } else {
            quote!('static)
        };
        let (own, count) = (logos.lifetimes.iter(), read.generics.lifetimes().count());
        let own = own.take(count).map(|it| it.lifetime.to_token_stream());
        let arguments = Vec::from_iter(own.chain(arguments.iter().skip(count).cloned()));
        logos.error = Some(read.projection(&error, &selector(0, source), path, &arguments));
    }
    (*declared, module.logos_enums) = (None, vec![set]);
    Some(())
}
