//! All of ECMAScript 5.1's syntax: the declarations, and the rules that the parts share.

pub use js::program;

// The limit keeps a tree shallow enough to be dropped by recursion.
#[cps_lr::cps_grammar(max_depth = 1000)]
pub mod js {
    use super::super::ast::*;
    use super::super::{expressions, operators, statements, token};

    grammar! {
        tokens token::Token<'src>;
        rules statements::rules, expressions::rules, operators::rules;
        lexer guided;
        location u32;
        error &'static str;

        label Name = "a name";
        label Reserved = "a reserved word";
        label Number = "a number";
        label String = "a string";
        label Regex = "a regular expression";
        label AutomaticSemicolon = "a line break";
        label PostIncrement = "`++`";
        label PostDecrement = "`--`";
        insert Name("_".into());
        soft "get" = Name("get".into());
        soft "set" = Name("set".into());

        /// A whole file.
        pub program: Vec<Statement<'src>> = { statement* }

        name: Name<'src> = { spanned<Name> }

        #[inline]
        spanned<X>: Spanned<X> = { node:X => Spanned::new(node, span!()) }

        #[inline]
        boxed<X>: Box<X> = { inner:X => Box::new(inner) }
    }
}
