//! Has rustc compile a batch of cases, and runs their parsers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use cps_lr_core::cfg::EntryId;
use cps_lr_core::ids::Id;

use crate::case::Case;
use crate::meaning::Input;
use crate::source;

pub struct Request<'a> {
    pub case: &'a Case,
    pub entry: EntryId,
    pub input: Vec<Input>,
    /// The index, in the order of running, of an action that returns an error.
    pub failing_action: Option<usize>,
}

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

/// The library that this test was built with. Calling rustc on it spares a second build of it.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--lib",
        "--offline",
        "--message-format=json",
        "--target-dir",
    ]);
    cargo.arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    let messages = output(cargo.current_dir(env!("CARGO_MANIFEST_DIR")));
    let library = messages.lines().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let path = message["filenames"][0].as_str()?;
        (message["target"]["name"] == "cps_lr").then(|| path.into())
    });
    library.expect("cargo names the library")
});

/// The replies of the pull parser, the push parser and recovery to each request.
pub fn run(cases: &[Case], requests: &[Request<'_>]) -> Vec<[Reply; 3]> {
    let name = format!("random-{}-{}", cases[0].seed, cases.len());
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&directory).unwrap();
    let program = compile(&directory, cases);
    let lines = requests.iter().map(|request| line(cases, request));
    fs::write(directory.join("requests"), String::from_iter(lines)).unwrap();
    let printed = output(Command::new(&program).arg(directory.join("requests")));
    fs::remove_file(program).unwrap();
    let mut replies = printed.lines().map(reply);
    let next_three = |_| [(); 3].map(|()| replies.next().expect("a reply"));
    requests.iter().map(next_three).collect()
}

fn compile(directory: &Path, cases: &[Case]) -> PathBuf {
    let (mut root, mut entries) = (
        String::from(include_str!("guest/support.rs")),
        String::new(),
    );
    for case in cases {
        let seed = case.seed;
        fs::write(directory.join(format!("g{seed}.rs")), source::module(case)).unwrap();
        root += &format!("include!(\"g{seed}.rs\");\n");
        entries.extend(
            case.cfg
                .entries
                .iter()
                .map(|rule| format!("parsers!(g{seed} r{rule}), ")),
        );
    }
    root += &format!("fn main() {{ serve(&[{entries}]) }}\n");
    fs::write(directory.join("main.rs"), root).unwrap();

    let program = directory
        .join("parsers")
        .with_extension(std::env::consts::EXE_EXTENSION);
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args([
        "--edition=2024",
        "-Ccodegen-units=1",
        "-Cembed-bitcode=no",
        "-Cstrip=debuginfo",
    ]);
    rustc.args(["-Dwarnings", "-Adead_code"]);
    rustc.arg(format!("--extern=cps_lr={}", LIBRARY.display()));
    rustc.arg("-L").arg(LIBRARY.with_file_name("deps"));
    output(rustc.arg(directory.join("main.rs")).arg("-o").arg(&program));
    program
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let (status, errors) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success(), "{command:?}: {status}\n{errors}");
    String::from_utf8(output.stdout).unwrap()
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
