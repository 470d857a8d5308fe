//! Replaces each inlined node by each of its alternatives, and joins their recipes.

use super::actions::{Plan, Plans};
use super::limits::{MAX_EXPANSIONS, MAX_PRODUCTIONS, MAX_STEPS, MAX_SYMBOLS, MAX_TOTAL_SIZE};
use super::names::Names;
use super::nodes::{Atom, Need, NodeId, Nodes};
use super::precedence::Precedence;
use super::report::Report;
use super::{Operand, Recipe};
use crate::cfg::{LevelId, Preference};
use crate::diagnostic::Diagnostic;
use crate::digraph::{components, cycles};
use crate::ids::{Id, IdVec};
use crate::syntax::Alternative;

/// An alternative that holds no inlined node.
pub struct Expansion<'a> {
    pub atoms: Vec<Atom>,
    pub recipe: Recipe,
    /// `None` if it has neither `#[prec]` nor a terminal, and so leaves the level to its user.
    pub level: Option<Option<LevelId>>,
    pub preference: Preference,
    pub rank: Option<u16>,
    pub messages: Vec<(usize, &'a str)>,
    pub alternative: &'a Alternative,
}

pub type Expansions<'a> = IdVec<NodeId, Vec<Expansion<'a>>>;

/// The nodes, each after those that are inlined in it. Reports those that would be in themselves.
pub fn inlining_order(
    nodes: &Nodes<'_>,
    names: &Names<'_>,
    report: &mut Report<'_>,
) -> Vec<NodeId> {
    let edges = Vec::from_iter(nodes.iter().map(|node| {
        let inlined = node
            .children()
            .into_iter()
            .filter(|&child| nodes[child].is_inlined);
        Vec::from_iter(inlined.map(NodeId::index))
    }));
    for cycle in cycles(&edges) {
        let mut rules = cycle.iter().filter_map(|&it| nodes[NodeId::new(it)].rule());
        let Some(rule) = rules.next().map(|id| names.rule(id)) else {
            continue;
        };
        let message = format!("`{}` uses itself, so it cannot be inlined", rule.name);
        let mut error =
            Diagnostic::error(rule.attributes.inline.unwrap_or(rule.name.span()), message);
        if let Some(other) = rules.next() {
            error = error.note(format!(
                "it does so through `{}`, which is inlined too",
                names.rule(other).name
            ));
        }
        report.add_once(error.help("remove this `#[inline]`"));
    }
    components(&edges)
        .into_iter()
        .flatten()
        .map(NodeId::new)
        .collect()
}

/// Expands the nodes of `order`. `None` past a limit.
pub fn expand<'a>(
    order: impl Iterator<Item = NodeId>,
    nodes: &Nodes<'_>,
    plans: &Plans<'a>,
    precedence: &Precedence,
    report: &mut Report<'_>,
) -> Option<Expansions<'a>> {
    let mut inliner = Inliner {
        nodes,
        precedence,
        done: nodes.map(|_| Vec::new()),
        productions: 0,
        size: 0,
    };
    for id in order {
        let mut expansions = Vec::new();
        let can_match = |node| nodes[node].need == Need::Code;
        let mut plans = Vec::from_iter(&plans[id]);
        plans.retain(|plan| {
            can_match(id) && plan.atoms.iter().filter_map(|it| it.node()).all(can_match)
        });
        for plan in plans {
            if let Some(error) = inliner.charge(plan) {
                report.add(error);
                return None;
            }
            inliner.expand(plan, nodes[id].written().is_some(), &mut expansions);
        }
        inliner.done[id] = expansions;
    }
    Some(inliner.done)
}

struct Inliner<'a, 'b> {
    nodes: &'b Nodes<'b>,
    precedence: &'b Precedence,
    done: Expansions<'a>,
    productions: usize,
    size: usize,
}

