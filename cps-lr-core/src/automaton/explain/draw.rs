//! Draws derivations as a line of symbols, with a bracket under the extent of each rule.

use super::{Derivation, Input};
use crate::cfg::{Cfg, TerminalId};

const POINT: &str = "•";

/// Of a longer chain of rules over the same symbols, only the ends are drawn.
const MAX_CHAIN: usize = 4;

impl Derivation {
    /// ```text
    /// e "+" e • "+" e
    /// └─ e ─┘
    /// └───── e ─────┘
    /// ```
    pub fn draw(cfg: &Cfg, trees: &[Self]) -> Vec<String> {
        let rows = Block::beside(cfg, trees).rows.into_iter();
        rows.map(|row| row.trim_end().to_owned()).collect()
    }
}

impl Input {
    /// `1 + 2 • + 3`
    pub fn show(&self, cfg: &Cfg) -> String {
        let word = |&id: &TerminalId| {
            let terminal = &cfg.terminals[id];
            let is_plain = terminal
                .name
                .chars()
                .all(|c| !c.is_whitespace() && !c.is_control());
            if is_plain {
                &*terminal.name
            } else {
                &*terminal.spelling
            }
        };
        let words = self.before.iter().map(word).chain([POINT]);
        Vec::from_iter(words.chain(self.after.iter().map(word))).join(" ")
    }
}

/// Rows of text, all as wide as `width`.
struct Block {
    width: usize,
    rows: Vec<String>,
}

impl Block {
    fn word(text: &str) -> Self {
        Self {
            width: text.chars().count(),
            rows: vec![text.to_owned()],
        }
    }

    fn beside(cfg: &Cfg, trees: &[Derivation]) -> Self {
        if trees.is_empty() {
            return Self::word("ε");
        }
        let blocks: Vec<_> = trees.iter().map(|tree| Self::of(cfg, tree)).collect();
        let height = blocks.iter().map(|block| block.rows.len()).max();
        let row = |index: usize| {
            let cell = |it: &Self| it.rows.get(index).cloned().unwrap_or(" ".repeat(it.width));
            Vec::from_iter(blocks.iter().map(cell)).join(" ")
        };
        Self {
            width: blocks.iter().map(|block| block.width + 1).sum::<usize>() - 1,
            rows: (0..height.unwrap_or(0)).map(row).collect(),
        }
    }

    fn of(cfg: &Cfg, tree: &Derivation) -> Self {
        let mut inside = std::slice::from_ref(tree);
        let mut labels = Vec::new();
        while let [Derivation::Rule(production, children)] = inside {
            labels.push(&*cfg.nonterminals[cfg.productions[*production].lhs].name);
            inside = children;
        }
        if labels.len() > MAX_CHAIN {
            labels.splice(1..labels.len() - 2, ["…"]);
        }
        let mut block = match inside {
            [Derivation::Leaf(symbol)] => Self::word(cfg.spelling(*symbol)),
            [Derivation::Point] => Self::word(POINT),
            several => Self::beside(cfg, several),
        };
        let needed = labels.iter().map(|label| label.chars().count() + 4).max();
        let width = block.width.max(needed.unwrap_or(0));
        block.width = width;
        for row in &mut block.rows {
            *row = format!("{row:^width$}");
        }
        for label in labels.iter().rev() {
            let label = format!(" {label} ");
            block.rows.push(format!("└{label:─^0$}┘", width - 2));
        }
        block
    }
}
