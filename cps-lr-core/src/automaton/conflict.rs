//! Conflicts, and how declarations resolved some.

use super::StateId;
use crate::cfg::{Associativity, Cfg, ProductionId, TerminalId};

/// A move as the grammar sees it. A shift has no target, since resolution may have removed that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Choice {
    Shift,
    Accept,
    Reduce(ProductionId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub terminal: TerminalId,
    /// Two or more: any shift or accept, then the reductions in the order written.
    pub choices: Vec<Choice>,
    /// With `lookahead` over 1, tokens after `terminal` that still do not decide. Once one such
    /// conflict has doomed the grammar, others may be left unexamined, with none.
    pub further: Vec<TerminalId>,
}

/// One declaration's verdict on two choices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub conflict: Conflict,
    /// `None` where `nonassoc` made the token an error.
    pub winner: Option<Choice>,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The winner's level binds tighter.
    Precedence,
    /// Both are of one level.
    Associativity(Associativity),
    PreferShift,
    PreferFirst,
}

impl Choice {
    pub fn reduction(self) -> Option<ProductionId> {
        match self {
            Self::Reduce(production) => Some(production),
            Self::Shift | Self::Accept => None,
        }
    }

    pub fn show(self, cfg: &Cfg) -> String {
        match self {
            Self::Shift => "shift".to_owned(),
            Self::Accept => "accept".to_owned(),
            Self::Reduce(production) => format!("reduce {}", cfg.show(production, None)),
        }
    }
}

impl Conflict {
    pub fn reductions(&self) -> impl Iterator<Item = ProductionId> + Clone + '_ {
        self.choices.iter().filter_map(|choice| choice.reduction())
    }

    /// Whether one choice is to shift, or to accept, which shifts the end of the input.
    pub fn has_shift(&self) -> bool {
        self.choices[0].reduction().is_none()
    }
}

impl Resolution {
    /// `on "+": reduce e = e "+" e, not shift (left)`
    pub fn show(&self, cfg: &Cfg) -> String {
        let choices = self.conflict.choices.iter();
        let losers = choices.filter(|&&choice| Some(choice) != self.winner);
        let losers: Vec<_> = losers.map(|choice| choice.show(cfg)).collect();
        let reason = match self.reason {
            Reason::Precedence => "binds tighter",
            Reason::Associativity(Associativity::Left) => "left",
            Reason::Associativity(Associativity::Right) => "right",
            Reason::Associativity(_) => "nonassoc",
            Reason::PreferShift => "#[prefer(shift)]",
            Reason::PreferFirst => "#[prefer(first)]",
        };
        format!(
            "on {}: {}, not {} ({reason})",
            cfg.terminals[self.conflict.terminal].spelling,
            self.winner.map_or("error".to_owned(), |won| won.show(cfg)),
            losers.join(" or "),
        )
    }
}
