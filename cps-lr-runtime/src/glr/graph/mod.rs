//! The graph-structured stack (Tomita, "Efficient Parsing for Natural Language", 1985), which
//! grows out of the top of the plain stack at a fork and lasts until one stack is left.

mod reduce;

use alloc::vec::Vec;

use cps_lr_base::tables::{Action, StateId, Tables, TerminalId};

use self::reduce::Reducer;
use super::arena::{Arena, Choice, Part};
use super::stack::{Cause, Frame, Progress, Recorder, splice};

#[derive(Clone, Copy, PartialEq, Eq)]
struct VertexId(u32);

/// Ends a list that is threaded through a vector.
const END: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Vertex {
    state: StateId,
    place: Place,
    level: u32,
    /// The newest of its links.
    links: u32,
    /// The newest of the reductions that have come down to it, if that was on the current token.
    arrivals: u32,
    /// While it is a top: the newest of the reductions that must also cross any link it gains.
    waiting: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// A frame of the plain stack. It never gains a link, and gets its one link when it is popped.
    Stacked,
    Graph,
    /// It is known that several stacks lie under it.
    Branched,
}

#[derive(Clone, Copy)]
struct Link {
    below: VertexId,
    symbol: Part,
    next: u32,
}

/// What the graph works on besides itself.
pub struct Ground<'a, R> {
    pub tables: &'a Tables<'a>,
    pub stack: &'a mut Vec<Frame>,
    pub arena: &'a mut Arena,
    pub recorder: &'a mut R,
    pub max_size: usize,
}

#[derive(Clone, Default)]
pub struct Graph {
    vertices: Vec<Vertex>,
    links: Vec<Link>,
    level: u32,
    /// The vertices of the current level. There are none while there is one plain stack.
    tops: Vec<(StateId, VertexId)>,
    /// For each state its index in `tops`, if it is there at all.
    slots: Vec<u32>,
    /// The vertices of the frames that branches have popped down to, the topmost first.
    stacked: Vec<VertexId>,
    shifts: Vec<(VertexId, StateId, Choice)>,
    accepted: Option<(VertexId, Choice)>,
    reducer: Reducer,
    path: Vec<Part>,
}

impl Graph {
    #[inline]
    pub fn is_forked(&self) -> bool {
        !self.tops.is_empty()
    }

    /// Starts a graph on `top`, the last frame of the plain stack.
    pub fn fork(&mut self, tables: &Tables<'_>, top: Frame) {
        self.slots.resize(tables.state_count(), END);
        self.vertices.clear();
        self.links.clear();
        self.stacked.clear();
        self.level = top.level;
        let vertex = self.add_stacked(top);
        self.tops.push((top.state, vertex));
        // What is reduced from here on lies above this frame, and must not be merged into it.
        self.slots[top.state.index()] = END;
    }

    /// Makes every reduction on `terminal`, and then every shift.
    #[inline]
    pub fn advance<R: Recorder>(
        &mut self,
        ground: &mut Ground<'_, R>,
        terminal: TerminalId,
    ) -> Progress {
        self.reducer.clear();
        let mut acted = 0;
        while let Some(&(state, vertex)) = self.tops.get(acted) {
            acted += 1;
            ground.recorder.entered(state);
            match ground.tables.action(state, terminal) {
                Action::Decide(decision) => {
                    for (index, action) in ground.tables.moves(decision, &[]).enumerate() {
                        self.act(ground, vertex, action, Choice::of(index));
                    }
                }
                action => self.act(ground, vertex, action, Choice::FORCED),
            }
            if !self.finish_reductions(ground) {
                return Progress::Stopped(Cause::TooLarge);
            }
        }
        if let Some((vertex, choice)) = self.accepted.take() {
            self.join(ground, vertex);
            return Progress::Accepted(choice);
        }
        self.shift(ground)
    }

    #[inline(always)]
    fn act<R: Recorder>(
        &mut self,
        ground: &mut Ground<'_, R>,
        vertex: VertexId,
        action: Action,
        choice: Choice,
    ) {
        match action {
            Action::Shift(state) => self.shifts.push((vertex, state, choice)),
            Action::Reduce(production) => self.begin_reduction(ground, vertex, production, choice),
            Action::Accept => self.accepted = Some((vertex, choice)),
            Action::Error | Action::Decide(_) => {}
        }
    }

