//! Carries the failure of a `#[recoverable]` action to the `error` alternative that catches it.
//!
//! A failure is a value. Each node between the action and its catcher has a `Type::Fallible`, and
//! each alternative that can meet a failure runs its recipe inside a `Guard`. The productions do
//! not change. This comes before inlining, so that inlining changes no outcome.
//!
//! ```text
//! line = d:Digits ";" => parse(d)? | error ";" => 0
//!
//! before   Digits ";":  action_0(Digits)
//! after    Digits ";":  guard_0(Digits), which gives action_0(Digits), or action_1() if that fails
//! ```

mod catchers;
mod flow;
mod guards;
mod marks;

pub use flow::Flow;
pub use guards::guard_plans;
pub use marks::recoverable_alternatives;
