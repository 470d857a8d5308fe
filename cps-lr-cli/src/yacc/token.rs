//! The tokens of a yacc file.

use super::tree::Text;

pub enum Token<'s> {
    Name(&'s str),
    /// A name and its `:`. A rule needs no `;`, so only the colon shows that the next has begun.
    RuleName(&'s str),
    Character(char),
    Text(Text<'s>),
    Number(u32),
    Tag(&'s str),
    Code(&'s str),
    Directive(&'s str),
    Prologue,
    /// The second `%%`, if code follows it.
    Epilogue,
    Sections,
    Prec,
    Dprec,
    Merge,
    Empty,
    Expect,
    Predicate,
    Bar,
    Semicolon,
    Equals,
}
