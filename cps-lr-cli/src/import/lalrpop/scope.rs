//! Keeps the meaning of the names in the author's Rust, which moves into another module.

use super::placeholders::Draft;
use super::rust;
use crate::lalrpop::{File, Remark, Rust};

/// The parameter that LALRPOP adds for its built-in lexer.
const INPUT: &str = "input";

pub fn adapt(file: &mut File, losses: &mut Vec<Remark>) {
    for import in &mut file.imports {
        import.text = rust::one_module_deeper(&import.text);
    }
    for code in file.code_mut() {
        let qualified = rust::with_own_span_macro(&code.text);
        if qualified != code.text {
            let message =
                "`span!` is cps-lr's own, so this calls `self::span!`, which needs a `use`";
            losses.push(Remark::new(code.span.clone(), message));
        }
        code.text = rust::one_module_deeper(&qualified);
    }
    let mut alternatives = file.rules.iter().flat_map(|it| &it.alternatives);
    let user = alternatives.find(|it| Draft::of(it).is_some_and(|it| uses_input(&it)));
    if let (Some(user), None) = (user, file.token_type()) {
        let (span, text) = (user.span.clone(), "&'input str".to_owned());
        let message =
            "this uses `input`, so callers must give the text once more, as the last argument";
        losses.push(Remark::new(span.clone(), message));
        file.header
            .parameters
            .push((INPUT.to_owned(), Rust { text, span }));
    }
}

fn uses_input(action: &Draft) -> bool {
    let mut bound = action
        .patterns
        .iter()
        .flatten()
        .flat_map(|it| rust::words(it));
    !bound.any(|it| it == INPUT) && !rust::all_uses(&action.code, INPUT, |_, _| false)
}
