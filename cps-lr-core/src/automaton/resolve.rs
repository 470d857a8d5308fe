//! Settles the choices on one terminal: by precedence exactly as Bison does, then by `#[prefer]`.

use std::cmp::Ordering;

use super::{Choice, Reason};
use crate::cfg::{AlternativeId, Associativity, Cfg, ProductionId, TerminalId};

pub struct Verdict {
    pub between: [Choice; 2],
    pub winner: Option<Choice>,
    pub reason: Reason,
}

pub struct Outcome {
    /// What is left, in the order given. Nothing is left of a token that `nonassoc` refuses.
    pub choices: Vec<Choice>,
    pub verdicts: Vec<Verdict>,
}

pub fn written_order(cfg: &Cfg, production: ProductionId) -> (AlternativeId, ProductionId) {
    (cfg.productions[production].alternative, production)
}

/// `choices` are ordered as a conflict's are.
pub fn resolve(cfg: &Cfg, terminal: TerminalId, choices: &[Choice]) -> Outcome {
    let mut outcome = Outcome {
        choices: choices.to_vec(),
        verdicts: Vec::new(),
    };
    // Once a reduction has beaten the shift, the later ones have nothing to be compared with.
    for production in choices.iter().filter_map(|choice| choice.reduction()) {
        if outcome.choices.first() == Some(&Choice::Shift)
            && let Some((winner, reason)) = compare(cfg, production, terminal)
        {
            outcome.record([Choice::Shift, Choice::Reduce(production)], winner, reason);
        }
    }
    outcome.apply_preferences(cfg);
    outcome
}

/// The winner by precedence between reducing and shifting, if precedence has a say.
pub fn compare(
    cfg: &Cfg,
    production: ProductionId,
    terminal: TerminalId,
) -> Option<(Option<Choice>, Reason)> {
    let level = cfg.terminals[terminal].level?;
    let (shift, reduce) = (Some(Choice::Shift), Some(Choice::Reduce(production)));
    let tie = Reason::Associativity(cfg.levels[level]);
    match (
        cfg.productions[production].level?.cmp(&level),
        cfg.levels[level],
    ) {
        (Ordering::Less, _) => Some((shift, Reason::Precedence)),
        (Ordering::Greater, _) => Some((reduce, Reason::Precedence)),
        (Ordering::Equal, Associativity::Left) => Some((reduce, tie)),
        (Ordering::Equal, Associativity::Right) => Some((shift, tie)),
        (Ordering::Equal, Associativity::Nonassoc) => Some((None, tie)),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

impl Outcome {
    fn record(&mut self, between: [Choice; 2], winner: Option<Choice>, reason: Reason) {
        match winner {
            Some(won) => self
                .choices
                .retain(|choice| *choice == won || !between.contains(choice)),
            None => self.choices.clear(),
        }
        self.verdicts.push(Verdict {
            between,
            winner,
            reason,
        });
    }

    fn apply_preferences(&mut self, cfg: &Cfg) {
        let standing = std::mem::take(&mut self.choices);
        let shift = standing.first().filter(|first| first.reduction().is_none());
        let mut first = None;
        for &choice in &standing {
            let Some(production) = choice.reduction() else {
                self.choices.push(choice);
                continue;
            };
            let preference = cfg.productions[production].preference;
            let by_shift = shift
                .filter(|_| preference.shift)
                .map(|&it| (it, Reason::PreferShift));
            match by_shift.or(first.map(|it| (it, Reason::PreferFirst))) {
                None => self.choices.push(choice),
                Some((winner, reason)) => self.verdicts.push(Verdict {
                    between: [winner, choice],
                    winner: Some(winner),
                    reason,
                }),
            }
            first = first.or(preference.first.then_some(choice));
        }
    }
}
