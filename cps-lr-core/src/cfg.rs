//! A plain context-free grammar: all that the automaton knows of the user's.

use crate::ids::{Id, IdSet, IdVec, define_ids};

define_ids! {
    TerminalId,
    NonterminalId,
    ProductionId,
    /// A precedence level. A greater one binds tighter.
    LevelId,
    /// A `pub` rule.
    EntryId,
    /// An alternative as it was written. Inlining and parameters make many productions of one.
    AlternativeId,
}

pub type TerminalSet = IdSet<TerminalId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

/// There are no augmented productions: the automaton adds what it needs for each entry.
#[derive(Clone, Debug)]
pub struct Cfg {
    /// The tokens in their order of declaration, then `end`, then `error` if a rule uses it.
    pub terminals: IdVec<TerminalId, Terminal>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub productions: IdVec<ProductionId, Production>,
    pub levels: IdVec<LevelId, Associativity>,
    pub entries: IdVec<EntryId, NonterminalId>,
    /// The end of the input. No production holds it.
    pub end: TerminalId,
    pub error: Option<TerminalId>,
}

#[derive(Clone, Debug)]
pub struct Terminal {
    /// As a rule writes it: `"+"` with its quotes, or `Int`.
    pub spelling: String,
    /// As a message shows it: `+`, `Int` or `end of input`.
    pub name: String,
    pub level: Option<LevelId>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// As a rule writes it: `expr`, `stat+` or `pair<Name, expr>`.
    pub name: String,
    pub kind: NonterminalKind,
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NonterminalKind {
    /// A rule that the user named, or an instance of one: it could take `#[inline]`.
    Named,
    /// A repetition or a built-in list.
    Derived,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// That of `#[prec]`, or else that of the last terminal.
    pub level: Option<LevelId>,
    pub preference: Preference,
    /// `#[rank]`: of two parses of one text under `glr`, the greater rank wins.
    pub rank: Option<u16>,
    /// Its action asks where the next token starts, so it is never reduced without a lookahead.
    pub reads_lookahead: bool,
    /// Alternatives are numbered in source order.
    pub alternative: AlternativeId,
}

/// What `#[prefer(..)]` says. It settles only what precedence leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Preference {
    /// `shift`: the reduction yields to a shift.
    pub shift: bool,
    /// `first`: the reduction wins over those of alternatives written after it.
    pub first: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `precedence`: a tie stays a conflict.
    Unspecified,
}

impl Cfg {
    pub fn no_terminals(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    pub fn spelling(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id].spelling,
            Symbol::Nonterminal(id) => &self.nonterminals[id].name,
        }
    }

    /// `expr = expr "+" expr`, with a `.` before the symbol at `dot`.
    pub fn show(&self, production: ProductionId, dot: Option<usize>) -> String {
        let Production { lhs, rhs, .. } = &self.productions[production];
        let mut words: Vec<_> = rhs.iter().map(|&symbol| self.spelling(symbol)).collect();
        match dot {
            Some(dot) => words.insert(dot, "."),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} = {}", self.nonterminals[*lhs].name, words.join(" "))
    }

    /// The nonterminals that derive the empty sentence.
    pub fn nullable(&self) -> IdSet<NonterminalId> {
        let mut nullable = IdSet::new(self.nonterminals.len());
        self.repeat_while_growing(|production| {
            let is_nullable =
                |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(id) if nullable.contains(id));
            production.rhs.iter().all(is_nullable) && nullable.insert(production.lhs)
        });
        nullable
    }

    /// The terminals that can begin each nonterminal.
    pub fn first_sets(&self) -> IdVec<NonterminalId, TerminalSet> {
        let nullable = self.nullable();
        let mut first = self.nonterminals.map(|_| self.no_terminals());
        self.repeat_while_growing(|production| {
            let mut grew = false;
            for &symbol in &production.rhs {
                let id = match symbol {
                    Symbol::Terminal(id) => return first[production.lhs].insert(id) | grew,
                    Symbol::Nonterminal(id) => id,
                };
                if let Ok([ours, theirs]) =
                    first.get_disjoint_mut([production.lhs.index(), id.index()])
                {
                    grew |= ours.union_with(theirs);
                }
                if !nullable.contains(id) {
                    break;
                }
            }
            grew
        });
        first
    }

    /// The terminals that can begin one of `symbols`, given the `first_sets`.
    pub fn first_of_any(
        &self,
        symbols: &[Symbol],
        first: &IdVec<NonterminalId, TerminalSet>,
    ) -> TerminalSet {
        let mut terminals = self.no_terminals();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(id) => terminals.insert(id),
                Symbol::Nonterminal(id) => terminals.union_with(&first[id]),
            };
        }
        terminals
    }

    /// Visits each production, and again whenever `visit` says that one of its symbols grew.
    fn repeat_while_growing(&self, mut visit: impl FnMut(&Production) -> bool) {
        let mut users = self.nonterminals.map(|_| Vec::new());
        for (id, production) in self.productions.with_ids() {
            for &symbol in &production.rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used].push(id);
                }
            }
        }
        let mut queue: std::collections::VecDeque<_> = self.productions.ids().rev().collect();
        let mut queued = IdSet::of(self.productions.len(), self.productions.ids());
        while let Some(id) = queue.pop_front() {
            queued.remove(id);
            let production = &self.productions[id];
            if visit(production) {
                queue.extend(
                    users[production.lhs]
                        .iter()
                        .filter(|&&user| queued.insert(user)),
                );
            }
        }
    }
}
