//! How the runner sees a parser.

use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hasher};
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

pub struct Sample {
    pub cpu_time: Duration,
    pub checksum: u64,
}

const REFUSED: &str = "the parser refused its input";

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

/// Neither summing the tree nor dropping it is timed.
pub fn tree_runner<'a, T: Debug>(
    input: &'a Input,
    parse: impl Fn(&'a [u8]) -> Option<T> + 'a,
) -> Runner<'a> {
    summing_runner(input.text(), parse)
}

/// As [`tree_runner`], but parses several texts one after another.
pub fn trees_runner<'a, T: Debug>(
    texts: &'a [Vec<u8>],
    parse: impl Fn(&'a [u8]) -> Option<T> + 'a,
) -> Runner<'a> {
    summing_runner(texts, move |texts| {
        let trees = texts.iter().map(|text| parse(text));
        trees.collect::<Option<Vec<_>>>()
    })
}

fn summing_runner<'a, I: ?Sized, T: Debug>(
    input: &'a I,
    parse: impl Fn(&'a I) -> Option<T> + 'a,
) -> Runner<'a> {
    let mut checksum = None;
    Box::new(move |times| {
        let mut cpu_time = Duration::ZERO;
        for _ in 0..times {
            let start = ThreadTime::now();
            let tree = black_box(measured(input, &parse)).ok_or(REFUSED)?;
            cpu_time += start.elapsed();
            checksum.get_or_insert_with(|| sum_of(&tree));
        }
        Ok(Sample {
            cpu_time,
            checksum: checksum.ok_or(REFUSED)?,
        })
    })
}

/// A function of its own, so that a profiler can be told to count nothing else.
#[inline(never)]
fn measured<'a, I: ?Sized, T>(input: &'a I, parse: &impl Fn(&'a I) -> T) -> T {
    black_box(parse(black_box(input)))
}

fn sum_of(tree: &dyn Debug) -> u64 {
    struct Sum(DefaultHasher);

    impl Write for Sum {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.write(text.as_bytes());
            Ok(())
        }
    }

    let mut sum = Sum(DefaultHasher::new());
    write!(sum, "{tree:?}").expect("a hasher takes any text");
    sum.0.finish()
}
