//! Turns yacc's names into distinct Rust identifiers.
//!
//! Variants are `CamelCase`, rules `snake_case`, and the names of levels `UPPER_CASE`.

use std::collections::HashSet;

use super::model::{Imported, Token};
use crate::import::identifiers::{Taken, camel_case, snake_case, spell_out};
use crate::yacc::Key;

pub fn choose(imported: &mut Imported<'_>, module: &str) {
    imported.module = Taken::default().claim(snake_case(module, "grammar"), "_");
    let mut taken = Taken::default();
    // The names that the author chose come first, and so need a number least often.
    let mut tokens = Vec::from_iter(imported.tokens.iter_mut());
    tokens.sort_by_key(|token| !matches!(token.key, Key::Name(_)));
    for token in &mut tokens {
        token.identifier = taken.claim(token_name(token), "Keyword");
    }
    let mut texts = HashSet::new();
    for token in tokens.into_iter().rev() {
        let is_variant = token.is_variant();
        token
            .text
            .take_if(|text| !is_variant || text.is_empty() || !texts.insert(text.clone()));
    }
    let mut rules = Vec::from_iter(imported.rules.iter_mut());
    rules.sort_by_cached_key(|rule| (rule.is_mid_rule, snake_case(rule.name, "rule") != rule.name));
    for rule in rules {
        let suffix = if rule.is_mid_rule { "_action" } else { "" };
        rule.identifier = taken.claim(snake_case(rule.name, "rule") + suffix, "_rule");
    }
}

/// A text that is not UTF-8 is named after its bytes.
fn characters(bytes: &[u8]) -> String {
    let each_byte = |_| bytes.iter().copied().map(char::from).collect();
    String::from_utf8(bytes.to_vec()).unwrap_or_else(each_byte)
}

fn token_name(token: &Token<'_>) -> String {
    let words = match &token.key {
        Key::Name(name) => snake_case(name, "token"),
        Key::Character(character) => snake_case(&spell_out(&character.to_string()), "token"),
        Key::Text(text) => snake_case(&spell_out(&characters(&text.bytes)), "token"),
    };
    if !token.is_variant() {
        return words.to_uppercase();
    }
    camel_case(&words)
}
