//! The lookaheads of SLR(1) (DeRemer): whatever can follow the nonterminal anywhere.

use super::digraph;
use super::items::Items;
use crate::cfg::{NonterminalId, Symbol, TerminalSet};
use crate::ids::{Id, IdVec};

pub fn follow_sets(items: &Items) -> IdVec<NonterminalId, TerminalSet> {
    let cfg = items.cfg;
    let mut follow = cfg.nonterminals.map(|_| cfg.no_terminals());
    let mut includes = cfg.nonterminals.map(|_| Vec::new());
    for (item, &next) in items.next.with_ids() {
        if let Some(Symbol::Nonterminal(id)) = next
            && items.add_first(item.advanced(), &mut follow[id])
        {
            includes[id].extend(items.lhs(item).map(Id::index));
        }
    }
    digraph::close(&includes, &mut follow);
    follow
}
