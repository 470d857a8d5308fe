//! Lookahead sets by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets".
//!
//! Their `includes` and `lookback` are factored through the kernel items, which gives those items
//! the lookaheads that IELR needs. On a graph with split states the same computation gives each
//! state the lookaheads of just the contexts that lead to it.

use super::graph::{Core, CoreId, Cores, Graph, Slot};
use super::items::{ItemId, Items};
use super::{StateId, digraph};
use crate::cfg::{Symbol, TerminalSet};
use crate::ids::{Id, IdSet, IdVec};

/// What follows the nonterminal of a goto, in terms of its own core alone.
pub struct Follow {
    /// Denny and Malloy's `always_follows`.
    pub always: TerminalSet,
    /// The kernel items whose lookaheads follow too: their `follow_kernel_items`.
    pub inherited: Vec<Slot>,
}

impl Follow {
    /// What follows in a state whose kernel items have these lookaheads.
    pub fn given<'a>(&self, lookahead: impl Fn(Slot) -> &'a TerminalSet) -> TerminalSet {
        let mut set = self.always.clone();
        for &slot in &self.inherited {
            set.union_with(lookahead(slot));
        }
        set
    }
}

/// The LR(0) automaton with what follows its gotos, from which LALR and all stronger
/// constructions start.
pub struct Lalr<'a> {
    pub items: &'a Items<'a>,
    pub cores: &'a Cores,
    /// One state for each core, numbered alike.
    pub graph: &'a Graph,
    pub follows: IdVec<CoreId, Vec<Follow>>,
}

impl<'a> Lalr<'a> {
    pub fn new(items: &'a Items, cores: &'a Cores, graph: &'a Graph) -> Self {
        Self {
            items,
            cores,
            graph,
            follows: cores.map(|core| follows_in(items, core)),
        }
    }
}

fn follows_in(items: &Items, core: &Core) -> Vec<Follow> {
    let count = core.gotos.len();
    if count == 0 {
        return Vec::new();
    }
    let mut always = vec![items.cfg.no_terminals(); count];
    let mut inherited = vec![IdSet::new(core.kernel.len()); count];
    let mut includes = vec![Vec::new(); count];
    let mut visit = |item: ItemId, next, slot| {
        let goto = core.goto_slot(next).index() - core.kernel.len();
        if items.add_first(item.advanced(), &mut always[goto]) {
            match core.goto_index(slot) {
                Some(outer) => includes[goto].push(outer),
                None => drop(inherited[goto].insert(slot)),
            }
        }
    };
    for (index, &item) in core.kernel.iter().enumerate() {
        if let Some(Symbol::Nonterminal(next)) = items.next[item] {
            visit(item, next, Slot::new(index));
        }
    }
    for (index, &goto) in core.gotos.iter().enumerate() {
        for &(item, next) in &items.corners[goto] {
            visit(item, next, Slot::new(core.kernel.len() + index));
        }
    }
    digraph::close(&includes, &mut always);
    digraph::close(&includes, &mut inherited);
    let pairs = always.into_iter().zip(inherited);
    pairs
        .map(|(always, inherited)| Follow {
            always,
            inherited: inherited.iter().collect(),
        })
        .collect()
}

/// The lookahead set of every slot of every state.
pub struct Lookaheads {
    offsets: IdVec<StateId, usize>,
    sets: Vec<TerminalSet>,
}

impl Lookaheads {
    pub fn new(lalr: &Lalr, graph: &Graph) -> Self {
        let (items, cores, follows) = (lalr.items, lalr.cores, &lalr.follows);
        let (mut offsets, mut sets) = (IdVec::new(), Vec::new());
        for vertex in graph.states.iter() {
            offsets.push(sets.len());
            let kernel = &cores[vertex.core].kernel;
            sets.extend(kernel.iter().map(|_| items.cfg.no_terminals()));
            sets.extend(follows[vertex.core].iter().map(|goto| goto.always.clone()));
        }
        let mut includes = vec![Vec::new(); sets.len()];
        for (state, vertex) in graph.states.with_ids() {
            let (core, offset): (_, usize) = (&cores[vertex.core], offsets[state]);
            for (edge, &target) in vertex.targets.iter().enumerate() {
                for (node, source) in (offsets[target]..).zip(core.sources(edge)) {
                    includes[node].push(offset + source.index());
                }
            }
            for (goto, follow) in follows[vertex.core].iter().enumerate() {
                let kernel_items = follow.inherited.iter().map(|slot| offset + slot.index());
                includes[offset + core.kernel.len() + goto].extend(kernel_items);
            }
        }
        digraph::close(&includes, &mut sets);
        Self { offsets, sets }
    }

    pub fn of(&self, state: StateId, slot: Slot) -> &TerminalSet {
        &self.sets[self.offsets[state] + slot.index()]
    }
}
