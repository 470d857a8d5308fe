//! The files that are parsed.

use bench_common::text::Language;
use bench_inputs::{Files, js, json, lua};

#[derive(Clone, Copy)]
pub struct Corpus {
    pub word: &'static str,
    pub language: Language,
    /// Fails with the reason to skip the corpus.
    pub files: fn() -> Result<Files, String>,
}

pub const JSON: Corpus = Corpus {
    word: "json",
    language: Language::Json,
    files: || Ok(json::files()),
};

pub const LUA: Corpus = Corpus {
    word: "lua",
    language: Language::Lua,
    files: || Ok(lua::files().clone()),
};

pub const LUA_JOINED: Corpus = Corpus {
    word: "lua_joined",
    language: Language::Lua,
    files: || {
        Ok(Files {
            origin: format!("as one file, {}", lua::files().origin),
            texts: vec![lua::one_file()],
        })
    },
};

pub const JS: Corpus = Corpus {
    word: "js",
    language: Language::Js,
    files: js::files,
};
