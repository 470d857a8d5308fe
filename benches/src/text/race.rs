//! Runs some ways on some corpora.

use bench_common::peer::Runner;
use bench_common::text::Text;

use super::corpus::Corpus;
use super::ways::{Tree, Way};
use crate::measure::{agreeing, interleaved, repeat_one};

pub struct Race {
    corpora: Vec<(Corpus, Vec<Text>)>,
    ways: Vec<Way>,
}

/// The nanoseconds of each way that ran on one corpus.
pub struct Times {
    pub corpus: Corpus,
    pub bytes: usize,
    nanoseconds: Vec<(&'static str, f64)>,
}

impl Times {
    pub fn per_byte(&self, way: &str) -> Option<f64> {
        let found = self.nanoseconds.iter().find(|(word, _)| *word == way);
        found.map(|(_, nanoseconds)| nanoseconds / self.bytes as f64)
    }

    /// How many times as long `way` takes as `base`.
    pub fn ratio(&self, way: &str, base: &str) -> Option<f64> {
        Some(self.per_byte(way)? / self.per_byte(base)?)
    }
}

impl Race {
    /// Reads the corpora. Says where each comes from, and why any corpus or way is skipped.
    pub fn new(corpora: impl Iterator<Item = Corpus>, ways: impl Iterator<Item = Way>) -> Self {
        let ways: Vec<_> = ways.collect();
        for way in &ways {
            if let Err(feature) = way.prepare {
                println!(
                    "Skipped {} on text: the feature `{feature}` is off.",
                    way.word
                );
            }
        }
        let read = |corpus: Corpus| match (corpus.files)() {
            Ok(files) => {
                println!("{}: {}.", corpus.word, files.origin);
                Some((corpus, files.texts))
            }
            Err(reason) => {
                println!("Skipped {}: it {reason}.", corpus.word);
                None
            }
        };
        let corpora = corpora.filter_map(read).collect();
        Self { corpora, ways }
    }

    /// Fails if a way refuses a file, or if two ways to the shared tree give different trees.
    pub fn time(&self, rounds: u32) -> Result<Vec<Times>, String> {
        let mut all = Vec::new();
        for (corpus, texts) in &self.corpora {
            let (ways, mut runners): (Vec<_>, Vec<_>) = self.runners(*corpus, texts).unzip();
            let timings = interleaved(&mut runners, rounds)?;
            let results = ways.iter().zip(runners.iter().zip(&timings));
            let shared = results.filter(|(way, _)| way.tree == Tree::Shared);
            agreeing(shared.map(|(_, result)| result))?;
            let words = ways.iter().map(|way| way.word);
            all.push(Times {
                corpus: *corpus,
                bytes: bytes(texts),
                nanoseconds: words
                    .zip(timings.iter().map(|timing| timing.nanoseconds))
                    .collect(),
            });
        }
        Ok(all)
    }

    /// Runs each way so many times, for a profiler.
    pub fn repeat(&self, times: u32) -> Result<(), String> {
        for (corpus, texts) in &self.corpora {
            for (_, (name, runner)) in self.runners(*corpus, texts) {
                repeat_one(&name, runner, bytes(texts), times)?;
            }
        }
        Ok(())
    }

    /// Each way that was built for the corpus's language, with its full name and its runner.
    fn runners<'a>(
        &self,
        corpus: Corpus,
        texts: &'a [Text],
    ) -> impl Iterator<Item = (Way, (String, Runner<'a>))> {
        self.ways.iter().filter_map(move |&way| {
            let runner = way.prepare.ok()?(corpus.language, texts)?;
            Some((way, (format!("{} on {}", way.word, corpus.word), runner)))
        })
    }
}

fn bytes(texts: &[Text]) -> usize {
    texts.iter().map(Vec::len).sum()
}
