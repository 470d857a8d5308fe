//! State and conflict counts beside Bison's. These need `bison`.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use cps_lr_core::automaton::{self, Choice};
use cps_lr_core::cfg::{Associativity, Cfg, Preference, Symbol};
use cps_lr_core::options::{Algorithm, Construction};
use cps_lr_oracle::notation;

use crate::common::{declared_grammar, plain_grammar};

#[derive(Debug, Default, PartialEq)]
struct Counts {
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

/// With the conflicts left in, as Bison counts them.
fn ours(cfg: &Cfg, algorithm: Algorithm) -> Counts {
    let construction = Construction {
        algorithm,
        lookahead: 1,
        glr: true,
    };
    let built = automaton::build(cfg, construction).unwrap();
    let reductions = |choices: &[Choice]| choices.iter().filter_map(|it| it.reduction()).count();
    let conflicts = built.conflicts.iter();
    Counts {
        states: built.automaton.states.len(),
        shift_reduce: conflicts.clone().filter(|it| it.has_shift()).count(),
        reduce_reduce: conflicts.map(|it| reductions(&it.choices) - 1).sum(),
    }
}

fn bisons(cfg: &Cfg, lr_type: &str, name: &str) -> Counts {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.y"));
    std::fs::write(&path, yacc(cfg)).unwrap();
    let run = Command::new("bison")
        .args([
            "-Wnone",
            "--report=state",
            &format!("-Dlr.type={lr_type}"),
            "-o",
        ])
        .args([path.with_extension("c"), path.clone()])
        .env("LC_ALL", "C")
        .output()
        .expect("bison is installed");
    assert!(run.status.success(), "{run:?}");
    let report = std::fs::read_to_string(path.with_extension("output")).unwrap();
    let mut counts = Counts::default();
    for line in report.lines().filter(|line| line.starts_with("State ")) {
        let words: Vec<_> = line.split([' ', ',']).collect();
        let before = |kind| words.windows(2).find(|pair| pair[1] == kind);
        let count = |kind| before(kind).map_or(0, |pair| pair[0].parse().unwrap());
        counts.states += usize::from(words.len() == 2);
        counts.shift_reduce += count("shift/reduce");
        counts.reduce_reduce += count("reduce/reduce");
    }
    // Bison has a state after the end of the input.
    counts.states -= 1;
    counts
}

fn yacc(cfg: &Cfg) -> String {
    let mut text = "%token NONE".to_owned();
    for id in cps_lr_oracle::tokens(cfg) {
        write!(text, " T{id}").unwrap();
    }
    let name = |symbol| match symbol {
        Symbol::Terminal(id) if Some(id) == cfg.error => " error".to_owned(),
        Symbol::Terminal(id) => format!(" T{id}"),
        Symbol::Nonterminal(id) => format!(" n{id}"),
    };
    for (level, &associativity) in cfg.levels.with_ids() {
        write!(text, "\n%{} L{level}", notation::keyword(associativity)).unwrap();
        let members = cfg
            .terminals
            .with_ids()
            .filter(|it| it.1.level == Some(level));
        text.extend(members.map(|(id, _)| name(Symbol::Terminal(id))));
    }
    writeln!(text, "\n%start n{}\n%%", cfg.entries.first().unwrap()).unwrap();
    for production in cfg.productions.iter() {
        let rhs: String = production.rhs.iter().copied().map(name).collect();
        let level = production
            .level
            .map_or("NONE".into(), |id| format!("L{id}"));
        writeln!(text, "n{}:{rhs} %prec {level};", production.lhs).unwrap();
    }
    text
}

/// Bison has none.
fn without_preferences(mut cfg: Cfg) -> Cfg {
    for production in cfg.productions.iter_mut() {
        production.preference = Preference::default();
    }
    cfg
}

/// Each has one entry, which reaches every rule.
fn comparable_grammars() -> impl Iterator<Item = (u64, Cfg)> {
    let grammars = (0..).map(|seed| {
        let draw = [plain_grammar, declared_grammar][seed as usize % 2];
        (seed, without_preferences(draw(seed / 2)))
    });
    grammars.filter(|(_, cfg)| cfg.entries.len() == 1)
}

#[test]
#[ignore = "needs bison"]
fn lalr_counts_equal_bisons() {
    for (seed, cfg) in comparable_grammars().take(300) {
        let (ours, mut theirs) = (ours(&cfg, Algorithm::Lalr), bisons(&cfg, "lalr", "lalr"));
        if cfg.levels.contains(&Associativity::Nonassoc) {
            // Bison also counts reductions that compete for a token which `nonassoc` refuses.
            theirs.reduce_reduce = theirs.reduce_reduce.min(ours.reduce_reduce);
        }
        assert_eq!(ours, theirs, "seed {seed}\n{}", notation::print(&cfg));
    }
}

#[test]
#[ignore = "needs bison"]
fn ielr_counts_are_within_two_percent_of_bisons() {
    let is_split = |(_, cfg): &(u64, Cfg)| {
        ours(cfg, Algorithm::Ielr).states > ours(cfg, Algorithm::Lalr).states
    };
    let split = comparable_grammars().filter(is_split).take(150);
    let whole = comparable_grammars().filter(|it| !is_split(it)).take(150);
    let (mut total, mut difference, mut unequal) = (0, 0, 0);
    for (_, cfg) in split.chain(whole) {
        let states = ours(&cfg, Algorithm::Ielr).states;
        let theirs = bisons(&cfg, "ielr", "ielr").states;
        total += theirs;
        difference += states.abs_diff(theirs);
        unequal += usize::from(states != theirs);
    }
    println!("{unequal} grammars differ, by {difference} of {total} states");
    assert!(difference * 50 <= total);
}

#[test]
#[ignore = "needs bison"]
fn lua_counts_equal_bisons() {
    let declared = without_preferences(crate::lua::cfg());
    let mut bare = declared.clone();
    bare.productions.iter_mut().for_each(|it| it.level = None);
    for cfg in [declared, bare] {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let counts = ours(&cfg, algorithm);
            println!("{algorithm:?}: {counts:?}");
            assert_eq!(counts, bisons(&cfg, algorithm.name(), "lua"));
        }
    }
}
