//! A random grammar without conflicts, dressed with types, actions and declarations.

use cps_lr_core::automaton::{self, Built};
use cps_lr_core::cfg::{Cfg, NonterminalId, Production, ProductionId, Symbol, TerminalId};
use cps_lr_core::ids::{Id, IdVec};
use cps_lr_core::machine::{Pass, Passes};
use cps_lr_core::options::{Algorithm, Construction};
use cps_lr_oracle::random::{self, Knobs};
use cps_lr_oracle::recursion;
use fastrand::Rng;

const MAX_STATES: usize = 70;
const KEYWORDS: usize = 42;
const MAX_INLINED_PRODUCTIONS: usize = 45;

/// What a case is sure to have. Most have more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Plain,
    Precedence,
    Lookahead,
    Lists,
    Layers,
    Wide,
    Inlined,
    Error,
    Soft,
    Keywords,
    Operators,
    Variants,
    Runs,
    Long,
}

const FAMILIES: [Family; 19] = {
    use Family::*;
    [
        Plain, Precedence, Lookahead, Lists, Layers, Wide, Inlined, Error, Soft, Precedence,
        Inlined, Error, Keywords, Layers, Operators, Variants, Runs, Long, Variants,
    ]
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Unit,
    Text,
    Wide,
    Handle,
    /// A list or `error`, which no alternative passes on.
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Named,
    Inlined,
    /// Written where it is used, as `item+` or `separated1<item, separator>`.
    List(Symbol, Option<Symbol>),
}

pub enum Style {
    /// No action: the value is that of the symbol at this index, or `()`.
    Pass(Option<usize>),
    /// The action shows these parts.
    Action(Vec<Part>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Value(usize),
    SpanOf(usize),
    Span,
    NextStart,
}

pub struct Case {
    pub seed: u64,
    pub cfg: Cfg,
    pub construction: Construction,
    pub built: Built,
    pub types: IdVec<NonterminalId, Type>,
    pub forms: IdVec<NonterminalId, Form>,
    pub styles: IdVec<ProductionId, Style>,
    /// A keyword, and what it counts as.
    pub soft: Option<(TerminalId, TerminalId)>,
    /// Whether the tokens with values are declared by `insert`.
    pub inserts_values: bool,
    pub is_fallible: bool,
    /// With any others than all, the parser is generated here and not by the macro.
    pub passes: Passes,
}

impl Case {
    /// One algorithm is kept for many draws, or the weak ones would hardly ever succeed.
    pub fn new(seed: u64) -> Self {
        Self::search(seed, 300)
    }

    fn search(seed: u64, draws_an_algorithm: usize) -> Self {
        let family = FAMILIES[seed as usize % FAMILIES.len()];
        let mut rng = Rng::with_seed(seed);
        let mut algorithm = Algorithm::Ielr;
        for attempt in 0..100_000 {
            if attempt % draws_an_algorithm == 0 {
                algorithm = rng.choice(Algorithm::ALL).unwrap();
            }
            if let Some(case) = Self::draw(seed, family, algorithm, &mut rng) {
                return case;
            }
        }
        panic!("seed {seed} gives no grammar of the family {family:?}");
    }

    /// Whether its pull parser reads from a guided lexer.
    pub fn is_guided(&self) -> bool {
        self.seed % 3 == 1
    }

    /// Whether its locations are a type that is more than an offset to the runtime.
    pub fn has_own_locations(&self) -> bool {
        self.seed % 4 == 2
    }

    /// Whether it has the option `empty_spans = next`.
    pub fn moves_empty_spans(&self) -> bool {
        self.seed % 7 >= 5
    }

    /// Whether its grammar can also have the `direct` option.
    pub fn can_be_direct(&self) -> bool {
        self.construction.lookahead == 1 && self.cfg.error.is_none()
    }

    /// The passes know nothing of the algorithm, so the first that succeeds will do.
    pub fn with_random_passes(seed: u64) -> Self {
        Self {
            passes: random_passes(seed),
            ..Self::search(seed, 1)
        }
    }

