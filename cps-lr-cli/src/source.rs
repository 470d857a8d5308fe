//! The one place that reads and decodes a file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::{Failure, Outcome};

const MAX_BYTES: u64 = 64 << 20;

/// A text without a byte-order mark, whose lines end in `\n`.
pub struct Source {
    pub name: String,
    pub text: String,
    /// Where the first byte that is no UTF-8 stood. Such bytes are read as Latin-1.
    pub first_stray_byte: Option<usize>,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: String) -> Self {
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            name: name.into(),
            line_starts: [0].into_iter().chain(breaks).collect(),
            text,
            first_stray_byte: None,
        }
    }

    /// `-` is the standard input.
    pub fn read(path: &Path) -> Outcome<Self> {
        let name = Self::name_of(path);
        let bytes = match path.to_str() {
            Some("-") => read_bytes(io::stdin()),
            _ => File::open(path).and_then(read_bytes),
        };
        let bytes = bytes.map_err(|error| Failure::Call(format!("cannot read {name}: {error}")))?;
        let (text, stray) =
            decode(&bytes).map_err(|why| Failure::fault(format!("{name} {why}")))?;
        Ok(Self {
            first_stray_byte: stray.map(|at| unify_line_ends(&text[..at]).len()),
            ..Self::new(name, unify_line_ends(&text))
        })
    }

    pub fn name_of(path: &Path) -> String {
        match path.to_str() {
            Some("-") => "<stdin>".to_owned(),
            _ => path.display().to_string(),
        }
    }

    /// The line and the column, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = &self.text[self.line_starts[line - 1]..offset];
        (line, before.chars().count() + 1)
    }

    /// Where `line` starts, or the end of the text if there is no such line.
    pub fn line_start(&self, line: usize) -> usize {
        self.line_starts
            .get(line - 1)
            .map_or(self.text.len(), |&at| at)
    }
}

fn read_bytes(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn decode(bytes: &[u8]) -> Result<(String, Option<usize>), String> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(format!("is larger than {} MiB", MAX_BYTES >> 20));
    }
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("is UTF-32: save it as UTF-8".into())
        }
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=255, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=255, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => Ok(utf8_or_latin1(rest)),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<(String, Option<usize>), String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    match String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit))) {
        Ok(text) if odd_byte.is_empty() => Ok((text, None)),
        _ => Err("begins like UTF-16, but is not valid as that: save it as UTF-8".into()),
    }
}

fn utf8_or_latin1(bytes: &[u8]) -> (String, Option<usize>) {
    let (mut text, mut first_stray) = (String::new(), None);
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            first_stray.get_or_insert(text.len());
            text.push(byte.into());
        }
    }
    (text, first_stray)
}
