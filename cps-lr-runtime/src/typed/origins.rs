//! Continuations, their stack, and the mark from which an error is diagnosed.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::present::present;
use crate::simulation::scratch::Scratch;
use crate::tables::{NonterminalId, Origin, StateId, Tables};

/// A continuation that accepts the nonterminal `N`. It names the state where `N` began.
///
/// It is as wide as a register, so that the compiler does not pack it with its neighbours.
pub struct Cont<N>(pub usize, PhantomData<N>);

impl<N> Cont<N> {
    #[inline(always)]
    pub const fn at(origin: usize) -> Self {
        Self(origin, PhantomData)
    }
}

impl<N> Clone for Cont<N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for Cont<N> {}

/// Where the parser is when it fetches a token.
#[derive(Clone, Copy)]
pub enum Site {
    State(u16),
    /// About to resume the last held continuation with this nonterminal.
    Resume(u32),
    /// In the state that the last held continuation names.
    Origin,
}

const HELD_INLINE: usize = 4;

/// A `Site` and a count of held origins, packed so that marking is one store.
#[derive(Clone, Copy)]
struct Header(u32);

impl Header {
    const HAS_SAVED: u32 = 1 << 5;

    #[inline(always)]
    fn new(site: Site, held: usize) -> Self {
        let (tag, payload) = match site {
            Site::State(state) => (0, state as u32),
            Site::Resume(nonterminal) => (1, nonterminal),
            Site::Origin => (2, 0),
        };
        Self(payload << 6 | tag << 3 | held as u32)
    }

    fn site(self) -> Site {
        match self.0 >> 3 & 3 {
            0 => Site::State((self.0 >> 6) as u16),
            1 => Site::Resume(self.0 >> 6),
            _ => Site::Origin,
        }
    }

    fn held(self) -> usize {
        (self.0 & 7) as usize
    }
}

/// The parked continuations.
///
/// Taking one leaves it in the buffer. So the stack as it was at the mark can be read again after
/// reductions on a bad token: it is `buffer[..marked_top]`, `saved` reversed, then `held`.
pub struct Origins {
    buffer: Vec<Origin>,
    top: usize,
    header: Header,
    marked_top: usize,
    held: [u16; HELD_INLINE],
    /// Meaningful only while the header says so, which spares each mark from clearing it.
    saved: Vec<Origin>,
}

impl Origins {
    pub(crate) const EMPTY: Self = Self {
        buffer: Vec::new(),
        top: 0,
        header: Header(0),
        marked_top: 0,
        held: [0; HELD_INLINE],
        saved: Vec::new(),
    };

    /// Fails if `limit` origins are parked already.
    #[inline]
    pub(crate) fn park(&mut self, origin: usize, limit: usize) -> bool {
        let top = self.top;
        if let Some(slot) = self.buffer.get_mut(top) {
            *slot = Origin(origin as u16);
        } else if !self.grow(origin, limit) {
            return false;
        }
        self.top = top + 1;
        true
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, filler: usize, limit: usize) -> bool {
        let has_room = self.top < limit;
        if has_room {
            let length = (self.top * 2).max(64).min(limit);
            self.buffer.reserve_exact(length - self.buffer.len());
            self.buffer.resize(length, Origin(filler as u16));
        }
        has_room
    }

    #[inline]
    pub fn take(&mut self) -> usize {
        self.top = self.top.wrapping_sub(1);
        present(self.buffer.get(self.top)).index()
    }

    /// Comes before a park that could overwrite what the mark still needs.
    #[inline]
    pub(crate) fn protect_mark(&mut self) {
        if self.top < self.marked_top {
            self.save_taken();
        }
    }

    #[inline(never)]
    fn save_taken(&mut self) {
        if self.header.0 & Header::HAS_SAVED == 0 {
            self.saved.clear();
            self.header.0 |= Header::HAS_SAVED;
        }
        self.saved
            .extend(self.buffer[self.top..self.marked_top].iter().rev());
        self.marked_top = self.top;
    }