    fn draw(seed: u64, family: Family, algorithm: Algorithm, rng: &mut Rng) -> Option<Self> {
        let cfg = random::grammar(rng.u64(..), &knobs(family, rng));
        let may_peek = matches!(
            family,
            Family::Error | Family::Precedence | Family::Variants | Family::Runs | Family::Long
        ) && seed.is_multiple_of(5);
        let peeks = family == Family::Lookahead || may_peek;
        let construction = Construction {
            algorithm,
            lookahead: if peeks { rng.usize(2..=3) } else { 1 },
            glr: false,
        };
        let built = automaton::build(&cfg, construction).ok()?;
        if !built.conflicts.is_empty() || !built.endless.is_empty() {
            return None;
        }
        let types = [Type::Unit, Type::Text, Type::Text, Type::Wide, Type::Handle];
        let mut case = Self {
            seed,
            types: cfg.nonterminals.map(|_| rng.choice(types).unwrap()),
            forms: cfg.nonterminals.map(|_| Form::Named),
            styles: IdVec::new(),
            soft: None,
            inserts_values: rng.u8(..4) > 0,
            is_fallible: rng.u8(..4) == 0,
            passes: Passes::ALL,
            cfg,
            construction,
            built,
        };
        case.dress(family, rng);
        let has_decisions = (case.built.automaton.states.iter()).any(|it| !it.decisions.is_empty());
        (case.suits(family) && has_decisions == peeks).then_some(case)
    }

    fn dress(&mut self, family: Family, rng: &mut Rng) {
        for rule in self.cfg.nonterminals.ids() {
            if self.cfg.entries.contains(&rule) {
                continue;
            }
            if let (Family::Lists, Some(list)) = (family, list_form(&self.cfg, rule)) {
                (self.forms[rule], self.types[rule]) = (list, Type::Other);
            }
            if family == Family::Inlined && !recursion::is_recursive(&self.cfg, rule) && rng.bool()
            {
                self.forms[rule] = Form::Inlined;
            }
        }
        if family == Family::Layers {
            // A chain is climbed only as far as its rules pass one type on.
            let shared = self.types[self.cfg.entries[Id::new(0)]];
            self.types
                .iter_mut()
                .filter(|_| rng.u8(..16) > 0)
                .for_each(|it| *it = shared);
        }
        if family == Family::Soft {
            let keyword = rng.usize(..self.cfg.end.index() / 2) * 2;
            self.soft = Some((Id::new(keyword), Id::new(1)));
        }
        let spans = match family {
            Family::Inlined => rng.choice([0.3, 1.0]),
            _ => rng.choice([0.0, 0.0, 0.15, 0.7]),
        };
        let styles = (self.cfg.productions).map(|it| self.style(it, family, spans.unwrap(), rng));
        self.styles = styles;
    }

    fn style(&self, production: &Production, family: Family, spans: f64, rng: &mut Rng) -> Style {
        let (wanted, rhs) = (self.types[production.lhs], &production.rhs);
        let passable = (0..rhs.len()).find(|&at| self.type_of(rhs[at]) == wanted);
        let quarters = match (rhs.len(), family) {
            (1, Family::Layers) => 4,
            (1, _) => 3,
            _ => 2,
        };
        if rng.u8(..4) < quarters {
            match passable {
                _ if wanted == Type::Unit && !rhs.is_empty() => return Style::Pass(None),
                Some(at) => return Style::Pass(Some(at)),
                None => {}
            }
        }
        let mut parts = Vec::from_iter((rng.f64() < spans).then_some(Part::Span));
        for (at, &symbol) in rhs.iter().enumerate() {
            let is_used = self.type_of(symbol) != Type::Unit && rng.u8(..8) > 0;
            parts.extend(is_used.then_some(Part::Value(at)));
            parts.extend((rng.f64() < spans / 2.0).then_some(Part::SpanOf(at)));
        }
        parts
            .extend((self.seed % 5 == 3 && parts.contains(&Part::Span)).then_some(Part::NextStart));
        Style::Action(parts)
    }

    fn suits(&self, family: Family) -> bool {
        let uses = |terminal| {
            let mut productions = self.cfg.productions.iter();
            productions.any(|it| it.rhs.contains(&Symbol::Terminal(terminal)))
        };
        let states = &self.built.automaton.states;
        let has_feature = match family {
            Family::Plain
            | Family::Lookahead
            | Family::Keywords
            | Family::Operators
            | Family::Variants
            | Family::Runs => true,
            Family::Long => states.iter().any(|state| state.depth() > 17),
            Family::Precedence => !self.is_exact(),
            Family::Lists => self.forms.iter().any(|it| matches!(it, Form::List(..))),
            Family::Layers => self.cfg.nonterminals.len() > 7,
            Family::Wide => states.iter().any(|state| state.shifts.len() >= 9),
            // Inlining keeps a grammar LR(1), but not within a weaker class.
            Family::Inlined => {
                self.has_inlining()
                    && self.construction.algorithm >= Algorithm::Ielr
                    && self.inlined_size() <= MAX_INLINED_PRODUCTIONS
            }
            Family::Error => self.cfg.error.is_some(),
            Family::Soft => self.soft.is_some_and(|it| uses(it.0) && uses(it.1)),
        };
        let is_recursive = |rule| recursion::is_recursive(&self.cfg, rule);
        let keywords = if family == Family::Keywords {
            KEYWORDS
        } else {
            0
        };
        has_feature
            && (10..=MAX_STATES + keywords).contains(&states.len())
            && self.cfg.nonterminals.ids().any(is_recursive)
    }

