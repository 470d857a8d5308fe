//! Which rules lead back to themselves.

use cps_lr_core::cfg::{Cfg, NonterminalId, Symbol};

/// Whether some rule derives just itself.
pub(crate) fn has_cycle(cfg: &Cfg) -> bool {
    let nullable = cfg.nullable();
    let vanishes = |it: &Symbol| matches!(*it, Symbol::Nonterminal(id) if nullable.contains(id));
    let is_alone = |others: [&[Symbol]; 2]| others.concat().iter().all(vanishes);
    let mut rules = cfg.nonterminals.ids();
    rules.any(|rule| reaches_itself(cfg, rule, is_alone))
}

/// Whether `rule` occurs in its own derivations.
pub fn is_recursive(cfg: &Cfg, rule: NonterminalId) -> bool {
    reaches_itself(cfg, rule, |_| true)
}

/// Follows a use of a rule only if `follows` the symbols before and after it.
fn reaches_itself(
    cfg: &Cfg,
    rule: NonterminalId,
    follows: impl Fn([&[Symbol]; 2]) -> bool,
) -> bool {
    let (mut reached, mut pending) = (Vec::new(), vec![rule]);
    while let Some(user) = pending.pop() {
        for &production in &cfg.nonterminals[user].productions {
            let rhs = &cfg.productions[production].rhs;
            for (at, symbol) in rhs.iter().enumerate() {
                if let Symbol::Nonterminal(used) = *symbol
                    && !reached.contains(&used)
                    && follows([&rhs[..at], &rhs[at + 1..]])
                {
                    reached.push(used);
                    pending.push(used);
                }
            }
        }
    }
    reached.contains(&rule)
}
