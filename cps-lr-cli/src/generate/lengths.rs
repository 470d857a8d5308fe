//! How short and how long a sentence of each rule can be. Alternatives with `error` have none.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cps_lr_core::cfg::{Cfg, NonterminalId, ProductionId, Symbol};
use cps_lr_core::ids::IdVec;

/// Sums saturate at this, which stands for no sentence as a least length, and no bound as a most.
pub const INFINITE: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub struct Bounds {
    pub least: u64,
    pub most: u64,
}

pub struct Lengths {
    rules: IdVec<NonterminalId, Bounds>,
    pub productions: IdVec<ProductionId, Bounds>,
}

impl Lengths {
    pub fn new(cfg: &Cfg) -> Self {
        let (least, most) = (least(cfg), most(cfg));
        let bounds = |id| Bounds {
            least: least[id],
            most: most[id],
        };
        let of_production = |id| Bounds {
            least: sum(cfg, id, &least),
            most: sum(cfg, id, &most),
        };
        Self {
            rules: cfg.nonterminals.ids().map(bounds).collect(),
            productions: cfg.productions.ids().map(of_production).collect(),
        }
    }

    pub fn of(&self, symbol: Symbol) -> Bounds {
        match symbol {
            Symbol::Terminal(_) => Bounds { least: 1, most: 1 },
            Symbol::Nonterminal(id) => self.rules[id],
        }
    }
}

fn sum(cfg: &Cfg, production: ProductionId, lengths: &IdVec<NonterminalId, u64>) -> u64 {
    let length = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) if Some(id) == cfg.error => INFINITE,
        Symbol::Terminal(_) => 1,
        Symbol::Nonterminal(id) => lengths[id],
    };
    cfg.productions[production]
        .rhs
        .iter()
        .map(length)
        .fold(0, u64::saturating_add)
}

/// Hands out each production once the lengths of all its rules are known.
struct Agenda {
    users: IdVec<NonterminalId, Vec<ProductionId>>,
    unknowns: IdVec<ProductionId, usize>,
    ready: Vec<ProductionId>,
}

impl Agenda {
    fn new(cfg: &Cfg) -> Self {
        let (mut users, mut unknowns) = (
            cfg.nonterminals.map(|_| Vec::new()),
            cfg.productions.map(|_| 0),
        );
        for (id, production) in cfg.productions.with_ids() {
            for &symbol in &production.rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used].push(id);
                    unknowns[id] += 1;
                }
            }
        }
        let ready = unknowns.ids().filter(|&id| unknowns[id] == 0).collect();
        Self {
            users,
            unknowns,
            ready,
        }
    }

    fn know(&mut self, rule: NonterminalId) {
        for user in std::mem::take(&mut self.users[rule]) {
            self.unknowns[user] -= 1;
            self.ready
                .extend((self.unknowns[user] == 0).then_some(user));
        }
    }
}

/// Knuth, "A generalization of Dijkstra's algorithm".
fn least(cfg: &Cfg) -> IdVec<NonterminalId, u64> {
    let mut least = cfg.nonterminals.map(|_| INFINITE);
    let (mut agenda, mut offers) = (Agenda::new(cfg), BinaryHeap::new());
    loop {
        let offer = |id| Reverse((sum(cfg, id, &least), cfg.productions[id].lhs));
        offers.extend(agenda.ready.drain(..).map(offer));
        let Some(Reverse((length, rule))) = offers.pop() else {
            return least;
        };
        least[rule] = least[rule].min(length);
        agenda.know(rule);
    }
}

/// A rule that reaches recursion is never known, and so stays infinite.
fn most(cfg: &Cfg) -> IdVec<NonterminalId, u64> {
    let mut most = cfg.nonterminals.map(|_| INFINITE);
    let mut unknowns = cfg.nonterminals.map(|rule| rule.productions.len());
    let mut agenda = Agenda::new(cfg);
    while let Some(id) = agenda.ready.pop() {
        let rule = cfg.productions[id].lhs;
        unknowns[rule] -= 1;
        if unknowns[rule] == 0 {
            let lengths = cfg.nonterminals[rule]
                .productions
                .iter()
                .map(|&id| sum(cfg, id, &most));
            most[rule] = lengths.max().unwrap_or(0);
            agenda.know(rule);
        }
    }
    most
}
