//! serde_json with its default features, from text to its own `Value`.

use bench_common::peer::Runner;
use bench_common::text::{Language, Text, trees_runner};
use serde_json::Value;

pub fn prepare(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    let parse = |text| serde_json::from_slice::<Value>(text).ok();
    (language == Language::Json).then(|| trees_runner(texts, parse))
}
