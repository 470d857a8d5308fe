//! The words by which `parse` reads tokens and `generate` writes them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::str::Utf8Chunk;

use cps_lr_core::cfg::{Cfg, Terminal, TerminalId};
use cps_lr_core::ids::IdVec;

use crate::grammar::Grammar;

pub struct Vocabulary {
    /// Where a word has two meanings, a name wins over a text, which can be quoted.
    meanings: BTreeMap<String, TerminalId>,
    /// The same words in lower case, with `None` for one that then means several tokens.
    caseless: BTreeMap<String, Option<TerminalId>>,
    /// For each token, a word that is read back as it.
    pub words: IdVec<TerminalId, String>,
    /// For each token, its text with nothing escaped but bytes that are not UTF-8, or else its name.
    pub texts: IdVec<TerminalId, String>,
    /// The lengths of the words, the longest first.
    lengths: Vec<usize>,
}

impl Vocabulary {
    pub fn of(Grammar { cfg, surface, .. }: Grammar<'_>) -> Self {
        let names = surface.tokens.map(|token| token.variant.to_string());
        let texts = cfg.terminals.map(text);
        let mut meanings = BTreeMap::new();
        // `\n` means a newline, unless it is the very text of another token.
        let escaped = names.ids().map(|id| (&cfg.terminals[id].name, id));
        for (word, id) in escaped.chain(names.ids().map(|id| (&texts[id], id))) {
            meanings.extend(is_plain(word).then(|| (word.clone(), id)));
        }
        for (id, name) in names.with_ids() {
            meanings.extend([(name.clone(), id), (cfg.terminals[id].spelling.clone(), id)]);
        }
        let mut caseless = BTreeMap::new();
        for (word, &id) in &meanings {
            let meaning = caseless.entry(word.to_lowercase()).or_insert(Some(id));
            meaning.take_if(|other| *other != id);
        }
        let mut lengths = Vec::from_iter(meanings.keys().map(String::len));
        lengths.sort_by(|a, b| b.cmp(a));
        lengths.dedup();
        let words = names
            .with_ids()
            .map(|(id, name)| word(cfg, id, name, &meanings))
            .collect();
        Self {
            meanings,
            caseless,
            words,
            texts,
            lengths,
        }
    }

    pub fn meaning(&self, word: &str) -> Option<TerminalId> {
        self.meanings.get(word).copied()
    }

    /// The tokens of `text` with their spans, or the span of what is no token.
    pub fn read(&self, text: &str) -> Result<Vec<(TerminalId, Range<usize>)>, Range<usize>> {
        let mut tokens = Vec::new();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let start = text.len() - rest.len();
            let Some((token, length)) = self.longest_word(rest) else {
                let word = rest.find(|it| !is_in_word(it)).unwrap_or(rest.len());
                return Err(start..start + word.max(first.len_utf8()));
            };
            tokens.push((token, start..start + length));
            rest = rest[length..].trim_start();
        }
        Ok(tokens)
    }

    /// Case is ignored only where no word fits as it is written.
    fn longest_word(&self, text: &str) -> Option<(TerminalId, usize)> {
        let mut words = self.lengths.iter().filter_map(|&length| {
            let (word, rest) = text.split_at_checked(length)?;
            let splits_a_word = word.ends_with(is_in_word) && rest.starts_with(is_in_word);
            (!splits_a_word).then_some(word)
        });
        let exact = |word: &str| Some((self.meaning(word)?, word.len()));
        let caseless =
            |word: &str| Some(((*self.caseless.get(&word.to_lowercase())?)?, word.len()));
        (words.clone().find_map(exact)).or_else(|| words.find_map(caseless))
    }
}

/// The spelling of a token with a text is a literal of Rust.
fn text(terminal: &Terminal) -> String {
    let show =
        |chunk: Utf8Chunk<'_>| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii());
    match syn::parse_str(&terminal.spelling) {
        Ok(syn::Lit::Str(text)) => text.value(),
        Ok(syn::Lit::ByteStr(bytes)) => bytes.value().utf8_chunks().map(show).collect(),
        _ => terminal.name.clone(),
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_plain(text: &str) -> bool {
    !text.is_empty() && !text.contains(char::is_whitespace)
}

/// The token's text if that cannot be misread, and else its name.
fn word(cfg: &Cfg, id: TerminalId, name: &str, meanings: &BTreeMap<String, TerminalId>) -> String {
    let text = &cfg.terminals[id].name;
    // Two `"` tokens would look like the quoted text of a space.
    let followed = format!("{text} ");
    let longer = meanings.range(followed.clone()..).next();
    let may_join = longer.is_some_and(|(word, _)| word.starts_with(&followed));
    if meanings.get(text) == Some(&id) && !may_join {
        text.clone()
    } else {
        name.to_owned()
    }
}
