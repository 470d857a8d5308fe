//! Advice that has been checked: each remedy is made on a copy of the grammar, and is offered only
//! if the automaton of that copy is rid of the conflicts, with no new one and no rule lost.

mod edit;
mod levels;
mod reductions;
mod trial;
mod verdicts;

pub use levels::Declaration;

use super::{Built, Cause, Choice, Conflict, Finding};
use crate::cfg::{
    AlternativeId, Associativity, Cfg, LevelId, NonterminalId, NonterminalKind, Preference, Symbol,
};
use crate::options::{Algorithm, Construction, MAX_LOOKAHEAD};
use levels::{Form, Lack};
use trial::Trials;
use verdicts::Verdicts;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Stronger options, which leave the grammar as it is.
    Options(Construction),
    /// `#[inline]` on these rules.
    Inline(Vec<NonterminalId>),
    /// New precedence levels, the loosest first, after `#[inline]` on any of `inlined`.
    Precedence {
        inlined: Vec<NonterminalId>,
        declarations: Vec<Declaration>,
        /// The move left in the conflict shown, unless it depends on an operator that is inlined.
        choice: Option<Choice>,
        /// The alternatives after which another conflict of the cause goes the other way.
        exceptions: Vec<AlternativeId>,
    },
    /// `left` or `right` in place of `precedence`.
    Associativity(LevelId),
    /// `#[prefer(..)]` on these alternatives.
    Prefer(Preference, Vec<AlternativeId>),
    /// `#[prefer(first)]` on `winner`, which moves above an earlier alternative of its rule.
    MoveAlternative {
        winner: AlternativeId,
        above: AlternativeId,
    },
    /// `#[prefer(first)]` on `winner`, whose `rule` moves above an earlier one.
    MoveRule {
        winner: AlternativeId,
        rule: NonterminalId,
        above: NonterminalId,
    },
}

pub struct Adviser<'a> {
    cfg: &'a Cfg,
    construction: Construction,
    max_lookahead: usize,
    trials: Trials<'a>,
}

/// No more rules than this are tried for inlining one by one.
const MAX_SINGLE_RULES: usize = 4;
/// Nor more than this together.
const MAX_JOINT_RULES: usize = 64;

const SHIFT: Preference = Preference {
    shift: true,
    first: false,
};

impl<'a> Adviser<'a> {
    pub fn new(cfg: &'a Cfg, construction: Construction, built: &'a Built) -> Self {
        Self {
            cfg,
            construction,
            max_lookahead: MAX_LOOKAHEAD,
            trials: Trials::new(cfg, built),
        }
    }

    /// For a grammar that cannot use `lookahead`.
    pub fn without_lookahead(self) -> Self {
        Self {
            max_lookahead: 1,
            ..self
        }
    }

    /// The best first, and those that pick a parse last. `shown` is the conflict that the report
    /// draws. All the calls share one budget, so later ones may find less.
    pub fn remedies(&mut self, cause: &Cause, shown: &Conflict, finding: Finding) -> Vec<Remedy> {
        self.trials.aim_at(&cause.conflicts);
        let is_ambiguous = finding == Finding::Ambiguous;
        let mut remedies = Vec::new();
        if !is_ambiguous {
            remedies.extend(self.stronger_algorithm());
            if remedies.is_empty() {
                remedies.extend(self.inlining(cause));
                remedies.extend(self.more_lookahead(cause));
            }
            if !remedies.is_empty() {
                return remedies;
            }
        } else if self.has_declarations() {
            // An ambiguity stays, but inlining can bring it within reach of what is declared.
            remedies.extend(self.inlining(cause));
        }
        remedies.extend(self.picks(cause, shown, is_ambiguous));
        remedies
    }

    fn has_declarations(&self) -> bool {
        let mut preferences = self.cfg.productions.iter().map(|it| it.preference);
        !self.cfg.levels.is_empty() || preferences.any(|it| it != Preference::default())
    }

    /// The remedies that choose one move over the other.
    fn picks(&mut self, cause: &Cause, shown: &Conflict, is_ambiguous: bool) -> Vec<Remedy> {
        if let Some(remedy) = self.associativity(shown) {
            return vec![remedy];
        }
        if cause.is_about_operators {
            return self.for_operators(cause, shown);
        }
        let mut remedies = Vec::new();
        if cause.conflicts.iter().all(|it| it.has_shift()) {
            remedies.extend(self.prefer_shift(cause));
        } else if is_ambiguous {
            // Where nothing is ambiguous, to prefer one of two reductions breaks the other rule.
            remedies.extend(self.winners(shown));
        }
        if is_ambiguous {
            let mut readings = Lack::new(self.cfg, &cause.conflicts).for_others();
            readings.retain(|it| it.iter().flatten().all(|new| new.marked.is_empty()));
            remedies.extend(self.precedence(self.cfg, &[], readings, cause, shown));
        }
        remedies
    }

    fn for_operators(&mut self, cause: &Cause, shown: &Conflict) -> Vec<Remedy> {
        let mut remedies = self.infix_inlining(cause, shown).unwrap_or_default();
        if remedies.is_empty() {
            let readings = Lack::new(self.cfg, &cause.conflicts).for_operators();
            remedies = self.precedence(self.cfg, &[], readings, cause, shown);
        }
        let reduces = |it: &Remedy| {
            matches!(
                it,
                Remedy::Precedence {
                    choice: Some(Choice::Reduce(_)),
                    ..
                }
            )
        };
        let reduced = edit::distinct(cause.conflicts.iter().flat_map(|it| it.reductions()));
        let is_open = |&id: &_| Form::of(self.cfg, id) == Form::Open;
        if remedies.is_empty() || (remedies.iter().all(reduces) && reduced.iter().all(is_open)) {
            remedies.splice(..0, self.prefer_shift(cause));
        }
        remedies
    }

