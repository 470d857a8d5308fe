//! Encodes the automaton for the runtime's `Tables`, which documents the format.

use std::collections::HashMap;

use super::analysis::Facts;
use super::ir::Pushes;
use super::roles::{Role, Roles};
use super::source::Source;
use super::summaries::{Summaries, summarise};
use crate::automaton::{Automaton, Decision, Move, State, StateId};
use crate::cfg::{Cfg, Symbol, TerminalId, TerminalSet};
use crate::grammar::{Label, Message, Rules};
use crate::ids::{Id, IdVec};
use crate::sorting::Sorting;

const RUN: usize = 16;
const REFUSE: u32 = 5;

pub struct Tables {
    pub bytes: Vec<u8>,
    pub text: String,
}

/// The number of what no state takes. The tokens, the end of the input and `error` come before it.
pub(crate) fn unknown_terminal(token_count: usize) -> usize {
    token_count + 2
}

/// How many numbers a parser can have for a token.
pub(super) fn terminal_width(cfg: &Cfg) -> usize {
    unknown_terminal(cfg.end.index()) + 1
}

/// Tables for a parser that keeps a whole stack of states and has no typed half.
pub fn plain(cfg: &Cfg, automaton: &Automaton) -> Tables {
    let mut encoder = Encoder::new(cfg, automaton);
    for (_, terminal) in cfg.terminals.with_ids().filter(|(id, _)| *id <= cfg.end) {
        let name = encoder.text(&terminal.name);
        encoder.terminals.extend([name, name, 1, 0]);
    }
    for state in automaton.states.iter() {
        encoder.state(state, [0; 4]);
    }
    encoder.name_productions();
    encoder.finish()
}

/// Tables that are valid and describe nothing, for a grammar with an error.
pub(crate) fn empty() -> Tables {
    let words = [1_u32].into_iter().chain([0; 13]);
    Tables {
        bytes: words.flat_map(u32::to_le_bytes).collect(),
        text: String::new(),
    }
}

pub(super) fn annotated(
    facts: &Facts<'_>,
    pushes: &Pushes,
    top_cells: &IdVec<StateId, usize>,
) -> Tables {
    let Source {
        surface,
        rules,
        automaton,
        options,
    } = facts.source;
    let cfg = &rules.cfg;
    let mut encoder = Encoder::new(cfg, automaton);
    let roles = Roles::new(cfg, surface);
    for (id, token) in surface.tokens.with_ids() {
        let name = &cfg.terminals[id].name;
        let description = match &token.label {
            Some(label) => label.clone(),
            None if token.is_literal => format!("`{name}`"),
            None => name.clone(),
        };
        let (name, description) = (encoder.text(name), encoder.text(&description));
        encoder
            .soft_keywords
            .extend(token.soft.as_ref().map(|_| id));
        let softened = optional(token.soft.as_ref().map(|soft| word(soft.terminal)));
        let flags = u32::from(token.insertion.is_some())
            | u32::from(roles.is_keyword(id)) << 1
            | u32::from(token.is_literal) << 2;
        encoder
            .terminals
            .extend([name, description, flags, softened]);
    }
    let end = encoder.text(&cfg.terminals[cfg.end].name);
    encoder.terminals.extend([end, end, 0, 0]);

    for (id, state) in automaton.states.with_ids() {
        let message = message(rules, state).map(|text| encoder.text(text));
        let predecessor = facts.origins.predecessors(id).first();
        let predecessor = predecessor
            .filter(|_| !pushes.has_top(id))
            .copied()
            .map(word);
        encoder.state(
            state,
            [
                optional(predecessor),
                optional(message),
                top_cells[id] as u32,
                role(roles.of(state)),
            ],
        );
    }
    if !rules.labels.is_empty() {
        encoder.label(rules);
    }
    encoder.summarise(&summarise(rules, automaton));
    if options.construction.glr {
        encoder.name_productions();
    }
    encoder.finish()
}

/// The first message whose symbol is due in `state`.
fn message<'a>(rules: &'a Rules, state: &State) -> Option<&'a str> {
    let is_due = |message: &&Message| match message.position {
        0 => state
            .goto(rules.cfg.productions[message.production].lhs)
            .is_some(),
        dot => state
            .kernel
            .iter()
            .any(|item| (item.production, item.dot) == (message.production, dot)),
    };
    rules
        .messages
        .iter()
        .find(is_due)
        .map(|message| message.text.as_str())
}

fn word(id: impl Id) -> u32 {
    id.index() as u32
}

