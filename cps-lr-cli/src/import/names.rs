//! Turns yacc's names into distinct Rust identifiers.
//!
//! Variants are `CamelCase`, rules `snake_case`, and the names of levels `UPPER_CASE`.

use std::collections::{HashMap, HashSet};

use super::model::{Imported, Token};
use crate::yacc::Key;

/// What the macro gives a meaning of its own, and keywords that `syn` does not know as such.
const RESERVED: [&str; 3] = ["error", "EndOfInput", "gen"];

#[rustfmt::skip]
const CHARACTERS: &[(char, &str)] = &[
    ('\t', "tab"), ('\n', "newline"), ('\r', "return"), (' ', "space"), ('!', "bang"),
    ('"', "quote"), ('#', "hash"), ('$', "dollar"), ('%', "percent"), ('&', "ampersand"),
    ('\'', "apostrophe"), ('(', "open_paren"), (')', "close_paren"), ('*', "star"), ('+', "plus"),
    (',', "comma"), ('-', "minus"), ('.', "dot"), ('/', "slash"), (':', "colon"),
    (';', "semicolon"), ('<', "less"), ('=', "equals"), ('>', "greater"), ('?', "question"),
    ('@', "at"), ('[', "open_bracket"), ('\\', "backslash"), (']', "close_bracket"),
    ('^', "caret"), ('_', "underscore"), ('`', "backquote"), ('{', "open_brace"), ('|', "bar"),
    ('}', "close_brace"), ('~', "tilde"),
];

pub fn choose(imported: &mut Imported<'_>, module: &str) {
    imported.module = Taken::new().claim(snake_case(module, "grammar"), "_");
    let mut taken = Taken::new();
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

/// Each identifier in use, with the last number that was put after it.
struct Taken(HashMap<String, usize>);

impl Taken {
    fn new() -> Self {
        Self(HashMap::new())
    }

    /// A keyword gets `suffix`, and a name that is taken gets a number.
    fn claim(&mut self, mut wish: String, suffix: &str) -> String {
        if RESERVED.contains(&wish.as_str()) || syn::parse_str::<syn::Ident>(&wish).is_err() {
            wish += suffix;
        }
        let mut name = wish.clone();
        while self.0.contains_key(&name) {
            let number = self.0.entry(wish.clone()).or_default();
            *number += 1;
            name = format!("{wish}{number}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}

fn token_name(token: &Token<'_>) -> String {
    let words = match &token.key {
        Key::Name(name) => snake_case(name, "token"),
        Key::Character(character) => snake_case(&spell_out(&character.to_string()), "token"),
        Key::Text(text) => snake_case(&spell_out(text), "token"),
    };
    if !token.is_variant() {
        return words.to_uppercase();
    }
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    words.split('_').map(capitalised).collect()
}

/// `<=` as `less equals`. Words stay as they are.
fn spell_out(text: &str) -> String {
    let has_words = text.contains(|it: char| it.is_ascii_alphanumeric());
    let spell = |character: char| match CHARACTERS.iter().find(|it| it.0 == character) {
        Some((' ' | '_', _)) if has_words => " ".to_owned(),
        Some((_, name)) => format!(" {name} "),
        None if character.is_ascii_alphanumeric() => character.to_string(),
        None => format!(" u{:x} ", u32::from(character)),
    };
    text.chars().map(spell).collect()
}

/// Starts with `kind` where it would not start with a letter.
fn snake_case(name: &str, kind: &str) -> String {
    let mut spaced = String::new();
    for (previous, character) in " ".chars().chain(name.chars()).zip(name.chars()) {
        if previous.is_ascii_lowercase() && character.is_ascii_uppercase() {
            spaced.push(' ');
        }
        spaced.push(character.to_ascii_lowercase());
    }
    let words = spaced.split(|it: char| !it.is_ascii_alphanumeric());
    let mut words = Vec::from_iter(words.filter(|word| !word.is_empty()));
    if !words
        .first()
        .is_some_and(|word| word.starts_with(char::is_alphabetic))
    {
        words.insert(0, kind);
    }
    words.join("_")
}
