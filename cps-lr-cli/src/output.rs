//! Where a command's result goes.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

pub type Output = BufWriter<Box<dyn Write>>;

/// The file at `path`, or else the standard output.
pub fn open(path: Option<PathBuf>) -> Output {
    BufWriter::new(match path {
        Some(path) => Box::new(LateFile { path, file: None }),
        None => Box::new(io::stdout()),
    })
}

/// Is created at the first write, so that a command that fails leaves an older file as it was.
struct LateFile {
    path: PathBuf,
    file: Option<File>,
}

impl Write for LateFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let named = |error| io::Error::other(format!("{}: {error}", self.path.display()));
        match &mut self.file {
            Some(file) => file.write(bytes),
            none => none
                .insert(File::create(&self.path).map_err(named)?)
                .write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_mut().map_or(Ok(()), File::flush)
    }
}
