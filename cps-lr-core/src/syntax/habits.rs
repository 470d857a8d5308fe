//! Says what to write for the notations of LALRPOP that a grammar does not have.

use proc_macro2::TokenTree;

use super::trees::Trees;

pub const FALLIBLE_ACTION_HELP: &str =
    "declare `error MyError;`, and then `?` and `return Err(..)` work in an action after `=>`";

/// For what begins `rest`, where a symbol could stand.
pub fn for_symbol(rest: &[TokenTree]) -> Option<&'static str> {
    // LALRPOP binds a symbol as `<name:symbol>`, and selects one as `<symbol>`.
    let at = match rest.is_punct(0, '<') {
        true if rest.is_punct(2, ':') => 3,
        is_bound => usize::from(is_bound),
    };
    if rest.is_punct(at, '@') && rest.is_any_word(at + 1, &["L", "R"]) {
        Some("in an action, `span!()` is the span of the alternative, and `span!(x)` that of `x`")
    } else if rest.is_punct(at, '!') {
        Some("the symbol that recovers from a syntax error is written `error`")
    } else {
        None
    }
}

pub fn for_attribute(name: &str) -> Option<&'static str> {
    matches!(name, "precedence" | "assoc").then_some(
        "declare each level before the rules, the loosest first: `left \"+\" \"-\"; right \"^\";`",
    )
}
