//! What the translation and the passes need to know about the automaton.

pub mod fields;
pub mod item_groups;
pub mod left_recursion;
pub mod lookahead;
pub mod origins;
pub mod unit_rules;

use super::ir::Continuation;
use super::source::Source;
use crate::automaton::{Decision, State, StateId};
use crate::cfg::Cfg;
use crate::ids::IdVec;
use fields::Fields;
use left_recursion::LeftRecursion;
use lookahead::LookaheadModes;
use origins::Origins;

pub struct Facts<'a> {
    pub source: Source<'a>,
    pub cfg: &'a Cfg,
    pub states: &'a IdVec<StateId, State>,
    pub fields: Fields,
    /// The continuations of each state's kernel.
    pub item_groups: IdVec<StateId, Vec<Continuation>>,
    pub lookahead_modes: LookaheadModes,
    pub origins: Origins<'a>,
    /// Only a direct parser has it. No bounce ends a cycle of tail calls there, so no pass may make one.
    pub left_recursion: Option<LeftRecursion>,
    /// Some state looks at more than one token.
    pub peeks: bool,
    /// Some state leaves a conflict to GLR.
    pub forks: bool,
}

impl<'a> Facts<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let (cfg, automaton) = (&source.rules.cfg, source.automaton);
        let decisions = || automaton.states.iter().flat_map(|state| &state.decisions);
        Self {
            source,
            cfg,
            states: &automaton.states,
            fields: fields::demanded(source),
            item_groups: item_groups::of_states(cfg, automaton),
            lookahead_modes: LookaheadModes::new(source),
            origins: Origins::new(automaton),
            left_recursion: (source.options.is_direct()).then(|| LeftRecursion::new(cfg)),
            peeks: decisions().any(|it| matches!(it.1, Decision::Peek(_))),
            forks: decisions().any(|it| matches!(it.1, Decision::Fork(_))),
        }
    }

    /// Whether the parser reports each shift and reduction, so that none may be skipped or merged.
    pub fn traces(&self) -> bool {
        self.source.options.trace.is_some()
    }

    pub fn is_direct(&self) -> bool {
        self.source.options.is_direct()
    }

    /// A soft keyword is settled at the mark, so the mark must come before any match on it.
    pub fn has_soft_keywords(&self) -> bool {
        let mut tokens = self.source.surface.tokens.iter();
        tokens.any(|token| token.soft.is_some())
    }
}
