//! How the runner sees a parser.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;

use crate::tokens::Input;
use crate::workload::Case;

#[derive(Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    /// Programs without which it is skipped.
    pub needs: &'static [&'static str],
    pub prepare: fn(Case, &Input) -> Prepared<'_>,
}

/// `None` from a peer that has no parser for the case.
pub type Prepared<'a> = Result<Option<Runner<'a>>, String>;

/// Parses its input so many times.
pub type Runner<'a> = Box<dyn FnMut(u32) -> Result<Sample, String> + 'a>;

/// From an input to its checksum.
pub type Parse = fn(&Input) -> Option<u64>;

#[derive(Default)]
pub struct Sample {
    pub cpu_time: Duration,
    pub checksum: u64,
}

/// Parses tokens that may be invalid. They are already in the form that the parser takes.
pub type Recover<'a> = Box<dyn Fn() -> Outcome + 'a>;

/// What a recovering parse gives.
#[derive(Clone, Copy, PartialEq)]
pub struct Outcome {
    /// `None` if there is no tree.
    pub checksum: Option<u64>,
    pub errors: usize,
}

pub(crate) const REFUSED: &str = "the parser refused its input";

pub fn runner<'a, I: ?Sized>(
    input: &'a I,
    parse: impl Fn(&'a I) -> Option<u64> + 'a,
) -> Runner<'a> {
    Box::new(move |times| {
        let start = ThreadTime::now();
        let mut checksum = None;
        for _ in 0..times {
            checksum = black_box(measured(input, &parse));
        }
        let cpu_time = start.elapsed();
        Ok(Sample {
            cpu_time,
            checksum: checksum.ok_or(REFUSED)?,
        })
    })
}

/// A function of its own, so that a profiler can be told to count nothing else.
#[inline(never)]
pub(crate) fn measured<'a, I: ?Sized, T>(input: &'a I, parse: &impl Fn(&'a I) -> T) -> T {
    black_box(parse(black_box(input)))
}
