//! How the runner sees a parser from text to a tree.

use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;

use crate::peer::{REFUSED, Runner, Sample, measured};

/// The contents of one file.
pub type Text = Vec<u8>;

/// Each is the language of the example of that name.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Json,
    Lua,
    Js,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::Json, Self::Lua, Self::Js];

    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Lua => "lua",
            Self::Js => "js",
        }
    }
}

/// Makes a runner that parses each of the texts, unless there is no parser for the language.
pub type Prepare = fn(Language, &[Text]) -> Option<Runner<'_>>;

/// Parses the texts one after another, and keeps all their trees until the last is built. Neither
/// summing the trees nor dropping them is timed.
pub fn trees_runner<'a, T: Debug>(
    texts: &'a [Text],
    parse: impl Fn(&'a [u8]) -> Option<T> + 'a,
) -> Runner<'a> {
    let parse_all = move |texts: &'a [Text]| {
        let trees = texts.iter().map(|text| parse(text));
        trees.collect::<Option<Vec<_>>>()
    };
    let mut checksum = None;
    Box::new(move |times| {
        let mut cpu_time = Duration::ZERO;
        for _ in 0..times {
            let start = ThreadTime::now();
            let trees = black_box(measured(texts, &parse_all)).ok_or(REFUSED)?;
            cpu_time += start.elapsed();
            checksum.get_or_insert_with(|| sum_of(&trees));
        }
        Ok(Sample {
            cpu_time,
            checksum: checksum.ok_or(REFUSED)?,
        })
    })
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
