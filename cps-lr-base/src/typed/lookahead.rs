//! The token after those that are shifted.

use super::input::Input;
use super::language::Language;
use super::values::{Shifted, cold_path};

/// The `terminal` of a parser that has not fetched its lookahead. It is above every real one.
pub const NO_LOOKAHEAD: u16 = u16::MAX;

/// A token and its terminal. There is no token at the end, or at a lexer error.
pub struct Next<Token> {
    pub terminal: u16,
    pub token: Option<Token>,
}

/// What a state function has of the token that it fetched, with the LR stack `at` that moment.
pub struct Fetched<Token, At> {
    pub terminal: u16,
    /// It is `None` if the parser has stored the token already.
    pub token: Option<Token>,
    pub at: At,
}

impl<Token, At> Fetched<Token, At> {
    /// For a token that the parser has stored.
    #[inline]
    pub fn stored(terminal: u16, at: At) -> Self {
        let token = None;
        Self {
            terminal,
            token,
            at,
        }
    }

    /// For a token that the state function holds.
    #[inline]
    pub fn held(Next { terminal, token }: Next<Token>, at: At) -> Self {
        Self {
            terminal,
            token,
            at,
        }
    }
}

impl<Token> Next<Token> {
    /// Moves the token to `place`, which must be empty, and gives its terminal. The compiler cannot
    /// tell that there is nothing to drop, once a lexer has been called.
    #[inline]
    pub fn store_in(self, place: &mut Option<Token>) -> u16 {
        core::mem::forget(core::mem::replace(place, self.token));
        self.terminal
    }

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

/// The entry of `terminal` in one of a grammar's lookup tables, or else the greatest.
#[inline]
pub fn look_up(table: &[u8], terminal: u16) -> u8 {
    match table.get(usize::from(terminal)) {
        Some(&entry) => entry,
        None => u8::MAX,
    }
}

/// `terminal` if its level is above the floor of `operator`, and otherwise what no arm takes.
#[inline]
pub fn if_tighter(terminal: u16, levels: &[u8], operator: Shifted, floors: &[u8]) -> u16 {
    match look_up(levels, terminal) > look_up(floors, operator.0 as u16) {
        true => terminal,
        false => NO_LOOKAHEAD,
    }
}

/// The start of a lookahead that is stored. At the end of the input, it is the last token's end.
#[inline]
pub fn lookahead_start<G: Language>(
    input: &impl Input<G>,
    terminal: u16,
    start: G::Location,
    previous_end: G::Location,
) -> G::Location {
    match terminal == G::END && !input.has_rest() {
        true => previous_end,
        false => start,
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
