//! The first table: cps-lr and its peers, from text to a tree.

use super::corpus::{Corpus, JS, JSON, LUA};
use super::race::{Race, Times};
use super::ways::{HEADLINE, PLAIN, Way};
use crate::selection::Selection;
use crate::table::{Table, cell};
use crate::targets::Bound::AtMost;
use crate::targets::Targets;

pub fn report(selection: &Selection, targets: &mut Targets) -> Result<(), String> {
    // Every figure is a ratio to cps-lr, so it always runs, and a corpus without it is left out.
    let is_wanted = |way: &Way| way.word == PLAIN.word || selection.has_peer(way.word);
    let is_built = |corpus: &Corpus| bench_ours::text::prepare(corpus.language, &[]).is_some();
    let race = Race::new(
        corpora(selection).filter(is_built),
        HEADLINE.into_iter().filter(is_wanted),
    );
    let all = race.time(selection.rounds)?;
    print(&all);
    let figures = |way, base| {
        let figure =
            move |times: &Times| Some((times.corpus.word.to_owned(), times.ratio(way, base)?));
        all.iter().filter_map(figure)
    };
    targets.each(
        "text to tree: cps-lr / hand",
        AtMost(0.95),
        figures(PLAIN.word, "hand"),
    );
    targets.each(
        "text to tree: direct / cps-lr",
        AtMost(1.0),
        figures("direct", PLAIN.word),
    );
    Ok(())
}

pub fn repeat(times: u32, selection: &Selection) -> Result<(), String> {
    let ways = HEADLINE
        .into_iter()
        .filter(|way| selection.has_peer(way.word));
    Race::new(corpora(selection), ways).repeat(times)
}

fn corpora(selection: &Selection) -> impl Iterator<Item = Corpus> {
    [JSON, LUA, JS]
        .into_iter()
        .filter(|corpus| selection.has_workload(corpus.word))
}

fn print(all: &[Times]) {
    let has_run = |word: &&str| all.iter().any(|times| times.per_byte(word).is_some());
    let words = HEADLINE.iter().map(|way| way.word);
    let peers: Vec<_> = words
        .filter(|&word| word != PLAIN.word)
        .filter(has_run)
        .collect();
    let mut table = Table::new(&[&["language", "bytes", "cps-lr ns/byte"], &peers[..]].concat());
    for times in all {
        let start = [
            times.corpus.word.to_owned(),
            times.bytes.to_string(),
            cell(times.per_byte(PLAIN.word)),
        ];
        let ratios = peers.iter().map(|peer| cell(times.ratio(peer, PLAIN.word)));
        table.row(start.into_iter().chain(ratios));
    }
    table.print("Text to a tree with spans");
}
