//! A yacc file as it was written.

use std::fmt;
use std::ops::Range;

/// Decides how comments and literals look inside code, and what a leading `|` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Also POSIX yacc and goyacc.
    Bison,
    Ocamlyacc,
}

#[derive(Debug)]
pub struct Error {
    pub span: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

pub struct File<'s> {
    pub statements: Vec<Statement<'s>>,
    /// There is code after a second `%%`.
    pub has_epilogue: bool,
}

pub enum Statement<'s> {
    /// `%{ … %}`
    Prologue,
    Directive(Directive<'s>),
    Rule(Rule<'s>),
}

pub struct Directive<'s> {
    /// Without its `%`.
    pub name: &'s str,
    pub arguments: Vec<Argument<'s>>,
}

pub enum Argument<'s> {
    Symbol(Symbol<'s>),
    Number(u32),
    /// `<type>`, without the brackets.
    Tag(&'s str),
    /// `{ … }`, with the braces.
    Code(&'s str),
}

pub struct Symbol<'s> {
    pub key: Key<'s>,
    pub span: Range<usize>,
}

/// `'a'` and `"a"` are two tokens.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key<'s> {
    Name(&'s str),
    Character(char),
    Text(Text<'s>),
}

/// A string. Bison tells strings apart by how they are written, so `"A"` and `"\x41"` are two tokens.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text<'s> {
    /// Without the quotes.
    pub written: &'s str,
    pub bytes: Vec<u8>,
}

pub struct Rule<'s> {
    pub name: Symbol<'s>,
    pub alternatives: Vec<Vec<Item<'s>>>,
}

pub enum Item<'s> {
    Symbol(Symbol<'s>),
    Action(&'s str),
    /// `%?{ … }`
    Predicate(&'s str),
    Prec(Symbol<'s>),
    Dprec(u32),
    Merge,
    /// `%empty` or `%expect N`, which only check what is so anyway.
    Assertion,
}

impl Error {
    pub fn new(span: Range<usize>, message: impl ToString) -> Self {
        let message = message.to_string();
        Self {
            span,
            message,
            help: None,
        }
    }
}

impl fmt::Display for Key<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Character(character) => write!(f, "{character:?}"),
            Self::Text(text) => write!(f, "\"{}\"", text.written),
        }
    }
}
