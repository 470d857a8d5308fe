//! The examples: their parsers against other implementations, and the programs as a user runs them.

#[path = "../common/cargo.rs"]
mod cargo;
mod corpus;
mod hostile;
mod json_agreement;
mod lua_agreement;
mod lua_trees;
mod programs;
mod running;

#[path = "../../examples/json"]
mod json {
    pub mod ast;
    pub mod grammar;
    pub mod lexer;
}

#[path = "../../examples/lua"]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod lexer;
}