impl<'a> Inliner<'a, '_> {
    fn inlined(&self, atom: Atom) -> Option<&[Expansion<'a>]> {
        atom.node()
            .filter(|&id| self.nodes[id].is_inlined)
            .map(|id| &self.done[id][..])
    }

    /// Counts what `plan` will expand to, before any of it is built.
    fn charge(&mut self, plan: &Plan<'_>) -> Option<Diagnostic> {
        let (mut count, mut symbols, mut steps) = (1_usize, 0, plan.recipe.steps.len());
        for &atom in &plan.atoms {
            let Some(choices) = self.inlined(atom) else {
                symbols += 1;
                continue;
            };
            count = count.saturating_mul(choices.len());
            symbols += choices.iter().map(|it| it.atoms.len()).max().unwrap_or(0);
            steps += choices
                .iter()
                .map(|it| it.recipe.steps.len())
                .max()
                .unwrap_or(0);
        }
        self.productions = self.productions.saturating_add(count);
        self.size = self
            .size
            .saturating_add(count.saturating_mul(symbols + steps));
        let message = if count > MAX_EXPANSIONS {
            format!("this alternative expands to more than {MAX_EXPANSIONS} productions")
        } else if symbols > MAX_SYMBOLS {
            format!("this alternative expands to more than {MAX_SYMBOLS} symbols")
        } else if steps > MAX_STEPS {
            format!("more than {MAX_STEPS} actions and values are inlined in this alternative")
        } else if self.productions > MAX_PRODUCTIONS {
            format!(
                "with this alternative, the grammar has more than {MAX_PRODUCTIONS} productions"
            )
        } else if self.size > MAX_TOTAL_SIZE {
            format!(
                "with this alternative, the grammar has more than {MAX_TOTAL_SIZE} symbols and actions"
            )
        } else {
            return None;
        };
        let mut error = Diagnostic::error(plan.alternative.place, message);
        if count > 1 {
            error = error
                .note("`?`, `*`, groups and inlined rules make a production for each combination");
        }
        Some(error.help("move some of its parts into rules that are not inlined"))
    }

    fn expand(&self, plan: &Plan<'a>, is_written: bool, expansions: &mut Vec<Expansion<'a>>) {
        let choices = Vec::from_iter(plan.atoms.iter().map(|&atom| self.inlined(atom)));
        let count = choices.iter().flatten().map(|it| it.len()).product();
        for mut number in 0..count {
            let mut parts = vec![None; choices.len()];
            for (part, choices) in parts.iter_mut().zip(&choices).rev() {
                if let Some(choices) = choices {
                    *part = Some(&choices[number % choices.len()]);
                    number /= choices.len();
                }
            }
            let (mut expansion, starts) = self.join(plan, &parts);
            if is_written {
                self.apply_attributes(&mut expansion, &starts);
            }
            expansions.push(expansion);
        }
    }

    /// `parts` has the choice for each inlined atom. Also returns where each atom's symbols start.
    fn join(
        &self,
        plan: &Plan<'a>,
        parts: &[Option<&Expansion<'a>>],
    ) -> (Expansion<'a>, Vec<usize>) {
        let mut joined = Expansion {
            atoms: Vec::new(),
            recipe: Recipe {
                steps: IdVec::new(),
                result: Operand::Unit,
            },
            level: None,
            preference: Preference::default(),
            rank: None,
            messages: Vec::new(),
            alternative: plan.alternative,
        };
        let (mut starts, mut values) = (vec![0], Vec::new());
        for (&atom, part) in plan.atoms.iter().zip(parts) {
            if let Some(part) = part {
                values.push(joined.append(part));
            } else {
                values.push(Operand::Symbol(joined.atoms.len()));
                joined.atoms.push(atom);
                match atom {
                    Atom::Terminal(id) => joined.level = Some(self.precedence.of_terminal[id]),
                    Atom::Error => joined.level = Some(self.precedence.of_error),
                    Atom::Node(_) | Atom::Unknown => {}
                }
            }
            starts.push(joined.atoms.len());
        }
        let recipe = &mut joined.recipe;
        recipe.result = recipe.splice(&plan.recipe, &|it| values[it].clone(), &|it| starts[it]);
        recipe.remove_unused_steps();
        (joined, starts)
    }

    fn apply_attributes(&self, expansion: &mut Expansion<'a>, starts: &[usize]) {
        let alternative = expansion.alternative;
        let attributes = &alternative.attributes;
        expansion.level = self
            .precedence
            .declared_for(alternative)
            .map(Some)
            .or(expansion.level);
        expansion.rank = attributes.rank.map(|(rank, _)| rank).or(expansion.rank);
        expansion.prefer(attributes.preference);
        for (item, bounds) in alternative.items.iter().zip(starts.windows(2)) {
            if let Some(message) = &item.message
                && bounds[0] < bounds[1]
                && expansion
                    .messages
                    .iter()
                    .all(|&(position, _)| position != bounds[0])
            {
                expansion.messages.push((bounds[0], message));
            }
        }
    }
}

impl<'a> Expansion<'a> {
    /// Returns the value of `part`.
    fn append(&mut self, part: &Expansion<'a>) -> Operand {
        let start = self.atoms.len();
        self.atoms.extend_from_slice(&part.atoms);
        self.level = part.level.or(self.level);
        self.rank = self.rank.max(part.rank);
        self.prefer(part.preference);
        self.messages.extend(
            part.messages
                .iter()
                .map(|&(position, text)| (start + position, text)),
        );
        self.recipe
            .splice(&part.recipe, &|it| Operand::Symbol(start + it), &|it| {
                start + it
            })
    }

    fn prefer(&mut self, preference: Preference) {
        self.preference.shift |= preference.shift;
        self.preference.first |= preference.first;
    }
}
