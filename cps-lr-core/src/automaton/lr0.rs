//! The LR(0) item sets (Knuth).

use super::StateId;
use super::graph::{Core, Cores, Graph, Slot, Vertex};
use super::interner::Interner;
use super::items::{ItemId, Items, Owner};
use super::limit::{Budget, TooManyStates};
use super::resolve::written_order;
use crate::cfg::{NonterminalId, Symbol, TerminalId, TerminalSet};
use crate::ids::{Id, IdVec};
use crate::sorting::Sorting;

/// The cores, and a graph with one state for each, numbered alike.
pub fn build(items: &Items, budget: &mut Budget) -> Result<(Cores, Graph), TooManyStates> {
    let cfg = items.cfg;
    let mut builder = Builder {
        items,
        kernels: Interner::new(),
        by_terminal: cfg.terminals.map(|_| Vec::new()),
        by_nonterminal: cfg.nonterminals.map(|_| Vec::new()),
        shifted: cfg.no_terminals(),
    };
    let (mut cores, mut states, mut starts) = (Cores::new(), IdVec::new(), IdVec::new());
    for &start in items.starts.iter() {
        starts.push(builder.kernels.intern(&[start.index()])?);
    }
    while let Some(key) = builder.kernels.get(cores.len()) {
        let mut core = builder.close(key.into_iter().map(ItemId::new).collect(), budget)?;
        let targets = builder.connect(&mut core)?;
        let core = cores.push(core);
        states.push(Vertex { core, targets });
    }
    Ok((cores, Graph { states, starts }))
}

struct Builder<'a> {
    items: &'a Items<'a>,
    kernels: Interner,
    /// The items that each symbol leads to from the current core, and the slots they come from.
    by_terminal: IdVec<TerminalId, Vec<(ItemId, Slot)>>,
    by_nonterminal: IdVec<NonterminalId, Vec<(ItemId, Slot)>>,
    shifted: TerminalSet,
}

impl Builder<'_> {
    fn close(&mut self, kernel: Vec<ItemId>, budget: &mut Budget) -> Result<Core, TooManyStates> {
        let (items, cfg) = (self.items, self.items.cfg);
        let gotos = items.predicted(&kernel);
        let mut core = Core::default();
        if items.dot[kernel[0]] > 0 {
            core.symbol = items.next[kernel[0].retreated()];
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
            .order_by_key(|&(production, _)| written_order(cfg, production));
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
        let mut key = Vec::new();
        for edge in 0..edge_count {
            let moved = match edge.checked_sub(core.shifts.len()) {
                None => &mut self.by_terminal[core.shifts[edge]],
                Some(goto) => &mut self.by_nonterminal[core.gotos[goto]],
            };
            if moved.len() > 1 {
                moved.order_by_key(|pair| pair.0);
            }
            key.clear();
            for (item, _) in &*moved {
                key.push(item.index());
            }
            targets.push(self.kernels.intern(&key)?);
            core.add_edge(moved);
            moved.clear();
        }
        Ok(targets)
    }
}