    /// Notes the parser's place, and the continuations that it holds as arguments, oldest first.
    #[inline]
    pub(crate) fn mark<const N: usize>(&mut self, site: Site, held: [usize; N]) {
        let held = held.map(|origin| origin as u16);
        let (older, inline) = held.split_at(N.saturating_sub(HELD_INLINE));
        self.header = Header::new(site, inline.len());
        self.marked_top = self.top;
        self.held[..inline.len()].copy_from_slice(inline);
        if N > HELD_INLINE {
            self.header.0 |= Header::HAS_SAVED;
            self.saved.clear();
            self.saved.extend(older.iter().rev().copied().map(Origin));
        }
    }

    /// The state at the mark, and the origins that lay on top of `buffer[..marked_top]`.
    fn marked(&self, tables: &Tables<'_>) -> (StateId, Vec<Origin>) {
        let mut recent = Vec::new();
        if self.header.0 & Header::HAS_SAVED != 0 {
            recent.extend(self.saved.iter().rev());
        }
        recent.extend(self.held[..self.header.held()].iter().copied().map(Origin));
        let state = match self.header.site() {
            Site::State(state) => StateId(state),
            Site::Origin => tables.origin_state(present(recent.pop())),
            Site::Resume(nonterminal) => {
                let origin = tables.origin_state(*present(recent.last()));
                let state = present(tables.goto(origin, NonterminalId(nonterminal)));
                if tables.any_predecessor(state).is_some() {
                    recent.pop();
                }
                state
            }
        };
        (state, recent)
    }

    /// Runs `inspect` on a stack that behaves as the parser's did at the mark.
    pub(crate) fn at_mark<R>(
        &self,
        tables: &Tables<'_>,
        inspect: impl FnOnce(Scratch<'_>) -> R,
    ) -> R {
        let (state, recent) = self.marked(tables);
        inspect(Scratch::on_origins(
            tables,
            state,
            &self.buffer[..self.marked_top],
            &recent,
        ))
    }

    /// Parks what a suspended parser held, even past the limit, and returns its state.
    pub(crate) fn park_held(&mut self, tables: &Tables<'_>) -> StateId {
        let (state, recent) = self.marked(tables);
        for origin in recent {
            self.park(origin.index(), usize::MAX);
        }
        state
    }

    /// Gives up the room that `park_held` took past the limit.
    #[inline]
    pub(crate) fn enforce(&mut self, limit: usize) {
        self.buffer.truncate(limit.max(self.top));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A plain stack, copied at each mark, is the model.
    #[test]
    fn the_marked_stack_survives_takes_and_parks() {
        let bytes = [&[1][..], &[0; 51]].concat();
        let tables = Tables::new(&bytes, "");
        let (mut origins, mut model, mut at_mark) = (Origins::EMPTY, Vec::new(), Vec::new());
        let mut random = 1_u32;
        for fresh in (0..60_000).step_by(8) {
            random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            match random >> 29 {
                0 => {
                    origins.mark(Site::State(0), [fresh]);
                    at_mark = [&model[..], &[fresh]].concat();
                }
                1 => {
                    let held: [usize; HELD_INLINE + 3] =
                        core::array::from_fn(|index| fresh + index);
                    origins.mark(Site::State(0), held);
                    at_mark = [&model[..], &held].concat();
                }
                2..=4 if !model.is_empty() => assert_eq!(Some(origins.take()), model.pop()),
                _ => {
                    origins.protect_mark();
                    assert!(origins.park(fresh, usize::MAX));
                    model.push(fresh);
                }
            }
            let recent = origins.marked(&tables).1;
            let read = origins.buffer[..origins.marked_top].iter().chain(&recent);
            assert_eq!(Vec::from_iter(read.map(|origin| origin.index())), at_mark);
        }
    }
}
