//! Reductions on the graph, one link at a time.
//!
//! Those of one production that meet at a vertex go on as one, which makes the parser cubic, as in
//! BRNGLR. Empty rules need no right-nulled table, which precedence would spoil: a reduction
//! waits at each top that it passes, and also crosses any link which that top gains later.

use alloc::vec::Vec;

use cps_lr_base::tables::{NonterminalId, ProductionId};

use super::{END, Graph, Ground, Link, Place, VertexId};
use crate::glr::arena::{Choice, Family, NodeId, Part};
use crate::glr::stack::Recorder;
use crate::present::present;

/// A reduction on its way down.
#[derive(Clone, Copy)]
struct Reduction {
    production: ProductionId,
    choice: Choice,
    /// How many symbols are still to be popped.
    remaining: u32,
    popped: Part,
}

/// `reduction` has to cross the links of one vertex, from `link` up to `stop`.
#[derive(Clone, Copy)]
struct Crossing {
    reduction: Reduction,
    link: u32,
    stop: u32,
}

/// What lies between a vertex and the current token.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Label(u32, u32);

impl Label {
    fn rule(nonterminal: NonterminalId) -> Self {
        Self(nonterminal.0, 0)
    }

    fn rest(reduction: Reduction) -> Self {
        Self(reduction.production.0, reduction.remaining)
    }
}

#[derive(Clone, Copy)]
struct Arrival {
    vertex: VertexId,
    label: Label,
    node: NodeId,
    /// The greatest among the families of `node`.
    rank: Option<u16>,
    next: u32,
}

/// What is known only for the current token.
#[derive(Clone, Default)]
pub struct Reducer {
    crossings: Vec<Crossing>,
    arrivals: Vec<Arrival>,
    /// Each with the next that waits at its vertex.
    waiting: Vec<(Reduction, u32)>,
}

impl Reducer {
    #[inline]
    pub fn clear(&mut self) {
        self.arrivals.clear();
        self.waiting.clear();
    }
}

impl Reduction {
    #[inline]
    fn family(self, left: Part) -> Family {
        Family {
            production: self.production,
            choice: self.choice,
            left,
            right: self.popped,
        }
    }
}

impl Graph {
    #[inline]
    pub(super) fn begin_reduction<R: Recorder>(
        &mut self,
        ground: &mut Ground<'_, R>,
        top: VertexId,
        production: ProductionId,
        choice: Choice,
    ) {
        let reduction = Reduction {
            production,
            choice,
            remaining: ground.tables.length(production) as u32,
            popped: Part::NOTHING,
        };
        if reduction.remaining == 0 {
            self.complete(ground, top, reduction.family(Part::NOTHING));
        } else {
            self.descend(ground, top, reduction);
        }
    }

    /// Returns whether the forest has stayed within its limit.
    #[inline]
    pub(super) fn finish_reductions<R: Recorder>(&mut self, ground: &mut Ground<'_, R>) -> bool {
        while ground.arena.size() <= ground.max_size {
            let Some(mut crossing) = self.reducer.crossings.pop() else {
                return true;
            };
            while crossing.link != crossing.stop {
                let link = self.links[crossing.link as usize];
                self.cross(ground, link, crossing.reduction);
                crossing.link = link.next;
            }
        }
        false
    }

    #[inline(always)]
    fn descend<R: Recorder>(
        &mut self,
        ground: &mut Ground<'_, R>,
        from: VertexId,
        reduction: Reduction,
    ) {
        let vertex = &mut self.vertices[from.0 as usize];
        if vertex.level == self.level && vertex.place != Place::Stacked {
            let next = core::mem::replace(&mut vertex.waiting, self.reducer.waiting.len() as u32);
            self.reducer.waiting.push((reduction, next));
        }
        let link = self.links_of(ground, from);
        self.reducer.crossings.push(Crossing {
            reduction,
            link,
            stop: END,
        });
    }

    #[inline(always)]
    fn cross<R: Recorder>(
        &mut self,
        ground: &mut Ground<'_, R>,
        link: Link,
        mut reduction: Reduction,
    ) {
        let family = reduction.family(link.symbol);
        reduction.remaining -= 1;
        if reduction.remaining == 0 {
            return self.complete(ground, link.below, family);
        }
        if reduction.popped == Part::NOTHING {
            // One symbol can lie between a vertex and the current token in only one link.
            reduction.popped = link.symbol;
        } else if let Some(arrival) = self.arrival(link.below, Label::rest(reduction)) {
            return ground.arena.add_family(arrival.node, family);
        } else {
            let node = self.arrive(ground, link.below, Label::rest(reduction), family);
            reduction.popped = Part::rest(node);
        }
        self.descend(ground, link.below, reduction);
    }

    /// The whole of `family` lies between `origin` and the current token.
    #[inline(always)]
    fn complete<R: Recorder>(
        &mut self,
        ground: &mut Ground<'_, R>,
        origin: VertexId,
        family: Family,
    ) {
        let rule = ground.tables.lhs(family.production);
        let state = present(ground.tables.goto(self.vertex(origin).state, rule));
        let top = match self.top(state) {
            None => self.add_top(state),
            Some(top) => match self.arrival(origin, Label::rule(rule)) {
                Some(arrival) => return arrival.compete(ground, family),
                None => top,
            },
        };
        let node = self.arrive(ground, origin, Label::rule(rule), family);
        let (link, stop) = self.add_link(top, origin, Part::rule(node));
        let mut waiting = self.vertex(top).waiting;
        while let Some(&(reduction, next)) = self.reducer.waiting.get(waiting as usize) {
            self.reducer.crossings.push(Crossing {
                reduction,
                link,
                stop,
            });
            waiting = next;
        }
    }

    /// The list of a vertex is no longer than its state has items.
    #[inline]
    fn arrival(&mut self, vertex: VertexId, label: Label) -> Option<&mut Arrival> {
        let mut index = self.vertex(vertex).arrivals as usize;
        loop {
            // What an earlier token left as the head of the list now names another vertex.
            let arrival = self.reducer.arrivals.get(index)?;
            if arrival.vertex != vertex {
                return None;
            }
            if arrival.label == label {
                return self.reducer.arrivals.get_mut(index);
            }
            index = arrival.next as usize;
        }
    }

    #[inline(always)]
    fn arrive<R>(
        &mut self,
        ground: &mut Ground<'_, R>,
        at: VertexId,
        label: Label,
        family: Family,
    ) -> NodeId {
        let (vertex, arrivals) = (
            &mut self.vertices[at.0 as usize],
            &mut self.reducer.arrivals,
        );
        let node = ground.arena.node(vertex.level..self.level, family);
        let newest = core::mem::replace(&mut vertex.arrivals, arrivals.len() as u32);
        let is_current = arrivals
            .get(newest as usize)
            .is_some_and(|arrival| arrival.vertex == at);
        arrivals.push(Arrival {
            vertex: at,
            label,
            node,
            rank: ground.tables.rank(family.production),
            next: if is_current { newest } else { END },
        });
        node
    }
}

impl Arrival {
    /// Of the ranked families only those of the greatest rank stay. One without a rank always does.
    #[inline]
    fn compete<R>(&mut self, ground: &mut Ground<'_, R>, family: Family) {
        let tables = ground.tables;
        let rank = tables.rank(family.production);
        if rank.is_some() && rank < self.rank {
            return ground.arena.charge();
        }
        if rank > self.rank {
            self.rank = rank;
            let is_unranked = |rival: &Family| tables.rank(rival.production).is_none();
            ground.arena.retain(self.node, is_unranked);
        }
        ground.arena.add_family(self.node, family);
    }
}
