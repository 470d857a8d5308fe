//! What passes from one round of expansion to the next: each record is a word and a group.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Which attribute an item has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Grammar,
}

/// What an attribute was given.
#[derive(Clone)]
pub struct Annotated {
    pub role: Role,
    pub arguments: TokenStream,
    pub item: TokenStream,
}

#[derive(Clone)]
pub enum Record {
    Item(Annotated),
    /// The positions of those conditions of the item before it that hold.
    Holding(Vec<usize>),
}

impl Record {
    pub fn read(trees: &[TokenTree]) -> Option<Self> {
        let [TokenTree::Ident(word), TokenTree::Group(group)] = trees else {
            return None;
        };
        let mut trees = group.stream().into_iter();
        let role = match word.to_string().as_str() {
            "grammar" => Role::Grammar,
            "holding" => {
                let positions = trees.map(|it| it.to_string().parse().ok());
                return positions.collect::<Option<_>>().map(Self::Holding);
            }
            _ => return None,
        };
        let Some(TokenTree::Group(arguments)) = trees.next() else {
            return None;
        };
        Some(Self::Item(Annotated {
            role,
            arguments: arguments.stream(),
            item: trees.collect(),
        }))
    }
}

impl ToTokens for Record {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Item(Annotated {
                role: Role::Grammar,
                arguments,
                item,
            }) => quote!(grammar { (#arguments) #item }),
            Self::Holding(positions) => {
                let positions = positions.iter().copied().map(Literal::usize_unsuffixed);
                quote!(holding { #(#positions)* })
            }
        });
    }
}
