//! Runs the example programs.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

use crate::cargo;

/// Where files are written and programs run.
pub const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

/// Built here, because `cargo test --test examples` alone would leave them missing or stale.
/// With these flags, cargo finds those of `cargo test --workspace` fresh.
static PROGRAMS: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let program = |message: &serde_json::Value| {
        let name = message["target"]["name"].as_str()?;
        Some((name.to_owned(), message["executable"].as_str()?.into()))
    };
    let built = cargo::build(&["--workspace", "--examples", "--profile=test"]);
    built.iter().filter_map(program).collect()
});

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Outcome {
    /// The first line of each error.
    pub fn errors(&self) -> Vec<&str> {
        self.stderr
            .lines()
            .filter(|line| line.contains(": error: "))
            .collect()
    }
}

pub fn program(name: &str) -> &'static Path {
    &PROGRAMS[name]
}

pub fn run(name: &str, arguments: &[&str]) -> Outcome {
    let mut command = Command::new(program(name));
    command
        .args(arguments)
        .current_dir(FOLDER)
        .output()
        .unwrap()
        .into()
}

/// Tests run at the same time, so each needs names of its own.
pub fn file(name: &str, contents: impl AsRef<[u8]>) -> &str {
    fs::write(Path::new(FOLDER).join(name), contents).unwrap();
    name
}
