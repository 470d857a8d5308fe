//! Numbers what is left after inlining, to make the plain grammar.

use std::collections::{HashMap, HashSet};

use super::inline::{Expansion, Expansions};
use super::names::Names;
use super::nodes::{Atom, Node, NodeId, Nodes, Shape};
use super::precedence::Precedence;
use super::values::Values;
use super::{
    Action, ActionId, Guard, GuardId, InlinedRule, Label, LevelSource, Message, Operand,
    PlainListId, Rules, Source, Sources,
};
use crate::cfg::{
    AlternativeId, Cfg, Nonterminal, NonterminalId, NonterminalKind, Production, Symbol, Terminal,
    TerminalId,
};
use crate::ids::{Id, IdSet, IdVec};
use crate::options::{Options, Recovery};
use crate::sorting::Sorting;
use crate::syntax::{Alternative, Level};

pub struct Assembly<'a> {
    pub names: &'a Names<'a>,
    pub nodes: &'a Nodes<'a>,
    pub precedence: &'a Precedence,
    pub entries: &'a [NodeId],
    pub reached: &'a IdSet<NodeId>,
    pub options: &'a Options,
    pub actions: &'a IdVec<ActionId, Action>,
}

impl Assembly<'_> {
    pub fn assemble(
        &self,
        mut expansions: Expansions<'_>,
        guards: IdVec<GuardId, Guard>,
        values: &mut Values<'_>,
    ) -> Rules {
        let entries = IdSet::of(self.nodes.len(), self.entries.iter().copied());
        let is_kept = |&id: &NodeId| !self.nodes[id].is_inlined || entries.contains(id);
        let kept: IdVec<NonterminalId, NodeId> = self.reached.iter().filter(is_kept).collect();
        let mut ids = self.nodes.map(|_| NonterminalId::new(0));
        kept.with_ids().for_each(|(id, &node)| ids[node] = id);
        let all = || kept.iter().flat_map(|&node| &expansions[node]);
        let mut written = Vec::from_iter(all().map(|it| it.alternative));
        written.order_by_key(|it| it.number);
        written.dedup_by_key(|it| it.number);
        let numbers = Vec::from_iter(written.iter().map(|it| it.number));
        let uses_error = all().any(|it| it.atoms.contains(&Atom::Error));
        let error_type = all().any(binds_error).then(|| values.types.syntax_error());

        let mut value_of = |atom| Some(values.of(atom).ty).filter(|&ty| !values.types.is_unit(ty));
        let tokens = self.names.terminals.tokens.ids();
        let mut terminal_types = IdVec::from_iter(tokens.map(|id| value_of(Atom::Terminal(id))));
        terminal_types.push(None);
        if uses_error {
            terminal_types.push(error_type);
        }
        let mut rules = Rules {
            cfg: self.cfg_without_productions(&kept, &ids, uses_error),
            terminal_types,
            nonterminal_types: kept.map(|&node| value_of(Atom::Node(node))),
            recipes: IdVec::new(),
            guards,
            plain_lists: self.plain_lists(&kept),
            labels: Vec::new(),
            inlined: Vec::new(),
            messages: Vec::new(),
            sources: self.sources(&kept, written.into_iter()),
        };
        for node in (self.reached.iter()).filter(|&id| self.nodes[id].rule().is_some()) {
            let rule = is_kept(&node).then_some(ids[node]);
            let beginnings = match rule {
                Some(rule) => vec![Symbol::Nonterminal(rule)],
                None => beginnings(&expansions[node], &rules.cfg, &ids),
            };
            match self.label(node) {
                Some(text) => rules.labels.push(Label {
                    text,
                    rule,
                    beginnings,
                }),
                None if rule.is_none() => rules.inlined.push(InlinedRule {
                    name: self.nodes[node].name.clone(),
                    beginnings,
                }),
                None => {}
            }
        }
        for (lhs, &node) in kept.with_ids() {
            for expansion in std::mem::take(&mut expansions[node]) {
                let alternative = AlternativeId::new(
                    numbers.partition_point(|&it| it < expansion.alternative.number),
                );
                add_production(&mut rules, lhs, alternative, expansion, &ids);
            }
        }
        mark_lookahead_readers(&mut rules, self.options, self.actions);
        rules
    }

    fn plain_lists(
        &self,
        kept: &IdVec<NonterminalId, NodeId>,
    ) -> IdVec<NonterminalId, Option<PlainListId>> {
        let mut ids = HashMap::new();
        kept.map(|&node| match self.nodes[node].shape {
            Shape::Derived(list, _) => {
                let next = PlainListId::new(ids.len());
                Some(*ids.entry(list).or_insert(next))
            }
            Shape::Written(_) => None,
        })
    }

    fn cfg_without_productions(
        &self,
        kept: &IdVec<NonterminalId, NodeId>,
        ids: &IdVec<NodeId, NonterminalId>,
        uses_error: bool,
    ) -> Cfg {
        let mut terminals: IdVec<TerminalId, Terminal> = self.names.terminals.plain.clone();
        for (terminal, &level) in terminals.iter_mut().zip(self.precedence.of_terminal.iter()) {
            terminal.level = level;
        }
        let special = |name: &str, level| Terminal {
            spelling: name.to_owned(),
            name: name.to_owned(),
            level,
        };
        let nonterminal = |node: &Node<'_>| Nonterminal {
            name: node.name.clone(),
            kind: node
                .rule()
                .map_or(NonterminalKind::Derived, |_| NonterminalKind::Named),
            productions: Vec::new(),
        };
        Cfg {
            end: terminals.push(special("end of input", None)),
            error: uses_error.then(|| terminals.push(special("error", self.precedence.of_error))),
            terminals,
            nonterminals: kept.map(|&node| nonterminal(&self.nodes[node])),
            productions: IdVec::new(),
            levels: self
                .levels()
                .iter()
                .map(|level| level.associativity)
                .collect(),
            entries: self.entries.iter().map(|&node| ids[node]).collect(),
        }
    }

    fn levels(&self) -> &[Level] {
        &self.names.grammar.declarations.levels
    }

    fn label(&self, node: NodeId) -> Option<String> {
        let (label, _) = self
            .names
            .rule(self.nodes[node].rule()?)
            .attributes
            .label
            .as_ref()?;
        Some(label.clone())
    }

    /// Whether a part of a reached rule is in none of its instances.
    fn lacks_alternatives(&self) -> bool {
        let reached = || self.reached.iter().map(|id| &self.nodes[id]);
        let written = || reached().filter_map(Node::written);
        let branches = written().flat_map(|it| &it.branches);
        let kept: HashSet<_> = branches.map(|branch| branch.syntax.number).collect();
        let mut alternatives = written().flat_map(|it| &it.body.alternatives);
        alternatives.any(|it| !kept.contains(&it.number))
            || reached()
                .flat_map(Node::children)
                .any(|it| !self.reached.contains(it))
    }

    fn sources<'s>(
        &'s self,
        kept: &IdVec<NonterminalId, NodeId>,
        alternatives: impl Iterator<Item = &'s Alternative>,
    ) -> Sources {
        // A level may be there for the conflicts of an alternative that this build lacks.
        let lacks_alternatives = self.lacks_alternatives();
        let is_absent = |member| self.names.terminals.absent.contains(member);
        let level = |level: &'s Level| LevelSource {
            source: Source {
                place: level.place,
                is_allowed: level.lints.allows_unused
                    || lacks_alternatives
                    || level.members.iter().any(is_absent),
            },
            members: level.members.iter().map(ToString::to_string).collect(),
        };
        let alternative = |it: &Alternative| Source {
            place: it.place,
            is_allowed: it.attributes.lints.allows_unused,
        };
        let node = |node: &Node<'_>| Source {
            place: node.place,
            is_allowed: node.allows_unused,
        };
        Sources {
            grammar: self.names.grammar.place,
            nonterminals: kept.map(|&id| node(&self.nodes[id])),
            alternatives: alternatives.map(alternative).collect(),
            levels: self.levels().iter().map(level).collect(),
        }
    }
}

