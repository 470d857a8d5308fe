//! Random sentences of a grammar, whole and damaged.

use cps_lr_core::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol, TerminalId};
use cps_lr_core::ids::IdVec;
use fastrand::Rng;

/// A sentence from a derivation with at most `size` free choices, after which each rule is
/// finished as soon as it can be. It uses no alternative with `error`.
pub fn random(cfg: &Cfg, entry: EntryId, size: usize, rng: &mut Rng) -> Vec<TerminalId> {
    let heights = heights(cfg);
    let mut form = vec![Symbol::Nonterminal(cfg.entries[entry])];
    for step in 0.. {
        let open = form
            .iter()
            .enumerate()
            .filter_map(|(at, symbol)| match symbol {
                Symbol::Nonterminal(rule) => Some((at, *rule)),
                Symbol::Terminal(_) => None,
            });
        let open = Vec::from_iter(open);
        let Some(&(at, rule)) = rng.choice(&open) else {
            break;
        };
        let mut choices = cfg.nonterminals[rule].productions.clone();
        choices.retain(|&id| {
            let height = height(cfg, &heights, id);
            height.is_some() && (step < size || height == heights[rule])
        });
        let mut pick = || rng.choice(&choices).expect("the rule derives a sentence");
        let mut chosen = *pick();
        // A second draw keeps most derivations from dying out at once.
        if open.len() == 1 && height(cfg, &heights, chosen) == Some(1) {
            chosen = *pick();
        }
        form.splice(at..=at, cfg.productions[chosen].rhs.iter().copied());
    }
    let terminals = form.into_iter().filter_map(|symbol| match symbol {
        Symbol::Terminal(id) => Some(id),
        Symbol::Nonterminal(_) => None,
    });
    terminals.collect()
}

/// `sentence` with a token deleted, inserted, replaced or swapped, or with its end cut off. The
/// result may still be a sentence.
pub fn damage(cfg: &Cfg, sentence: &[TerminalId], rng: &mut Rng) -> Vec<TerminalId> {
    let mut damaged = sentence.to_vec();
    let Some(token) = rng.choice(crate::tokens(cfg)) else {
        return damaged;
    };
    let at = rng.usize(..=damaged.len());
    match (rng.u8(..5), damaged.len() - at) {
        (0, 1..) => drop(damaged.remove(at)),
        (1, 1..) => damaged[at] = token,
        (2, 2..) => damaged.swap(at, at + 1),
        (3, 1..) => damaged.truncate(at),
        _ => damaged.insert(at, token),
    }
    damaged
}

/// `length` tokens with no regard to the rules.
pub fn noise(cfg: &Cfg, length: usize, rng: &mut Rng) -> Vec<TerminalId> {
    let tokens = crate::tokens(cfg);
    Vec::from_iter((0..length).filter_map(|_| rng.choice(&tokens).copied()))
}

/// `count` inputs, of which about half are sentences and the rest are damaged once or more.
pub fn mixed(cfg: &Cfg, entry: EntryId, count: usize, rng: &mut Rng) -> Vec<Vec<TerminalId>> {
    let input = |_| {
        let mut sentence = random(cfg, entry, rng.usize(..16), rng);
        for _ in 0..[0, 0, 0, 1, 1, 3][rng.usize(..6)] {
            sentence = damage(cfg, &sentence, rng);
        }
        sentence
    };
    (0..count).map(input).collect()
}

/// The height of each rule's lowest tree without `error`, if it has one.
type Heights = IdVec<NonterminalId, Option<usize>>;

fn heights(cfg: &Cfg) -> Heights {
    let mut heights = cfg.nonterminals.map(|_| None);
    loop {
        let next = cfg.nonterminals.map(|rule| {
            let productions = rule.productions.iter();
            productions
                .filter_map(|&id| height(cfg, &heights, id))
                .min()
        });
        if next == heights {
            return heights;
        }
        heights = next;
    }
}

fn height(cfg: &Cfg, heights: &Heights, production: ProductionId) -> Option<usize> {
    let mut symbols = cfg.productions[production].rhs.iter();
    symbols.try_fold(1, |tallest, symbol| match *symbol {
        Symbol::Terminal(id) => (Some(id) != cfg.error).then_some(tallest),
        Symbol::Nonterminal(id) => Some(tallest.max(heights[id]? + 1)),
    })
}
