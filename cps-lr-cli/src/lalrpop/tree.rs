//! A LALRPOP file as it was written.

use std::fmt;
use std::ops::Range;

/// Bytes of the file.
pub type Span = Range<usize>;

/// An error or a warning about a place in the file.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub span: Span,
    pub message: String,
}

#[derive(Default)]
pub struct File {
    /// Each is a whole `#![…]`.
    pub module_attributes: Vec<Rust>,
    /// Each is a whole `use`, without its `;`.
    pub imports: Vec<Rust>,
    pub header: Header,
    pub externs: Vec<Extern>,
    pub matches: Vec<Match>,
    pub rules: Vec<Rule>,
    /// Those outside Rust code, in order.
    pub comments: Vec<Span>,
}

/// A piece of Rust. A type has no comments and no line breaks.
#[derive(Clone)]
pub struct Rust {
    pub text: String,
    pub span: Span,
}

/// `grammar<…>(…) where …;`
#[derive(Default)]
pub struct Header {
    pub attributes: Vec<Attribute>,
    /// With its angle brackets.
    pub generics: Option<Rust>,
    pub parameters: Vec<(String, Rust)>,
    /// What follows `where`.
    pub bounds: Option<Rust>,
    pub span: Span,
}

/// `name`, `name = "value"` or `name(arguments)`
#[derive(Clone)]
pub struct Attribute {
    pub name: String,
    pub value: Option<String>,
    pub arguments: Option<Vec<Attribute>>,
    pub span: Span,
}

#[derive(Default)]
pub struct Extern {
    /// `type Location = …;` and `type Error = …;`
    pub types: Vec<(String, Rust)>,
    /// The type after `enum`.
    pub token_type: Option<Rust>,
    pub conversions: Vec<Conversion>,
    pub span: Span,
}

/// `"+" => Token::Plus`
pub struct Conversion {
    pub attributes: Vec<Attribute>,
    pub terminal: Terminal,
    pub pattern: Rust,
    pub span: Span,
}

pub struct Match {
    /// The first block, and each `else`. An earlier tier has a higher priority.
    pub tiers: Vec<Vec<MatchEntry>>,
    pub span: Span,
}

pub struct MatchEntry {
    /// A literal or a regex. It is `None` for `_`.
    pub pattern: Option<Terminal>,
    /// It is `None` for `_`, and for text that is skipped.
    pub terminal: Option<Terminal>,
    pub span: Span,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Terminal {
    Literal(String),
    Regex(String),
    Name(String),
}

#[derive(Clone)]
pub struct Rule {
    pub attributes: Vec<Attribute>,
    pub visibility: Option<Rust>,
    pub name: String,
    /// A rule that has any is a macro.
    pub parameters: Vec<String>,
    pub ty: Option<Rust>,
    pub alternatives: Vec<Alternative>,
    /// From the attributes to the `=`.
    pub head: Span,
    /// The closing brace or semicolon.
    pub end: Span,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub attributes: Vec<Attribute>,
    pub items: Vec<Item>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    pub span: Span,
}

/// `if Parameter == "text"`, or the same with `!=`, `~~` or `!~`
#[derive(Clone)]
pub struct Condition {
    pub parameter: String,
    pub is_negated: bool,
    /// A literal that the argument must equal, or a regex that it must match.
    pub test: Terminal,
    pub span: Span,
}

#[derive(Clone)]
pub struct Action {
    pub code: Rust,
    /// It follows `=>?`.
    pub is_fallible: bool,
}

#[derive(Clone)]
pub struct Item {
    pub binding: Binding,
    pub symbol: Symbol,
}

#[derive(Clone, PartialEq)]
pub enum Binding {
    None,
    /// `<symbol>`
    Chosen,
    /// `<pattern:symbol>`
    Pattern(String),
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum SymbolKind {
    Terminal(Terminal),
    /// A name and its arguments. The reader takes every name for a rule's.
    Rule(String, Vec<Symbol>),
    /// A parameter of the macro that it stands in, by its position.
    Parameter(usize),
    Group(Vec<Item>),
    Repeat(Box<Symbol>, Repetition),
    Marker(Marker),
    /// `!`
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

/// A symbol whose value is a location.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Marker {
    /// `@L`
    Left,
    /// `@R`
    Right,
}

impl Remark {
    pub fn new(span: Span, message: impl ToString) -> Self {
        let message = message.to_string();
        Self { span, message }
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Regex(regex) => write!(f, "r#\"{regex}\"#"),
            Self::Name(name) => f.write_str(name),
        }
    }
}

impl fmt::Display for Repetition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Optional => "?",
            Self::ZeroOrMore => "*",
            Self::OneOrMore => "+",
        })
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        match (&self.value, &self.arguments) {
            (Some(value), _) => write!(f, " = {value:?}"),
            (_, Some(arguments)) => {
                let arguments = Vec::from_iter(arguments.iter().map(Self::to_string));
                write!(f, "({})", arguments.join(", "))
            }
            _ => Ok(()),
        }
    }
}
