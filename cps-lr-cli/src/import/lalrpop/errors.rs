//! Decides whether the module can do without the error types of `lalrpop_util`.
//!
//! It can if each error of an action is written out, and each value of `!` is only pushed on a list
//! that is a parameter. Any other use may reach code outside the file, which expects those types.

use super::demand::{Demand, Value};
use super::failures::{self, ErrorTypes};
use super::grammar::{Grammar, selected};
use super::placeholders::Draft;
use super::rust::{self, generic_arguments, has_at, has_before, words};
use crate::lalrpop::scanner::{self, Lexeme};
use crate::lalrpop::{Alternative, File, Rust, SymbolKind};

const CRATE: &str = "lalrpop_util";
const RECOVERY: &str = "ErrorRecovery";
/// A `cps_lr::Error` holds no token, so a `ParseError` that is made from one has the token's name.
pub const TOKEN_NAME: &str = "&'static str";

/// Also changes the types and the imports of `grammar` to suit. `alias` is what the module calls
/// the type of the `error` symbol.
pub fn choose_types(grammar: &mut Grammar, alias: &str) -> ErrorTypes {
    let uses_recovery = Demand::of(grammar).has(Value::Error);
    let file = &mut grammar.file;
    if can_use_own_types(file, uses_recovery, alias) {
        file.imports.retain(|it| !is_of_lalrpop(it));
        for (_, ty) in &mut file.header.parameters {
            ty.text = with_alias(&ty.text, alias);
        }
        return ErrorTypes::Own;
    }
    for code in file.code_mut().into_iter().filter(|_| uses_recovery) {
        code.text = with_token_names(&code.text);
    }
    ErrorTypes::Lalrpop
}

fn is_of_lalrpop(import: &Rust) -> bool {
    words(&import.text).nth(1) == Some(CRATE)
}

fn can_use_own_types(file: &File, uses_recovery: bool, alias: &str) -> bool {
    let imports = Vec::from_iter(file.imports.iter().filter(|it| is_of_lalrpop(it)));
    let mut foreign = vec![CRATE, RECOVERY];
    for import in imports {
        foreign.extend(words(&import.text).filter(|it| it.starts_with(char::is_uppercase)));
        foreign.extend(import.text.contains('*').then_some("ParseError"));
    }
    let is_own = |code: &str| !words(code).any(|it| foreign.contains(&it));
    let is_own_action = |alternative: &Alternative| {
        let (Some(action), Some(draft)) = (&alternative.action, Draft::of(alternative)) else {
            return true;
        };
        match action.is_fallible {
            true => failures::fallible(&draft.code, ErrorTypes::Own).is_some_and(|it| is_own(&it)),
            false => is_own(&draft.code),
        }
    };
    let alternatives = || file.rules.iter().flat_map(|it| &it.alternatives);
    let parameters = || file.header.parameters.iter().map(|it| &it.1.text);
    let has_list = parameters().any(|ty| words(ty).any(|it| it == RECOVERY));
    (!uses_recovery || has_list && alternatives().all(only_pushes_errors))
        && parameters().all(|ty| is_own(&with_alias(ty, alias)))
        && (file.rules.iter().flat_map(|it| &it.ty)).all(|it| is_own(&it.text))
        && alternatives().all(is_own_action)
}

fn only_pushes_errors(alternative: &Alternative) -> bool {
    let is_pushed = |lexemes: &[Lexeme<'_>], at| {
        has_before(lexemes, at, &[".", "push", "("])
            && (has_at(lexemes, at + 1, &[")"])
                || has_at(lexemes, at + 1, &[".", "clone", "(", ")", ")"]))
    };
    let draft = Draft::of(alternative);
    selected(&alternative.items).into_iter().all(|position| {
        let (symbol, mut has_error) = (&alternative.items[position].symbol, false);
        symbol.walk(&mut |it| has_error |= matches!(it.kind, SymbolKind::Error));
        !has_error
            || draft
                .as_ref()
                .is_some_and(|it| it.all_uses(position, is_pushed))
    })
}

/// Puts `alias` in place of each `ErrorRecovery<…>`.
fn with_alias(ty: &str, alias: &str) -> String {
    let lexemes = scanner::significant(ty);
    let edits = (0..lexemes.len())
        .filter(|&at| lexemes[at].text == RECOVERY)
        .filter_map(|at| {
            let (_, end) = generic_arguments(&lexemes, at + 1)?;
            let first = if has_before(&lexemes, at, &[CRATE, ":", ":"]) {
                at - 3
            } else {
                at
            };
            Some((
                lexemes[first].span.start..lexemes[end].span.end,
                alias.to_owned(),
            ))
        });
    rust::apply(ty, edits.collect())
}

fn with_token_names(code: &str) -> String {
    let lexemes = scanner::significant(code);
    let names =
        (0..lexemes.len()).filter(|&at| [RECOVERY, "ParseError"].contains(&lexemes[at].text));
    let edits = names.filter_map(|at| {
        let turbofish = if has_at(&lexemes, at + 1, &[":", ":"]) {
            2
        } else {
            0
        };
        let (arguments, _) = generic_arguments(&lexemes, at + 1 + turbofish)?;
        let [_, token, _] = arguments.try_into().ok()?;
        Some((token, TOKEN_NAME.to_owned()))
    });
    rust::apply(code, edits.collect())
}
