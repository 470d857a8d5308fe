//! Judges the errors of a trial, and prints them.

use std::ops::Range;

use bench_ours::recovery::languages::Diagnosis;

use super::trial::Trial;

const SHOWN_ERRORS: usize = 3;
const SHOWN_COLUMNS: usize = 140;

#[derive(Default)]
pub struct Verdict {
    pub one_error: bool,
    /// The one error names the token and inserts just that. It deletes only a misspelling.
    pub right_token: bool,
    /// The token is right, and so is the opener if the trial asks for one.
    pub right: bool,
    /// The message offers no other fix.
    pub certain: bool,
    /// The token is inserted where the original had it.
    pub in_place: bool,
}

impl Verdict {
    pub fn of(trial: &Trial, errors: &[Diagnosis]) -> Self {
        let [error] = errors else {
            return Self::default();
        };
        let right_token = matches!(error.inserted[..], [(name, _)] if name == trial.token)
            && error.deleted == trial.misspelling.as_slice()
            && error.message.contains(&format!("`{}`", trial.token));
        let right_opener = trial.opener.is_none() || error.openers == trial.opener.as_slice();
        Self {
            one_error: true,
            right_token,
            right: right_token && right_opener,
            certain: !error.message.contains(" or ") && !error.message.contains("(inserted"),
            in_place: error.inserted.iter().all(|(_, at)| trial.gap.contains(at)),
        }
    }
}

/// Prints the lines around the mistake, which `§` marks, and the first errors with their repairs.
pub fn show(title: &str, trial: &Trial, errors: &[Diagnosis]) {
    let text = &trial.text;
    let line_of = |offset: usize| 1 + text[..offset].iter().filter(|&&it| it == b'\n').count();
    let place = |offset: usize| {
        let column = text[..offset].iter().rev().take_while(|&&it| it != b'\n');
        format!("{}:{}", line_of(offset), column.count() + 1)
    };
    let quote = |span: &Range<usize>| {
        let token = String::from_utf8_lossy(&text[span.clone()]);
        format!("`{token:.20}` {}", place(span.start))
    };
    let opener = trial
        .opener
        .as_ref()
        .map(|it| format!(" for {}", quote(it)));
    let (token, opener) = (&trial.token, opener.unwrap_or_default());
    println!("\n{title}: wants `{token}` {}{opener}", place(trial.at));

    let line = line_of(trial.at);
    let mut wanted = vec![line - 1, line, line + 1];
    let openers = trial.opener.iter().chain(&errors[0].openers);
    wanted.extend(openers.chain([&errors[0].span]).map(|it| line_of(it.start)));
    let marked = [&text[..trial.at], "§".as_bytes(), &text[trial.at..]].concat();
    for (number, line) in (1..).zip(String::from_utf8_lossy(&marked).lines()) {
        if wanted.contains(&number) {
            println!(
                "{number:6} | {:.SHOWN_COLUMNS$}",
                line.replace('\t', "→   ")
            );
        }
    }

    for error in errors.iter().take(SHOWN_ERRORS) {
        let deleted = error.deleted.iter().map(|it| format!("-{}", quote(it)));
        let inserted = error.inserted.iter();
        let inserted = inserted.map(|&(name, at)| format!("+`{name}` {}", place(at)));
        let openers = error.openers.iter().map(|it| format!("for {}", quote(it)));
        let repairs = Vec::from_iter(deleted.chain(inserted).chain(openers)).join(", ");
        let (at, message) = (place(error.span.start), &error.message);
        println!("  {at}: {message:.SHOWN_COLUMNS$} [{repairs:.SHOWN_COLUMNS$}]");
    }
    if errors.len() > SHOWN_ERRORS {
        println!("  and {} more", errors.len() - SHOWN_ERRORS);
    }
}
