//! The words for an error of the user's own type.

use core::fmt::{self, Debug, Display, Write};

use super::sentences::INVALID_TOKEN;

pub type Writer<'a> = &'a mut dyn Write;

/// How a grammar words the errors of a lexer.
pub trait Describe<L> {
    fn describe(error: &L, out: Writer<'_>) -> fmt::Result;
}

/// `(&&Describer(error)).describe(out)` uses `Display` where the type is known to have it, and
/// `Debug` otherwise.
pub struct Describer<'a, L>(pub &'a L);

pub trait ByDisplay {
    fn describe(&self, out: Writer<'_>) -> fmt::Result;
}

pub trait ByDebug {
    fn describe(&self, out: Writer<'_>) -> fmt::Result;
}

impl<L: Display> ByDisplay for &Describer<'_, L> {
    fn describe(&self, out: Writer<'_>) -> fmt::Result {
        write!(out, "{}", self.0)
    }
}

impl<L: Debug> ByDebug for Describer<'_, L> {
    fn describe(&self, out: Writer<'_>) -> fmt::Result {
        by_debug(self.0, out)
    }
}

pub fn by_debug(error: &impl Debug, out: Writer<'_>) -> fmt::Result {
    out.write_str(INVALID_TOKEN)?;
    match writes_exactly("()", &|out| write!(out, "{error:?}")) {
        true => Ok(()),
        false => write!(out, ": {error:?}"),
    }
}

/// Whether `write` produces `text` and nothing else.
pub(crate) fn writes_exactly(text: &str, write: &dyn Fn(&mut dyn Write) -> fmt::Result) -> bool {
    struct Unmatched<'a>(&'a str);

    impl Write for Unmatched<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
            Ok(())
        }
    }

    let mut unmatched = Unmatched(text);
    write(&mut unmatched).is_ok() && unmatched.0.is_empty()
}
