//! What a cell of the tables allows when the later tokens are not known.

use super::{Action, ProductionId, StateId, Tables, TerminalId};

impl Action {
    #[inline]
    pub fn reduction(self) -> Option<ProductionId> {
        match self {
            Self::Reduce(production) => Some(production),
            _ => None,
        }
    }
}

impl Tables<'_> {
    /// What a token counts as: a soft keyword gives way only where that helps.
    #[inline]
    pub fn settle(
        &self,
        terminal: TerminalId,
        mut takes: impl FnMut(TerminalId) -> bool,
    ) -> TerminalId {
        match self.softened(terminal) {
            Some(other) if !takes(terminal) && takes(other) => other,
            _ => terminal,
        }
    }

    /// What `state` may do on `terminal`, whatever comes after it. None is `Decide`.
    #[inline]
    pub fn possible_moves(
        &self,
        state: StateId,
        terminal: TerminalId,
    ) -> impl Iterator<Item = Action> {
        let (mut only, mut several) = match self.action(state, terminal) {
            Action::Decide(decision) => (None, Some(self.moves(decision, &[]))),
            action => (Some(action), None),
        };
        core::iter::from_fn(move || only.take().or_else(|| several.as_mut()?.next()))
    }
}
