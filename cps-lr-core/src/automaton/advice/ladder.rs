//! Tries to fit operators into a ladder of rules, whose operands no precedence can change.

use super::form::Form;
use super::step::{End, Step};
use super::{Adviser, Declaration, Grouping, Position, Remedy, edit};
use crate::automaton::Cause;
use crate::cfg::{Associativity, Cfg, NonterminalId, ProductionId, Symbol};
use crate::ids::Id;

/// No more steps than this are tried as the place of a sign.
const MAX_STEPS: usize = 32;

impl Adviser<'_> {
    /// The step whose operators compete in `cause`.
    pub(super) fn step(&self, cause: &Cause) -> Option<Step> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let rules = edit::distinct(reduced.map(|id| self.cfg.productions[id].lhs));
        let mut rules = rules.into_iter().filter(|_| cause.is_about_operators);
        rules.find_map(|rule| Step::of(self.cfg, rule))
    }

    pub(super) fn fit_into(&mut self, step: Step) -> Vec<Remedy> {
        let (cfg, misfits) = (self.cfg, step.misfits(self.cfg));
        // An open form, such as `let`, should extend as far as it can, and so wants the shift.
        let is_open = |&id: &ProductionId| {
            step.ends(&cfg.productions[id])[0] == End::Other && Form::of(cfg, id) == Form::Open
        };
        if misfits.is_empty() || misfits.iter().any(is_open) || !is_editable(cfg, step, &misfits) {
            return Vec::new();
        }
        let mut remedies = Vec::new();
        if misfits.iter().all(|&id| is_infix(cfg, step, id)) {
            let groupings = self.groupings(step, &misfits, None);
            remedies.extend((!groupings.is_empty()).then_some(Remedy::JoinStep(step, groupings)));
        }
        // A sign can begin an operand only of the steps that are looser than its own.
        let are_signs = misfits.iter().all(|&id| Form::of(cfg, id) == Form::Sign);
        let places = std::iter::successors(Some(step), |it| it.next(cfg).filter(|_| are_signs));
        let places = Vec::from_iter(places.take(MAX_STEPS));
        let mut places = places.into_iter().rev();
        remedies.extend(places.find_map(|after| {
            let groupings = self.groupings(step, &misfits, Some(after));
            (!groupings.is_empty()).then_some(Remedy::NewStep(after, groupings))
        }));
        remedies
    }

    /// Gives each new level the place that was tried, since a ladder leaves little to choose.
    pub(super) fn fix_places(&self, remedies: &mut [Remedy]) {
        for remedy in remedies {
            let Remedy::Precedence { declarations, .. } = remedy else {
                continue;
            };
            for Declaration { position, .. } in declarations {
                if let Position::Undecided(associativity) = *position {
                    *position = Position::After(self.cfg.levels.len(), associativity);
                }
            }
        }
    }

    /// Those that cure the grammar, with the `operators` in `step` or in a new step `after` one.
    fn groupings(
        &mut self,
        step: Step,
        operators: &[ProductionId],
        after: Option<Step>,
    ) -> Vec<Grouping> {
        let cfg = self.cfg;
        if after.is_some_and(|it| is_instance(cfg, it.rule)) {
            return Vec::new();
        }
        let home = after.map_or(step, |after| Step {
            rule: NonterminalId::new(cfg.nonterminals.len()),
            tighter: after.tighter,
        });
        let sides: &[_] = match operators.iter().any(|&id| is_infix(cfg, step, id)) {
            true => &[Associativity::Left, Associativity::Right],
            false => &[Associativity::Unspecified],
        };
        let grouping = |&associativity: &Associativity| {
            let rewritten = |&id: &_| (id, rewrite(cfg, id, step, home, associativity));
            Grouping {
                associativity,
                operators: operators.iter().map(rewritten).collect(),
            }
        };
        let cures = |grouping: &Grouping| {
            let edited = edit::regroup(cfg, grouping, after);
            self.trials.cures(&edited, self.construction)
        };
        sides.iter().map(grouping).filter(cures).collect()
    }
}

/// The symbols of an operator of `step`, with the operands that it has in `home`.
fn rewrite(
    cfg: &Cfg,
    id: ProductionId,
    step: Step,
    home: Step,
    associativity: Associativity,
) -> Vec<Symbol> {
    let production = &cfg.productions[id];
    let operands = match associativity {
        _ if !is_infix(cfg, step, id) => [home.rule; 2],
        Associativity::Left => [home.rule, home.tighter],
        _ => [home.tighter, home.rule],
    };
    let mut rhs = production.rhs.clone();
    for (side, at) in [0, rhs.len() - 1].into_iter().enumerate() {
        if step.ends(production)[side] != End::Other {
            rhs[at] = Symbol::Nonterminal(operands[side]);
        }
    }
    rhs
}

fn is_infix(cfg: &Cfg, step: Step, id: ProductionId) -> bool {
    !step.ends(&cfg.productions[id]).contains(&End::Other)
}

/// Whether the author can change the `operators` and nothing else.
fn is_editable(cfg: &Cfg, step: Step, operators: &[ProductionId]) -> bool {
    let alternative = |id: ProductionId| cfg.productions[id].alternative;
    let changed = edit::distinct(operators.iter().map(|&id| alternative(id)));
    let mut productions = cfg.nonterminals[step.rule].productions.iter();
    !is_instance(cfg, step.rule)
        && productions.all(|id| operators.contains(id) || !changed.contains(&alternative(*id)))
}

fn is_instance(cfg: &Cfg, rule: NonterminalId) -> bool {
    cfg.nonterminals[rule].name.contains('<')
}
