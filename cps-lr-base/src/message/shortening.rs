//! Says in a few words what is expected, where there are too many tokens to list.

use core::mem;

use crate::tables::summary::{Demand, StoredSet, Summary};
use crate::tables::terminal_set::TerminalSet;
use crate::tables::{Action, StateId, Tables, TerminalId};

/// A list of more things than this is shortened.
pub const MOST_DESCRIPTIONS: usize = 6;
/// The author's labels leave room for at least this many other things.
const LEAST_ROOM: usize = 2;
/// Fewer tokens than this are clearer than a word for them all.
const FEWEST_GROUPED: usize = 3;
/// If no more tokens than this are required, they are what a person most likely forgot.
const FEW_REQUIRED: usize = 3;
const MOST_CALLED_FEW: usize = 5;

/// What a description stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A token that finishes a construct, such as `)`, or one of the few that must come.
    Closer,
    /// A rule that stands for more tokens than a message could list.
    WideRule,
    Separator,
    Operators,
    /// Any other token or rule, by the state that it begins in.
    Other(Demand),
}

impl Kind {
    /// A lower rank is the more worth naming.
    fn rank(self) -> u8 {
        match self {
            Self::Closer => 0,
            Self::WideRule => 1,
            Self::Separator => 2,
            Self::Operators => 3,
            Self::Other(demand) => 4 | demand as u8,
        }
    }
}

#[derive(Clone, Copy)]
struct Description<'a> {
    text: &'a str,
    /// The rank of its kind, and then how far out the state is that takes it.
    order: (u8, usize),
    /// How many expected tokens it stands for.
    tokens: usize,
}

/// The descriptions that are most worth naming, and a count of the others.
pub struct Shortening<'a> {
    /// They are in order. There is one more than a message has room for.
    best: [Option<Description<'a>>; MOST_DESCRIPTIONS + 1],
    room: usize,
    /// How many tokens those stand for that did not stay among the best.
    other_tokens: usize,
    /// The description of the end of the input.
    end: &'a str,
}

/// What the descriptions are made from.
struct Situation<'a, 's> {
    tables: &'s Tables<'a>,
    /// The states that the expected terminals pass through, the innermost first.
    visited: &'s [StateId],
    /// Whether one of them is `Demand::Required`.
    has_required: bool,
}

impl<'a> Shortening<'a> {
    /// The words for the `uncovered` ones of the `expected` terminals, which are to follow `labels`.
    pub fn new(
        tables: &Tables<'a>,
        (expected, uncovered): (&[u32], &mut [u32]),
        visited: &[StateId],
        labels: &[&str],
    ) -> Self {
        let mut shortening = Self {
            best: [None; MOST_DESCRIPTIONS + 1],
            room: MOST_DESCRIPTIONS
                .saturating_sub(labels.len())
                .max(LEAST_ROOM),
            other_tokens: 0,
            end: tables.description(tables.end),
        };
        let offer = &mut |description: Description<'a>| {
            if !labels.contains(&description.text) {
                shortening.offer(description);
            }
        };
        let mut summaries = visited.iter().filter_map(|&state| tables.summary(state));
        let situation = Situation {
            tables,
            visited,
            has_required: summaries.any(|it| it.demand == Demand::Required),
        };
        situation.name_rules(expected, uncovered, offer);
        situation.group_operators(uncovered, offer);
        situation.describe_tokens(uncovered, offer);
        shortening
    }

    fn offer(&mut self, mut offered: Description<'a>) {
        let places = self.best.iter_mut().take(self.room.wrapping_add(1));
        let mut is_placed = false;
        let text = offered.text;
        for place in places {
            let Some(held) = place else {
                *place = Some(offered);
                return;
            };
            let is_same = held.text == text;
            is_placed |= offered.order < held.order;
            if is_placed {
                mem::swap(held, &mut offered);
            }
            // A text is named once, at the better of its places.
            if is_same {
                return;
            }
        }
        self.other_tokens = self.other_tokens.saturating_add(offered.tokens);
    }

    /// Gives `add` as many descriptions as there is room for, and then a word for the rest.
    pub fn choose(&self, add: &mut dyn FnMut(&'a str)) {
        let best = self.best.iter().flatten();
        // To name a single one that is left takes no more room than to say that there is more.
        let (count, rest) = match (self.other_tokens, best.clone().last()) {
            (others @ 1.., Some(last)) => match others.saturating_add(last.tokens) {
                ..=MOST_CALLED_FEW => (self.room, Some("one of a few more")),
                _ => (self.room, Some("one of many more")),
            },
            _ => (self.best.len(), None),
        };
        // The end of the input comes last, as it does in a short list.
        let mut end = None;
        for description in best.take(count) {
            match description.text == self.end {
                true => end = Some(self.end),
                false => add(description.text),
            }
        }
        end.into_iter().chain(rest).for_each(add);
    }
}

