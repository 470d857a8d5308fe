//! JavaScript's syntax tree.
//!
//! What JavaScript nests to the left, `1 + 2 + 3` or `a.b.c()`, is a list here. The grammar's
//! `max_depth` therefore bounds the depth of a tree, and dropping or printing one may recurse.

use std::borrow::Cow;
use std::ops::Range;

/// Byte offsets into the source.
pub type Span = Range<u32>;

#[derive(Debug, PartialEq)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Span,
}

impl<T> Spanned<T> {
    pub fn new(node: T, span: Span) -> Self {
        Self { node, span }
    }
}

/// An identifier or a property's name, with its escapes decoded.
pub type Name<'src> = Spanned<Cow<'src, str>>;
pub type Statement<'src> = Spanned<StatementKind<'src>>;
pub type Block<'src> = Spanned<Vec<Statement<'src>>>;
pub type Expr<'src> = Spanned<ExprKind<'src>>;

#[derive(Debug, PartialEq)]
pub enum StatementKind<'src> {
    Empty,
    Debugger,
    Block(Vec<Statement<'src>>),
    Expr(Expr<'src>),
    Var(Vec<Variable<'src>>),
    Function(Box<Function<'src>>),
    Labelled(Name<'src>, Body<'src>),
    If(Expr<'src>, Body<'src>, Option<Body<'src>>),
    Switch(Expr<'src>, Vec<Spanned<Case<'src>>>),
    With(Expr<'src>, Body<'src>),
    While(Expr<'src>, Body<'src>),
    DoWhile(Body<'src>, Expr<'src>),
    For(Box<ForHead<'src>>, Body<'src>),
    Break(Option<Name<'src>>),
    Continue(Option<Name<'src>>),
    Return(Option<Expr<'src>>),
    Throw(Expr<'src>),
    /// The last block is that of `finally`.
    Try(Block<'src>, Option<Catch<'src>>, Option<Block<'src>>),
}

pub type Body<'src> = Box<Statement<'src>>;

/// A variable and its initial value.
pub type Variable<'src> = Spanned<(Name<'src>, Option<Expr<'src>>)>;

/// The value after `case`, or none for `default`, and the statements.
pub type Case<'src> = (Option<Expr<'src>>, Vec<Statement<'src>>);

pub type Catch<'src> = Box<Spanned<(Name<'src>, Block<'src>)>>;

#[derive(Debug, PartialEq)]
pub enum ForHead<'src> {
    /// `start; test; update`
    Steps(
        Option<ForStart<'src>>,
        Option<Expr<'src>>,
        Option<Expr<'src>>,
    ),
    /// `start in object`
    In(ForStart<'src>, Expr<'src>),
}

#[derive(Debug, PartialEq)]
pub enum ForStart<'src> {
    Var(Spanned<Vec<Variable<'src>>>),
    Expr(Expr<'src>),
}

#[derive(Debug, PartialEq)]
pub struct Function<'src> {
    pub name: Option<Name<'src>>,
    pub parameters: Vec<Name<'src>>,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub enum ExprKind<'src> {
    This,
    Null,
    Boolean(bool),
    Number(f64),
    /// UTF-16 code units, since an escape can make half of a surrogate pair.
    String(Vec<u16>),
    Regex(Regex<'src>),
    Name(Cow<'src, str>),
    /// A hole, as in `[1, , 3]`, is `None`.
    Array(Vec<Option<Expr<'src>>>),
    Object(Vec<Spanned<Property<'src>>>),
    Function(Box<Function<'src>>),
    Parenthesized(Operand<'src>),
    New(Operand<'src>, Vec<Expr<'src>>),
    Unary(UnaryOp, Operand<'src>),
    Update(UpdateOp, Operand<'src>),
    Conditional(Operand<'src>, Operand<'src>, Operand<'src>),
    /// The operator is that of a compound assignment, such as `+=`.
    Assign(Operand<'src>, Option<BinaryOp>, Operand<'src>),
    /// An operand that is no chain, and what is done to it in turn: `a.b * 2 + c * d` is `a`, then
    /// `.b`, `* 2` and `+ (c * d)`. A link's span starts where the chain does.
    Chain(Operand<'src>, Vec<Spanned<Link<'src>>>),
}

pub type Operand<'src> = Box<Expr<'src>>;

#[derive(Debug, PartialEq)]
pub enum Link<'src> {
    Binary(BinaryOp, Expr<'src>),
    Field(Name<'src>),
    Index(Expr<'src>),
    Call(Vec<Expr<'src>>),
}

impl<'src> Expr<'src> {
    /// This expression followed by `link`; `span` covers both.
    pub fn then(self, link: Link<'src>, span: Span) -> Self {
        let link = Spanned::new(link, span.clone());
        let node = match self.node {
            ExprKind::Chain(first, mut links) => {
                links.push(link);
                ExprKind::Chain(first, links)
            }
            _ => ExprKind::Chain(Box::new(self), vec![link]),
        };
        Self { node, span }
    }

    /// Whether this is a variable or a property, perhaps in parentheses.
    pub fn is_assignable(&self) -> bool {
        match &self.node {
            ExprKind::Name(_) => true,
            ExprKind::Parenthesized(inner) => inner.is_assignable(),
            ExprKind::Chain(_, links) => links
                .last()
                .is_some_and(|last| matches!(last.node, Link::Field(_) | Link::Index(_))),
            _ => false,
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum Property<'src> {
    Value(Key<'src>, Expr<'src>),
    Getter(Key<'src>, Block<'src>),
    Setter(Key<'src>, Name<'src>, Block<'src>),
}

/// A name, a string or a number.
pub type Key<'src> = Expr<'src>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Regex<'src> {
    pub pattern: &'src str,
    pub flags: &'src str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum UnaryOp { Delete, Void, Typeof, Plus, Negate, BitNot, Not }

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum UpdateOp { PreIncrement, PreDecrement, PostIncrement, PostDecrement }

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum BinaryOp {
    Comma, Or, And, BitOr, BitXor, BitAnd,
    Equal, NotEqual, StrictEqual, StrictNotEqual,
    Less, Greater, LessEqual, GreaterEqual, Instanceof, In,
    ShiftLeft, ShiftRight, ShiftRightUnsigned,
    Add, Subtract, Multiply, Divide, Remainder,
}
