//! Acorn, the oracle for JavaScript, in a Node.js process that answers one request after another.

use std::io::{BufRead, BufReader, Write};
use std::ops::Range;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

const NEEDS: &str = "needs `apt-get install nodejs node-acorn`";

pub struct Acorn {
    process: Child,
    answers: BufReader<ChildStdout>,
}

/// The byte ranges of a program's tokens and functions. An invalid program has no functions.
pub struct Outline {
    pub tokens: Vec<Range<usize>>,
    pub functions: Vec<Range<usize>>,
}

impl Acorn {
    pub fn start() -> Self {
        let mut command = Command::new("node");
        command.args(["--eval", include_str!("acorn.js")]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().expect(NEEDS);
        let answers = BufReader::new(process.stdout.take().unwrap());
        Self { process, answers }
    }

    /// The tree in the notation of [`crate::js_notation`], or else the complaint.
    pub fn parse(&mut self, source: &str) -> Result<String, String> {
        let answer = self.ask(json!({ "parse": source }));
        let text = |field: &str| answer[field].as_str().map(str::to_owned);
        text("tree").ok_or_else(|| text("error").unwrap())
    }

    pub fn outline(&mut self, source: &str) -> Outline {
        let mut answer = self.ask(json!({ "outline": source }));
        let mut spans = |field: &str| {
            let pairs: Vec<(usize, usize)> = serde_json::from_value(answer[field].take()).unwrap();
            pairs.into_iter().map(|(start, end)| start..end).collect()
        };
        Outline {
            tokens: spans("tokens"),
            functions: spans("functions"),
        }
    }

    fn ask(&mut self, request: Value) -> Value {
        let requests = self.process.stdin.as_mut().unwrap();
        let line = format!("{request}\n");
        requests.write_all(line.as_bytes()).expect(NEEDS);
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        serde_json::from_str(&answer).expect(NEEDS)
    }
}

impl Drop for Acorn {
    fn drop(&mut self) {
        // `wait` closes the input first, which ends the process.
        let _ = self.process.wait();
    }
}
