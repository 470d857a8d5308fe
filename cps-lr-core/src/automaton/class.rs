//! The weakest construction that serves a grammar.

use std::collections::HashSet;
use std::fmt;

use super::{Built, Choice, build};
use crate::cfg::{Cfg, TerminalId};
use crate::options::{Algorithm, Construction, MAX_LOOKAHEAD};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    /// `Ielr` stands for full LR.
    pub algorithm: Algorithm,
    pub lookahead: usize,
    /// Precedence or `#[prefer]` resolves conflicts, so the bare rules are not in the class.
    pub needs_declarations: bool,
}

impl fmt::Display for Class {
    /// `LR(0)`, `SLR(1)`, `LALR(1)` or `LR(k)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.algorithm {
            Algorithm::Lr0 => write!(f, "LR(0)"),
            Algorithm::Slr => write!(f, "SLR(1)"),
            Algorithm::Lalr => write!(f, "LALR(1)"),
            Algorithm::Ielr | Algorithm::Canonical => write!(f, "LR({})", self.lookahead),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unclassified {
    /// Conflicts remain with the most lookahead there is.
    Conflicts,
    /// Conflicts remain with less lookahead than this, and with this much the automaton is too
    /// large to build. So the class is not known.
    TooLarge { lookahead: usize },
}

pub fn classify(cfg: &Cfg) -> Result<Class, Unclassified> {
    let attempt = |algorithm, lookahead| {
        let construction = Construction {
            algorithm,
            lookahead,
            glr: false,
        };
        build(cfg, construction)
    };
    let settle = |lookahead| match attempt(Algorithm::Ielr, lookahead) {
        Ok(built) => built.is_deterministic().then_some(Ok((lookahead, built))),
        Err(_) => Some(Err(Unclassified::TooLarge { lookahead })),
    };
    let settled = (1..=MAX_LOOKAHEAD).find_map(settle);
    let (lookahead, full) = settled.unwrap_or(Err(Unclassified::Conflicts))?;
    // A weaker construction must not get by through declarations that full LR has no use for.
    let is_as_good = |weaker: Built| {
        weaker.is_deterministic()
            && weaker.automaton.states.len() == full.automaton.states.len()
            && verdicts(&weaker) == verdicts(&full)
    };
    let mut algorithm = Algorithm::Ielr;
    for weaker in [Algorithm::Lalr, Algorithm::Slr, Algorithm::Lr0] {
        if lookahead > 1 || !attempt(weaker, 1).is_ok_and(is_as_good) {
            break;
        }
        algorithm = weaker;
    }
    Ok(Class {
        algorithm,
        lookahead,
        needs_declarations: !full.resolved.is_empty(),
    })
}

fn verdicts(built: &Built) -> HashSet<(TerminalId, &[Choice])> {
    let conflicts = built.resolved.iter().map(|each| &each.conflict);
    conflicts.map(|it| (it.terminal, &*it.choices)).collect()
}