    /// Whether the budget is too low by now for remedies to be tried.
    pub fn is_exhausted(&self) -> bool {
        self.trials.is_exhausted()
    }

    fn stronger_algorithm(&mut self) -> Option<Remedy> {
        let ours = self.construction;
        let mut stronger = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
            .into_iter()
            .filter(|&algorithm| algorithm > ours.algorithm)
            .map(|algorithm| Construction { algorithm, ..ours });
        stronger
            .find(|&it| self.trials.options_cure(it))
            .map(Remedy::Options)
    }

    fn more_lookahead(&mut self, cause: &Cause) -> Option<Remedy> {
        let (ours, most) = (self.construction, self.max_lookahead);
        let deeper = |algorithm| {
            (ours.lookahead + 1..=most).map(move |lookahead| Construction {
                algorithm,
                lookahead,
                ..ours
            })
        };
        let decides =
            |it: &Construction| self.trials.peeking_decides(&cause.conflicts, it.lookahead);
        if let Some(found) = deeper(ours.algorithm).find(decides) {
            return Some(Remedy::Options(found));
        }
        // States may have to be split. If the most lookahead fails, so does any less.
        let candidates = deeper(ours.algorithm.max(Algorithm::Ielr)).rev();
        let least = candidates
            .take_while(|&it| self.trials.options_cure(it))
            .last();
        least.map(Remedy::Options)
    }

    /// Inlining a rule puts off the decision to reduce it.
    fn inlining(&mut self, cause: &Cause) -> Option<Remedy> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let rules = self.inlinable(reduced.map(|id| self.cfg.productions[id].lhs));
        let singles = rules.iter().take(MAX_SINGLE_RULES).map(|&rule| vec![rule]);
        let joint = (2..=MAX_JOINT_RULES).contains(&rules.len());
        let mut candidates = singles.chain(joint.then(|| rules.clone()));
        let cures = |rules: &Vec<_>| {
            edit::inline(self.cfg, rules)
                .is_some_and(|cfg| self.trials.cures(&cfg, self.construction))
        };
        candidates.find(cures).map(Remedy::Inline)
    }

    /// Operators in a rule of their own have no precedence where that rule is used.
    fn infix_inlining(&mut self, cause: &Cause, shown: &Conflict) -> Option<Vec<Remedy>> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let operator = |id| {
            let production = &self.cfg.productions[id];
            match production.rhs[..] {
                [_, Symbol::Nonterminal(rule), _] if production.level.is_none() => Some(rule),
                _ => None,
            }
        };
        let rules = self.inlinable(reduced.filter_map(operator));
        let inlined = edit::inline(self.cfg, &rules).filter(|_| !rules.is_empty())?;
        let built = self.trials.build(&inlined, self.construction)?;
        let left = self.trials.remaining(&inlined, &built);
        if left.is_empty() {
            let is_cured = self.trials.is_cured(&inlined, &built);
            return is_cured.then(|| vec![Remedy::Inline(rules)]);
        }
        let readings = Lack::new(&inlined, &left).for_operators();
        Some(self.precedence(&inlined, &rules, readings, cause, shown))
    }

    /// Of each reading, the first variant that cures `cfg`, unless an earlier one decides alike.
    fn precedence(
        &mut self,
        cfg: &Cfg,
        inlined: &[NonterminalId],
        readings: Vec<Vec<Vec<Declaration>>>,
        cause: &Cause,
        shown: &Conflict,
    ) -> Vec<Remedy> {
        let (mut remedies, mut offered) = (Vec::new(), Vec::new());
        for variants in readings {
            for declarations in variants.into_iter().filter(|it| !it.is_empty()) {
                let edited = levels::declare(cfg, &declarations);
                let verdicts = Verdicts::new(self.cfg, &edited, inlined, &cause.conflicts);
                if offered.contains(&verdicts) {
                    break;
                }
                if self.trials.cures(&edited, self.construction) {
                    let (choice, exceptions) = verdicts.beside(shown);
                    let inlined = inlined.to_vec();
                    remedies.push(Remedy::Precedence {
                        inlined,
                        declarations,
                        choice,
                        exceptions,
                    });
                    offered.push(verdicts);
                    break;
                }
            }
        }
        remedies
    }

    fn associativity(&mut self, conflict: &Conflict) -> Option<Remedy> {
        let level = self.cfg.terminals[conflict.terminal].level?;
        if self.cfg.levels[level] != Associativity::Unspecified {
            return None;
        }
        let cures = |associativity| {
            let mut cfg = self.cfg.clone();
            cfg.levels[level] = associativity;
            self.trials.cures(&cfg, self.construction)
        };
        let mut both = [Associativity::Left, Associativity::Right].into_iter();
        both.all(cures).then_some(Remedy::Associativity(level))
    }

    fn prefer_shift(&mut self, cause: &Cause) -> Option<Remedy> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let alternatives = edit::distinct(reduced.map(|id| self.cfg.productions[id].alternative));
        let cfg = edit::prefer(self.cfg, &alternatives, SHIFT);
        (self.trials.cures(&cfg, self.construction)).then_some(Remedy::Prefer(SHIFT, alternatives))
    }

    fn inlinable(&self, rules: impl Iterator<Item = NonterminalId>) -> Vec<NonterminalId> {
        let named = rules.filter(|rule| {
            self.cfg.nonterminals[*rule].kind == NonterminalKind::Named
                && !self.cfg.entries.contains(rule)
        });
        let named = edit::distinct(named).into_iter();
        edit::distinct(named.filter_map(|rule| edit::instances(self.cfg, rule).first().copied()))
    }
}
