//! What a lexer can ask: which terminal a token is, and which terminals the parser accepts.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, quiet};

impl Emitter<'_> {
    pub(super) fn lexer_questions(&self) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (token, turbofish) = (self.types.get(self.surface.token_type), self.turbofish());
        let (quiet, guide) = (quiet(), self.surface.is_lexer_guided.then(guide));
        quote! {
            #quiet
            impl __terminal::Terminal {
                /// The terminal that `token` is, unless the grammar does not list it. A soft keyword is itself.
                #[inline]
                pub fn of #generics (__token: &#token) -> __rt::Option<Self> #where_clause {
                    let __index = __rt::usize::from(__terminal_of #turbofish (__token));
                    <Self as __rt::Terminal>::ALL.get(__index).copied()
                }
            }
            #guide
        }
    }
}

fn guide() -> TokenStream {
    let quiet = quiet();
    quote! {
        #quiet
        mod __guide {
            use super::{__rt, __terminal::Terminal};

            /// Tells a lexer what the parser accepts after the tokens that it has been given.
            pub struct Guide<'a>(pub(super) &'a dyn __rt::Prospect);

            impl Guide<'_> {
                /// Whether the input can go on with `terminal`. It can with `EndOfInput` if it is complete.
                #[inline]
                pub fn accepts(&self, terminal: Terminal) -> bool {
                    self.0.accepts(__rt::TerminalId(terminal as u16))
                }

                /// All the terminals that it accepts. This is much slower than to ask for one.
                pub fn expected(&self) -> impl ::core::iter::ExactSizeIterator<Item = Terminal> + ::core::iter::DoubleEndedIterator + __rt::Clone + use<> {
                    __rt::expected_in::<Terminal>(self.0)
                }
            }

            impl ::core::fmt::Debug for Guide<'_> {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_set().entries(self.expected()).finish()
                }
            }
        }
    }
}
