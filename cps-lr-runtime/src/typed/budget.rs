//! How much native stack the state functions may use before they bounce.

use cps_lr_base::typed::stack_address::stack_address;
use cps_lr_base::typed::values::cold_path;

use super::frame::Frame;

pub const MAX_FRAMES: usize = 128;
/// It is low, so that a debug build exercises the bounces that a release makes only on deep input.
pub(super) const MAX_DEBUG_FRAMES: usize = 12;
/// Frames grow with the values and actions in them, so their bytes are limited as well.
const MAX_STACK_BYTES: usize = 48 << 10;

/// What the driver allowed its last call.
#[derive(Clone, Copy)]
pub(super) struct StackBudget {
    /// The address that the stack may grow down to.
    limit: usize,
    /// The frame of the state that the driver called.
    first: Frame,
}

impl StackBudget {
    pub const UNSET: Self = Self {
        limit: 0,
        first: Frame::first(0),
    };

    #[inline]
    pub fn starting_here(first: Frame) -> Self {
        let limit = stack_address().saturating_sub(MAX_STACK_BYTES);
        Self { limit, first }
    }

    /// Whether a function with `height` origins has to bounce. The one that the driver called runs
    /// however large its frame is, or the parse would make no progress. If addresses mislead, as
    /// under a sanitizer, the parser only bounces more often or relies on the count of frames.
    #[inline]
    pub fn is_spent(&self, frame: Frame, height: u8) -> bool {
        frame.is_spent(height)
            || stack_address() < self.limit && {
                cold_path();
                frame != self.first
            }
    }
}
