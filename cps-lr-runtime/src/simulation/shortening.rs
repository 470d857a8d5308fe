//! Says in a few words what is expected, where there are too many tokens to list.

use alloc::vec;
use alloc::vec::Vec;

use crate::ordering::sort_by_key;
use crate::tables::summary::{Demand, Summary};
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
    fn rank(self) -> usize {
        match self {
            Self::Closer => 0,
            Self::WideRule => 1,
            Self::Separator => 2,
            Self::Operators => 3,
            Self::Other(demand) => 4 + demand as usize,
        }
    }
}

struct Description<'a> {
    text: &'a str,
    kind: Kind,
    /// How many expected tokens it stands for.
    tokens: usize,
}

/// The author's `labels`, and then the words for the `uncovered` terminals, the likeliest first.
/// `visited` holds the states that the `expected` terminals pass through, the innermost first.
pub fn shorten<'a>(
    tables: &Tables<'a>,
    labels: Vec<&'a str>,
    expected: &[TerminalId],
    uncovered: &[TerminalId],
    visited: &[StateId],
) -> Vec<&'a str> {
    let summaries = summaries(tables, visited);
    let mut uncovered = Bits::of(tables, uncovered);
    let mut descriptions = name_rules(&summaries, &Bits::of(tables, expected), &mut uncovered);
    descriptions.extend(group_operators(tables, &summaries, &mut uncovered));
    descriptions.extend(describe_tokens(tables, visited, &summaries, &uncovered));
    sort_by_key(&mut descriptions, |description| description.kind.rank());
    choose(tables, labels, &descriptions)
}

/// One for each state, if the tables have them. Where no state is `Required`, the input has no
/// better reading than that of a `Completing` one.
fn summaries<'a, 't>(tables: &'t Tables<'a>, visited: &[StateId]) -> Vec<Summary<'a, 't>> {
    let mut summaries = Vec::from_iter(visited.iter().filter_map(|&state| tables.summary(state)));
    if summaries.iter().all(|it| it.demand != Demand::Required) {
        let completing = summaries
            .iter_mut()
            .filter(|it| it.demand == Demand::Completing);
        completing.for_each(|it| it.demand = Demand::Required);
    }
    summaries
}

/// A rule is named only if all the tokens that begin it are expected.
fn name_rules<'a>(
    summaries: &[Summary<'a, '_>],
    expected: &Bits,
    uncovered: &mut Bits,
) -> Vec<Description<'a>> {
    let mut rules = Vec::new();
    for summary in summaries {
        let possible = summary
            .rules()
            .filter(|(_, first)| expected.includes(first.words()));
        rules.extend(possible.map(|(text, first)| (text, first, summary.demand)));
    }
    sort_by_key(&mut rules, |(_, first, _)| {
        usize::MAX - expected.count_among(first.words())
    });
    let mut descriptions = Vec::new();
    for (text, first, demand) in rules {
        let tokens = uncovered.count_among(first.words());
        if tokens >= FEWEST_GROUPED {
            uncovered.remove(first.words());
            let kind = match tokens > MOST_DESCRIPTIONS {
                true => Kind::WideRule,
                false => Kind::Other(demand),
            };
            descriptions.push(Description { text, kind, tokens });
        }
    }
    descriptions
}

fn group_operators(
    tables: &Tables<'_>,
    summaries: &[Summary<'_, '_>],
    uncovered: &mut Bits,
) -> Option<Description<'static>> {
    let mut others = uncovered.clone();
    for summary in summaries {
        others.remove(summary.operators.words());
    }
    let mut operators = uncovered.clone();
    operators.remove(others.0.iter().copied());
    let tokens = operators.count_among(uncovered.0.iter().copied());
    if tokens < FEWEST_GROUPED || operators.count_among(tables.typical_operators().words()) == 0 {
        return None;
    }
    *uncovered = others;
    Some(Description {
        text: "an operator",
        kind: Kind::Operators,
        tokens,
    })
}

/// Each token by itself, those of inner states first.
fn describe_tokens<'a>(
    tables: &Tables<'a>,
    visited: &[StateId],
    summaries: &[Summary<'_, '_>],
    uncovered: &Bits,
) -> Vec<Description<'a>> {
    let mut tokens = Vec::from_iter(tables.terminals().filter(|&it| uncovered.contains(it)));
    let mut descriptions = Vec::new();
    for (index, &state) in visited.iter().enumerate() {
        let demand = summaries
            .get(index)
            .map_or(Demand::Required, |it| it.demand);
        tokens.retain(|&token| {
            let kind = kind_of_token(tables, state, demand, token);
            descriptions.extend(kind.map(|kind| Description {
                text: tables.description(token),
                kind,
                tokens: 1,
            }));
            kind.is_none()
        });
    }
    let is_required = |it: &&mut Description<'_>| it.kind == Kind::Other(Demand::Required);
    let required = Vec::from_iter(descriptions.iter_mut().filter(is_required));
    if required.len() <= FEW_REQUIRED {
        required.into_iter().for_each(|it| it.kind = Kind::Closer);
    }
    descriptions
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
    } else if tables.is_separator(token) {
        Kind::Separator
    } else {
        Kind::Other(demand)
    })
}

/// Adds to `chosen` as many descriptions as there is room for, and then a word for the rest.
fn choose<'a>(
    tables: &Tables<'a>,
    mut chosen: Vec<&'a str>,
    descriptions: &[Description<'a>],
) -> Vec<&'a str> {
    let limit = MOST_DESCRIPTIONS.max(chosen.len() + LEAST_ROOM);
    let mut left_out = Vec::new();
    for description in descriptions {
        if chosen.contains(&description.text) {
            continue;
        }
        match chosen.len() < limit {
            true => chosen.push(description.text),
            false => left_out.push(description),
        }
    }
    let rest = match left_out[..] {
        [] => None,
        // To name it takes no more room than to say that there is more.
        [only] => {
            chosen.push(only.text);
            None
        }
        _ => Some(match left_out.iter().map(|it| it.tokens).sum() {
            ..=MOST_CALLED_FEW => "one of a few more",
            _ => "one of many more",
        }),
    };
    // The end of the input comes last, as it does in a short list.
    sort_by_key(&mut chosen, |&text| {
        usize::from(text == tables.description(tables.end))
    });
    chosen.extend(rest);
    chosen
}

/// A set of terminals, in the words of the tables' own sets.
#[derive(Clone)]
struct Bits(Vec<u32>);

impl Bits {
    fn of(tables: &Tables<'_>, terminals: &[TerminalId]) -> Self {
        let mut words = vec![0; tables.end.index() / 32 + 1];
        for terminal in terminals {
            words[terminal.index() / 32] |= 1 << (terminal.index() % 32);
        }
        Self(words)
    }

    fn contains(&self, terminal: TerminalId) -> bool {
        self.0[terminal.index() / 32] >> (terminal.index() % 32) & 1 != 0
    }

    fn includes(&self, other: impl Iterator<Item = u32>) -> bool {
        other.zip(&self.0).all(|(theirs, ours)| theirs & !ours == 0)
    }

    fn count_among(&self, other: impl Iterator<Item = u32>) -> usize {
        let shared = other.zip(&self.0).map(|(theirs, ours)| theirs & ours);
        shared.map(|word| word.count_ones() as usize).sum()
    }

    fn remove(&mut self, other: impl Iterator<Item = u32>) {
        other
            .zip(&mut self.0)
            .for_each(|(theirs, ours)| *ours &= !theirs);
    }
}
