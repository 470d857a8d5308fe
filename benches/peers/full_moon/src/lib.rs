//! full_moon, from Lua 5.4 to its own lossless tree.

#![cfg(feature = "enabled")]

use bench_common::peer::Runner;
use bench_common::text::{Language, Text, trees_runner};

pub fn prepare(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    let parse = |text| full_moon::parse(str::from_utf8(text).ok()?).ok();
    (language == Language::Lua).then(|| trees_runner(texts, parse))
}
