//! The pushed origins, and the mark.

use cps_lr_core::automaton::StateId;
use cps_lr_core::machine::Source;
use cps_lr_core::machine::ir::{Configuration, Height, Program, Top};

#[derive(Default)]
pub struct Origins {
    parked: Vec<StateId>,
    slots: Vec<Option<StateId>>,
    /// It is `None` once it has been overwritten.
    pub mark: Option<Mark>,
}

pub struct Mark {
    pub top: Top,
    pub origins: Vec<StateId>,
    /// The index of the token that it was made for.
    pub token: usize,
    /// The runtime would still have the origins under this slot in place.
    in_place: usize,
}

impl Origins {
    pub fn push(&mut self, slot: usize, state: StateId, protects_mark: bool) {
        match &mut self.mark {
            Some(mark) if protects_mark => mark.in_place = mark.in_place.min(slot),
            Some(mark) if slot < mark.in_place => self.mark = None,
            _ => {}
        }
        self.slots.resize(self.slots.len().max(slot + 1), None);
        self.slots[slot] = Some(state);
    }

    pub fn first(&self) -> StateId {
        self.under(1)[0]
    }

    fn under(&self, end: usize) -> Vec<StateId> {
        let origin = |slot| self.slots.get(slot).copied().flatten();
        let origins: Option<_> = (0..end).map(origin).collect();
        origins.expect("an origin was not pushed")
    }

    pub fn mark(&mut self, configuration: Configuration, first_slot: usize, token: usize) {
        let in_place = first_slot + configuration.height.0;
        self.mark = Some(Mark {
            top: configuration.top,
            origins: [self.parked.clone(), self.under(in_place)].concat(),
            token,
            in_place,
        });
    }

    /// Parks the origins of a bounce, and gives its top state.
    pub fn park(
        &mut self,
        configuration: Configuration,
        first_slot: usize,
        source: Source<'_>,
        program: &Program,
    ) -> StateId {
        self.parked
            .extend(self.under(first_slot + configuration.height.0));
        self.slots.clear();
        self.freeze_mark();
        resolve(configuration.top, &mut self.parked, source, program)
    }

    fn freeze_mark(&mut self) {
        if let Some(mark) = &mut self.mark {
            mark.in_place = 0;
        }
    }

    pub fn unpark(&mut self, count: Height) {
        self.freeze_mark();
        let rest = self.parked.len().checked_sub(count.0);
        let unparked = self
            .parked
            .drain(rest.expect("too few origins are parked")..);
        self.slots = unparked.map(Some).collect();
    }
}

/// The state that `top` names. The last of `origins` is removed if it is not on that state's stack.
pub fn resolve(
    top: Top,
    origins: &mut Vec<StateId>,
    source: Source<'_>,
    program: &Program,
) -> StateId {
    let rule = match top {
        Top::State(state) => return state,
        Top::LastOrigin => return origins.pop().expect("an origin"),
        Top::Goto(rule) => rule,
    };
    let origin = origins.pop().expect("an origin");
    let state = source.automaton.states[origin].goto(rule).expect("a goto");
    origins.extend(program.pushes.has_top(state).then_some(origin));
    state
}
