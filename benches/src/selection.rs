//! What the command line asks for.

use bench_common::peer::Peer;
use bench_common::process::is_installed;
use bench_common::text::Language;
use bench_common::workload::{Case, Workload};

use crate::{USAGE, number};

const TOKEN_TABLES: [&str; 6] = ["small", "large", "deep", "tiny", "tenfold", "memory"];

const TOKEN_PEERS: [&str; 9] = [
    "cps-lr", "direct", "hand", "lalrpop", "ascent", "grmtools", "chumsky", "bison", "menhir",
];

/// The peers that only go from text to a tree.
const TEXT_PEERS: [&str; 5] = [
    "recovering",
    "lalrpop_recovering",
    "serde_json",
    "full_moon",
    "oxc",
];

const BUILT_PEERS: &[Peer] = &[
    bench_ours::PEER,
    bench_ours::direct::PEER,
    bench_hand::PEER,
    #[cfg(feature = "lalrpop")]
    bench_lalrpop::TABLES,
    #[cfg(feature = "lalrpop")]
    bench_lalrpop::ASCENT,
    #[cfg(feature = "grmtools")]
    bench_grmtools::PEER,
    #[cfg(feature = "chumsky")]
    bench_chumsky::PEER,
    #[cfg(feature = "bison")]
    bench_bison::PEER,
    #[cfg(feature = "menhir")]
    bench_menhir::PEER,
];

pub struct Selection<'a> {
    words: &'a [&'a str],
    pub rounds: u32,
}

impl<'a> Selection<'a> {
    pub fn read(words: &'a [&'a str]) -> Result<Self, String> {
        let known = [workload_words(), table_words(), peer_words()].concat();
        Self::among(words, &known)
    }

    /// Refuses any word but the known ones and `rounds=N`.
    pub fn among(words: &'a [&'a str], known: &[&str]) -> Result<Self, String> {
        let mut rounds = 21;
        for word in words {
            if let Some(count) = word.strip_prefix("rounds=") {
                rounds = number(count)?;
            } else if !known.contains(word) {
                return Err(format!("unknown word `{word}`\n\n{USAGE}"));
            }
        }
        Ok(Self { words, rounds })
    }

    /// A word is chosen if it is given, or if none of its kind is.
    pub fn has(&self, word: &str, kind: &[&str]) -> bool {
        self.words.contains(&word) || !self.words.iter().any(|given| kind.contains(given))
    }

    pub fn has_workload(&self, name: &str) -> bool {
        self.has(name, &workload_words())
    }

    pub fn has_table(&self, name: &str) -> bool {
        self.has(name, &table_words())
    }

    pub fn has_table_on_tokens(&self) -> bool {
        let has_workload = |workload: &Workload| self.has_workload(workload.name());
        TOKEN_TABLES.iter().any(|table| self.has_table(table))
            && Workload::ALL.iter().any(has_workload)
    }

    pub fn has_peer(&self, name: &str) -> bool {
        self.has(name, &peer_words())
    }

    /// `small` and `large` choose a deep workload only if it is named.
    pub fn has_case(&self, case: Case) -> bool {
        let (workload, has_values) = (case.workload.name(), self.has_table(case.values.name()));
        let is_in_table = match case.workload.is_deep() {
            true => self.has_table("deep") || (has_values && self.words.contains(&workload)),
            false => has_values,
        };
        self.has_workload(workload) && is_in_table
    }

    /// The chosen peers on tokens that can run. Says why each of the others cannot.
    pub fn peers(&self) -> Vec<Peer> {
        let mut peers = Vec::new();
        for name in TOKEN_PEERS.into_iter().filter(|name| self.has_peer(name)) {
            let Some(peer) = BUILT_PEERS.iter().find(|peer| peer.name == name) else {
                println!("Skipped {name}: its feature is off.");
                continue;
            };
            match peer.needs.iter().find(|program| !is_installed(program)) {
                Some(program) => println!("Skipped {name}: `{program}` is not installed."),
                None => peers.push(*peer),
            }
        }
        peers
    }
}

fn workload_words() -> Vec<&'static str> {
    [
        &Workload::ALL.map(Workload::name)[..],
        &Language::ALL.map(Language::name),
    ]
    .concat()
}

fn table_words() -> Vec<&'static str> {
    [&["tree"][..], &TOKEN_TABLES].concat()
}

fn peer_words() -> Vec<&'static str> {
    [&TOKEN_PEERS[..], &TEXT_PEERS].concat()
}
