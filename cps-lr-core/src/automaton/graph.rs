//! States before they have actions. Every construction shares the LR(0) item sets, the *cores*,
//! and differs in how many states it makes of each.

use super::StateId;
use super::items::ItemId;
use crate::cfg::{EntryId, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::ids::{Id, IdVec, define_ids};

define_ids! {
    CoreId,
    /// What has a lookahead set within a state: first each kernel item, then each goto, which
    /// stands for the initial items of its nonterminal.
    Slot,
}

pub type Cores = IdVec<CoreId, Core>;

#[derive(Default)]
pub struct Core {
    pub symbol: Option<Symbol>,
    /// Sorted.
    pub kernel: Vec<ItemId>,
    pub accepts: Option<EntryId>,
    /// Sorted. The edges are the shifts and then the gotos.
    pub shifts: Vec<TerminalId>,
    /// Sorted.
    pub gotos: Vec<NonterminalId>,
    /// In the order written.
    pub reductions: Vec<(ProductionId, Slot)>,
    /// For each edge in turn, the slot that each kernel item of its target comes from.
    sources: Vec<Slot>,
    source_ends: Vec<u32>,
}

impl Core {
    pub fn goto_slot(&self, nonterminal: NonterminalId) -> Slot {
        Slot::new(self.kernel.len() + self.gotos.partition_point(|&id| id < nonterminal))
    }

    /// Which goto `slot` stands for, unless it is a kernel item.
    #[inline(always)]
    pub fn goto_index(&self, slot: Slot) -> Option<usize> {
        slot.index().checked_sub(self.kernel.len())
    }

    pub fn add_edge(&mut self, moved: &[(ItemId, Slot)]) {
        for &(_, slot) in moved {
            self.sources.push(slot);
        }
        self.source_ends.push(self.sources.len() as u32);
    }

    #[inline(always)]
    pub fn sources(&self, edge: usize) -> &[Slot] {
        let ends = self.source_ends.as_slice();
        let start = if edge == 0 { 0 } else { ends[edge - 1] };
        &self.sources.as_slice()[start as usize..ends[edge] as usize]
    }
}

#[derive(Clone)]
pub struct Graph {
    pub states: IdVec<StateId, Vertex>,
    pub starts: IdVec<EntryId, StateId>,
}

#[derive(Clone)]
pub struct Vertex {
    pub core: CoreId,
    /// One for each edge of the core.
    pub targets: Vec<StateId>,
}
