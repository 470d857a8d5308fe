//! The report of a text that has several parses. It is here because `ErrorKind` holds one.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// The smallest piece of a text that one rule can match in several ways.
///
/// Of equally small pieces, counted in tokens, it is the first.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ambiguity(Box<Details>);

/// They are boxed so that `ErrorKind` stays small, since a direct parser's error holds one in place.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Details {
    rule: String,
    span: Range<usize>,
    readings: Vec<Reading>,
    has_more: bool,
}

/// One of the ways that compete in an [`Ambiguity`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    text: String,
    parts: Vec<Range<usize>>,
}

impl Reading {
    #[doc(hidden)]
    pub fn __new(text: String, parts: Vec<Range<usize>>) -> Self {
        Self { text, parts }
    }

    /// The alternative, with whatever it inlines written out: `expr = expr "+" expr`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of each symbol of the alternative.
    pub fn parts(&self) -> &[Range<usize>] {
        &self.parts
    }
}

impl Ambiguity {
    /// The name of the rule.
    pub fn rule(&self) -> &str {
        &self.0.rule
    }

    /// Where the piece stands, in offsets. Locations that have none count tokens instead.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// From two to sixteen of the readings, in the order of the grammar.
    pub fn readings(&self) -> &[Reading] {
        &self.0.readings
    }

    /// Whether there are more readings than the sixteen that are listed.
    pub fn has_more(&self) -> bool {
        self.0.has_more
    }

    #[doc(hidden)]
    pub fn __new(rule: String, span: Range<usize>, readings: Vec<Reading>, has_more: bool) -> Self {
        Self(Box::new(Details {
            rule,
            span,
            readings,
            has_more,
        }))
    }

    /// Its own span, and those of all the parts of its readings.
    #[doc(hidden)]
    pub fn __spans_mut(&mut self) -> impl Iterator<Item = &mut Range<usize>> {
        let parts = self.0.readings.iter_mut().flat_map(|each| &mut each.parts);
        parts.chain([&mut self.0.span])
    }
}

impl fmt::Debug for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ambiguity")
            .field("rule", &self.rule())
            .field("span", &self.span())
            .field("readings", &self.readings())
            .field("has_more", &self.has_more())
            .finish()
    }
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ambiguous `{}`: it can be read", self.0.rule)?;
        let groups = self
            .0
            .readings
            .chunk_by(|one, other| one.text == other.text);
        for (index, group) in groups.enumerate() {
            let separator = if index == 0 { "" } else { " or" };
            let text = group.first().map_or("", Reading::text);
            write!(f, "{separator} as `{text}`")?;
            if group.len() > 1 {
                write!(f, " in {} ways", group.len())?;
            }
        }
        if self.0.has_more {
            f.write_str(", among others")?;
        }
        Ok(())
    }
}
