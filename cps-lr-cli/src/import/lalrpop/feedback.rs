//! Finds the actions that can change the state of an `extern` lexer.
//!
//! LALRPOP fetches the next token before every action, and cps-lr only where it has to. A lexer
//! that shares state with the actions can tell the difference.

use super::rust::words;
use crate::lalrpop::{Alternative, File, Remark, Rust};

const CELLS: &[&str] = &["Cell", "RefCell", "Mutex", "RwLock"];

/// The lexer can hold no `&mut`, and has no use for a text or for a list of errors.
fn shared_parameters(file: &File) -> impl Iterator<Item = &(String, Rust)> {
    let is_shared = |ty: &str| {
        let referent = ty
            .split_once(' ')
            .filter(|_| ty.starts_with("&'"))
            .map_or(ty.trim_start_matches('&'), |it| it.1);
        ty.starts_with('&')
            && !referent.starts_with("mut ")
            && referent != "str"
            && !referent.contains("Error")
    };
    let parameters = file.header.parameters.iter();
    parameters.filter(move |it| file.token_type().is_some() && is_shared(&it.1.text))
}

fn is_cell(ty: &Rust) -> bool {
    words(&ty.text).any(|it| CELLS.contains(&it) || it.starts_with("Atomic"))
}

/// Whether the action uses a cell, and so is made to wait for the next token.
pub fn waits_for_token(file: &File, alternative: &Alternative) -> bool {
    let mut cells = shared_parameters(file).filter(|it| is_cell(&it.1));
    cells.any(|(name, _)| {
        alternative
            .action
            .iter()
            .any(|it| words(&it.code.text).any(|it| it == name))
    })
}

/// Names what may be shared, but whose actions are not sure to wait.
pub fn losses(file: &File) -> impl Iterator<Item = Remark> {
    let mut inlined = file
        .rules
        .iter()
        .filter(|it| it.is_inlined())
        .flat_map(|it| &it.alternatives);
    let has_inlined_user = inlined.any(|it| waits_for_token(file, it));
    let doubtful = shared_parameters(file).filter(move |it| !is_cell(&it.1) || has_inlined_user);
    doubtful.map(|(name, ty)| {
        let message = format!("an action can run before the next token is lexed, which matters only if the lexer shares `{name}`");
        Remark::new(ty.span.clone(), message)
    })
}
