//! Chooses the words for the terminals that could continue an input.

use super::shortening::{MOST_DESCRIPTIONS, Shortening};
use crate::tables::terminal_set::TerminalSet;
use crate::tables::{NonterminalId, StateId, Tables};

/// No more of the author's labels than this are named in one message.
const MOST_LABELS: usize = 16;
/// Six other things may follow the labels, and a seventh shows that they must be shortened.
const CAPACITY: usize = MOST_LABELS + MOST_DESCRIPTIONS + 1;

/// Labels of rules, then the terminals that no label covers. If that would be more than six
/// things, the terminals are summed up.
#[derive(Clone)]
pub struct Descriptions<'a> {
    texts: [&'a str; CAPACITY],
    length: usize,
}

/// A rule whose label is among the descriptions.
pub struct LabelledRule<'a> {
    pub label: &'a str,
    pub rule: NonterminalId,
    /// Where it could begin.
    pub origin: StateId,
}

impl<'a> Descriptions<'a> {
    /// `visited` holds the states that the `expected` terminals pass through, the innermost first.
    /// `uncovered` must be a copy of `expected`, and is used up.
    pub fn new(
        tables: &Tables<'a>,
        (expected, uncovered): (&[u32], &mut [u32]),
        visited: &[StateId],
        note_rule: &mut dyn FnMut(LabelledRule<'a>),
    ) -> Self {
        let mut descriptions = Self {
            texts: [""; CAPACITY],
            length: 0,
        };
        for (rule, label, first) in tables.labels() {
            let begun = rule.and_then(|rule| {
                let begins_in = |state: &&StateId| tables.goto(**state, rule).is_some();
                let origin = *visited.iter().find(begins_in)?;
                Some(LabelledRule {
                    label,
                    rule,
                    origin,
                })
            });
            // An inlined rule has no goto to tell where it could begin.
            if (begun.is_some() || rule.is_none())
                && descriptions.length < MOST_LABELS
                && first.clone().all(|terminal| expected.has(terminal))
                && first.clone().any(|terminal| uncovered.has(terminal))
            {
                first.for_each(|terminal| uncovered.remove(terminal));
                descriptions.add(label);
                begun.into_iter().for_each(&mut *note_rule);
            }
        }

        let label_count = descriptions.length;
        for terminal in tables.terminals() {
            if !uncovered.has(terminal) {
                continue;
            }
            descriptions.add(tables.description(terminal));
            if descriptions.length > MOST_DESCRIPTIONS {
                descriptions.length = label_count;
                let labels = descriptions.as_slice();
                let shortening = Shortening::new(tables, (expected, uncovered), visited, labels);
                shortening.choose(&mut |text| descriptions.add(text));
                break;
            }
        }
        descriptions
    }

    pub fn as_slice(&self) -> &[&'a str] {
        self.texts.get(..self.length).unwrap_or_default()
    }

    fn add(&mut self, text: &'a str) {
        if !self.as_slice().contains(&text)
            && let Some(place) = self.texts.get_mut(self.length)
        {
            *place = text;
            self.length = self.length.wrapping_add(1);
        }
    }
}
