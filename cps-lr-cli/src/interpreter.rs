//! Runs a grammar on bare terminals, through the runtime's GLR parser.

use cps_lr_core::cfg::{EntryId, ProductionId, TerminalId};
use cps_lr_core::ids::Id;
use cps_lr_core::machine::tables;
use cps_lr_runtime::__private as runtime;
use runtime::glr::{self, Limits, TableForest};
use runtime::{Action, Shadow, Steps, Tables};

pub use runtime::glr::{Cause, Stop};

use crate::grammar::Grammar;

#[derive(Clone, Copy)]
pub enum Step {
    /// Of the next token.
    Shift,
    Reduce(ProductionId),
}

pub struct Interpreter<'a> {
    grammar: Grammar<'a>,
    tables: &'a Tables<'a>,
    entry: usize,
}

pub struct Parses<'a>(TableForest<'a>);

fn encoded(terminal: TerminalId) -> runtime::TerminalId {
    runtime::TerminalId(terminal.index() as u16)
}

fn all_encoded(terminals: &[TerminalId]) -> Vec<runtime::TerminalId> {
    terminals.iter().copied().map(encoded).collect()
}

fn reduction(production: runtime::ProductionId) -> Step {
    Step::Reduce(ProductionId::new(production.index()))
}

impl Interpreter<'_> {
    pub fn with<T>(
        grammar: Grammar<'_>,
        entry: EntryId,
        work: impl FnOnce(&Interpreter<'_>) -> T,
    ) -> T {
        let plain = tables::plain(grammar.cfg, &grammar.built.automaton);
        let tables = &Tables::new(&plain.bytes, &plain.text);
        work(&Interpreter {
            grammar,
            tables,
            entry: entry.index(),
        })
    }

    /// Replaces each soft keyword with what it counts as.
    pub fn settle(&self, terminals: &mut [TerminalId]) {
        if terminals.iter().all(|&id| self.softened(id).is_none()) {
            return;
        }
        if self.grammar.built.conflicts.is_empty() {
            self.settle_on_one_stack(terminals);
        } else {
            self.settle_among_forks(terminals);
        }
    }

    fn softened(&self, terminal: TerminalId) -> Option<TerminalId> {
        let soft = self.grammar.surface.tokens[terminal].soft.as_ref();
        soft.map(|soft| soft.terminal)
    }

    fn settle_on_one_stack(&self, terminals: &mut [TerminalId]) {
        let (tables, cells) = (self.tables, &[]);
        let mut shadow = Shadow::new(Steps { tables, cells }, tables.start(self.entry));
        for terminal in terminals {
            let mut meanings = [*terminal].into_iter().chain(self.softened(*terminal));
            let Some(taken) = meanings.find(|&id| shadow.take(encoded(id), ()).is_some()) else {
                return;
            };
            *terminal = taken;
        }
    }

    /// A shadow would keep a stack for each parse. So this parses again for each refused keyword.
    fn settle_among_forks(&self, terminals: &mut [TerminalId]) {
        let refused_at = |terminals: &[TerminalId]| {
            let stop = self.parse(terminals).err()?;
            (stop.cause == Cause::Unexpected).then_some(stop.position)
        };
        let mut refusal = refused_at(terminals);
        while let Some(at) = refusal
            && let Some(other) = terminals.get(at).and_then(|&id| self.softened(id))
        {
            let keyword = std::mem::replace(&mut terminals[at], other);
            refusal = refused_at(terminals);
            if refusal == Some(at) {
                terminals[at] = keyword;
                return;
            }
        }
    }

    pub fn parse(&self, settled: &[TerminalId]) -> Result<Parses<'_>, Stop> {
        let options = &self.grammar.analysis.options;
        let limits = Limits {
            max_forest: options.max_forest,
            max_depth: options.max_depth,
        };
        TableForest::parse(self.tables, self.entry, all_encoded(settled), limits).map(Parses)
    }

    /// The words of the compiled parser for an unexpected token, or the end, at `position`.
    pub fn complaint(&self, settled: &[TerminalId], position: usize) -> String {
        let Grammar {
            cfg,
            built,
            analysis,
            ..
        } = self.grammar;
        // Only the compiled parser's tables have labels, and they take long to make.
        let encoding = analysis.machine().map_or_else(
            || {
                let mut quoted = cfg.clone();
                quoted
                    .terminals
                    .iter_mut()
                    .for_each(|it| it.name.clone_from(&it.spelling));
                tables::plain(&quoted, &built.automaton)
            },
            |machine| machine.tables,
        );
        let tables = Tables::new(&encoding.bytes, &encoding.text);
        let found = encoded(settled.get(position).copied().unwrap_or(cfg.end));
        glr::syntax_message(
            &tables,
            self.entry,
            &all_encoded(&settled[..position]),
            found,
        )
    }

    /// What the parser does up to its first error or fork.
    pub fn forced_steps(&self, settled: &[TerminalId]) -> Vec<Step> {
        let tables = self.tables;
        let input = [all_encoded(settled), vec![tables.end]].concat();
        let (mut stack, mut steps, mut rest) =
            (vec![tables.start(self.entry)], Vec::new(), &input[..]);
        while let (Some(&state), [next, later @ ..]) = (stack.last(), rest) {
            let actions = match tables.action(state, *next) {
                Action::Decide(decision) => tables.moves(decision, later).collect(),
                action => vec![action],
            };
            match actions[..] {
                [Action::Shift(target)] => {
                    stack.push(target);
                    steps.push(Step::Shift);
                    rest = later;
                }
                [Action::Reduce(production)] => {
                    stack.truncate(stack.len() - tables.length(production));
                    stack.extend(tables.goto(stack[stack.len() - 1], tables.lhs(production)));
                    steps.push(reduction(production));
                }
                _ => break,
            }
        }
        steps
    }
}

impl Parses<'_> {
    /// `None` if it is past `u128`.
    pub fn count(&self) -> Option<u128> {
        self.0.count()
    }

    /// The steps of each parse, lazily.
    pub fn iter(&self) -> impl Iterator<Item = Vec<Step>> {
        let step = |each| match each {
            glr::Move::Shift => Step::Shift,
            glr::Move::Reduce(production) => reduction(production),
        };
        self.0
            .trees()
            .map(move |tree| tree.moves.into_iter().map(step).collect())
    }
}
