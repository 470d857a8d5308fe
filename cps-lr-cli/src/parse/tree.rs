//! Turns the steps of a parse into a flat tree, which prints without recursion.

use cps_lr_core::cfg::{Cfg, ProductionId, TerminalId};

use crate::interpreter::Step;

/// A tree is its events in preorder.
#[derive(Clone, Copy)]
pub enum Event {
    Open(ProductionId),
    Token(TerminalId),
    Close,
}

/// Steps are in postorder, so backwards they give each node before its children, the last first.
pub fn events(cfg: &Cfg, steps: &[Step], tokens: &[TerminalId]) -> Vec<Event> {
    let (mut events, mut tokens) = (Vec::new(), tokens.iter().rev());
    // Each unfinished node, with the number of its children that are still to come.
    let mut open: Vec<(ProductionId, usize)> = Vec::new();
    for step in steps.iter().rev() {
        if let Some((_, due)) = open.last_mut() {
            *due -= 1;
        }
        match *step {
            Step::Shift => events.extend(tokens.next().copied().map(Event::Token)),
            Step::Reduce(id) => {
                events.push(Event::Close);
                open.push((id, cfg.productions[id].rhs.len()));
            }
        }
        while let Some((id, _)) = open.pop_if(|(_, due)| *due == 0) {
            events.push(Event::Open(id));
        }
    }
    events.reverse();
    events
}

/// Each event with the number of rules around it.
pub fn with_depths(events: &[Event]) -> impl Iterator<Item = (Event, usize)> {
    let mut next = 0;
    events.iter().map(move |&event| {
        let depth = next - usize::from(matches!(event, Event::Close));
        next = depth + usize::from(matches!(event, Event::Open(_)));
        (event, depth)
    })
}

/// Each event, with a comma if it begins a node that has a sibling before it.
pub fn with_commas(events: &[Event]) -> impl Iterator<Item = (Event, &'static str)> {
    let mut has_ended_node = false;
    events.iter().map(move |&event| {
        let needs_comma = has_ended_node && !matches!(event, Event::Close);
        has_ended_node = !matches!(event, Event::Open(_));
        (event, if needs_comma { "," } else { "" })
    })
}
