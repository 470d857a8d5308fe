//! Lines of output, with their indentation.

use crate::lalrpop::scanner::{self, Kind};

pub const WIDTH: usize = 100;
const INDENT: &str = "    ";

#[derive(Default)]
pub struct Page {
    pub text: String,
    pub depth: usize,
}

impl Page {
    /// `code` may have several lines.
    pub fn line(&mut self, code: &str) {
        self.text += &indented(code, self.depth);
        self.text.push('\n');
    }

    pub fn fits(&self, line: &str) -> bool {
        INDENT.len() * self.depth + line.chars().count() <= WIDTH
    }

    /// Makes one line of the last two, if it fits.
    pub fn join_last_lines(&mut self) {
        let mut lines = self.text.rsplit('\n').skip(1);
        let (Some(last), Some(before)) = (lines.next(), lines.next()) else {
            return;
        };
        if self.fits(&format!("{} {}", before.trim_start(), last.trim_start())) {
            let start = self.text.len() - last.len() - 2;
            self.text.replace_range(start..=start + margin(last), " ");
        }
    }

    /// There is never one after another, or at the start of a block.
    pub fn blank_line(&mut self) {
        if !self.text.is_empty() && !["\n\n", "{\n"].iter().any(|it| self.text.ends_with(it)) {
            self.text.push('\n');
        }
    }

    pub fn open(&mut self, head: &str) {
        self.line(&format!("{head} {{"));
        self.depth += 1;
    }

    pub fn close(&mut self) {
        if self.text.ends_with("\n\n") {
            self.text.pop();
        }
        self.depth -= 1;
        self.line("}");
    }

    /// As few lines as can hold `words`. Each begins with `prefix`.
    pub fn fill<'w>(&self, prefix: &str, words: impl IntoIterator<Item = &'w str>) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in words {
            match lines.last_mut() {
                Some(line) if self.fits(&format!("{line} {word}")) => line.extend([" ", word]),
                _ => lines.push(format!("{prefix}{word}")),
            }
        }
        lines
    }

    /// A comment of our own.
    pub fn note(&mut self, prefix: &str, text: &str) {
        (self.fill(prefix, text.split_whitespace()).iter()).for_each(|it| self.line(it));
    }

    /// The author's comments, of which an empty one is a blank line.
    pub fn comments(&mut self, comments: &[&str]) {
        for comment in comments {
            match comment.is_empty() {
                true => self.blank_line(),
                false => self.line(&plain_comment(comment)),
            }
        }
    }

    /// Adds the author's comments to the last line.
    pub fn comments_after(&mut self, comments: &[&str]) {
        for comment in comments {
            self.text.pop();
            self.text.extend([" ", &plain_comment(comment), "\n"]);
        }
    }
}

/// LALRPOP takes a doc comment for a plain one, and so must rustc.
fn plain_comment(comment: &str) -> String {
    let comment = match comment.as_bytes() {
        [b'/', b'/', b'/', b'/', ..] | [b'/', b'*', b'*', b'*' | b'/', ..] => comment.to_owned(),
        [b'/', b'/', b'/' | b'!', ..] => {
            format!("//{}", comment[3..].trim_start_matches(['/', '!']))
        }
        [b'/', b'*', b'*' | b'!', ..] => format!("/* {}", &comment[3..].trim_start_matches(' ')),
        _ => comment.to_owned(),
    };
    // The stars of a block comment stand one column in.
    let is_starred = comment
        .lines()
        .skip(1)
        .all(|it| it.trim_start().starts_with('*'));
    match is_starred {
        true => Vec::from_iter(comment.lines().map(str::trim)).join("\n "),
        false => unindented(&comment, usize::MAX).replace('\n', "\n   "),
    }
}

/// Each line, with whether it begins within a string, where no space may be added or taken.
fn lines(code: &str) -> Vec<(&str, bool)> {
    let is_string = |kind| matches!(kind, Kind::String | Kind::RawString);
    let mut strings = scanner::all(code)
        .filter(|it| is_string(it.kind))
        .peekable();
    let mut start = 0;
    let line = |line: &str| {
        while strings.next_if(|it| it.span.end <= start).is_some() {}
        let is_in_string = strings.peek().is_some_and(|it| it.span.start < start);
        start += line.len() + 1;
        is_in_string
    };
    code.split('\n').zip(code.split('\n').map(line)).collect()
}

pub fn indented(code: &str, depth: usize) -> String {
    let line = |(line, is_in_string): (&str, bool)| match is_in_string {
        true => line.to_owned(),
        false if line.trim().is_empty() => String::new(),
        false => INDENT.repeat(depth) + line,
    };
    Vec::from_iter(lines(code).into_iter().map(line)).join("\n")
}

/// Takes off the margin that the lines after the first share, but no more than `most` columns.
pub fn unindented(code: &str, most: usize) -> String {
    let lines = lines(code);
    let movable = lines
        .iter()
        .skip(1)
        .filter(|it| !it.1 && !it.0.trim().is_empty());
    let shared = movable.map(|it| margin(it.0)).fold(most, usize::min);
    let line = |(line, is_in_string): (&str, bool)| match is_in_string {
        true => line.to_owned(),
        false => {
            " ".repeat(margin(line).saturating_sub(shared)) + line.trim_start_matches([' ', '\t'])
        }
    };
    Vec::from_iter(lines.into_iter().map(line)).join("\n")
}

/// The columns before the first character of `line`.
pub fn margin(line: &str) -> usize {
    let columns = line.chars().map_while(|it| match it {
        ' ' => Some(1),
        '\t' => Some(INDENT.len()),
        _ => None,
    });
    columns.sum()
}
