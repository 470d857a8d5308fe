//! The precedence levels that might settle some conflicts, and which way each would.

use std::iter::once;

use super::edit::{distinct, is_of, last_terminal};
use crate::automaton::{Choice, Conflict};
use crate::cfg::{
    AlternativeId, Associativity, Cfg, LevelId, Production, ProductionId, Symbol, TerminalId,
};
use crate::ids::{Id, IdSet};

/// A new precedence level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub associativity: Associativity,
    /// It goes before all the levels there are, and otherwise after them.
    pub is_loosest: bool,
    pub terminals: Vec<TerminalId>,
    /// The alternatives that have no token to take it from, and so need `#[prec]`.
    pub marked: Vec<AlternativeId>,
}

/// What stands before the last operand of a production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A keyword or a longer head, as in `let`, `if` and lambdas: these mostly extend as far as
    /// they can.
    Open,
    /// One sign, as in `-x`: these mostly bind tightly.
    Sign,
    /// Another operand, or else the production does not end in one.
    Other,
}

impl Form {
    pub fn of(cfg: &Cfg, production: ProductionId) -> Self {
        let is_keyword = |symbol| {
            let text = cfg.spelling(symbol).strip_prefix('"');
            text.is_some_and(|text| text.starts_with(char::is_alphabetic))
        };
        match cfg.productions[production].rhs[..] {
            [first, .., last @ Symbol::Nonterminal(_)] if can_begin(cfg, first, last) => {
                Self::Other
            }
            [first, Symbol::Nonterminal(_)] if !is_keyword(first) => Self::Sign,
            [_, .., Symbol::Nonterminal(_)] => Self::Open,
            _ => Self::Other,
        }
    }
}

/// Whether `whole` is `part`, or derives something that begins with it.
fn can_begin(cfg: &Cfg, whole: Symbol, part: Symbol) -> bool {
    let (mut pending, mut seen) = (vec![whole], IdSet::new(cfg.nonterminals.len()));
    while let Some(symbol) = pending.pop() {
        if symbol == part {
            return true;
        }
        if let Symbol::Nonterminal(rule) = symbol
            && seen.insert(rule)
        {
            let productions = cfg.nonterminals[rule].productions.iter();
            pending.extend(productions.filter_map(|&id| cfg.productions[id].rhs.first()));
        }
    }
    false
}

/// The tokens and reductions of some shift/reduce conflicts that have no level.
pub struct Lack<'a> {
    cfg: &'a Cfg,
    shifted: Vec<TerminalId>,
    reduced: Vec<(ProductionId, Form)>,
}

impl<'a> Lack<'a> {
    pub fn new(cfg: &'a Cfg, conflicts: &[&Conflict]) -> Self {
        let conflicts = conflicts.iter().filter(|it| it.choices[0] == Choice::Shift);
        let shifted = conflicts.clone().map(|it| it.terminal);
        let reduced = conflicts.flat_map(|it| it.reductions());
        let reduced = distinct(reduced.filter(|&id| cfg.productions[id].level.is_none()));
        Self {
            cfg,
            shifted: distinct(shifted.filter(|&id| cfg.terminals[id].level.is_none())),
            reduced: Vec::from_iter(reduced.into_iter().map(|id| (id, Form::of(cfg, id)))),
        }
    }

    /// Operators mostly group to the left. Each inner list holds variants of one reading, of which
    /// one is enough, and the likeliest reading is first.
    pub fn for_operators(&self) -> Vec<Vec<Vec<Declaration>>> {
        let both = [Associativity::Left, Associativity::Right];
        let tight = Vec::from_iter(both.map(|it| Vec::from_iter(self.tightest(it))));
        let mut forms = self.reduced.iter().map(|it| it.1);
        if forms.clone().any(|form| form == Form::Open) {
            vec![both.map(|it| self.open_forms_apart(it)).into(), tight]
        } else if self.shifted.is_empty() && forms.all(|form| form == Form::Sign) {
            vec![tight, vec![Vec::from_iter(self.loosest())]]
        } else {
            vec![tight]
        }
    }

