//! Chooses the values that are written where they are used, and so need no `let`.
//!
//! ```text
//! let start2 = p.start;
//! let name3 = action_4(name2, Extent(start2, p.end));
//! return Some(k1.apply((name3, start2)));
//!
//! return Some(k1.apply((action_4(name2, Extent(p.start, p.end)), p.start)));
//! ```
//!
//! Actions still run in the same order, and each conversion between two spellings of a type still
//! has a place where its target type is known.

use super::vocabulary::Vocabulary;
use crate::grammar::Operation;
use crate::machine::ir::Lookahead::{Fetched, Unfetched};
use crate::machine::ir::{Atom, Exit, Field, Op, StackOp, Value, Variable};

/// What takes the variables that are left after some operations.
#[derive(Clone, Copy)]
pub enum Ending<'a> {
    Exit(&'a Exit),
    Results(&'a [Variable]),
}

/// What restricts where an expression can stand. That includes the expressions nested in it.
#[derive(Clone, Copy, Default)]
struct Needs {
    /// It runs code of the user's, or can stop the parser.
    has_effect: bool,
    /// It borrows the parser mutably.
    borrows_parser: bool,
}

/// For each of `ops`, whether it is a `Let` to write at the uses of its variable.
pub fn nested(vocabulary: &Vocabulary<'_>, ops: &[&Op], ending: Ending<'_>) -> Vec<bool> {
    let mut is_nested = vec![false; ops.len()];
    // The last is for the ending.
    let mut inherited = vec![Needs::default(); ops.len() + 1];
    let own = |op: &Op| match op {
        Op::Let(_, value) => own_needs(vocabulary, value),
        _ => Needs::default(),
    };
    for (index, op) in ops.iter().enumerate() {
        let Op::Let(variable, value) = op else {
            continue;
        };
        let users = users_of(*variable, index + 1, ops, ending);
        let Some(&last) = users.last() else {
            is_nested[index] = is_location(value);
            continue;
        };
        let needs = own(op).with(inherited[index]);
        let can_pass = |op: &&Op| match op {
            // One with a lower number could hide a variable that the expression names.
            Op::Let(later, _) => {
                later.number >= variable.number && !(needs.has_effect && own(op).has_effect)
            }
            Op::Shift | Op::ClearLookahead | Op::Stack(StackOp::PushOrigin { .. }) => true,
            _ => false,
        };
        let user = match (ops.get(last), ending) {
            (Some(Op::Let(_, value)), _) => User::of(vocabulary, value),
            (Some(_), _) => continue,
            (None, Ending::Exit(Exit::Call(_) | Exit::Bounce(_) | Exit::Accept(..))) => User {
                borrows_parser: true,
                tells_type: true,
            },
            (None, Ending::Exit(Exit::Apply(..) | Exit::Repeat(_)) | Ending::Results(_)) => User {
                borrows_parser: false,
                tells_type: false,
            },
            (None, Ending::Exit(_)) => continue,
        };
        let suits_user = !(needs.borrows_parser && user.borrows_parser)
            && (user.tells_type || has_own_type(vocabulary, *variable, value));
        is_nested[index] = ops[index + 1..last].iter().all(can_pass)
            && (is_location(value)
                || users.len() == 1 && suits_user && is_expression(vocabulary, value));
        if is_nested[index] {
            inherited[last] = inherited[last].with(needs);
        }
    }
    is_nested
}

impl Needs {
    fn with(self, other: Self) -> Self {
        Self {
            has_effect: self.has_effect || other.has_effect,
            borrows_parser: self.borrows_parser || other.borrows_parser,
        }
    }
}

/// The expression that another one would be nested in.
struct User {
    borrows_parser: bool,
    tells_type: bool,
}

impl User {
    fn of(vocabulary: &Vocabulary<'_>, value: &Value) -> Self {
        Self {
            borrows_parser: own_needs(vocabulary, value).borrows_parser,
            tells_type: matches!(
                value,
                Value::Build {
                    operation: Operation::Action { .. },
                    fails_at: None,
                    ..
                }
            ),
        }
    }
}

/// The index of the operation for each use of `variable` from `first` on. The ending comes after
/// the last operation.
fn users_of(variable: Variable, first: usize, ops: &[&Op], ending: Ending<'_>) -> Vec<usize> {
    let mut users = Vec::new();
    for (index, op) in ops.iter().enumerate().skip(first) {
        op.for_each_use(&mut |used| {
            if used == variable {
                users.push(index);
            }
        });
    }
    let mut at_end = |used| {
        if used == variable {
            users.push(ops.len());
        }
    };
    match ending {
        Ending::Exit(exit) => exit.for_each_use(&mut at_end),
        Ending::Results(results) => results.iter().copied().for_each(at_end),
    }
    users
}

fn own_needs(vocabulary: &Vocabulary<'_>, value: &Value) -> Needs {
    let (has_effect, borrows_parser) = match value {
        Value::Atom(_) | Value::TokenTerminal | Value::Increment(None) => (false, false),
        Value::TokenValue(_) | Value::Increment(Some(_)) => (true, true),
        Value::Build { operation, .. } => match operation {
            Operation::Action { .. } => (true, vocabulary.emitter.has_context()),
            Operation::Guard { .. } => (true, true),
            Operation::Default => (true, false),
            _ => (false, false),
        },
    };
    Needs {
        has_effect,
        borrows_parser,
    }
}

/// Whether it only reads a field of the parser, which may be done any number of times.
fn is_location(value: &Value) -> bool {
    matches!(
        value,
        Value::Atom(Atom::TokenStart | Atom::BeforeToken | Atom::LastEnd(Fetched | Unfetched))
    )
}

/// Whether it is one short expression, whose value the operations that it can pass do not change.
fn is_expression(vocabulary: &Vocabulary<'_>, value: &Value) -> bool {
    match value {
        Value::Build { operation, .. } => {
            let surface = vocabulary.emitter.surface;
            vocabulary.rules.failure_of(operation, surface).is_none()
        }
        Value::TokenValue(_) => true,
        Value::Atom(_) | Value::TokenTerminal | Value::Increment(_) => false,
    }
}

/// Whether the expression has just the type of `variable`, even where no type is expected of it.
pub fn has_own_type(vocabulary: &Vocabulary<'_>, variable: Variable, value: &Value) -> bool {
    match (variable.field, value) {
        (
            Field::Value(ty),
            Value::Build {
                operation,
                fails_at: None,
                ..
            },
        ) => match *operation {
            Operation::Action { id, .. } => vocabulary.emitter.surface.actions[id].result == ty,
            _ => false,
        },
        (Field::Value(_), value) => matches!(value, Value::TokenValue(_)),
        (_, value) => *value != Value::Atom(Atom::NoStart),
    }
}
