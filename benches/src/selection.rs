//! What the command line asks for.

use bench_common::peer::Peer;
use bench_common::process::is_installed;
use bench_common::text::Language;
use bench_common::workload::{Case, Workload};

pub const USAGE: &str = "\
usage: bench [WORD...]            the tables of speed, and the targets
       bench repeat N WORD...     runs the chosen parsers N times, for a profiler
       bench grammar WORD...      prints a grammar as a generator is given it
       bench build [lua] [sql] [recovery] [direct] [FILE.rs] [against=PATH] [rounds=N]
                                  build times; FILE.rs is a library that calls a large grammar of yours,
                                  and PATH another checkout of cps-lr to take turns with; 3 rounds
       bench recovery [TRIALS]    recovery from syntax errors (2000)
       bench mistakes [TRIALS] [show N]
                                  how often an error names the real mistake (1000); shows N that do not
       bench valid [WORD...]      what recovering and pushing cost on valid text
       bench repeat N valid WORD...
                                  runs the chosen ways N times, for a profiler

Words narrow the choice; several of one kind add up.
  workloads  json lua js math math_layered dyck leftrec rightrec lua_layered deep_list deep_nest
  tables     tree small large deep tiny tenfold memory
  peers      cps-lr direct hand lalrpop ascent grmtools chumsky bison menhir
             recovering lalrpop_recovering serde_json full_moon oxc
  rounds=N   how many times each parser is timed (21)

`valid` takes rounds=N, and words of its own.
  inputs     lua lua_joined json
  ways       cps-lr recovering tokens push push_all guided asking prefix located located_lexed error
             lalrpop_recovering";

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

pub fn number(word: &str) -> Result<u32, String> {
    let number = word.parse().ok().filter(|&number| number > 0);
    number.ok_or_else(|| format!("`{word}` is not a positive number"))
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
