//! Makes distinct Rust identifiers of another tool's names.

use std::collections::{HashMap, HashSet};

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

/// Each identifier in use, with the last number that was put after it.
#[derive(Default)]
pub struct Taken {
    numbers: HashMap<String, usize>,
    reserved: HashSet<String>,
}

impl Taken {
    /// `words` count as keywords.
    pub fn reserving<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let reserved = words.into_iter().map(str::to_owned).collect();
        Self {
            reserved,
            ..Self::default()
        }
    }

    /// A keyword gets `suffix`, and a name that is taken gets a number.
    pub fn claim(&mut self, mut wish: String, suffix: &str) -> String {
        let is_reserved = RESERVED.contains(&wish.as_str()) || self.reserved.contains(&wish);
        if is_reserved || syn::parse_str::<syn::Ident>(&wish).is_err() {
            wish += suffix;
        }
        let mut name = wish.clone();
        while self.numbers.contains_key(&name) || self.reserved.contains(&name) {
            let number = self.numbers.entry(wish.clone()).or_insert(1);
            *number += 1;
            name = format!("{wish}{number}");
        }
        self.numbers.insert(name.clone(), 1);
        name
    }
}

/// `<=` as `less equals`. Words stay as they are.
pub fn spell_out(text: &str) -> String {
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
pub fn snake_case(name: &str, kind: &str) -> String {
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

/// `words` is in `snake_case`.
pub fn camel_case(words: &str) -> String {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    words.split('_').map(capitalised).collect()
}
