//! Why a parser halted, where the syntax is not the reason.

use core::ops::Range;

use crate::message::sentences::Limit;

pub enum Fault<E, P> {
    TooDeep(Limit),
    TooLong,
    ListFull(Range<P>),
    Action(E, Range<P>),
}
