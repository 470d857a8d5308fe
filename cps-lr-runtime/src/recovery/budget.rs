//! The steps that one kind of work may take in a whole parse. A step tries one token on one stack.
//!
//! Reading the input earns steps, so that their total is linear in its length with a small factor,
//! while errors that are far apart each get all the work that they need.

use cps_lr_base::typed::language::saturated;

const AT_START: usize = saturated(250_000);
const PER_TOKEN: usize = 100;

#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    /// The steps that are left once `progress` items of the input have been parsed.
    pub fn left(&self, progress: usize) -> usize {
        let earned = progress.saturating_mul(PER_TOKEN);
        earned.saturating_add(AT_START).saturating_sub(self.spent)
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent = self.spent.saturating_add(steps);
    }
}
