//! Continuations, and the places that they lead to.

use core::marker::PhantomData;

/// The continuations of a state's kernel, which accept the nonterminals `N`, the oldest first.
///
/// Each is the number of its origin, the state where its rule began. Those numbers lie side by
/// side in `Origins`, so the level of the first tells them all.
pub struct Cont<N>(pub Level, PhantomData<N>);

impl<N> Cont<N> {
    #[inline]
    pub(super) const fn at(level: Level) -> Self {
        Self(level, PhantomData)
    }
    /// For a call that takes `frames`, and whose continuations start `height` slots above `level`.
    #[inline]
    pub const fn above(level: Level, height: u8, frames: u8) -> Self {
        // A slot costs a frame too, so that the slots last as long as the frames do.
        let cost = if height > frames { height } else { frames };
        Self::at(Level(
            level.0.wrapping_add(height as i32 - ((cost as i32) << 8)),
        ))
    }
}

/// A slot of `Origins` in the low byte, and over it how many native frames are left.
#[derive(Clone, Copy)]
pub struct Level(i32);

impl Level {
    /// The first slot, for a call that is to have `frames` left.
    #[inline]
    pub(super) const fn first(frames: i32) -> Self {
        Self((frames + 1) << 8)
    }

    #[inline]
    pub(super) const fn slot(self, height: u8) -> usize {
        self.0 as u8 as usize + height as usize
    }

    /// Whether this is the level of a call from `caller` that added no slot.
    #[inline]
    pub(super) const fn is_next_to(self, caller: Self) -> bool {
        self.0 == caller.0.wrapping_sub(1 << 8)
    }

    #[inline]
    pub(super) const fn is_spent(self, height: u8) -> bool {
        self.0 < (height as i32) << 8
    }
}

/// The top of the LR stack.
#[derive(Clone, Copy)]
pub enum Site {
    State(u16),
    /// About to apply the last continuation to this nonterminal.
    Resume(u32),
    /// In the state that the last continuation names.
    Origin,
}

/// A site and the slot above its continuations, packed so that noting it takes no arithmetic.
#[derive(Clone, Copy)]
pub(super) struct Place {
    level: Level,
    /// From the lowest bit: the height in 8, `Keeping` in 2, the kind of site in 2, its number.
    code: u32,
}

/// Where the origins of a mark are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keeping {
    /// Where the parser put them.
    InPlace,
    /// The topmost were saved before their slots were used again.
    PartlySaved,
    /// None is in a slot any more.
    Frozen,
}

impl Place {
    #[inline]
    pub const fn new(site: Site, level: Level, height: u8) -> Self {
        let (kind, number) = match site {
            Site::State(state) => (0, state as u32),
            Site::Resume(nonterminal) => (1, nonterminal),
            Site::Origin => (2, 0),
        };
        let code = number << 12 | kind << 10 | height as u32;
        Self { level, code }
    }

    #[inline]
    pub fn site(self) -> Site {
        match self.code >> 10 & 3 {
            0 => Site::State((self.code >> 12) as u16),
            1 => Site::Resume(self.code >> 12),
            _ => Site::Origin,
        }
    }

    #[inline]
    pub fn top(self) -> usize {
        self.level.slot(self.code as u8)
    }

    #[inline]
    pub fn keeping(self) -> Keeping {
        match self.code >> 8 & 3 {
            0 => Keeping::InPlace,
            1 => Keeping::PartlySaved,
            _ => Keeping::Frozen,
        }
    }

    /// The same site, with only the slots under `top` in place.
    #[inline]
    pub fn lowered(self, top: usize, keeping: Keeping) -> Self {
        Self {
            level: Level(top as i32),
            code: self.code >> 10 << 10 | (keeping as u32) << 8,
        }
    }
}
