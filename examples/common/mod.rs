//! The command line of the examples that read files.

mod excerpt;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

pub use excerpt::Problem;

/// How many of one file's errors are shown.
const MAX_SHOWN: usize = 20;

/// Gives what to say of a good file, or what is wrong with a bad one.
type Check = fn(&[u8]) -> Result<String, Vec<Problem>>;

/// Checks each file named on the command line. Exits with 1 if any failed, and 2 on misuse.
pub fn check_files(program: &str, check: Check) -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() || paths[0].as_os_str() == "--help" {
        complain(&format!("usage: {program} FILE..."));
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        if let Err(report) = check_file(path, check) {
            complain(&report);
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn check_file(path: &Path, check: Check) -> Result<(), String> {
    let name = excerpt::printable(path.as_os_str().as_encoded_bytes());
    let source =
        fs::read(path).map_err(|error| format!("{name}: error: cannot read it: {error}"))?;
    let summary = check(&source).map_err(|problems| report(&name, &source, &problems))?;
    match writeln!(io::stdout(), "{name}: ok, {summary}") {
        // A reader that has left, such as `head`, changes no verdict.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("{name}: error: cannot write the result: {error}"))
        }
        _ => Ok(()),
    }
}

fn report(name: &str, source: &[u8], problems: &[Problem]) -> String {
    if is_wide_text(source) {
        return format!("{name}:1:1: error: this looks like UTF-16 or UTF-32; save it as UTF-8");
    }
    let mut report = String::new();
    for problem in problems.iter().take(MAX_SHOWN) {
        report += &problem.render(name, source);
        report += "\n\n";
    }
    if problems.len() > MAX_SHOWN {
        report + &format!("{name}: more than {MAX_SHOWN} errors; the rest are not shown")
    } else {
        report + &format!("{name}: {}", count(problems.len(), "error"))
    }
}

fn is_wide_text(source: &[u8]) -> bool {
    match source {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..] => true,
        // Two ASCII characters without a byte-order mark.
        [first, 0, _, 0, ..] | [0, _, 0, first, ..] => *first != 0,
        _ => false,
    }
}

fn complain(message: &str) {
    // Unlike `eprintln!`, this does not panic when the stream is closed.
    let _ = writeln!(io::stderr(), "{message}");
}

/// "1 item", "2 items".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
