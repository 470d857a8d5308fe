//! The LR(0) item sets (Knuth).

use super::StateId;
use super::graph::{Core, CoreId, Cores, Graph, Slot, Vertex};
use super::items::{ItemId, Items, Owner};
use super::limit::{Budget, TooManyStates, room_for_state};
use super::resolve::written_order;
use crate::cfg::{NonterminalId, Symbol, TerminalId, TerminalSet};
use crate::ids::{Id, IdVec};

/// The cores, and a graph with one state for each, numbered alike.
pub fn build(items: &Items, budget: &mut Budget) -> Result<(Cores, Graph), TooManyStates> {
    let cfg = items.cfg;
    let mut builder = Builder {
        items,
        kernels: Kernels::new(items.next.len()),
        by_terminal: cfg.terminals.map(|_| Vec::new()),
        by_nonterminal: cfg.nonterminals.map(|_| Vec::new()),
        shifted: cfg.no_terminals(),
    };
    let (mut cores, mut states, mut starts) = (Cores::new(), IdVec::new(), IdVec::new());
    for &start in items.starts.iter() {
        starts.push(builder.kernels.intern(&[(start, Slot::new(0))])?);
    }
    while cores.len() < builder.kernels.list.len() {
        let id = CoreId::new(cores.len());
        let mut core = builder.close(id, budget)?;
        let targets = builder.connect(&mut core)?;
        cores.push(core);
        states.push(Vertex { core: id, targets });
    }
    Ok((cores, Graph { states, starts }))
}

struct Builder<'a> {
    items: &'a Items<'a>,
    kernels: Kernels,
    /// The items that each symbol leads to from the current core, and the slots they come from.
    by_terminal: IdVec<TerminalId, Vec<(ItemId, Slot)>>,
    by_nonterminal: IdVec<NonterminalId, Vec<(ItemId, Slot)>>,
    shifted: TerminalSet,
}

impl Builder<'_> {
    fn close(&mut self, id: CoreId, budget: &mut Budget) -> Result<Core, TooManyStates> {
        let (items, cfg) = (self.items, self.items.cfg);
        let kernel = self.kernels.list[id.index()].clone();
        let gotos = items.predicted(&kernel);
        let mut core = Core::default();
        if items.dot[kernel[0]] > 0 {
            core.symbol = items.next[ItemId::new(kernel[0].index() - 1)];
        }
        budget.spend(kernel.len() + gotos.len())?;
        for (index, &item) in kernel.iter().enumerate() {
            self.file(&mut core, item, Slot::new(index));
        }
        for (index, &goto) in gotos.iter().enumerate() {
            let productions = &cfg.nonterminals[goto].productions;
            budget.spend(productions.len())?;
            let slot = Slot::new(kernel.len() + index);
            for &production in productions {
                self.file(&mut core, items.initial[production], slot);
            }
        }
        core.reductions
            .sort_by_key(|&(production, _)| written_order(cfg, production));
        core.shifts = self.shifted.iter().collect();
        self.shifted = cfg.no_terminals();
        (core.kernel, core.gotos) = (kernel, gotos);
        Ok(core)
    }

    #[inline(always)]
    fn file(&mut self, core: &mut Core, item: ItemId, slot: Slot) {
        match (self.items.next[item], self.items.owner[item]) {
            (Some(Symbol::Nonterminal(id)), _) => {
                self.by_nonterminal[id].push((item.advanced(), slot));
            }
            (_, Owner::Entry(entry)) => core.accepts = Some(entry),
            (Some(Symbol::Terminal(id)), _) => {
                self.shifted.insert(id);
                self.by_terminal[id].push((item.advanced(), slot));
            }
            (None, Owner::Production(production)) => core.reductions.push((production, slot)),
        }
    }

    fn connect(&mut self, core: &mut Core) -> Result<Vec<StateId>, TooManyStates> {
        let edge_count = core.shifts.len() + core.gotos.len();
        let mut targets = Vec::with_capacity(edge_count);
        for edge in 0..edge_count {
            let moved = match edge.checked_sub(core.shifts.len()) {
                None => &mut self.by_terminal[core.shifts[edge]],
                Some(goto) => &mut self.by_nonterminal[core.gotos[goto]],
            };
            if moved.len() > 1 {
                moved.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            }
            targets.push(self.kernels.intern(moved)?);
            core.add_edge(moved);
            moved.clear();
        }
        Ok(targets)
    }
}

/// A hash table of kernels. It is asked once for every edge, where the standard one, unoptimised,
/// would take most of the time.
struct Kernels {
    list: Vec<Vec<ItemId>>,
    buckets: Vec<Vec<(u64, StateId)>>,
}

impl Kernels {
    fn new(item_count: usize) -> Self {
        Self {
            list: Vec::new(),
            buckets: vec![Vec::new(); item_count.max(1024)],
        }
    }

    fn intern(&mut self, moved: &[(ItemId, Slot)]) -> Result<StateId, TooManyStates> {
        let mut hash = 0_u64;
        for &(item, _) in moved {
            hash = (hash.rotate_left(23) ^ item.index() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        let bucket = (hash >> 32) as usize % self.buckets.len();
        for &(other, state) in &self.buckets[bucket] {
            if other == hash && is_same(&self.list[state.index()], moved) {
                return Ok(state);
            }
        }
        room_for_state(self.list.len())?;
        let state = StateId::new(self.list.len());
        self.list.push(moved.iter().map(|pair| pair.0).collect());
        self.buckets[bucket].push((hash, state));
        Ok(state)
    }
}

fn is_same(kernel: &[ItemId], moved: &[(ItemId, Slot)]) -> bool {
    let mut same = 0;
    while same < kernel.len() && same < moved.len() && kernel[same] == moved[same].0 {
        same += 1;
    }
    same == kernel.len() && same == moved.len()
}
