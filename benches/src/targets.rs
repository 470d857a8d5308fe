//! The project's targets, each beside its measured figure.

use crate::table::Table;

#[derive(Clone, Copy)]
pub enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

use Bound::{AtLeast, AtMost};

/// A figure, and what it was measured on.
pub type Figure = (String, f64);

pub struct Targets(Table);

impl Targets {
    pub fn new() -> Self {
        Self(Table::new(&[
            "target", "bound", "measured", "worst on", "verdict",
        ]))
    }

    /// A target that each of the figures must meet. With none, it was not measured and is left out.
    pub fn each(&mut self, target: &str, bound: Bound, figures: impl IntoIterator<Item = Figure>) {
        let (words, limit, sign) = match bound {
            AtLeast(limit) => ("at least", limit, 1.0),
            AtMost(limit) => ("at most", limit, -1.0),
        };
        let margin = |figure: &Figure| sign * (figure.1 - limit);
        let worst = figures
            .into_iter()
            .min_by(|a, b| margin(a).total_cmp(&margin(b)));
        if let Some(worst) = worst {
            let verdict = if margin(&worst) >= 0.0 {
                "met"
            } else {
                "MISSED"
            };
            let (bound, measured) = (format!("{words} {limit}"), format!("{:.2}", worst.1));
            self.0.row([
                target.to_owned(),
                bound,
                measured,
                worst.0,
                verdict.to_owned(),
            ]);
        }
    }

    pub fn one(&mut self, target: &str, bound: Bound, figure: Option<f64>) {
        self.each(target, bound, figure.map(|figure| (String::new(), figure)));
    }

    pub fn print(self) {
        self.0.print("Targets, on what was run");
    }
}
