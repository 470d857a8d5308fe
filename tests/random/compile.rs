//! Has rustc compile a batch of cases, and runs their parsers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cps_lr_core::cfg::EntryId;
use cps_lr_core::ids::Id;
use cps_lr_core::options::Style;

use crate::case::Case;
use crate::meaning::Input;
use crate::{cargo, rustc, source};

pub struct Request<'a> {
    pub case: &'a Case,
    pub entry: EntryId,
    pub input: Vec<Input>,
    /// The index, in the order of running, of an action that returns an error.
    pub failing_action: Option<usize>,
}

/// What each parser did with a request, in the order of the guest's `parsers!`.
pub type Replies = [Reply; 7];

/// What one parser did with a request.
#[derive(Debug, PartialEq)]
pub struct Reply {
    pub undropped: isize,
    pub events: Vec<String>,
    /// `none` if there is no value, and `panic` after one.
    pub value: String,
    pub errors: Vec<Reported>,
}

#[derive(Debug, PartialEq)]
pub struct Reported {
    /// The kind, the span and the expected terminals.
    pub facts: String,
    pub message: String,
    pub repairs: String,
}

pub fn run(cases: &[Case], requests: &[Request<'_>]) -> Vec<Replies> {
    let name = format!("random-{}-{}", cases[0].seed, cases.len());
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&directory).unwrap();
    let program = compile(&directory, cases);
    let lines = requests.iter().map(|request| line(cases, request));
    fs::write(directory.join("requests"), String::from_iter(lines)).unwrap();
    let printed = cargo::output(Command::new(&program).arg(directory.join("requests")));
    fs::remove_file(program).unwrap();
    let mut replies = printed.lines().map(reply);
    let next_replies = |_| [(); 7].map(|()| replies.next().expect("a reply"));
    requests.iter().map(next_replies).collect()
}

fn compile(directory: &Path, cases: &[Case]) -> PathBuf {
    let (mut root, mut entries) = (
        String::from(include_str!("guest/support.rs")) + include_str!("guest/tokens.rs"),
        String::new(),
    );
    for case in cases {
        let seed = case.seed;
        let pull = if case.is_guided() { "guided" } else { "pulled" };
        let mut modules = source::compilable(case, Style::Bouncing);
        // A grammar that cannot be direct stands in for its own twin.
        let twin = if case.can_be_direct() { 'd' } else { 'g' };
        modules.extend((case.can_be_direct()).then(|| source::compilable(case, Style::Direct)));
        fs::write(directory.join(format!("g{seed}.rs")), modules).unwrap();
        root += &format!("include!(\"g{seed}.rs\");\n");
        entries.extend(
            case.cfg
                .entries
                .iter()
                .map(|rule| format!("parsers!(g{seed} {twin}{seed} r{rule} {pull}), ")),
        );
    }
    root += &format!("fn main() {{ serve(&[{entries}]) }}\n");
    fs::write(directory.join("main.rs"), root).unwrap();

    // A small batch may have no use for one of the macros.
    rustc::compile(&directory.join("main.rs"), &["-Aunused_macros"])
}

fn line(cases: &[Case], request: &Request<'_>) -> String {
    let earlier = cases.iter().take_while(|it| it.seed != request.case.seed);
    let entry = earlier.map(|it| it.cfg.entries.len()).sum::<usize>() + request.entry.index();
    let failing = request
        .failing_action
        .map_or("-".into(), |it| it.to_string());
    let tokens = String::from_iter(request.input.iter().map(|it| format!(" {it}")));
    format!("{entry} {failing}{tokens}\n")
}

fn reply(line: &str) -> Reply {
    let fields = Vec::from_iter(line.split('\t'));
    let reported = |field: &&str| {
        let mut parts = field.split('#').map(String::from);
        let [facts, message, repairs] = [(); 3].map(|()| parts.next().unwrap());
        Reported {
            facts,
            message,
            repairs,
        }
    };
    Reply {
        undropped: fields[0].parse().unwrap(),
        events: fields[1].split_terminator(';').map(String::from).collect(),
        value: fields[2].into(),
        errors: fields[3..].iter().map(reported).collect(),
    }
}
