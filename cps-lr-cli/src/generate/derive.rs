//! Derives a sentence within a budget of tokens, on an explicit stack.

use cps_lr_core::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol, TerminalId};
use cps_lr_core::ids::IdSet;
use fastrand::Rng;

use super::lengths::{INFINITE, Lengths};

pub const MAX_TOKENS: u64 = 1_000_000;
/// Rules that derive nothing can still branch exponentially.
const MAX_NODES: u64 = 20 * MAX_TOKENS;

pub type Sentence = Vec<TerminalId>;

pub struct Deriver<'a> {
    pub cfg: &'a Cfg,
    pub start: NonterminalId,
    pub lengths: Lengths,
    rng: Rng,
}

/// A production to take, and the position in it at which the route goes on.
pub type Turn = (ProductionId, usize);

/// How the rules off the route are expanded, as far as the budget goes.
pub enum Taste<'a> {
    /// So as to use the budget up.
    Long,
    /// By one of these productions, which is then removed, or towards one, or else briefly.
    Fresh(&'a mut IdSet<ProductionId>),
}

struct Task<'r> {
    symbol: Symbol,
    /// How many tokens it may have beyond the least.
    slack: u64,
    route: &'r [Turn],
}

impl<'a> Deriver<'a> {
    pub fn new(cfg: &'a Cfg, entry: EntryId, seed: u64) -> Result<Self, String> {
        let (start, lengths) = (cfg.entries[entry], Lengths::new(cfg));
        let name = &cfg.nonterminals[start].name;
        let least = lengths.of(Symbol::Nonterminal(start)).least;
        let mut deriver = Self {
            cfg,
            start,
            lengths,
            rng: Rng::with_seed(seed),
        };
        match least {
            INFINITE if cfg.error.is_some() => {
                Err(format!("`{name}` has no sentence without `error`"))
            }
            _ if deriver.random(0).is_none() => Err(format!(
                "even the shortest sentence of `{name}` has over {MAX_TOKENS} tokens or {MAX_NODES} nodes"
            )),
            _ => Ok(deriver),
        }
    }

    pub fn random(&mut self, size: u64) -> Option<Sentence> {
        let least = self.lengths.of(Symbol::Nonterminal(self.start)).least;
        self.derive(&[], size.saturating_sub(least), Taste::Long)
    }

    /// A sentence whose derivation follows `route` down from the start. `None` if it is too large.
    pub fn derive(&mut self, route: &[Turn], slack: u64, mut taste: Taste<'_>) -> Option<Sentence> {
        let mut tasks = vec![Task {
            symbol: Symbol::Nonterminal(self.start),
            slack,
            route,
        }];
        // What one symbol leaves of its slack goes to the next.
        let (mut sentence, mut spare) = (Vec::new(), 0);
        for _ in 0..MAX_NODES {
            let Some(Task {
                symbol,
                slack,
                route,
            }) = tasks.pop()
            else {
                return Some(sentence);
            };
            spare += slack;
            let least = self.lengths.of(symbol).least;
            if least > MAX_TOKENS {
                return None;
            }
            match (symbol, route) {
                (Symbol::Terminal(id), _) => sentence.push(id),
                (Symbol::Nonterminal(_), [(production, position), rest @ ..]) => {
                    self.schedule(*production, &mut spare, &mut tasks);
                    if !rest.is_empty() {
                        tasks.iter_mut().nth_back(*position)?.route = rest;
                    }
                }
                (Symbol::Nonterminal(rule), []) => {
                    let production = self.choose(rule, least + spare, &mut taste)?;
                    spare -= self.lengths.productions[production].least - least;
                    self.schedule(production, &mut spare, &mut tasks);
                }
            }
        }
        None
    }

    /// The grammar has no cycle, so every recursion takes some of the budget, and ends.
    fn choose(
        &mut self,
        rule: NonterminalId,
        budget: u64,
        taste: &mut Taste<'_>,
    ) -> Option<ProductionId> {
        let (cfg, bounds) = (self.cfg, &self.lengths.productions);
        let all = cfg.nonterminals[rule].productions.iter().copied();
        let mut fitting = all.filter(|&id| bounds[id].least <= budget);
        if let Taste::Fresh(fresh) = taste {
            let leads_to_fresh = |&id: &ProductionId| {
                let has_fresh = |symbol: &Symbol| match *symbol {
                    Symbol::Nonterminal(inner) => cfg.nonterminals[inner]
                        .productions
                        .iter()
                        .any(|&it| fresh.contains(it)),
                    Symbol::Terminal(_) => false,
                };
                cfg.productions[id].rhs.iter().any(has_fresh)
            };
            let chosen = (fitting.clone().find(|&id| fresh.contains(id)))
                .or_else(|| fitting.clone().find(leads_to_fresh))
                .or_else(|| fitting.min_by_key(|&id| bounds[id].least))?;
            fresh.remove(chosen);
            return Some(chosen);
        }
        // A production that can take much of the budget is that much likelier.
        let weight = |id: ProductionId| 1 + bounds[id].most.min(budget) - bounds[id].least;
        let lot = self.rng.u64(..fitting.clone().map(weight).sum::<u64>());
        let mut passed = 0;
        fitting.find(|&id| {
            passed += weight(id);
            passed > lot
        })
    }

    /// Pushes the symbols of `production`, and shares `spare` among those that can grow.
    fn schedule(&mut self, production: ProductionId, spare: &mut u64, tasks: &mut Vec<Task<'_>>) {
        let symbols = &self.cfg.productions[production].rhs;
        let room = |symbol: Symbol| {
            let bounds = self.lengths.of(symbol);
            bounds.most - bounds.least
        };
        let mut growing = symbols.iter().filter(|&&symbol| room(symbol) > 0).count() as u64;
        for &symbol in symbols.iter().rev() {
            let share = match (room(symbol), growing) {
                (0, _) => 0,
                (room, 1) => room.min(*spare),
                (room, _) => room.min(self.rng.u64(..=2 * *spare / growing)),
            };
            growing -= u64::from(room(symbol) > 0);
            *spare -= share;
            tasks.push(Task {
                symbol,
                slack: share,
                route: &[],
            });
        }
    }
}
