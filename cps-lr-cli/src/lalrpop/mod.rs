//! Reads a LALRPOP file into a tree.
//!
//! The lexer limits how deep symbols nest, so code that walks the tree may recurse.

mod grammar;
mod lexer;
pub mod scanner;
mod tree;

pub use tree::*;

pub fn read(text: &str) -> Result<File, Remark> {
    let (tokens, comments) = lexer::tokens(text)?;
    let file = grammar::file::parse_lexed(text, tokens, text);
    let file = file.map_err(|refusal| Remark::new(refusal.error.span(), &refusal.error))?;
    Ok(File { comments, ..file })
}
