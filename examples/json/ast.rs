//! JSON values. The grammar's `max_depth` bounds their depth, so dropping one may recurse.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Debug, PartialEq)]
pub struct Value<'src> {
    pub kind: Kind<'src>,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum Kind<'src> {
    Null,
    Boolean(bool),
    /// As written, so that no digit is lost.
    Number(&'src str),
    String(Cow<'src, str>),
    Array(Vec<Value<'src>>),
    /// In the order written, with any repeated names.
    Object(Vec<Member<'src>>),
}

#[derive(Debug, PartialEq)]
pub struct Member<'src> {
    pub name: Cow<'src, str>,
    pub name_span: Range<usize>,
    pub value: Value<'src>,
}
