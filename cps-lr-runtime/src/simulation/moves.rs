//! What a cell of the tables allows when the later tokens are not known.

use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};

impl Action {
    pub(crate) fn reduction(self) -> Option<ProductionId> {
        match self {
            Self::Reduce(production) => Some(production),
            _ => None,
        }
    }
}

impl Tables<'_> {
    /// What `state` may do on `terminal`, whatever comes after it. None is `Decide`.
    pub(crate) fn possible_moves(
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
