//! How unlikely each edit is as the fix that a person would make. The cheapest repair wins.

use cps_lr_base::tables::{Role, StateId, Tables, TerminalId};

/// Inserting a token of which nothing is known costs 100.
pub type Cost = usize;

pub const INSERTION: Cost = 100;
/// It loses input, so it costs more than any insertion.
pub const DELETION: Cost = 110;
/// The deletion of a fixed token right after another deletion. `FURTHER_EDIT` is added to it.
pub const FURTHER_DELETION: Cost = 25;
/// The deletion of a token that is written twice, as in `;;`.
pub const REPETITION: Cost = 65;
/// The insertion of an opener right before its closer. To delete the closer does as much.
pub const EMPTY_PAIR: Cost = DELETION + 2 * TIE;
/// It is added for each edit but the first, so that one edit nearly always beats two.
pub const FURTHER_EDIT: Cost = 60;
/// No edit but a respelling costs less.
pub const LEAST_EDIT: Cost = 23;
/// The least difference that counts.
const TIE: Cost = 7;

/// The highest cost of a repair that is as likely as one of `cost`. Less is known about dear ones.
pub fn as_likely(cost: Cost) -> Cost {
    cost + if cost > DELETION { cost / 6 } else { TIE }
}

/// What it is worth to spare the user another error. With more, two mistakes that are close together
/// would be mended by one far-fetched repair. But a repair that cannot go back to the mistake often
/// needs several edits to get past its effects.
pub fn further_error(can_go_back: bool) -> Cost {
    if can_go_back { 200 } else { 320 }
}

/// What an edit costs extra if it is `distance` tokens before the refused one.
pub fn earlier(distance: usize) -> Cost {
    55 + 2 * distance
}

/// The cost of inserting the token that enters `target`. `uses` counts how often this text has
/// entered each state.
pub fn insertion(tables: &Tables<'_>, target: StateId, uses: &[u32]) -> Cost {
    let base = match tables.role(target) {
        Role::Terminator => 45,
        Role::Separator => 50,
        Role::Closer { .. } => 55,
        Role::Semicolon => 58,
        Role::Keyword | Role::Other => INSERTION,
    };
    // All the tokens that the text uses here tie, unless their roles differ.
    let discount = uses[target.index()]
        .checked_ilog2()
        .map(|log| 15 + log.min(7));
    base - discount.unwrap_or(0) as Cost
}

/// The cost of deleting `old` where no later token may be read to show that it helps. It is more
/// than that of any closing. Punctuation often ends something, and so is worth a made-up operand.
pub fn blind_deletion(tables: &Tables<'_>, old: TerminalId) -> Cost {
    let is_punctuation = tables.is_literal(old) && !tables.is_keyword(old);
    closing(MANY_CLOSERS, is_punctuation.into()) + 2 * TIE
}

/// The cost of putting `new`, whose insertion would cost `insertion`, in the place of `old`.
pub fn replacement(tables: &Tables<'_>, old: TerminalId, new: TerminalId, insertion: Cost) -> Cost {
    let doubles = |short: &str, long: &str| long.strip_prefix(short) == Some(short);
    // A sign that is doubled, or is not, is a common slip: `=` for `==`.
    let is_slip = tables.is_literal(old) && tables.is_literal(new) && {
        let (old, new) = (tables.name(old), tables.name(new));
        doubles(old, new) || doubles(new, old)
    };
    if is_slip {
        insertion.max(INSERTION * 3 / 4)
    } else if tables.is_literal(old) {
        DELETION + insertion / 2
    } else {
        // A name or a number is seldom a slip, so `f(a b c)` lacks two commas.
        2 * DELETION + insertion / 2
    }
}

/// So many closing tokens cost as much as any more.
pub const MANY_CLOSERS: usize = 8;

/// The cost of finishing open constructs with `closers` closing tokens and `others` more. It is
/// bounded, so that any number of them can be closed.
pub fn closing(closers: usize, others: usize) -> Cost {
    55 + 10 * closers.min(MANY_CLOSERS) + 200 * others.min(2)
}
