//! An error that hands back the token that it is about.

use core::fmt;

/// The error of `parse_lexed`, `parse_lexed_with`, `Parser::try_push` and `Parser::push_all`.
///
/// It displays as its `error` does, and `?` converts it to that.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal<Token, E> {
    /// Why the input was refused, and where.
    pub error: E,
    /// The token itself, if the error is [`UnexpectedToken`](crate::ErrorKind::UnexpectedToken).
    pub token: Option<Token>,
}

impl<Token, E> Refusal<Token, E> {
    #[doc(hidden)]
    pub fn __new(error: E, token: Option<Token>) -> Self {
        Self { error, token }
    }
}

impl<Token, E: fmt::Display> fmt::Display for Refusal<Token, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

/// It leaves out the token, whose type need not implement `Debug`.
impl<Token, E: fmt::Debug> fmt::Debug for Refusal<Token, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Refusal");
        fields.field("error", &self.error).finish_non_exhaustive()
    }
}

impl<Token, E: core::error::Error> core::error::Error for Refusal<Token, E> {}
