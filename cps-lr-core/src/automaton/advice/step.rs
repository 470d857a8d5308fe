//! Recognises the steps of a ladder of rules, such as `sum = { sum "+" product, product }`.

use crate::cfg::{Cfg, NonterminalId, NonterminalKind, Production, ProductionId, Symbol};

/// A rule that has only operators, and one alternative that passes on to the next `tighter` rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: NonterminalId,
    pub tighter: NonterminalId,
}

/// What stands at one end of an operator's production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Own,
    Tighter,
    Other,
}

use End::{Other, Own, Tighter};

impl Step {
    /// `None` also for a rule that leaves the order of its operators to precedence.
    pub(super) fn of(cfg: &Cfg, rule: NonterminalId) -> Option<Self> {
        let step = Self::shaped(cfg, rule)?;
        if step.has(cfg, [Own, Tighter]) || step.has(cfg, [Tighter, Tighter]) {
            return Some(step);
        }
        // An assignment has one of the remaining shapes, in or above a rule of many levels.
        let ambiguous = step.operators(cfg, |ends| ends == [Own, Own]);
        let mut alternatives = ambiguous.iter().map(|&id| cfg.productions[id].alternative);
        let first = alternatives.next();
        let mut steps = (cfg.nonterminals.ids()).filter_map(|id| Self::shaped(cfg, id));
        let is_ladder = alternatives.all(|it| Some(it) == first)
            && steps.any(|it| (it == step || it.tighter == rule) && it.has_infix(cfg));
        is_ladder.then_some(step)
    }

    fn shaped(cfg: &Cfg, rule: NonterminalId) -> Option<Self> {
        let productions = cfg.nonterminals[rule].productions.iter();
        let mut short = productions.filter(|&&id| cfg.productions[id].rhs.len() < 2);
        let [Symbol::Nonterminal(tighter)] = cfg.productions[*short.next()?].rhs[..] else {
            return None;
        };
        let step = Self { rule, tighter };
        let is_named = |id| cfg.nonterminals[id].kind == NonterminalKind::Named;
        // An operator may take its last operand from a looser step.
        let has_operand = |id: ProductionId| matches!(cfg.productions[id].rhs[..], [.., Symbol::Nonterminal(last)] if is_named(last));
        let others = step.operators(cfg, |ends| ends == [Other, Other]);
        let is_step = short.next().is_none() && others.into_iter().all(has_operand);
        (is_step && is_named(rule) && is_named(tighter)).then_some(step)
    }

    /// The step after this one, if it has an infix operator.
    pub(super) fn next(self, cfg: &Cfg) -> Option<Self> {
        Self::shaped(cfg, self.tighter).filter(|it| it.has_infix(cfg))
    }

    /// The operators that recurse on the side where the others of the step do not.
    pub(super) fn misfits(self, cfg: &Cfg) -> Vec<ProductionId> {
        if self.has(cfg, [Own, Tighter]) {
            self.operators(cfg, |[_, last]| last == Own)
        } else if self.has(cfg, [Tighter, Own]) {
            self.operators(cfg, |[first, _]| first == Own)
        } else {
            self.operators(cfg, |ends| ends == [Own, Own])
        }
    }

    pub(super) fn ends(self, production: &Production) -> [End; 2] {
        [production.rhs.first(), production.rhs.last()].map(|symbol| match symbol {
            Some(&Symbol::Nonterminal(id)) if id == self.rule => Own,
            Some(&Symbol::Nonterminal(id)) if id == self.tighter => Tighter,
            _ => Other,
        })
    }

    fn has_infix(self, cfg: &Cfg) -> bool {
        let shapes = [[Own, Tighter], [Tighter, Own], [Tighter, Tighter]];
        shapes.into_iter().any(|ends| self.has(cfg, ends))
    }

    fn has(self, cfg: &Cfg, ends: [End; 2]) -> bool {
        !self.operators(cfg, |it| it == ends).is_empty()
    }

    fn operators(self, cfg: &Cfg, accepts: impl Fn([End; 2]) -> bool) -> Vec<ProductionId> {
        let is_accepted = |it: &Production| it.rhs.len() > 1 && accepts(self.ends(it));
        let ids = cfg.nonterminals[self.rule].productions.iter().copied();
        ids.filter(|&id| is_accepted(&cfg.productions[id]))
            .collect()
    }
}
