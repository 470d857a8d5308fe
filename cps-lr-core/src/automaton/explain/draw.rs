//! Draws derivations as a line of symbols, with a bracket under the extent of each rule.

use super::sketch::{ELLIPSIS, POINT, Sketch};
use super::{Example, Explainer, Explanation, Finding, Input};
use crate::cfg::{Cfg, TerminalId};

/// Of a longer chain of rules over the same symbols, only the ends are drawn.
const MAX_CHAIN: usize = 4;

impl Explainer<'_> {
    /// The lines of a drawing of each example, in at most `width` columns, which must be 40 or more.
    ///
    /// ```text
    /// e "+" e • "+" e
    /// └─ e ─┘
    /// └───── e ─────┘
    /// ```
    pub fn draw(&self, explanation: &Explanation, width: usize) -> Vec<Vec<String>> {
        let essentials = explanation.essentials();
        // Two parses of one input must show the same symbols.
        let together = if explanation.finding == Finding::Ambiguous {
            2
        } else {
            1
        };
        let sketches = essentials.chunks(together).flat_map(|it| self.sketches(it));
        sketches.map(|it| fit(&it, width)).collect()
    }

    /// The example's tokens, or if there are none to show, its symbols.
    pub fn sentence(&self, example: &Example) -> String {
        example.input.as_ref().map_or_else(
            || Sketch::words(&self.sketches(&[&example.derivation])[0]).join(" "),
            |input| input.show(self.items.cfg),
        )
    }
}

/// Leaves out the symbols farthest from the point, and as a last resort the ends of names.
fn fit(sketches: &[Sketch], width: usize) -> Vec<String> {
    let mut radius = Sketch::words(sketches).len().min(width / 2);
    let mut longest_name = width;
    loop {
        let block = Block::beside(&Sketch::crop(sketches, radius), longest_name);
        if block.width <= width || longest_name <= 1 {
            let rows = block.rows.iter();
            return rows.map(|row| row.trim_end().to_owned()).collect();
        } else if radius > 1 {
            radius -= 1;
        } else {
            longest_name -= 1;
        }
    }
}

/// `name`, or as much of it as fits in `width` columns with an ellipsis.
pub fn abbreviate(name: &str, width: usize) -> String {
    if name.chars().count() <= width {
        return name.to_owned();
    }
    String::from_iter(name.chars().take(width.saturating_sub(1))) + ELLIPSIS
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

    fn beside(sketches: &[Sketch], longest_name: usize) -> Self {
        let blocks = Vec::from_iter(sketches.iter().map(|it| Self::of(it, longest_name)));
        let height = blocks.iter().map(|block| block.rows.len()).max();
        let row = |index: usize| {
            let cell = |it: &Self| it.rows.get(index).cloned().unwrap_or(" ".repeat(it.width));
            Vec::from_iter(blocks.iter().map(cell)).join(" ")
        };
        let spaced: usize = blocks.iter().map(|block| block.width + 1).sum();
        Self {
            width: spaced.saturating_sub(1),
            rows: (0..height.unwrap_or(0)).map(row).collect(),
        }
    }

    fn of(sketch: &Sketch, longest_name: usize) -> Self {
        let mut inside = std::slice::from_ref(sketch);
        let mut labels = Vec::new();
        while let [Sketch::Rule(name, children)] = inside {
            labels.push(*name);
            inside = children;
        }
        if labels.len() > MAX_CHAIN {
            labels.splice(1..labels.len() - 2, [ELLIPSIS]);
        }
        let labels = Vec::from_iter(labels.iter().map(|it| abbreviate(it, longest_name)));
        let mut block = match inside {
            [Sketch::Symbol(name)] => Self::word(&abbreviate(name, longest_name)),
            [Sketch::Point] => Self::word(POINT),
            [Sketch::Gap] => Self::word(ELLIPSIS),
            several => Self::beside(several, longest_name),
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