    /// Anything else, such as an `else`, wants the shift. Where a level must go for that depends
    /// on which side has one already.
    pub fn for_others(&self) -> Vec<Vec<Vec<Declaration>>> {
        let mut ends = [self.loosest(), self.tightest(Associativity::Right)];
        if self.reduced.is_empty() {
            ends.reverse();
        }
        ends.map(|it| vec![Vec::from_iter(it)]).into()
    }

    fn tightest(&self, associativity: Associativity) -> Option<Declaration> {
        let (mut terminals, mut marked) = (Vec::new(), Vec::new());
        for production in self.productions(|_| true) {
            match last_terminal(production) {
                Some(terminal) => terminals.push(terminal),
                None => marked.push(production.alternative),
            }
        }
        terminals.extend(&self.shifted);
        terminals.retain(|&id| self.cfg.terminals[id].level.is_none());
        let is_possible = terminals.iter().all(|&id| Some(id) != self.cfg.error);
        (is_possible && terminals.len() + marked.len() > 0).then(|| Declaration {
            associativity,
            is_loosest: false,
            terminals: distinct(terminals.into_iter()),
            marked: distinct(marked.into_iter()),
        })
    }

    fn loosest(&self) -> Option<Declaration> {
        Some(Declaration {
            is_loosest: true,
            ..self.tightest(Associativity::Right)?
        })
    }

    /// The loosest level for the open forms, and the tightest for whatever else needs one.
    fn open_forms_apart(&self, associativity: Associativity) -> Vec<Declaration> {
        let others = self.productions(|form| form != Form::Open);
        let mut taken = Vec::from_iter(others.filter_map(last_terminal));
        taken.extend(self.shifted.iter().chain(&self.cfg.error));
        let (mut terminals, mut marked) = (Vec::new(), Vec::new());
        for production in self.productions(|form| form == Form::Open) {
            match last_terminal(production).filter(|it| !taken.contains(it)) {
                Some(terminal) => terminals.push(terminal),
                None => marked.push(production.alternative),
            }
        }
        let open = Declaration {
            associativity: Associativity::Right,
            is_loosest: true,
            terminals: distinct(terminals.into_iter()),
            marked: distinct(marked.into_iter()),
        };
        let cfg = &declare(self.cfg, std::slice::from_ref(&open));
        let mut reduced = self.reduced.clone();
        reduced.retain(|&(id, _)| cfg.productions[id].level.is_none());
        let shifted = self.shifted.clone();
        let rest = Lack {
            cfg,
            shifted,
            reduced,
        };
        once(open).chain(rest.tightest(associativity)).collect()
    }

    fn productions(&self, is_wanted: fn(Form) -> bool) -> impl Iterator<Item = &Production> {
        let wanted = self.reduced.iter().filter(move |it| is_wanted(it.1));
        wanted.map(|&(id, _)| &self.cfg.productions[id])
    }
}

pub fn declare(cfg: &Cfg, declarations: &[Declaration]) -> Cfg {
    let mut edited = cfg.clone();
    for new in declarations {
        let level = Some(add_level(&mut edited, new));
        for &terminal in &new.terminals {
            edited.terminals[terminal].level = level;
        }
        for production in edited.productions.iter_mut() {
            let inherits = last_terminal(production).is_some_and(|it| new.terminals.contains(&it));
            if (inherits && production.level.is_none()) || is_of(cfg, production, &new.marked) {
                production.level = level;
            }
        }
    }
    edited
}

fn add_level(cfg: &mut Cfg, new: &Declaration) -> LevelId {
    if !new.is_loosest {
        return cfg.levels.push(new.associativity);
    }
    let older = cfg.levels.iter().copied();
    cfg.levels = once(new.associativity).chain(older).collect();
    let of_terminals = cfg.terminals.iter_mut().map(|it| &mut it.level);
    let of_productions = cfg.productions.iter_mut().map(|it| &mut it.level);
    for level in of_terminals.chain(of_productions).flatten() {
        *level = LevelId::new(level.index() + 1);
    }
    LevelId::new(0)
}
