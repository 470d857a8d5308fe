//! The token after those that are shifted.

use super::language::Language;
use super::values::cold_path;

/// The `terminal` of a parser that has not fetched its lookahead. It is above every real one.
pub const NO_LOOKAHEAD: u16 = u16::MAX;

/// A token and its terminal. There is no token at the end, or at a lexer error.
pub struct Next<Token> {
    pub terminal: u16,
    pub token: Option<Token>,
}

impl<Token> Next<Token> {
    /// What an input's `item` is to the parser. An error goes to `lexer_error`.
    #[inline]
    pub fn of<G: Language<Token = Token>, L>(
        item: Option<Result<Token, L>>,
        lexer_error: &mut Option<L>,
    ) -> Self {
        match item {
            Some(Ok(token)) => Self {
                terminal: G::terminal_of(&token),
                token: Some(token),
            },
            Some(Err(error)) => {
                cold_path();
                *lexer_error = Some(error);
                Self {
                    terminal: const { G::TABLES.unknown().0 },
                    token: None,
                }
            }
            None => {
                cold_path();
                Self {
                    terminal: G::END,
                    token: None,
                }
            }
        }
    }
}

/// The end of the last token shifted, where only `Parser::terminal` tells if another is fetched.
#[inline]
pub fn last_end<P>(terminal: u16, end: P, previous_end: P) -> P {
    if terminal == NO_LOOKAHEAD {
        end
    } else {
        previous_end
    }
}