/// Marks the productions that must not be reduced before the next token is known.
fn mark_lookahead_readers(rules: &mut Rules, options: &Options, actions: &IdVec<ActionId, Action>) {
    let recovers_like_lalrpop = options.recovery == Recovery::Lalrpop && rules.cfg.error.is_some();
    let nullable = rules.cfg.nullable();
    let is_nullable = |it: &Symbol| matches!(*it, Symbol::Nonterminal(id) if nullable.contains(id));
    for (production, recipe) in rules.cfg.productions.iter_mut().zip(rules.recipes.iter()) {
        let rhs = &production.rhs;
        // The next token's start is that of the lookahead, unless a later symbol always has a token.
        let mut operands = recipe.steps.iter().flat_map(|step| &step.operands);
        let asks_for_start = operands
            .any(|it| matches!(*it, Operand::NextStart(at) if rhs[at..].iter().all(is_nullable)));
        // After a bad token, LALRPOP can resume inside a complete production, or drop it unreduced.
        let may_be_undone =
            recovers_like_lalrpop && (rhs.len() > 1 || recipe.has_fallible_action(actions));
        production.reads_lookahead =
            asks_for_start || may_be_undone || options.empty_spans.moves(rhs);
    }
}

fn binds_error(expansion: &Expansion<'_>) -> bool {
    let mut operands = expansion
        .recipe
        .steps
        .iter()
        .flat_map(|step| &step.operands);
    operands.any(
        |operand| matches!(*operand, Operand::Symbol(at) if expansion.atoms[at] == Atom::Error),
    )
}

fn beginnings(
    expansions: &[Expansion<'_>],
    cfg: &Cfg,
    ids: &IdVec<NodeId, NonterminalId>,
) -> Vec<Symbol> {
    let atoms = expansions.iter().filter_map(|it| it.atoms.first());
    let mut symbols = Vec::from_iter(atoms.filter_map(|&atom| symbol(atom, cfg, ids)));
    symbols.order();
    symbols.dedup();
    symbols
}

fn symbol(atom: Atom, cfg: &Cfg, ids: &IdVec<NodeId, NonterminalId>) -> Option<Symbol> {
    match atom {
        Atom::Terminal(id) => Some(Symbol::Terminal(id)),
        Atom::Node(id) => Some(Symbol::Nonterminal(ids[id])),
        Atom::Error => cfg.error.map(Symbol::Terminal),
        Atom::Unknown => None,
    }
}

fn add_production(
    rules: &mut Rules,
    lhs: NonterminalId,
    alternative: AlternativeId,
    expansion: Expansion<'_>,
    ids: &IdVec<NodeId, NonterminalId>,
) {
    let rhs = expansion
        .atoms
        .iter()
        .filter_map(|&atom| symbol(atom, &rules.cfg, ids))
        .collect();
    let production = rules.cfg.productions.push(Production {
        lhs,
        rhs,
        level: expansion.level.flatten(),
        preference: expansion.preference,
        rank: expansion.rank,
        reads_lookahead: false,
        alternative,
    });
    rules.cfg.nonterminals[lhs].productions.push(production);
    rules.recipes.push(expansion.recipe);
    let message = |(position, text): (usize, &str)| Message {
        production,
        position,
        text: text.to_owned(),
    };
    rules
        .messages
        .extend(expansion.messages.into_iter().map(message));
}
