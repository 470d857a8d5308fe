//! What passes from one round of expansion to the next: each record is a word and a group.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

/// Which attribute an item has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Grammar,
    Tokens,
    Rules,
}

const ROLES: [(Role, &str); 3] = [
    (Role::Grammar, "grammar"),
    (Role::Tokens, "tokens"),
    (Role::Rules, "rules"),
];

/// What an attribute was given.
#[derive(Clone)]
pub struct Annotated {
    pub role: Role,
    /// A name that no other use of an attribute has.
    pub identity: Ident,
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
        if word == "holding" {
            let positions = trees.map(|it| it.to_string().parse().ok());
            return positions.collect::<Option<_>>().map(Self::Holding);
        }
        let (TokenTree::Ident(identity), TokenTree::Group(arguments)) =
            (trees.next()?, trees.next()?)
        else {
            return None;
        };
        Some(Self::Item(Annotated {
            role: ROLES.iter().find(|it| word == it.1)?.0,
            identity,
            arguments: arguments.stream(),
            item: trees.collect(),
        }))
    }
}

impl ToTokens for Record {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Item(Annotated {
                role,
                identity,
                arguments,
                item,
            }) => {
                let word = ROLES
                    .iter()
                    .filter(|it| it.0 == *role)
                    .map(|it| format_ident!("{}", it.1));
                quote!(#(#word)* { #identity (#arguments) #item })
            }
            Self::Holding(positions) => {
                let positions = positions.iter().copied().map(Literal::usize_unsuffixed);
                quote!(holding { #(#positions)* })
            }
        });
    }
}
