//! The lookaheads of SLR(1) (DeRemer): whatever can follow the nonterminal anywhere.

use super::digraph;
use super::items::Items;
use crate::cfg::{Cfg, NonterminalId, Symbol, TerminalSet};
use crate::ids::{Id, IdVec};

/// The terminals that can follow each nonterminal, the end of the input among them.
pub fn follow_sets(cfg: &Cfg) -> IdVec<NonterminalId, TerminalSet> {
    let items = Items::new(cfg);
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
