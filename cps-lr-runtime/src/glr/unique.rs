//! Finds the one parse of an input without keeping its forest.
//!
//! Every parse passes through each stack that is the only one. So when the graph is joined, the
//! moves made since the fork are final: their choices are noted and the arena starts again.

#![allow(missing_docs)]

use alloc::vec::Vec;

use cps_lr_base::ambiguity::Ambiguity;
use cps_lr_base::tables::{Tables, TerminalId};

use super::ambiguity;
use super::arena::{Arena, Part};
use super::derivation::{Picks, Walker};
use super::memo::Memo;
use super::recogniser::{Limits, Recogniser, Stop};
use super::stack::Recorder;

#[derive(Debug)]
pub enum Unique {
    /// What `Input::choose` has to answer at each fork.
    Choices(Vec<u32>),
    /// The smallest ambiguity, whose spans count tokens.
    Ambiguous(Ambiguity),
}

/// `terminals` leaves out the end of the input, and is read no further than an error.
#[inline(always)]
pub fn parse_unique(
    memo: Memo<'_>,
    entry: usize,
    terminals: impl IntoIterator<Item = TerminalId>,
    limits: Limits,
) -> Result<Unique, Stop> {
    let chooser = Chooser {
        tables: memo.tables,
        walker: Walker::default(),
        choices: Vec::new(),
        smallest: None,
    };
    let mut recogniser = Recogniser::new(memo, entry, limits, chooser);
    let acceptance = recogniser.run(terminals.into_iter())?;
    let mut chooser = recogniser.recorder;
    chooser.choices.extend(acceptance.index());
    Ok(match chooser.smallest {
        Some(ambiguity) => Unique::Ambiguous(ambiguity),
        None => Unique::Choices(chooser.choices),
    })
}

struct Chooser<'t> {
    tables: &'t Tables<'t>,
    walker: Walker,
    choices: Vec<u32>,
    smallest: Option<Ambiguity>,
}

impl Recorder for Chooser<'_> {
    #[inline]
    fn choices(&mut self) -> Option<&mut Vec<u32>> {
        Some(&mut self.choices)
    }

    fn joined(&mut self, arena: &mut Arena, _: usize, parts: &[Part]) {
        let mut picks = Picks::default();
        for &part in parts {
            self.walker.walk(arena, part, &mut picks, |_, choice| {
                if let Some(index) = choice.index() {
                    self.choices.push(index);
                }
            });
        }
        if picks.met_ambiguity() {
            ambiguity::keep_smallest(&mut self.smallest, self.tables, arena, parts);
        }
        arena.clear();
    }
}