    /// Whether no conflict was resolved, so that the parser's language is the grammar's.
    pub fn is_exact(&self) -> bool {
        self.built.resolved.is_empty()
    }

    pub fn has_inlining(&self) -> bool {
        self.forms.contains(&Form::Inlined)
    }

    /// The types of tokens are those in `guest/tokens.rs`.
    pub fn type_of(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Nonterminal(rule) => self.types[rule],
            Symbol::Terminal(id) if id > self.cfg.end => Type::Other,
            Symbol::Terminal(id) => {
                [Type::Unit, Type::Text, Type::Unit, Type::Handle][id.index() % 4]
            }
        }
    }

    fn inlined_size(&self) -> usize {
        self.cfg
            .nonterminals
            .ids()
            .map(|rule| self.expansions(rule))
            .sum()
    }

    fn expansions(&self, rule: NonterminalId) -> usize {
        let of_symbol = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(used) if self.forms[used] == Form::Inlined => self.expansions(used),
            _ => 1,
        };
        let productions = self.cfg.nonterminals[rule].productions.iter();
        productions
            .map(|&id| {
                self.cfg.productions[id]
                    .rhs
                    .iter()
                    .map(of_symbol)
                    .product::<usize>()
            })
            .sum()
    }
}

/// Sets that are empty, nearly empty or nearly full are as likely as the others.
pub fn random_passes(seed: u64) -> Passes {
    let mut rng = Rng::with_seed(seed);
    let share = rng.choice([0.0, 0.15, 0.5, 0.5, 0.85, 0.85, 1.0]).unwrap();
    Pass::ALL
        .into_iter()
        .filter(|_| rng.f64() < share)
        .collect()
}

fn knobs(family: Family, rng: &mut Rng) -> Knobs {
    let resolves = family == Family::Precedence
        || matches!(family, Family::Error | Family::Soft | Family::Wide) && rng.u8(..4) == 0;
    let mut knobs = match resolves {
        true => Knobs::with_precedence(),
        false => Knobs::mostly_deterministic(),
    };
    match family {
        Family::Lookahead => knobs.twins = 0.3,
        Family::Lists => knobs.lists = 0.5,
        Family::Layers => (knobs.layers, knobs.terminals, knobs.rules) = (0.5, 10..=16, 1..=3),
        Family::Wide => {
            (knobs.terminals, knobs.rules, knobs.alternatives) = (20..=24, 2..=3, 5..=12);
            (knobs.longest_alternative, knobs.empty) = (2, 0.02);
        }
        Family::Keywords => (knobs.keywords, knobs.rules, knobs.empty) = (KEYWORDS, 2..=3, 0.25),
        Family::Inlined => knobs.empty = 0.3,
        Family::Error => knobs.error = 0.4,
        Family::Plain => knobs.longest_alternative = 7,
        Family::Operators => (knobs.operator_table, knobs.rules) = (14, 1..=2),
        Family::Variants => (knobs.variants, knobs.error) = (0.4, rng.choice([0.0, 0.4]).unwrap()),
        Family::Runs => knobs.runs = 0.6,
        Family::Long => (knobs.long, knobs.rules) = (0.5, 2..=4),
        Family::Precedence | Family::Soft => {}
    }
    knobs
}

fn list_form(cfg: &Cfg, rule: NonterminalId) -> Option<Form> {
    let productions = cfg.nonterminals[rule].productions.iter();
    let mut sides = Vec::from_iter(productions.map(|&id| cfg.productions[id].rhs.as_slice()));
    sides.sort_by_key(|side| side.len());
    let itself = Symbol::Nonterminal(rule);
    match sides[..] {
        [&[item], &[first, last]] if [first, last] == [itself, item] => {
            Some(Form::List(item, None))
        }
        [&[item], &[first, between @ Symbol::Terminal(_), last]]
            if [first, last] == [itself, item] =>
        {
            Some(Form::List(item, Some(between)))
        }
        _ => None,
    }
}
