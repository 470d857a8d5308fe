//! oxc's parser with its default options, from a script to its own tree in an arena.

#![cfg(feature = "enabled")]

use std::hint::black_box;

use bench_common::peer::{Runner, Sample};
use bench_common::text::{Language, Text, trees_runner};
use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_span::SourceType;

pub fn prepare(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    (language == Language::Js).then(|| runner(texts))
}

/// The arena is reused, as oxc's documentation advises. Resetting it drops the trees, and so is
/// not timed.
fn runner(texts: &[Text]) -> Runner<'_> {
    let mut allocator = Allocator::default();
    Box::new(move |times| {
        let mut total = Sample::default();
        for _ in 0..times {
            allocator.reset();
            let sample = trees_runner(texts, |text| count_statements(&allocator, text))(1)?;
            total.cpu_time += sample.cpu_time;
            total.checksum = sample.checksum;
        }
        Ok(total)
    })
}

/// Builds the tree in the arena, and counts its top-level statements. Any error gives `None`.
fn count_statements(allocator: &Allocator, text: &[u8]) -> Option<usize> {
    let source = str::from_utf8(text).ok()?;
    let parsed = black_box(Parser::new(allocator, source, SourceType::script()).parse());
    parsed
        .diagnostics
        .is_empty()
        .then(|| parsed.program.body.len())
}
