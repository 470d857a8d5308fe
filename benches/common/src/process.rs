//! Other programs: compilers, and the parsers that are not Rust.
//!
//! Such a parser reads the number of tokens, then each one's code and value. After that it answers
//! each number of repetitions with the nanoseconds that they took and the checksum.

use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use crate::peer::{Runner, Sample};
use crate::tokens::Input;

pub fn is_installed(program: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

/// Runs a command to its end, and gives its standard output.
pub fn run(command: &mut Command) -> Result<String, String> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!(
            "{command:?} failed ({}):\n{complaint}",
            output.status
        ));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// A folder for generated files, beside the running program.
pub fn scratch(name: &str) -> Result<PathBuf, String> {
    let program = env::current_exe().map_err(|error| error.to_string())?;
    Ok(program.with_file_name("scratch").join(name))
}

pub fn write(path: &Path, contents: &str) -> Result<(), String> {
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, contents))
        .map_err(|error| format!("cannot write {}: {error}", path.display()))
}

/// Makes the program `parser` from `files` with `commands`, unless an earlier run made it so.
pub fn build(name: &str, files: &[(&str, &str)], commands: &[&str]) -> Result<PathBuf, String> {
    let folder = scratch(name)?;
    let recipe = format!("{files:?} {commands:?}");
    if !fs::read_to_string(folder.join("recipe")).is_ok_and(|earlier| earlier == recipe) {
        for (file, contents) in files {
            write(&folder.join(file), contents)?;
        }
        for command in commands {
            let words: Vec<_> = command.split(' ').collect();
            run(Command::new(words[0])
                .args(&words[1..])
                .current_dir(&folder))?;
        }
        write(&folder.join("recipe"), &recipe)?;
    }
    Ok(folder.join("parser"))
}

pub fn runner(program: &Path, input: &Input) -> Result<Runner<'static>, String> {
    let name = program.display().to_string();
    let failure = move |error: io::Error| format!("{name}: {error}");
    let mut parser = Parser::start(program, input).map_err(&failure)?;
    Ok(Box::new(move |times| {
        parser.sample(times).map_err(&failure)
    }))
}

struct Parser {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Parser {
    fn start(program: &Path, input: &Input) -> io::Result<Self> {
        let mut child = Command::new(program)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let answers = BufReader::new(child.stdout.take().expect("it is piped"));
        let mut parser = Self { child, answers };
        let codes = input.codes();
        let lines: String = codes
            .iter()
            .map(|(code, value)| format!("{code} {value}\n"))
            .collect();
        parser.send(&format!("{}\n{lines}", codes.len()))?;
        Ok(parser)
    }

    fn send(&mut self, text: &str) -> io::Result<()> {
        self.child
            .stdin
            .as_mut()
            .expect("it is piped")
            .write_all(text.as_bytes())
    }

    fn sample(&mut self, times: u32) -> io::Result<Sample> {
        self.send(&format!("{times}\n"))?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        let mut numbers = answer.split_whitespace().map(str::parse);
        match (numbers.next(), numbers.next()) {
            (Some(Ok(nanoseconds)), Some(Ok(checksum))) => Ok(Sample {
                cpu_time: Duration::from_nanos(nanoseconds),
                checksum,
            }),
            _ => Err(io::Error::other("the parser gave no result")),
        }
    }
}

impl Drop for Parser {
    fn drop(&mut self) {
        // This closes its input first, at which it ends.
        let _ = self.child.wait();
    }
}
