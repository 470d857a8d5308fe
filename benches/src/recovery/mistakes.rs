//! How often recovery names the one mistake that was made in a real file.

use bench_inputs::{Files, SEED, java, lua};
use bench_ours::recovery::languages::{Diagnosis, JAVA, LUA, Syntax};
use fastrand::Rng;

use super::trial::{File, Mistake, Trial};
use super::verdict::{self, Verdict};
use crate::number;
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

use Mistake::{Missing, MisspeltKeyword, Unclosed};

/// A title, a mistake, and the least share of trials that should be right, in percent.
type Row = (&'static str, Mistake, Option<f64>);

#[rustfmt::skip]
const LUA_ROWS: [Row; 6] = [
    ("misspelt keyword", MisspeltKeyword, Some(85.0)),
    ("missing comma", Missing(&[","]), Some(85.0)),
    ("missing `end`", Unclosed { openers: &["if", "do", "function"], closer: "end" }, Some(80.0)),
    ("missing `then` or `do`", Missing(&["then", "do"]), Some(95.0)),
    ("missing closing bracket", Missing(&[")", "]", "}"]), Some(95.0)),
    ("missing opening bracket", Missing(&["(", "[", "{"]), None),
];

#[rustfmt::skip]
const JAVA_ROWS: [Row; 6] = [
    ("misspelt keyword", MisspeltKeyword, Some(85.0)),
    ("missing comma", Missing(&[","]), Some(85.0)),
    ("missing `}`", Unclosed { openers: &["{"], closer: "}" }, Some(80.0)),
    ("missing `;`", Missing(&[";"]), Some(95.0)),
    ("missing closing bracket", Missing(&[")", "]"]), Some(95.0)),
    ("missing opening bracket", Missing(&["(", "[", "{"]), None),
];

/// A row fails if so many mistakes for each trial leave the text valid.
const MAX_VALID_PER_TRIAL: usize = 100;

struct Options {
    trials: usize,
    /// How many wrong trials of each row are printed.
    shown: usize,
}

pub fn report(words: &[&str]) -> Result<(), String> {
    let (trials, shown) = match *words {
        [] => (1000, 0),
        ["show", shown] => (1000, number(shown)?),
        [trials] => (number(trials)?, 0),
        [trials, "show", shown] => (number(trials)?, number(shown)?),
        _ => return Err("usage: bench mistakes [TRIALS] [show N]".to_owned()),
    };
    let options = Options {
        trials: trials as usize,
        shown: shown as usize,
    };
    let mut targets = Targets::new();
    language("Lua", &LUA, lua::files(), &LUA_ROWS, &options, &mut targets)?;
    match (&JAVA, java::files()) {
        (Some(syntax), Ok(corpus)) => {
            language("Java", syntax, &corpus, &JAVA_ROWS, &options, &mut targets)?;
        }
        (None, _) => println!("\nSkipped Java: `BENCH_ONLY` has left it out."),
        (_, Err(reason)) => println!("\nSkipped Java: {reason}."),
    }
    targets.print();
    Ok(())
}

fn language(
    name: &str,
    syntax: &Syntax,
    corpus: &Files,
    rows: &[Row],
    options: &Options,
    targets: &mut Targets,
) -> Result<(), String> {
    let valid = corpus
        .texts
        .iter()
        .filter(|text| (syntax.errors)(text).is_empty());
    let files: Vec<_> = valid
        .filter_map(|text| (syntax.spans)(text).map(|spans| File { text, spans }))
        .collect();
    let refused = corpus.texts.len() - files.len();
    println!(
        "\n{name}: {}. The grammar refuses {refused}.",
        corpus.origin
    );

    let mut table = Table::new(&[
        "mistake",
        "% one error",
        "% right token",
        "% right",
        "% right and certain",
        "% right and in place",
        "left valid",
    ]);
    for &(title, mistake, target) in rows {
        let title_in_full = format!("{name}, {title}");
        let mut verdicts = Vec::new();
        let mut shown = 0;
        let judge = |trial: &Trial, errors: &[Diagnosis]| {
            let verdict = Verdict::of(trial, errors);
            if !verdict.right && shown < options.shown {
                shown += 1;
                verdict::show(&title_in_full, trial, errors);
            }
            verdicts.push(verdict);
        };
        let left_valid = run_trials(&files, mistake, syntax, options.trials, judge)
            .map_err(|error| format!("{title_in_full}: {error}"))?;
        let percent = |holds: fn(&Verdict) -> bool| {
            let count = verdicts.iter().filter(|verdict| holds(verdict)).count();
            Some(100.0 * count as f64 / verdicts.len() as f64)
        };
        let right = percent(|it| it.right);
        table.row([
            title.to_owned(),
            cell(percent(|it| it.one_error)),
            cell(percent(|it| it.right_token)),
            cell(right),
            cell(percent(|it| it.right && it.certain)),
            cell(percent(|it| it.right && it.in_place)),
            left_valid.to_string(),
        ]);
        if let Some(target) = target {
            let title = format!("{title_in_full}: % right");
            targets.one(&title, Bound::AtLeast(target), right);
        }
    }
    table.print(&format!(
        "{name}, {} trials of each mistake",
        options.trials
    ));
    Ok(())
}

/// Hands each trial to `judge`. Returns how many other mistakes left the text valid.
fn run_trials(
    files: &[File],
    mistake: Mistake,
    syntax: &Syntax,
    trials: usize,
    mut judge: impl FnMut(&Trial, &[Diagnosis]),
) -> Result<usize, String> {
    let mut sites: Vec<_> = files
        .iter()
        .map(|file| (file, file.sites(mistake, syntax)))
        .collect();
    sites.retain(|(_, sites)| !sites.is_empty());
    let rng = &mut Rng::with_seed(SEED);
    let (mut done, mut left_valid) = (0, 0);
    while done < trials {
        if sites.is_empty() || left_valid > MAX_VALID_PER_TRIAL * trials {
            return Err("this mistake does not make the files invalid".to_owned());
        }
        // The file is drawn first, so that one long table of data cannot decide a row.
        let (file, sites) = &sites[rng.usize(..sites.len())];
        let trial = file.trial(mistake, &sites[rng.usize(..sites.len())], syntax, rng);
        let errors = (syntax.errors)(&trial.text);
        if errors.is_empty() {
            left_valid += 1;
        } else {
            done += 1;
            judge(&trial, &errors);
        }
    }
    Ok(left_valid)
}