fn optional(word: Option<u32>) -> u32 {
    word.map_or(0, |word| word + 1)
}

fn action(chosen: Move) -> u32 {
    match chosen {
        Move::Shift(state) => word(state) << 3 | 1,
        Move::Reduce(production) => word(production) << 3 | 2,
        Move::Accept => 3,
    }
}

fn role(role: Role) -> u32 {
    match role {
        Role::Other => 0,
        Role::Keyword => 1,
        Role::Separator => 2,
        Role::Semicolon => 3,
        Role::Terminator => 4,
        Role::Closer { distance } => (distance as u32) << 3 | 5,
    }
}

struct Encoder<'a> {
    cfg: &'a Cfg,
    automaton: &'a Automaton,
    soft_keywords: Vec<TerminalId>,
    states: Vec<u32>,
    terminals: Vec<u32>,
    production_texts: Vec<u32>,
    decisions: Vec<u32>,
    labels: Vec<u32>,
    summary_offsets: Vec<u32>,
    summaries: Pool,
    rows: Pool,
    elements: Pool,
    text_offsets: Vec<u32>,
    text: String,
}

/// Runs of words, each stored once.
#[derive(Default)]
struct Pool {
    words: Vec<u32>,
    offsets: HashMap<Vec<u32>, u32>,
}

impl Pool {
    fn add(&mut self, run: &[u32]) -> u32 {
        if let Some(&offset) = self.offsets.get(run) {
            return offset;
        }
        let offset = self.words.len() as u32;
        self.words.extend_from_slice(run);
        self.offsets.insert(run.to_vec(), offset);
        offset
    }
}

impl<'a> Encoder<'a> {
    fn new(cfg: &'a Cfg, automaton: &'a Automaton) -> Self {
        let mut elements = Pool::default();
        elements.add(&[0; RUN]);
        Self {
            cfg,
            automaton,
            soft_keywords: Vec::new(),
            states: Vec::new(),
            terminals: Vec::new(),
            production_texts: Vec::new(),
            decisions: Vec::new(),
            labels: Vec::new(),
            summary_offsets: Vec::new(),
            summaries: Pool::default(),
            rows: Pool::default(),
            elements,
            text_offsets: vec![0],
            text: String::new(),
        }
    }

    fn text(&mut self, text: &str) -> u32 {
        self.text.push_str(text);
        self.text_offsets.push(self.text.len() as u32);
        self.text_offsets.len() as u32 - 2
    }

    fn row(&mut self, width: usize, entries: &[(usize, u32)]) -> u32 {
        let mut elements = vec![0; width.next_multiple_of(RUN)];
        for &(column, element) in entries {
            elements[column] = element;
        }
        let offset = |run: &[u32]| {
            if run == [0; RUN] {
                0
            } else {
                self.elements.add(run)
            }
        };
        self.rows
            .add(&Vec::from_iter(elements.chunks(RUN).map(offset)))
    }

    fn terminal_row(&mut self, entries: &[(usize, u32)]) -> u32 {
        self.row(terminal_width(self.cfg), entries)
    }

    fn state(&mut self, state: &State, annotations: [u32; 4]) {
        let mut actions = Vec::with_capacity(state.shifts.len());
        // Trying a soft keyword must fail at once, and not after unwinding the stack by defaults.
        // Any action below replaces this one.
        if let Some((_, lookaheads)) = state
            .reductions
            .iter()
            .find(|reduction| Some(reduction.0) == state.default)
        {
            let refused = self
                .soft_keywords
                .iter()
                .filter(|&&keyword| !lookaheads.contains(keyword));
            actions.extend(refused.map(|keyword| (keyword.index(), REFUSE)));
        }
        actions.extend(
            state
                .shifts
                .iter()
                .map(|&(terminal, target)| (terminal.index(), action(Move::Shift(target)))),
        );
        for (production, terminals) in state
            .reductions
            .iter()
            .filter(|reduction| Some(reduction.0) != state.default)
        {
            actions.extend(
                terminals
                    .iter()
                    .map(|terminal| (terminal.index(), action(Move::Reduce(*production)))),
            );
        }
        actions.extend(
            state
                .refused
                .iter()
                .map(|terminal| (terminal.index(), REFUSE)),
        );
        actions.extend(
            state
                .accepts
                .map(|_| (self.cfg.end.index(), action(Move::Accept))),
        );
        for (terminal, decision) in &state.decisions {
            actions.push((terminal.index(), self.decision(decision)));
        }
        let gotos: Vec<_> = state
            .gotos
            .iter()
            .map(|&(rule, target)| (rule.index(), word(target) + 1))
            .collect();
        let rows = [
            self.terminal_row(&actions),
            self.row(self.cfg.nonterminals.len(), &gotos),
        ];
        self.states.extend(rows);
        self.states.push(
            state
                .default
                .map_or(0, |production| action(Move::Reduce(production))),
        );
        self.states.push(state.sole_reduction().is_some().into());
        self.states.extend(annotations);
    }

