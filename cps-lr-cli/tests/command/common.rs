//! Runs the command, and makes files for it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

pub const STATEMENTS: &str = "tests/fixtures/statements.rs";

#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cps-lr"));
    command.args(arguments).stdin(Stdio::null());
    command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

pub fn run(arguments: &[&str]) -> Run {
    Run::of(&mut command(arguments))
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command
            .output()
            .unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        let code = output
            .status
            .code()
            .unwrap_or_else(|| panic!("{command:?} was killed: {err}"));
        Self { code, out, err }
    }

    /// The output of a run that must succeed.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    pub fn fails(&self, code: i32, words: &str) {
        assert!(
            self.code == code && self.err.contains(words),
            "wanted {code} and {words:?}: {self:#?}"
        );
    }
}

/// A new, empty folder.
pub fn folder() -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    // Test runners name the thread after the test, which keeps processes apart.
    let test = std::thread::current()
        .name()
        .unwrap_or("test")
        .replace(':', "_");
    let name = format!("{test}-{}", COUNT.fetch_add(1, Ordering::Relaxed));
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("command")
        .join(name);
    let _ = fs::remove_dir_all(&path);
    fs::create_dir_all(&path).unwrap();
    path
}

pub fn file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = folder().join(name);
    fs::write(&path, contents).unwrap();
    path.to_str().unwrap().to_owned()
}

/// A file whose grammar has `rules`, on the tokens `a` to `e`, `x` to `z`, `+` and `*`.
pub fn grammar(options: &str, rules: &str) -> String {
    let tokens = r#"A = "a", B = "b", C = "c", D = "d", E = "e", X = "x", Y = "y", Z = "z", Plus = "+", Star = "*""#;
    let head =
        format!("#[cps_grammar({options})]\nmod g {{ grammar! {{\ntokens Token {{ {tokens} }}");
    file("g.rs", format!("{head}\n{rules}\n}} }}\n"))
}

/// The value on the line `name: value` of `cps-lr check`.
#[track_caller]
pub fn fact<'a>(summary: &'a str, name: &str) -> &'a str {
    let value = summary
        .lines()
        .find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
    value.unwrap_or_else(|| panic!("no {name} in {summary:?}"))
}
