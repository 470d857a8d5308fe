//! What the tables on ready tokens found.

use bench_common::workload::Case;

use super::memory;

/// One case, run by every peer that has a parser for it.
pub struct Row {
    pub case: Case,
    pub size: usize,
    pub nanoseconds: Vec<(&'static str, f64)>,
}

impl Row {
    pub fn time(&self, peer: &str) -> Option<f64> {
        let found = self.nanoseconds.iter().find(|(name, _)| *name == peer);
        found.map(|&(_, nanoseconds)| nanoseconds)
    }

    /// How many times as long as cps-lr the peer takes.
    pub fn ratio(&self, peer: &str) -> Option<f64> {
        Some(self.time(peer)? / self.time(bench_ours::PEER.name)?)
    }
}

#[derive(Default)]
pub struct Results {
    pub rows: Vec<Row>,
    pub deep: Vec<Row>,
    pub tiny: Vec<Row>,
    /// How many times as long ten times the input takes.
    pub growth: Vec<(Case, f64)>,
    pub memory: Vec<memory::Use>,
}
