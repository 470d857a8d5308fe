//! The lexers and trees of the examples, for every parser that goes from text to a tree.

#[path = "../../../examples/json"]
pub mod json {
    pub mod ast;
    pub mod lexer;
}

#[path = "../../../examples/lua"]
pub mod lua {
    pub mod ast;
    pub mod lexer;
}
