//! The public `Terminal` enum, and the functions that hold the user's token patterns.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{Emitter, ident, number, quiet};
use crate::cfg::{Symbol, TerminalId};
use crate::diagnostic::Place;
use crate::grammar::{Insertion, Token};
use crate::machine::tables;
use crate::options::Style;

pub fn value_function(id: TerminalId) -> Ident {
    ident(&format!("__value_{id}"))
}

impl Emitter<'_> {
    pub(super) fn terminals(&self) -> TokenStream {
        let mut items = self.terminal_enum();
        let quiet = quiet();
        items.extend(
            self.stated_logos()
                .map(|path| quote!(#quiet use #path as __logos;)),
        );
        items.extend(self.terminal_function());
        items.extend(
            self.surface
                .tokens
                .with_ids()
                .filter_map(|(id, token)| self.value_function(id, token)),
        );
        items.extend(self.insertion_function());
        items.extend(self.soften_function());
        items
    }

    fn terminal_enum(&self) -> TokenStream {
        let variants: Vec<_> = self
            .surface
            .tokens
            .iter()
            .map(|token| scaffold(&token.variant))
            .collect();
        let empty = tables::empty();
        let tables = self
            .compiled
            .map_or(&empty, |compiled| &compiled.machine.tables);
        let (bytes, text) = (Literal::byte_string(&tables.bytes), &tables.text);
        let (quiet, shared, length) = (quiet(), self.shared(), tables.bytes.len());
        let for_style = match self.options.style {
            Style::Bouncing => step_cache(),
            Style::Direct => self.bounded_impl(),
        };
        quote! {
            #quiet
            #shared mod __terminal {
                use super::__rt;

                /// A kind of token, or the end of the input. It displays as its name.
                #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
                pub enum Terminal { #(#variants,)* EndOfInput }

                impl Terminal {
                    /// The token's text, such as `+`, or else its variant's name, or `end of input`.
                    pub fn name(self) -> &'static str {
                        <Self as __rt::Terminal>::TABLES.name(__rt::TerminalId(self as u16))
                    }
                }

                impl ::core::fmt::Display for Terminal {
                    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        f.pad(self.name())
                    }
                }

                impl __rt::Terminal for Terminal {
                    const ALL: &'static [Self] = &[#(Self::#variants,)* Self::EndOfInput];
                    const TABLES: &'static __rt::Tables<'static> = &TABLES;
                }

                // As a constant, it would be copied into each codegen unit.
                static TABLES: __rt::Tables<'static> = __rt::Tables::new(&BYTES, #text);
                static BYTES: [u8; #length] = *#bytes;
                #for_style
            }
        }
    }

    fn token_function(
        &self,
        name: &Ident,
        parameter: &TokenStream,
        result: &TokenStream,
        arms: &TokenStream,
    ) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let quiet = quiet();
        quote! {
            #[inline]
            #quiet
            fn #name #generics (__subject: #parameter) -> #result #where_clause {
                match __subject { #arms }
            }
        }
    }

    fn terminal_function(&self) -> TokenStream {
        let present = self.surface.tokens.with_ids().filter(|it| !it.1.is_absent);
        let arms = present.map(|(id, token)| {
            let (pattern, terminal) = (&token.pattern, number(id));
            let guard = token.guard.as_ref().map(|guard| quote!(if #guard));
            quote!(#pattern #guard => #terminal,)
        });
        let unknown =
            Literal::usize_unsuffixed(tables::unknown_terminal(self.surface.tokens.len()));
        let token = self.types.get(self.surface.token_type);
        self.token_function(
            &ident("__terminal_of"),
            &quote!(&#token),
            &quote!(u16),
            &quote!(#(#arms)* _ => #unknown),
        )
    }

    fn value_function(&self, id: TerminalId, token: &Token) -> Option<TokenStream> {
        let (pattern, value) = (&token.pattern, token.value.as_ref()?);
        let expression = match value.must_be_copy {
            None => value.expression.clone(),
            Some(place) if self.is_in_a_production(id) => copied(&value.expression, place),
            Some(_) => return None,
        };
        let ty = self.types.get(value.ty);
        let token = self.types.get(self.surface.token_type);
        let (result, found, otherwise) = match self.options.style {
            Style::Bouncing => (ty.clone(), quote!(__value), quote!(__rt::missing())),
            Style::Direct => (
                quote!(__rt::Option<#ty>),
                quote!(__rt::Some(__value)),
                quote!(__rt::None),
            ),
        };
        let arms = quote!(__rt::Some(#pattern) => { let __value: #ty = #expression; #found } _ => #otherwise);
        Some(self.token_function(
            &value_function(id),
            &quote!(__rt::Option<#token>),
            &result,
            &arms,
        ))
    }

    fn is_in_a_production(&self, id: TerminalId) -> bool {
        let mut productions = self
            .compiled
            .iter()
            .flat_map(|it| it.cfg.productions.iter());
        productions.any(|it| it.rhs.contains(&Symbol::Terminal(id)))
    }

    fn insertion_function(&self) -> TokenStream {
        let arms = self.surface.tokens.with_ids().filter_map(|(id, token)| {
            let terminal = number(id);
            let Insertion {
                expression,
                needs_check,
            } = token.insertion.as_ref()?;
            let insertion = match needs_check {
                true => self.checked_token(id, expression),
                false => expression.clone(),
            };
            Some(quote!(#terminal => __rt::Some(#insertion),))
        });
        let token = self.types.get(self.surface.token_type);
        self.token_function(
            &ident("__insertion"),
            &quote!(u16),
            &quote!(__rt::Option<#token>),
            &quote!(#(#arms)* _ => __rt::None),
        )
    }

    /// The parser relies on the terminal of an inserted token, so a wrong one must not get that far.
    fn checked_token(&self, id: TerminalId, expression: &TokenStream) -> TokenStream {
        let (ty, turbofish) = (self.types.get(self.surface.token_type), self.turbofish());
        let terminal = number(id);
        quote!({
            let __token: #ty = #expression;
            ::core::assert!(
                __terminal_of #turbofish (&__token) == #terminal,
                "the token that `insert` gives for `{}` is not of that kind",
                <__terminal::Terminal as __rt::Terminal>::ALL[#terminal],
            );
            __token
        })
    }

    fn soften_function(&self) -> TokenStream {
        let arms = self.surface.tokens.with_ids().filter_map(|(id, token)| {
            let (pattern, softened) = (&token.pattern, &token.soft.as_ref()?.expression);
            let terminal = number(id);
            Some(quote!((#terminal, #pattern) => #softened,))
        });
        let token = self.types.get(self.surface.token_type);
        self.token_function(
            &ident("__soften"),
            &quote!((u16, #token)),
            token,
            &quote!(#(#arms)* (_, __other) => __other),
        )
    }
}

fn step_cache() -> TokenStream {
    quote! {
        impl __rt::Cached for Terminal {
            #[inline]
            fn steps() -> __rt::Steps<'static> {
                __rt::Steps { tables: &TABLES, cells: &STEP_CELLS }
            }
        }

        const CELL_COUNT: usize = __rt::step_cell_count(&TABLES);
        static STEP_CELLS: [__rt::StepCell; CELL_COUNT] = [const { __rt::StepCell::vacant() }; CELL_COUNT];
    }
}

/// `value`, or an error at `place` if it is not `Copy`. That hides rustc's own, about moving it.
fn copied(value: &TokenStream, place: Place) -> TokenStream {
    let function = quote_spanned!(Span::call_site().located_at(place.first)=> __copied::<_>);
    quote!({
        #[diagnostic::on_unimplemented(
            message = "a `{Self}` cannot be moved out of this token, because the token type implements `Drop`",
            label = "the parser takes this token's value",
            note = "implement `Drop` for the type of the field instead, or make the field `Copy`"
        )]
        trait __Copied {}
        #[diagnostic::do_not_recommend]
        impl<__T: ::core::marker::Copy> __Copied for __T {}
        fn __copied<__T: __Copied>(__value: __T) -> __T { __value }
        #function(#value)
    })
}

/// A copy of a name that an editor does not take for the user's own token.
pub fn scaffold(name: &Ident) -> Ident {
    // The copy is of this crate's edition, which has a keyword that the user's may lack.
    if name == "gen" {
        return Ident::new_raw("gen", Span::call_site());
    }
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}
