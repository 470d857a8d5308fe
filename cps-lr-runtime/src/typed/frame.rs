//! Where a state function is on the LR stack, and how much deeper its calls may go.

use cps_lr_base::typed::top::Top;

/// The low half is the slot of `Origins` where the origins of a function's symbols start. The high
/// half is the number of native frames that are left. One addition thus updates both for a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame(i32);

const ONE_FRAME: i32 = 1 << 16;

impl Frame {
    /// That of the state which the driver calls, with `frames` left.
    #[inline]
    pub(super) const fn first(frames: i32) -> Self {
        Self(frames * ONE_FRAME)
    }

    /// That of a callee whose origins start `height` slots above these. A call that adds no slot
    /// and has no depth check may pass its own frame instead, since such calls make no cycle.
    #[inline]
    pub const fn above(self, height: u8) -> Self {
        // Each slot costs a frame, so that the slots last as long as the frames do.
        let cost = if height > 1 { height } else { 1 };
        Self(self.0.wrapping_add(height as i32 - cost as i32 * ONE_FRAME))
    }

    #[inline]
    pub(super) const fn first_slot(self) -> usize {
        self.0 as u16 as usize
    }

    /// Whether fewer frames are left than a function with `height` origins must pay for.
    #[inline]
    pub(super) const fn is_spent(self, height: u8) -> bool {
        self.0 < height as i32 * ONE_FRAME
    }
}

/// An LR stack: its [`Top`], and the slot above its last origin. It is packed so that writing one
/// takes no arithmetic at run time.
#[derive(Clone, Copy)]
pub struct Configuration {
    frame: Frame,
    /// From the lowest bit: the height in 8, `Storage` in 2, and the packed `Top`.
    code: u32,
}

const TOP_SHIFT: u32 = u32::BITS - Top::BITS;

/// Where the origins of a marked configuration are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    /// They are where the parser pushed them.
    InPlace,
    /// The topmost were saved before their slots were used again.
    PartlySaved,
    /// None is in a slot any more.
    Frozen,
}

impl Configuration {
    #[inline]
    pub(super) const fn new(top: Top, frame: Frame, height: u8) -> Self {
        let code = top.packed() << TOP_SHIFT | height as u32;
        Self { frame, code }
    }

    #[inline]
    pub(super) fn top(self) -> Top {
        Top::unpacked(self.code >> TOP_SHIFT)
    }

    /// The slot above the last origin.
    #[inline]
    pub(super) fn end(self) -> usize {
        self.frame.first_slot() + usize::from(self.code as u8)
    }

    #[inline]
    pub(super) fn storage(self) -> Storage {
        match self.code >> 8 & 3 {
            0 => Storage::InPlace,
            1 => Storage::PartlySaved,
            _ => Storage::Frozen,
        }
    }

    /// The same stack, once only the origins under the slot `end` are still in place.
    #[inline]
    pub(super) fn saved_from(self, end: usize, storage: Storage) -> Self {
        Self {
            frame: Frame(end as i32),
            code: self.code >> TOP_SHIFT << TOP_SHIFT | (storage as u32) << 8,
        }
    }
}
