//! The examples: their parsers against other implementations, and the programs as a user runs them.

mod acorn;
#[path = "../common/cargo.rs"]
mod cargo;
mod corpus;
mod hostile;
mod js_agreement;
mod js_notation;
mod js_trees;
mod json_agreement;
mod lua_agreement;
mod lua_trees;
mod programs;
mod running;

#[path = "../../examples/js"]
mod js {
    pub mod ast;
    pub mod expressions;
    pub mod grammar;
    pub mod lexer;
    pub mod operators;
    pub mod scan;
    pub mod statements;
    pub mod token;
}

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
