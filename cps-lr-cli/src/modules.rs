//! Finds the items of a Rust file that have one of our attributes.
//!
//! It looks at tokens and parses no Rust, so that half-written code elsewhere is no obstacle.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use cps_lr_core::diagnostic::Place;
use proc_macro2::{Delimiter, Group, LexError, Span, TokenStream, TokenTree};

use crate::message::{Location, Message};
use crate::source::Source;
use crate::trees::{
    attributes_start, extent, is_attribute, is_group, is_in_path, is_punct, is_word,
};

const MAX_BRACKET_DEPTH: usize = 512;

pub const ATTRIBUTES: [(&str, Role); 3] = [
    ("cps_grammar", Role::Grammar),
    ("cps_tokens", Role::Tokens),
    ("cps_rules", Role::Rules),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Grammar,
    Tokens,
    Rules,
}

pub struct RustFile {
    pub source: Arc<Source>,
    pub tokens: TokenStream,
    /// That of its first token.
    span: Option<Span>,
}

/// What the compiler would hand to a macro.
#[derive(Clone)]
pub struct Annotated {
    pub file: Rc<RustFile>,
    pub role: Role,
    /// With the modules around it in its file: `outer::inner`.
    pub path: String,
    pub arguments: TokenStream,
    /// Without the attribute.
    pub item: TokenStream,
    pub attribute: Range<usize>,
    /// From the first attribute to the closing brace.
    pub extent: Range<usize>,
}

impl RustFile {
    pub fn of(source: Source) -> Result<Self, Message> {
        let source = Arc::new(source);
        let tokens = tokenise(&source).map_err(|message| message.within(&source))?;
        Ok(Self {
            span: tokens.clone().into_iter().next().map(|it| it.span()),
            source,
            tokens,
        })
    }

    /// `None` if `place` is not in this file.
    pub fn locate(&self, place: Place) -> Option<Location> {
        // Only spans of one file can be joined.
        self.span?.join(place.first)?;
        let whole = place.first.join(place.last).unwrap_or(place.first);
        Some(Location {
            source: Some(self.source.clone()),
            bytes: place.first.byte_range().start..whole.byte_range().end,
        })
    }
}

fn tokenise(source: &Source) -> Result<TokenStream, Message> {
    if let Some(message) = Message::about_encoding(source, Message::error) {
        return Err(message.note("rustc reads only UTF-8, in comments too"));
    }
    let tokens: TokenStream = source.text.parse().map_err(|error: LexError| {
        Message::error("this is not Rust")
            .at(error.span().byte_range())
            .note("a bracket, quote or comment is unmatched, or a character is out of place")
            .help("a LALRPOP or yacc grammar is for `cps-lr import`")
    })?;
    let mut pending = vec![(tokens.clone(), 0)];
    while let Some((stream, depth)) = pending.pop() {
        for tree in stream {
            match tree {
                TokenTree::Group(group) if depth == MAX_BRACKET_DEPTH => {
                    let text = format!("brackets nest more than {MAX_BRACKET_DEPTH} deep here");
                    return Err(Message::error(text).at(group.span_open().byte_range()));
                }
                TokenTree::Group(group) => pending.push((group.stream(), depth + 1)),
                _ => {}
            }
        }
    }
    Ok(tokens)
}

impl Annotated {
    /// In source order.
    pub fn all_in(file: &Rc<RustFile>) -> Vec<Self> {
        let mut items = Vec::new();
        let mut pending = vec![(file.tokens.clone(), String::new())];
        while let Some((tokens, prefix)) = pending.pop() {
            let trees = Vec::from_iter(tokens);
            for (at, tree) in trees.iter().enumerate() {
                let TokenTree::Group(group) = tree else {
                    continue;
                };
                if is_attribute(&trees, at) {
                    items.extend(Self::at(file, &trees, at, group, &prefix));
                }
                let inner = module_name(&trees[..at]).map_or(String::new(), |name| name + "::");
                pending.push((group.stream(), format!("{prefix}{inner}")));
            }
        }
        items.sort_by_key(|item| item.extent.start);
        items
    }

    /// The item that has an attribute with these `brackets`, which stand at `at`.
    fn at(
        file: &Rc<RustFile>,
        trees: &[TokenTree],
        at: usize,
        brackets: &Group,
        prefix: &str,
    ) -> Option<Self> {
        let mut inner = brackets.stream().into_iter();
        let role_of = |tree| ATTRIBUTES.iter().find(|it| is_word(&tree, it.0));
        let &(_, role) = inner.by_ref().take_while(is_in_path).find_map(role_of)?;
        let start = attributes_start(trees, at - 1);
        let is_last = |tree: &TokenTree| is_punct(tree, ';') || is_group(tree, Delimiter::Brace);
        let last = (at..trees.len()).find(|&at| is_last(&trees[at]));
        let last = last.unwrap_or(trees.len() - 1);
        let item = trees[start..at - 1].iter().chain(&trees[at + 1..=last]);
        Some(Self {
            file: file.clone(),
            role,
            path: format!(
                "{prefix}{}",
                module_name(&trees[..last]).unwrap_or_default()
            ),
            arguments: match inner.next() {
                Some(TokenTree::Group(arguments)) => arguments.stream(),
                _ => TokenStream::new(),
            },
            item: item.cloned().collect(),
            attribute: extent(&trees[at - 1..=at]),
            extent: extent(&trees[start..=last]),
        })
    }

    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.file, &other.file) && self.extent == other.extent
    }

    pub fn attribute_location(&self) -> Location {
        Location {
            source: Some(self.file.source.clone()),
            bytes: self.attribute.clone(),
        }
    }
}

/// The name, if `trees` end in `mod name`.
fn module_name(trees: &[TokenTree]) -> Option<String> {
    match trees {
        [.., keyword, name] if is_word(keyword, "mod") => Some(name.to_string()),
        _ => None,
    }
}