    #[inline]
    fn shift<R: Recorder>(&mut self, ground: &mut Ground<'_, R>) -> Progress {
        self.tops.clear();
        self.level += 1;
        while let Some((below, state, choice)) = self.shifts.pop() {
            let top = self.top(state).unwrap_or_else(|| self.add_top(state));
            self.add_link(top, below, Part::token(choice));
            ground.arena.charge();
        }
        if self.tops.is_empty() {
            return Progress::Stopped(Cause::Unexpected);
        }
        if let [(_, top)] = self.tops[..]
            && self.is_one_stack(top)
        {
            self.join(ground, top);
        }
        Progress::Shifted
    }

    /// Each vertex is passed once: afterwards it is either `Branched` or on the plain stack.
    fn is_one_stack(&mut self, mut top: VertexId) -> bool {
        loop {
            let vertex = &mut self.vertices[top.0 as usize];
            match vertex.place {
                Place::Stacked => return true,
                Place::Branched => return false,
                Place::Graph => vertex.place = Place::Branched,
            }
            let link = self.links[vertex.links as usize];
            if link.next != END {
                return false;
            }
            top = link.below;
        }
    }

    /// Moves the one path under `top` onto the plain stack, and ends the graph.
    fn join<R: Recorder>(&mut self, ground: &mut Ground<'_, R>, mut top: VertexId) {
        let height = ground.stack.len();
        self.path.clear();
        while self.vertex(top).place != Place::Stacked {
            let &Vertex { state, level, .. } = self.vertex(top);
            let link = self.links[self.vertex(top).links as usize];
            ground.stack.push(Frame { state, level });
            self.path.push(link.symbol);
            top = link.below;
        }
        let kept = height - self.stacked.partition_point(|above| above.0 < top.0);
        splice(ground.stack, kept, height);
        self.path.reverse();
        ground.recorder.joined(ground.arena, kept, &self.path);
        self.tops.clear();
    }

    /// The first link of `vertex`, which is about to be popped.
    #[inline]
    fn links_of<R: Recorder>(&mut self, ground: &mut Ground<'_, R>, vertex: VertexId) -> u32 {
        if self.vertex(vertex).links == END {
            self.link_stacked(ground, vertex);
        }
        self.vertex(vertex).links
    }

    /// Only the lowest of the stacked vertices lacks its link.
    fn link_stacked<R: Recorder>(&mut self, ground: &mut Ground<'_, R>, lowest: VertexId) {
        let index = ground.stack.len() - self.stacked.len();
        let under = ground.stack[index - 1];
        let tokens = under.level..ground.stack[index].level;
        let symbol = ground.recorder.stacked(ground.arena, index, tokens);
        let below = self.add_stacked(under);
        self.add_link(lowest, below, symbol);
        ground.arena.charge();
    }

    #[inline]
    fn vertex(&self, id: VertexId) -> &Vertex {
        &self.vertices[id.0 as usize]
    }

    #[inline]
    fn top(&self, state: StateId) -> Option<VertexId> {
        let &(its_state, vertex) = self.tops.get(self.slots[state.index()] as usize)?;
        (its_state == state).then_some(vertex)
    }

    #[inline]
    fn add_top(&mut self, state: StateId) -> VertexId {
        let vertex = self.add_vertex(state, self.level, Place::Graph);
        self.slots[state.index()] = self.tops.len() as u32;
        self.tops.push((state, vertex));
        vertex
    }

    #[inline]
    fn add_stacked(&mut self, frame: Frame) -> VertexId {
        let vertex = self.add_vertex(frame.state, frame.level, Place::Stacked);
        self.stacked.push(vertex);
        vertex
    }

    #[inline]
    fn add_vertex(&mut self, state: StateId, level: u32, place: Place) -> VertexId {
        let id = VertexId(self.vertices.len() as u32);
        self.vertices.push(Vertex {
            state,
            place,
            level,
            links: END,
            arrivals: END,
            waiting: END,
        });
        id
    }

    /// Returns the new link and the one that was the newest before it.
    #[inline]
    fn add_link(&mut self, top: VertexId, below: VertexId, symbol: Part) -> (u32, u32) {
        let id = self.links.len() as u32;
        let next = core::mem::replace(&mut self.vertices[top.0 as usize].links, id);
        self.links.push(Link {
            below,
            symbol,
            next,
        });
        (id, next)
    }
}
