//! The passes. Each takes a correct program to a correct program, whichever of those before it
//! have run. `compile` has their order, and the printer explains the notation of their examples.

pub mod count_lists;
pub mod dispatch_unit_rules;
pub mod hint_inlining;
pub mod inline_continuations;
pub mod inline_reductions;
pub mod make_loops;
pub mod merge_arms;
pub mod merge_states;
pub mod minimal_push;
pub mod remove_dead_joins;
pub mod share_gotos;
pub mod share_shifts;
pub mod skip_unit_rules;
pub mod tabulate_matches;
mod unit_chain;
pub mod unwind_lists;
