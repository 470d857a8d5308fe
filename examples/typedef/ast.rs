//! The tree. It lives in an arena, so a node is a reference and nothing is dropped one by one.

use std::ops::Range;

pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Range<usize>,
}

pub enum StatementKind<'a> {
    Typedef(Type<'a>, &'a str),
    Variable(Type<'a>, &'a str, Option<&'a Expr<'a>>),
    Expr(&'a Expr<'a>),
    Block(&'a [Statement<'a>]),
}

#[derive(Clone, Copy)]
pub struct Type<'a> {
    pub name: &'a str,
    pub stars: usize,
}

pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Range<usize>,
}

pub enum ExprKind<'a> {
    Number(&'a str),
    Variable(&'a str),
    Cast(Type<'a>, &'a Expr<'a>),
    Unary(char, &'a Expr<'a>),
    Binary(&'a Expr<'a>, char, &'a Expr<'a>),
}