impl<'a> Situation<'a, '_> {
    /// Where no state is `Required`, the input has no better reading than that of a `Completing` one.
    fn demand(&self, summary: &Summary<'_, '_>) -> Demand {
        match summary.demand {
            Demand::Completing if !self.has_required => Demand::Required,
            demand => demand,
        }
    }

    fn summaries(&self) -> impl Iterator<Item = Summary<'a, '_>> {
        (self.visited.iter()).filter_map(|&state| self.tables.summary(state))
    }

    /// Names rules, the widest first. One is named only if all the tokens that begin it are expected.
    fn name_rules(
        &self,
        expected: &[u32],
        uncovered: &mut [u32],
        offer: &mut dyn FnMut(Description<'a>),
    ) {
        while let Some((text, first, demand)) = self.widest_rule(expected, uncovered) {
            let tokens = count_shared(first, uncovered);
            for (word, first) in uncovered.iter_mut().zip(first.words()) {
                *word &= !first;
            }
            let kind = match tokens > MOST_DESCRIPTIONS {
                true => Kind::WideRule,
                false => Kind::Other(demand),
            };
            let order = (kind.rank(), 0);
            offer(Description {
                text,
                order,
                tokens,
            });
        }
    }

    /// Of the rules that would still stand for enough tokens, the first that begins with the most.
    fn widest_rule(
        &self,
        expected: &[u32],
        uncovered: &[u32],
    ) -> Option<(&'a str, StoredSet<'a>, Demand)> {
        let (mut widest, mut greatest_width) = (None, 0);
        for summary in self.summaries() {
            for (text, first) in summary.rules() {
                let width = count_shared(first, expected);
                if width > greatest_width
                    && count_shared(first, uncovered) >= FEWEST_GROUPED
                    && (first.words().zip(expected)).all(|(first, expected)| first & !expected == 0)
                {
                    (widest, greatest_width) = (Some((text, first, self.demand(&summary))), width);
                }
            }
        }
        widest
    }

    fn group_operators(&self, uncovered: &mut [u32], offer: &mut dyn FnMut(Description<'a>)) {
        let is_operator = |token| self.summaries().any(|it| it.operators.contains(token));
        let (mut tokens, mut has_typical) = (0_usize, false);
        for token in self.tables.terminals() {
            if uncovered.has(token) && is_operator(token) {
                tokens = tokens.wrapping_add(1);
                has_typical |= self.tables.typical_operators().contains(token);
            }
        }
        if tokens < FEWEST_GROUPED || !has_typical {
            return;
        }
        for summary in self.summaries() {
            for (word, operators) in uncovered.iter_mut().zip(summary.operators.words()) {
                *word &= !operators;
            }
        }
        offer(Description {
            text: "an operator",
            order: (Kind::Operators.rank(), 0),
            tokens,
        });
    }

    /// Each token by itself, those of inner states first.
    fn describe_tokens(&self, uncovered: &[u32], offer: &mut dyn FnMut(Description<'a>)) {
        let required = Kind::Other(Demand::Required);
        let tokens = self.tables.terminals().filter(|&it| uncovered.has(it));
        let tokens = tokens.filter_map(|token| Some((token, self.classify(token)?)));
        let mut required_tokens = tokens.clone().filter(|(_, (kind, _))| *kind == required);
        let are_few_required = required_tokens.nth(FEW_REQUIRED).is_none();
        for (token, (mut kind, distance)) in tokens {
            if kind == required && are_few_required {
                kind = Kind::Closer;
            }
            offer(Description {
                text: self.tables.description(token),
                order: (kind.rank(), distance),
                tokens: 1,
            });
        }
    }

    /// The kind of `token` in the innermost state that takes it, and that state's place in `visited`.
    fn classify(&self, token: TerminalId) -> Option<(Kind, usize)> {
        let places = 0..self.visited.len();
        self.visited.iter().zip(places).find_map(|(&state, place)| {
            let summary = self.tables.summary(state);
            let demand = summary.map_or(Demand::Required, |it| self.demand(&it));
            Some((kind_of_token(self.tables, state, demand, token)?, place))
        })
    }
}

/// `None` unless `state` takes the token.
fn kind_of_token(
    tables: &Tables<'_>,
    state: StateId,
    demand: Demand,
    token: TerminalId,
) -> Option<Kind> {
    let mut moves = tables.possible_moves(state, token);
    let finishes = moves.find_map(|action| match action {
        Action::Accept => Some(true),
        Action::Shift(target) => {
            let reduction = tables
                .sole_reduction(target)
                .filter(|_| demand == Demand::Required);
            Some(reduction.is_some_and(|production| tables.length(production) > 2))
        }
        _ => None,
    })?;
    let is_closer = finishes || matches!(tables.name(token), ")" | "]" | "}");
    Some(if is_closer {
        Kind::Closer
    } else if tables.separators().contains(token) {
        Kind::Separator
    } else {
        Kind::Other(demand)
    })
}

fn count_shared(stored: StoredSet<'_>, set: &[u32]) -> usize {
    let shared = stored.words().zip(set).map(|(stored, word)| stored & word);
    shared.fold(0, |sum, word| sum.wrapping_add(word.count_ones() as usize))
}
