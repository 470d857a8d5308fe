//! What recovering, pushing and the other ways to parse cost on valid text, from text to a tree.

use bench_common::peer::Runner;
use bench_common::workload::{Case, Values, Workload};
use bench_inputs::{Length, input, lua};
use bench_ours::recovery::ways::{self, Prepare};

use crate::measure::{agreeing, interleaved};
use crate::selection::Selection;
use crate::table::{Table, cell};
use crate::targets::Bound::{AtLeast, AtMost};
use crate::targets::Targets;

const INPUTS: [&str; 3] = ["lua", "lua_files", "json"];

/// The word for each way, and its title.
const WAYS: [(&str, &str); 12] = [
    ("parse", "parse_tokens"),
    ("lexed", "parse_lexed_recovering"),
    ("tokens", "parse_tokens_recovering"),
    ("push", "push, one token at a time"),
    ("push_all", "push_all"),
    ("guided", "a guided lexer that never asks"),
    ("asking", "a guided lexer that asks for each token"),
    ("prefix", "parse_tokens_prefix"),
    ("located", "parse_tokens, with a location type"),
    (
        "located_lexed",
        "parse_lexed_recovering, with a location type",
    ),
    ("error", "parse_lexed_recovering, with `error`"),
    ("lalrpop", "LALRPOP, with `!`"),
];

struct Input {
    name: &'static str,
    language: &'static str,
    texts: Vec<Vec<u8>>,
}

/// The nanoseconds of each way that ran on one input.
struct Times {
    input: &'static str,
    language: &'static str,
    nanoseconds: Vec<(&'static str, f64)>,
}

impl Times {
    fn of(&self, way: &str) -> Option<f64> {
        let found = self.nanoseconds.iter().find(|(name, _)| *name == way);
        found.map(|&(_, nanoseconds)| nanoseconds)
    }

    /// How many times as long `way` takes as `base`.
    fn ratio(&self, way: &str, base: &str) -> Option<f64> {
        Some(self.of(way)? / self.of(base)?)
    }
}

pub fn report(words: &[&str]) -> Result<(), String> {
    let selection = select(words)?;
    println!("Lua: {}.", lua::files().origin);
    println!(
        "Medians of {} interleaved rounds, in CPU time.",
        selection.rounds
    );
    let mut all = Vec::new();
    for input in inputs(&selection) {
        let (ways, mut runners): (Vec<_>, Vec<_>) = runners(&input, &selection).unzip();
        let timings = interleaved(&mut runners, selection.rounds)?;
        agreeing(&runners, &timings)?;
        let nanoseconds = timings.iter().map(|timing| timing.nanoseconds);
        let times = Times {
            input: input.name,
            language: input.language,
            nanoseconds: ways.into_iter().zip(nanoseconds).collect(),
        };
        print(&input, &times);
        all.push(times);
    }
    if all.iter().any(|times| times.nanoseconds.len() > 1) {
        println!("\nAll parsers gave equal results.");
    }
    print_targets(&all);
    Ok(())
}

/// Runs each chosen way so many times, and nothing else but to make its input.
pub fn repeat(times: u32, words: &[&str]) -> Result<(), String> {
    let selection = select(words)?;
    for input in inputs(&selection) {
        for (_, (name, runner)) in runners(&input, &selection) {
            crate::speed::repeat_one(&name, runner, input.size(), times)?;
        }
    }
    Ok(())
}

fn select<'a>(words: &'a [&'a str]) -> Result<Selection<'a>, String> {
    let selection = Selection::among(words, &[&INPUTS[..], &way_words()].concat())?;
    if !cfg!(feature = "lalrpop") && selection.has("lalrpop", &way_words()) {
        println!("Skipped lalrpop: its feature is off.");
    }
    Ok(selection)
}

fn way_words() -> [&'static str; WAYS.len()] {
    WAYS.map(|(word, _)| word)
}

fn inputs(selection: &Selection) -> impl Iterator<Item = Input> {
    let chosen = INPUTS
        .into_iter()
        .filter(|name| selection.has(name, &INPUTS));
    chosen.map(Input::named)
}

impl Input {
    fn named(name: &'static str) -> Self {
        let one_text = |workload| {
            let values = Values::Tree;
            vec![
                input(Case { workload, values }, Length::Normal)
                    .text()
                    .to_vec(),
            ]
        };
        let (language, texts) = match name {
            "json" => ("json", one_text(Workload::Json)),
            "lua" => ("lua", one_text(Workload::Lua)),
            _ => ("lua", lua::files().texts.clone()),
        };
        Self {
            name,
            language,
            texts,
        }
    }

    fn size(&self) -> usize {
        self.texts.iter().map(Vec::len).sum()
    }
}

/// The word, the full name and the runner of each chosen way that was built.
fn runners<'a>(
    input: &'a Input,
    selection: &Selection,
) -> impl Iterator<Item = (&'static str, (String, Runner<'a>))> {
    let chosen = way_words()
        .into_iter()
        .filter(|way| selection.has(way, &way_words()));
    chosen.filter_map(|way| {
        let runner = find(input.language, way)?(&input.texts);
        Some((way, (format!("{way} on {}", input.name), runner)))
    })
}

fn find(language: &str, way: &str) -> Option<Prepare> {
    match (language, way) {
        #[cfg(feature = "lalrpop")]
        ("lua", "lalrpop") => Some(bench_lalrpop::recovering_lua),
        _ => ways::find(language, way),
    }
}

fn print(input: &Input, times: &Times) {
    let mut table = Table::new(&["way", "ns/byte", "times parse_tokens"]);
    for (way, title) in WAYS {
        if let Some(nanoseconds) = times.of(way) {
            let per_byte = cell(Some(nanoseconds / input.size() as f64));
            table.row([title.to_owned(), per_byte, cell(times.ratio(way, "parse"))]);
        }
    }
    table.print(&format!(
        "{}, {} bytes of valid text to trees",
        input.name,
        input.size()
    ));
}

fn print_targets(all: &[Times]) {
    let mut targets = Targets::new();
    for (language, way, base, bound) in [
        ("lua", "lexed", "parse", AtMost(1.3)),
        ("json", "lexed", "parse", AtMost(1.4)),
        ("lua", "tokens", "parse", AtMost(1.3)),
        ("json", "tokens", "parse", AtMost(1.4)),
        ("lua", "lalrpop", "lexed", AtLeast(1.5)),
        ("lua", "lalrpop", "error", AtLeast(1.5)),
        ("lua", "push", "parse", AtMost(2.5)),
        ("json", "push", "parse", AtMost(2.5)),
    ] {
        let ratios = all
            .iter()
            .filter(|times| times.language == language)
            .filter_map(|times| Some((times.input.to_owned(), times.ratio(way, base)?)));
        targets.each(&format!("{language}: {way} / {base}"), bound, ratios);
    }
    targets.print();
}
