//! What recovering, pushing and the other ways to parse cost on valid text.

use bench_common::text::Language::{Json, Lua};

use super::corpus::{Corpus, JSON, LUA, LUA_JOINED};
use super::race::{Race, Times};
use super::ways::{PLAIN, VALID};
use crate::selection::Selection;
use crate::table::{Table, cell};
use crate::targets::Bound::{AtLeast, AtMost};
use crate::targets::Targets;

const CORPORA: [Corpus; 3] = [LUA_JOINED, LUA, JSON];

pub fn report(words: &[&str]) -> Result<(), String> {
    let (race, rounds) = select(words)?;
    println!("Medians of {rounds} interleaved rounds, in CPU time.");
    let all = race.time(rounds)?;
    all.iter().for_each(print);
    print_targets(&all);
    Ok(())
}

pub fn repeat(times: u32, words: &[&str]) -> Result<(), String> {
    let (race, _rounds) = select(words)?;
    race.repeat(times)
}

/// The race that the words ask for, and its number of rounds.
fn select(words: &[&str]) -> Result<(Race, u32), String> {
    let (corpus_words, way_words) = (CORPORA.map(|corpus| corpus.word), VALID.map(|way| way.word));
    let selection = Selection::among(words, &[&corpus_words[..], &way_words].concat())?;
    let corpora = CORPORA
        .into_iter()
        .filter(|corpus| selection.has(corpus.word, &corpus_words));
    let ways = VALID
        .into_iter()
        .filter(|way| selection.has(way.word, &way_words));
    Ok((Race::new(corpora, ways), selection.rounds))
}

fn print(times: &Times) {
    let mut table = Table::new(&["way", "ns/byte", "times parse_tokens"]);
    for way in VALID {
        if let Some(per_byte) = times.per_byte(way.word) {
            let ratio = times.ratio(way.word, PLAIN.word);
            table.row([way.title.to_owned(), cell(Some(per_byte)), cell(ratio)]);
        }
    }
    table.print(&format!(
        "{}, {} bytes of valid text to trees",
        times.corpus.word, times.bytes
    ));
}

fn print_targets(all: &[Times]) {
    let mut targets = Targets::new();
    for (language, way, base, bound) in [
        (Lua, "recovering", PLAIN.word, AtMost(1.3)),
        (Json, "recovering", PLAIN.word, AtMost(1.4)),
        (Lua, "tokens", PLAIN.word, AtMost(1.3)),
        (Json, "tokens", PLAIN.word, AtMost(1.4)),
        (Lua, "lalrpop_recovering", "recovering", AtLeast(1.5)),
        (Lua, "lalrpop_recovering", "error", AtLeast(1.5)),
        (Lua, "push", PLAIN.word, AtMost(2.5)),
        (Json, "push", PLAIN.word, AtMost(2.5)),
    ] {
        let ratios = all
            .iter()
            .filter(|times| times.corpus.language == language)
            .filter_map(|times| Some((times.corpus.word.to_owned(), times.ratio(way, base)?)));
        targets.each(
            &format!("{}: {way} / {base}", language.name()),
            bound,
            ratios,
        );
    }
    targets.print();
}
