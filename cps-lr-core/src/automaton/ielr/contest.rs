//! When two contexts of a state may be merged, as far as one conflict is concerned.

use crate::automaton::Choice;
use crate::automaton::resolve::resolve;
use crate::cfg::{Cfg, TerminalId};

/// What merging may do to conflicts that nothing resolves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forks {
    /// A context may gain reductions that lead nowhere in it, so long as its first choice, which
    /// is yacc's, stays first. This gives Bison's states.
    MayGrow,
    /// Every context keeps just the fork that canonical LR(1) gives it.
    Exact,
}

/// The choices of an LALR conflict before resolution. A context *contributes* some of them.
pub struct Contest {
    /// One of the terminals, all of which resolve alike.
    pub terminal: TerminalId,
    pub choices: Vec<Choice>,
    pub forks: Forks,
}

/// Beyond this many, the combinations of contributions are not tried.
const MAX_OPTIONAL: usize = 6;

impl Contest {
    /// Each argument tells for each choice whether that context contributes it.
    pub fn may_merge(&self, cfg: &Cfg, ours: &[bool], theirs: &[bool]) -> bool {
        if ours == theirs {
            return true;
        }
        let both: Vec<bool> = ours.iter().zip(theirs).map(|(a, b)| a | b).collect();
        let merged = resolve(cfg, self.terminal, &self.contributed(&both)).choices;
        self.is_served_by(cfg, ours, &merged) && self.is_served_by(cfg, theirs, &merged)
    }

    /// Whether any contexts may be merged, given what all contribute: the paper's split-stability.
    pub fn is_harmless(&self, cfg: &Cfg, always: &[bool]) -> bool {
        let optional: Vec<usize> = (0..always.len()).filter(|&at| !always[at]).collect();
        if optional.len() > MAX_OPTIONAL {
            return false;
        }
        let merged = resolve(cfg, self.terminal, &self.choices).choices;
        (0..1 << optional.len()).all(|combination| {
            let mut context = always.to_vec();
            for (bit, &at) in optional.iter().enumerate() {
                context[at] = combination >> bit & 1 == 1;
            }
            self.is_served_by(cfg, &context, &merged)
        })
    }

    fn is_served_by(&self, cfg: &Cfg, context: &[bool], merged: &[Choice]) -> bool {
        let offered = self.contributed(context);
        if offered.is_empty() {
            // The terminal is an error here, and stays one after any reduction.
            return self.forks == Forks::MayGrow || merged.len() <= 1;
        }
        let alone = resolve(cfg, self.terminal, &offered).choices;
        let viable = merged.iter().filter(|choice| offered.contains(choice));
        match self.forks {
            Forks::MayGrow => alone.first() == merged.first() && viable.eq(&alone),
            Forks::Exact => alone == merged,
        }
    }

    fn contributed(&self, context: &[bool]) -> Vec<Choice> {
        let pairs = self.choices.iter().zip(context);
        pairs.filter(|pair| *pair.1).map(|pair| *pair.0).collect()
    }
}
