//! What symbols carry, and the small helpers of generated code.

use core::ops::Range;

use crate::location::Location;

/// Tells the optimiser that a path is seldom taken.
#[cold]
#[inline]
pub fn cold_path() {}

/// `drop`, without the lints for types that need none.
#[inline]
pub fn discard<T>(_: T) {}

#[diagnostic::on_unimplemented(
    message = "a context must be a `&mut` reference, or else `Copy`",
    label = "every action is given this, and `{Self}` cannot be copied",
    note = "write `&mut {Self}` or `&{Self}`"
)]
pub trait CopiedContext: Copy {}

#[diagnostic::do_not_recommend]
impl<T: Copy> CopiedContext for T {}

#[inline]
pub fn copy_context<T: CopiedContext>(context: &mut T) -> T {
    *context
}

/// What an anonymous rule matched, until the enclosing action runs the rule's own.
pub enum Choice<A, B> {
    First(A),
    Second(B),
}

/// How many tokens in a row a cell of the LR stack stands for.
#[derive(Clone, Copy)]
pub struct Count(pub usize);

/// Which terminal was shifted, in a function that stands for the states after several.
#[derive(Clone, Copy)]
pub struct Shifted(pub usize);

/// The start of a symbol that matched no token.
pub const NO_START: usize = usize::MAX;

#[inline]
pub fn start_or(start: usize, otherwise: usize) -> usize {
    if start == NO_START { otherwise } else { start }
}

/// A span that is `Copy`.
#[derive(Clone, Copy)]
pub struct Extent<P = usize>(pub P, pub P);

impl<P: Location> Extent<P> {
    /// Both ends are always there. `otherwise` spares the parser a check that could panic.
    #[inline]
    pub fn between(start: Option<P>, end: Option<P>, otherwise: P) -> Self {
        Self(start.unwrap_or(otherwise), end.unwrap_or(otherwise))
    }

    #[inline]
    pub fn span(self) -> P::Span {
        P::span(self.0, self.1)
    }

    #[inline]
    pub fn range(self) -> Range<P> {
        self.0..self.1
    }
}

/// Stands in for a type that a reported error lost, in code that is never run.
#[allow(clippy::panic)]
pub fn unfinished<T>() -> T {
    panic!("cps-lr: the grammar has an error")
}
