//! The tokens, and the ways in which a grammar names them.

use std::fmt;

use proc_macro2::{Delimiter, Ident, Span, TokenStream};

use crate::syntax::trees::name_of;

/// A type is `None` wherever it was unreadable.
pub type WrittenType = Option<TokenStream>;

/// An enum that derives `Logos`, or a `tokens` declaration.
pub struct TokenSet {
    pub ty: WrittenType,
    pub entries: Vec<TokenEntry>,
    /// `None` for a `tokens` declaration.
    pub logos: Option<LogosImpl>,
    /// Entries may be missing.
    pub is_damaged: bool,
}

/// The `impl Logos` that an enum derives.
pub struct LogosImpl {
    /// No derive is named `Logos`, but the enum has logos's attributes. It may be under an alias.
    pub is_presumed: bool,
    /// That of `#[logos(crate = ..)]`.
    pub path: Option<TokenStream>,
    /// The lifetime arguments of the enum, as `error` names them.
    pub lifetimes: Vec<syn::LifetimeParam>,
    /// The lifetime of the text. It is one of `lifetimes` if tokens borrow from the text.
    pub source: syn::Lifetime,
    pub error: Option<TokenStream>,
}

/// It has a name or a text, and a pattern if it has no name.
pub struct TokenEntry {
    pub name: Option<Ident>,
    pub texts: Vec<Text>,
    pub has_regex: bool,
    /// The brackets around the fields.
    pub delimiter: Option<Delimiter>,
    pub fields: Vec<Field>,
    pub pattern: Option<TokenStream>,
    pub guard: Option<TokenStream>,
    /// It is marked `#[cfg(any())]`, so no input holds it.
    pub is_absent: bool,
    pub span: Span,
}

pub struct Field {
    pub name: Option<Ident>,
    pub ty: WrittenType,
    /// How the grammar names that type, if it was written in another module.
    pub reached_by: WrittenType,
}

/// A string or byte string that names a token.
#[derive(Clone)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub span: Span,
}

pub enum TerminalName {
    Name(Ident),
    Text(Text),
}

impl TokenEntry {
    /// Its name and its texts.
    pub fn names(&self) -> impl Iterator<Item = TerminalName> {
        let name = self.name.iter().cloned().map(TerminalName::Name);
        name.chain(self.texts.iter().cloned().map(TerminalName::Text))
    }
}

impl Text {
    /// Without quotes, and with only what cannot be seen escaped.
    pub fn plain(&self) -> String {
        let mut plain = String::new();
        for chunk in self.bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                if c.is_control() {
                    plain.extend(c.escape_default());
                } else {
                    plain.push(c);
                }
            }
            plain += &chunk.invalid().escape_ascii().to_string();
        }
        plain
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.bytes) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

impl TerminalName {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span(),
            Self::Text(text) => text.span,
        }
    }
}

impl fmt::Display for TerminalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(&name_of(name)),
            Self::Text(text) => text.fmt(f),
        }
    }
}
