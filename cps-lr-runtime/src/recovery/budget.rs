//! The steps that the searches of one parse may take. A step tries one token on one stack.
//!
//! Reading the input earns steps, so that their total is linear in its length with a small factor,
//! while errors that are far apart each get a full search.

const AT_START: usize = 250_000;
const PER_TOKEN: usize = 100;
const PER_ERROR: usize = 50_000;
/// At the end of the input, `closing` finds long repairs far sooner.
const AT_END: usize = 1000;

#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    /// The steps for one search.
    pub fn allowance(&self, tokens_read: usize, has_ended: bool) -> usize {
        let earned = tokens_read
            .saturating_mul(PER_TOKEN)
            .saturating_add(AT_START);
        (earned - self.spent).min(if has_ended { AT_END } else { PER_ERROR })
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent += steps;
    }
}
