//! Lua's syntax tree.
//!
//! What Lua nests to the left, `1 + 2 + 3` or `a.b.c()`, is a list here. A tree is therefore no
//! deeper than the grammar's `max_depth`, and dropping, comparing or printing it may recurse.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Debug, PartialEq)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Range<usize>,
}

impl<T> Spanned<T> {
    pub fn new(node: T, span: Range<usize>) -> Self {
        Self { node, span }
    }
}

pub type Name<'src> = Spanned<&'src str>;
pub type Expr<'src> = Spanned<ExprKind<'src>>;

#[derive(Debug, PartialEq)]
pub struct Block<'src> {
    pub statements: Vec<Spanned<Statement<'src>>>,
    pub returns: Option<Spanned<Vec<Expr<'src>>>>,
}

#[derive(Debug, PartialEq)]
pub enum Statement<'src> {
    Empty,
    Assign(Vec<Expr<'src>>, Vec<Expr<'src>>),
    Call(Expr<'src>),
    Label(Name<'src>),
    Break,
    Goto(Name<'src>),
    Do(Block<'src>),
    While(Expr<'src>, Block<'src>),
    Repeat(Block<'src>, Expr<'src>),
    /// The `if`, each `elseif`, and the `else`.
    If(Branch<'src>, Vec<Branch<'src>>, Option<Block<'src>>),
    For(Name<'src>, Box<Steps<'src>>, Block<'src>),
    ForIn(Vec<Name<'src>>, Vec<Expr<'src>>, Block<'src>),
    /// The dotted path, and the name after a `:`.
    Function(Vec<Name<'src>>, Option<Name<'src>>, Box<Function<'src>>),
    LocalFunction(Name<'src>, Box<Function<'src>>),
    Local(Vec<Local<'src>>, Vec<Expr<'src>>),
}

/// A condition and the block that it guards.
pub type Branch<'src> = (Expr<'src>, Block<'src>);

/// A local variable and its attribute.
pub type Local<'src> = (Name<'src>, Option<Name<'src>>);

#[derive(Debug, PartialEq)]
pub struct Steps<'src> {
    pub from: Expr<'src>,
    pub to: Expr<'src>,
    pub by: Option<Expr<'src>>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'src> {
    pub parameters: Vec<Name<'src>>,
    pub variadic: bool,
    pub body: Block<'src>,
}

#[derive(Debug, PartialEq)]
pub enum ExprKind<'src> {
    Nil,
    Boolean(bool),
    Number(Number),
    String(Cow<'src, [u8]>),
    Varargs,
    Name(&'src str),
    Function(Box<Function<'src>>),
    Table(Vec<Field<'src>>),
    Parenthesized(Box<Expr<'src>>),
    Unary(UnaryOp, Box<Expr<'src>>),
    /// An operand that is no chain, and what is done to it in turn: `a.b * 2 + c * d` is `a`, then
    /// `.b`, `* 2` and `+ (c * d)`.
    Chain(Box<Expr<'src>>, Vec<Link<'src>>),
}

#[derive(Debug, PartialEq)]
pub enum Link<'src> {
    Binary(BinaryOp, Expr<'src>),
    Field(Name<'src>),
    Index(Expr<'src>),
    /// The method, if any, and the arguments.
    Call(Option<Name<'src>>, Vec<Expr<'src>>),
}

impl<'src> Expr<'src> {
    /// This expression followed by `link`; `span` covers both.
    pub fn then(self, link: Link<'src>, span: Range<usize>) -> Self {
        let node = match self.node {
            ExprKind::Chain(first, mut links) => {
                links.push(link);
                ExprKind::Chain(first, links)
            }
            _ => ExprKind::Chain(Box::new(self), vec![link]),
        };
        Self { node, span }
    }
}

#[derive(Debug, PartialEq)]
pub enum Field<'src> {
    Positional(Expr<'src>),
    Named(Name<'src>, Expr<'src>),
    Keyed(Expr<'src>, Expr<'src>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