    fn decision(&mut self, decision: &Decision) -> u32 {
        let mut outcomes = Vec::new();
        flatten(decision, &mut Vec::new(), &mut outcomes);
        outcomes.order();
        let offset = self.decisions.len() as u32;
        self.decisions.push(outcomes.len() as u32);
        for (chosen, later) in outcomes {
            self.decisions.extend([action(chosen), later.len() as u32]);
            self.decisions.extend(later.into_iter().map(word));
        }
        offset << 3 | 4
    }

    fn label(&mut self, rules: &Rules) {
        let first = self.cfg.first_sets();
        let terminals = |label: &Label| self.cfg.first_of_any(&label.beginnings, &first);
        let mut labels = Vec::from_iter(rules.labels.iter().map(|label| (label, terminals(label))));
        labels.order_by_key(|(_, terminals)| std::cmp::Reverse(terminals.len()));
        for (label, terminals) in labels {
            let elements = Vec::from_iter(terminals.iter().map(|terminal| (terminal.index(), 1)));
            let record = [
                optional(label.rule.map(word)),
                self.text(&label.text),
                self.terminal_row(&elements),
            ];
            self.labels.extend(record);
        }
    }

    fn summarise(&mut self, summaries: &Summaries<'_>) {
        for set in [&summaries.separators, &summaries.typical_operators] {
            let offset = self.terminal_set(set);
            self.summary_offsets.push(offset);
        }
        let mut names = vec![None; summaries.names.len()];
        for summary in summaries.states.iter() {
            let operators = self.terminal_set(&summary.operators);
            let mut record = vec![summary.demand as u32, operators, summary.names.len() as u32];
            for &index in &summary.names {
                let name = &summaries.names[index];
                let encode = || [self.text(name.text), self.terminal_set(&name.first)];
                record.extend(*names[index].get_or_insert_with(encode));
            }
            self.summary_offsets.push(self.summaries.add(&record));
        }
    }

    fn terminal_set(&mut self, set: &TerminalSet) -> u32 {
        let mut words = vec![0; self.cfg.end.index() / 32 + 1];
        for terminal in set.iter().filter(|&terminal| terminal <= self.cfg.end) {
            words[terminal.index() / 32] |= 1 << (terminal.index() % 32);
        }
        self.summaries.add(&words)
    }

    fn name_productions(&mut self) {
        let cfg = self.cfg;
        for (id, production) in cfg.productions.with_ids() {
            let texts = [
                self.text(&cfg.show(id, None)),
                self.text(cfg.spelling(Symbol::Nonterminal(production.lhs))),
            ];
            self.production_texts.extend(texts);
        }
    }

    fn finish(self) -> Tables {
        let productions = self.cfg.productions.iter().flat_map(|production| {
            [
                word(production.lhs),
                production.rhs.len() as u32,
                optional(production.rank.map(u32::from)),
            ]
        });
        let sections = [
            vec![word(self.cfg.end)],
            self.automaton
                .starts
                .iter()
                .map(|&start| word(start))
                .collect(),
            self.states,
            self.terminals,
            productions.collect(),
            self.production_texts,
            self.decisions,
            self.labels,
            self.summary_offsets,
            self.summaries.words,
            self.rows.words,
            self.elements.words,
            self.text_offsets,
        ];
        let mut bytes = Vec::new();
        for section in sections {
            bytes.extend_from_slice(&(section.len() as u32).to_le_bytes());
            section
                .iter()
                .for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        }
        Tables {
            bytes,
            text: self.text,
        }
    }
}

/// Lists each move of `decision` with the later tokens that lead to it.
fn flatten(
    decision: &Decision,
    later: &mut Vec<TerminalId>,
    outcomes: &mut Vec<(Move, Vec<TerminalId>)>,
) {
    let Decision::Peek(cases) = decision else {
        return outcomes.extend(
            decision
                .moves()
                .into_iter()
                .map(|chosen| (chosen, later.clone())),
        );
    };
    for (terminal, rest) in cases {
        later.push(*terminal);
        flatten(rest, later, outcomes);
        later.pop();
    }
}
