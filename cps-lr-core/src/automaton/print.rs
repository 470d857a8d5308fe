//! The automaton as plain text.

use super::{Automaton, Decision, Item, Move, State, StateId};
use crate::cfg::{Cfg, NonterminalId, Symbol, TerminalId, TerminalSet};

/// The kernel items of a state that have the same left side and prefix.
#[derive(Clone, Copy, Debug)]
pub struct ItemGroup<'a> {
    pub lhs: NonterminalId,
    pub prefix: &'a [Symbol],
    pub items: &'a [Item],
}

impl State {
    pub fn groups<'a>(&'a self, cfg: &'a Cfg) -> impl Iterator<Item = ItemGroup<'a>> {
        let key = |item: &Item| (item.dot, cfg.productions[item.production].lhs);
        let groups = self.kernel.chunk_by(move |a, b| key(a) == key(b));
        groups.map(|items| {
            let production = &cfg.productions[items[0].production];
            ItemGroup {
                lhs: production.lhs,
                prefix: &production.rhs[..items[0].dot],
                items,
            }
        })
    }
}

impl ItemGroup<'_> {
    /// `e = e . "+" e`, and under it a line `| . "*" e` for each further item.
    pub fn lines(&self, cfg: &Cfg) -> Vec<String> {
        let spell = |symbols: &[Symbol]| -> String {
            let words = symbols.iter().map(|&symbol| cfg.spelling(symbol));
            words.flat_map(|word| [" ", word]).collect()
        };
        let head = format!(
            "{} ={}",
            cfg.nonterminals[self.lhs].name,
            spell(self.prefix)
        );
        let under = format!("{:>1$}", "|", head.chars().count());
        let line = |(index, item): (usize, &Item)| {
            let rest = spell(&cfg.productions[item.production].rhs[item.dot..]);
            format!("{} .{rest}", if index == 0 { &head } else { &under })
        };
        self.items.iter().enumerate().map(line).collect()
    }
}

impl Move {
    pub fn show(self, cfg: &Cfg) -> String {
        match self {
            Self::Shift(target) => format!("shift {target}"),
            Self::Reduce(production) => format!("reduce {}", cfg.show(production, None)),
            Self::Accept => "accept".to_owned(),
        }
    }
}

impl Automaton {
    /// Every state, with a blank line between two.
    pub fn show(&self, cfg: &Cfg) -> String {
        let states = self.states.ids().map(|id| self.show_state(cfg, id));
        states.collect::<Vec<_>>().join("\n")
    }

    /// A heading, the item groups, and then the actions and gotos.
    pub fn show_state(&self, cfg: &Cfg, id: StateId) -> String {
        let state = &self.states[id];
        let rule = |entry| &cfg.nonterminals[cfg.entries[entry]].name;
        let mut lines = Vec::new();
        for (entry, _) in self.starts.with_ids().filter(|(_, start)| **start == id) {
            lines.push(format!("start: . {}", rule(entry)));
        }
        lines.extend(
            state
                .accepts
                .map(|entry| format!("start: {} .", rule(entry))),
        );
        lines.extend(state.groups(cfg).flat_map(|group| group.lines(cfg)));
        let rows = state.actions(cfg).into_iter();
        lines.extend(rows.map(|(on, action)| format!("  {on} -> {action}")));
        let body: String = lines.iter().flat_map(|line| ["  ", line, "\n"]).collect();
        format!("state {id}\n{body}")
    }
}

impl State {
    /// Each action and goto in words, after the symbols that it is taken on.
    pub fn actions(&self, cfg: &Cfg) -> Vec<(String, String)> {
        let spell = |terminal: TerminalId| cfg.terminals[terminal].spelling.clone();
        let spell_all = |set: &TerminalSet| set.iter().map(spell).collect::<Vec<_>>().join(", ");
        let mut rows = Vec::new();
        if self.accepts.is_some() && self.decisions.iter().all(|arm| arm.0 != cfg.end) {
            rows.push((spell(cfg.end), Move::Accept.show(cfg)));
        }
        for &(terminal, target) in &self.shifts {
            rows.push((spell(terminal), Move::Shift(target).show(cfg)));
        }
        for (terminal, decision) in &self.decisions {
            add_decision(cfg, spell(*terminal), decision, &mut rows);
        }
        if !self.refused.is_empty() {
            rows.push((spell_all(&self.refused), "error (nonassoc)".to_owned()));
        }
        for (production, terminals) in &self.reductions {
            let is_default = self.default == Some(*production);
            let suffix = if is_default { " (default)" } else { "" };
            let action = Move::Reduce(*production).show(cfg) + suffix;
            rows.push((spell_all(terminals), action));
        }
        for &(id, target) in &self.gotos {
            rows.push((cfg.nonterminals[id].name.clone(), format!("goto {target}")));
        }
        rows
    }
}

fn add_decision(cfg: &Cfg, on: String, decision: &Decision, rows: &mut Vec<(String, String)>) {
    match decision {
        Decision::Move(only) => rows.push((on, only.show(cfg))),
        Decision::Fork(moves) => {
            let moves: Vec<_> = moves.iter().map(|each| each.show(cfg)).collect();
            rows.push((on, format!("conflict: {}", moves.join(", or "))));
        }
        Decision::Peek(arms) => {
            for (terminal, arm) in arms {
                let on = format!("{on} {}", cfg.terminals[*terminal].spelling);
                add_decision(cfg, on, arm, rows);
            }
        }
    }
}
