//! The kinds of error, which all styles of parser share.

use core::convert::Infallible;

#[cfg(feature = "alloc")]
use crate::ambiguity::Ambiguity;

/// What went wrong in a parse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind<L = (), E = Infallible> {
    /// The input cannot go on with this token.
    UnexpectedToken,
    /// The input is right so far, but unfinished.
    UnexpectedEnd,
    /// The lexer gave an error in place of a token.
    Lexer(L),
    /// An action returned an error. The span is that of its alternative.
    Action(E),
    /// Only in the value of the `error` symbol: a recoverable action returned an error. That error
    /// itself is among those of the parse, as `Action`.
    ActionFailed,
    /// More rules are unfinished than `max_depth` allows, or a direct parser has used up `max_stack`.
    TooDeep,
    /// The push parser was used again after an action's error or too deep an input.
    Stopped,
    /// `parse_recovering` gives up here: it has reported 100,000 errors, or the lexer fails for ever.
    TooManyErrors,
    /// Under `glr`, the text has more than one parse.
    #[cfg(feature = "alloc")]
    Ambiguous(Ambiguity),
    /// Under `glr`, the forest has outgrown `max_forest`.
    ForestTooLarge,
    /// The text has more bytes than the type declared by `location` can count.
    TooLong,
    /// The [`Collection`](crate::Collection) of a list has no room for an item. The span is that of the item.
    ListFull,
}
