//! `cps-lr generate`: sentences that the grammar's parser accepts.
//!
//! Precedence and `#[prefer]` can make the parser refuse a sentence that the rules derive, or read
//! it another way. So each is parsed before it is printed.

mod cover;
mod derive;
mod lengths;
mod reach;
mod routes;

use std::io::Write;

use cps_lr_core::cfg::{ProductionId, TerminalId};
use cps_lr_core::ids::IdVec;
use fastrand::Rng;

use crate::arguments::Target;
use crate::failure::{Failure, Outcome};
use crate::grammar::{self, Grammar};
use crate::interpreter::Interpreter;
use crate::message::Message;
use crate::output::Output;
use crate::progress;
use crate::vocabulary::Vocabulary;
use derive::{Deriver, MAX_TOKENS, Sentence};
use reach::Reach;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// The rule to derive [default: the first `pub` one]
    #[arg(short, long, value_name = "NAME")]
    rule: Option<String>,
    /// How many sentences to print
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    count: u64,
    /// The most tokens in a sentence, unless none is so short
    #[arg(long, value_name = "N", default_value_t = 30)]
    #[arg(value_parser = clap::value_parser!(u64).range(..=MAX_TOKENS))]
    size: u64,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print a small set of sentences that together use every alternative
    #[arg(long, conflicts_with = "count")]
    cover: bool,
    /// Write TOKEN as TEXT; of several texts for a token, each use takes one at random
    #[arg(long, value_name = "TOKEN=TEXT")]
    spell: Vec<String>,
}

/// How often a random sentence is derived anew, with ever fewer tokens.
const ATTEMPTS: usize = 200;

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let Arguments {
        count, size, seed, ..
    } = *arguments;
    let rule = arguments.rule.as_deref();
    grammar::load(&arguments.target, rule, |grammar, entry| {
        let spellings = spellings(&Vocabulary::of(grammar), &arguments.spell)?;
        let deriver = &mut Deriver::new(grammar.cfg, entry, seed).map_err(Failure::fault)?;
        let mut rng = Rng::with_seed(seed);
        let mut print = |sentence: Sentence| {
            // `u32` gives the same numbers on every machine, which `usize` does not.
            let word =
                |id: TerminalId| &*spellings[id][rng.u32(..spellings[id].len() as u32) as usize];
            Ok(writeln!(
                out,
                "{}",
                Vec::from_iter(sentence.into_iter().map(word)).join(" ")
            )?)
        };
        Interpreter::with(grammar, entry, |interpreter| {
            if !arguments.cover {
                let is_accepted = |it: &Sentence| is_accepted(grammar, interpreter, it);
                return (0..count).try_for_each(|_| print(random(deriver, size, is_accepted)?));
            }
            let cover = progress::during("covering the alternatives", || {
                cover::cover(deriver, interpreter, size, || {
                    Reach::new(grammar.cfg, grammar.built, entry)
                })
            });
            cover
                .missed
                .iter()
                .for_each(|&id| warn_of_miss(grammar, id));
            cover.sentences.into_iter().try_for_each(print)
        })
    })
}

fn random(
    deriver: &mut Deriver<'_>,
    most: u64,
    is_accepted: impl Fn(&Sentence) -> bool,
) -> Outcome<Sentence> {
    let mut size = most;
    for _ in 0..ATTEMPTS {
        if let Some(sentence) = deriver.random(size).filter(&is_accepted) {
            return Ok(sentence);
        }
        // It may also be the short sentences that are refused.
        size = if size == 0 { most } else { size * 3 / 4 };
    }
    Err(Failure::fault(format!(
        "the parser accepted none of {ATTEMPTS} sentences that its rules derive"
    )))
}

fn is_accepted(grammar: Grammar<'_>, interpreter: &Interpreter<'_>, sentence: &Sentence) -> bool {
    // Parsing may take cubic time where there are forks, and forks refuse nothing.
    if grammar.built.resolved.is_empty() && !grammar.built.conflicts.is_empty() {
        return true;
    }
    let mut settled = sentence.clone();
    interpreter.settle(&mut settled);
    interpreter.parse(&settled).is_ok()
}

fn spellings(vocabulary: &Vocabulary, given: &[String]) -> Outcome<IdVec<TerminalId, Vec<String>>> {
    let mut spellings = vocabulary.words.map(|_| Vec::new());
    for pair in given {
        let mut splits = pair
            .match_indices('=')
            .map(|(at, _)| (&pair[..at], &pair[at + 1..]));
        let (token, text) = splits
            .find_map(|(word, text)| Some((vocabulary.meaning(word)?, text)))
            .ok_or_else(|| {
                Failure::Call(format!(
                    "`--spell {pair}` must begin with a token's name and `=`"
                ))
            })?;
        spellings[token].push(text.to_owned());
    }
    for (texts, word) in spellings.iter_mut().zip(vocabulary.words.iter()) {
        texts.extend(texts.is_empty().then(|| word.clone()));
    }
    Ok(spellings)
}

fn warn_of_miss(grammar: Grammar<'_>, production: ProductionId) {
    let production = grammar.cfg.show(production, None);
    Message::warning(format!(
        "found no sentence that the parser reads with `{production}`"
    ))
    .show_alone();
}
