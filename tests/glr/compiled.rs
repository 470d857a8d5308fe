//! Random grammars with forks, compiled by rustc: their values against the chart's trees.
//!
//! `guest/support.rs` also checks `parse` and `count` against `values`.

use std::path::Path;
use std::process::Command;

use cps_lr_core::cfg::{Cfg, EntryId, Production, ProductionId, Symbol, TerminalId};
use cps_lr_core::ids::Id;
use cps_lr_core::options::Algorithm;
use cps_lr_oracle::interpreter::Tree;
use cps_lr_oracle::notation;
use fastrand::Rng;

use crate::chart::Chart;
use crate::grammars::{Kind, MOST_TREES, inputs};
use crate::subject::{Subject, with_subject};
use crate::{cargo, rustc};

const GRAMMARS: usize = 30;
const MOST_STATES: usize = 30;

/// A program, and for each line that it is to print, the grammar, the input and the line.
#[derive(Default)]
struct Batch {
    modules: Vec<String>,
    calls: String,
    lines: Vec<(usize, String, String)>,
}

#[test]
fn typed_parsers_give_the_values_of_all_trees() {
    let mut batch = Batch::default();
    for seed in 10_000.. {
        let number = batch.modules.len();
        if number == GRAMMARS {
            break;
        }
        let mut rng = Rng::with_seed(seed);
        let cfg = Kind::ALL[number % Kind::ALL.len()].grammar(&mut rng);
        let algorithm = rng.choice(Algorithm::ALL).unwrap();
        with_subject(&cfg, algorithm, |subject| {
            let built = subject.built;
            let is_small = built.automaton.states.len() <= MOST_STATES;
            if is_small && built.endless.is_empty() && !built.conflicts.is_empty() {
                batch.add(subject, algorithm, &mut rng);
            }
        });
    }

    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("glr_parsers.rs");
    let (support, modules) = (include_str!("guest/support.rs"), batch.modules.concat());
    let program = format!("{support}{modules}fn main() {{\n{}}}\n", batch.calls);
    std::fs::write(&root, program).unwrap();
    let printed = cargo::output(&mut Command::new(rustc::compile(&root, &[])));
    assert_eq!(printed.lines().count(), batch.lines.len());
    for (found, (number, input, wanted)) in printed.lines().zip(&batch.lines) {
        assert_eq!(found, wanted, "{}{input}", batch.modules[*number]);
    }
    let ambiguous = printed.lines().filter(|line| line.contains("\", \""));
    assert!(ambiguous.count() > GRAMMARS);
}

impl Batch {
    fn add(&mut self, subject: &Subject, algorithm: Algorithm, rng: &mut Rng) {
        let (cfg, number) = (subject.cfg, self.modules.len());
        let style = Style {
            cfg,
            has_spans: rng.bool(),
        };
        self.modules.push(style.module(number, algorithm));
        for (entry, rule) in cfg.entries.with_ids() {
            let mut spelt = String::new();
            for sentence in inputs(cfg, entry, 24, rng) {
                let Some(line) = style.line(subject, entry, &sentence) else {
                    continue;
                };
                spelt += &format!("&{:?}, ", indices(&sentence));
                let input = format!("r{rule}: {}", notation::names(cfg, &sentence));
                self.lines.push((number, input, line));
            }
            self.calls += &format!("    report!(g{number}::r{rule}, &[{spelt}]);\n");
        }
    }
}

fn indices(terminals: &[TerminalId]) -> Vec<usize> {
    terminals.iter().map(|id| id.index()).collect()
}

/// The actions of a grammar, and what they make of a tree. Odd terminals have values.
struct Style<'a> {
    cfg: &'a Cfg,
    has_spans: bool,
}

fn has_value(symbol: Symbol) -> bool {
    !matches!(symbol, Symbol::Terminal(id) if id.index() % 2 == 0)
}

/// Unit rules without an action are those that the generator may jump over.
fn passes_on(production: &Production) -> bool {
    matches!(production.rhs[..], [Symbol::Nonterminal(_)])
}

impl Style<'_> {
    fn module(&self, number: usize, algorithm: Algorithm) -> String {
        let cfg = self.cfg;
        let tokens = cps_lr_oracle::tokens(cfg);
        let patterns = tokens
            .iter()
            .map(|&id| match has_value(Symbol::Terminal(id)) {
                true => format!("T{id}(usize) => Token({id}, index), "),
                false => format!("T{id} => Token({id}, _), "),
            });
        let mut body = format!("tokens Token {{ {}}}\n", String::from_iter(patterns));
        body.extend(
            notation::levels(cfg, |id| format!("T{id}"))
                .into_iter()
                .map(|line| line + "\n"),
        );
        for (id, rule) in cfg.nonterminals.with_ids() {
            let visibility = if cfg.entries.contains(&id) {
                "pub "
            } else {
                ""
            };
            let alternatives = rule.productions.iter().map(|&id| self.alternative(id));
            body += &format!(
                "{visibility}r{id}: String = {{\n{}}}\n",
                String::from_iter(alternatives)
            );
        }
        format!(
            "#[cps_lr::cps_grammar(glr, algorithm = {})]\n#[allow(unused)]\n\
             mod g{number} {{ use crate::*; grammar! {{\ncontext clock: &Cell<usize>;\n{body}}} }}\n",
            algorithm.name()
        )
    }

    fn alternative(&self, id: ProductionId) -> String {
        let production = &self.cfg.productions[id];
        let (mut words, mut children) = (notation::attributes(self.cfg, production), String::new());
        for (at, &symbol) in production.rhs.iter().enumerate() {
            let mut binding = String::new();
            if has_value(symbol) && !passes_on(production) {
                binding = format!("x{at}:");
                children += &format!("x{at}.to_string(), ");
            }
            words.push(match symbol {
                Symbol::Terminal(id) => format!("{binding}T{id}"),
                Symbol::Nonterminal(id) => format!("{binding}r{id}"),
            });
        }
        if !passes_on(production) {
            let span = if self.has_spans {
                "Some(span!())"
            } else {
                "None"
            };
            words.push(format!("=> act(clock, {id}, {span}, &[{children}])"));
        }
        format!("    {},\n", words.join(" "))
    }

    /// What the program is to print, unless there are too many trees.
    fn line(&self, subject: &Subject, entry: EntryId, sentence: &[TerminalId]) -> Option<String> {
        let mut chart = Chart::new(self.cfg, sentence);
        let root = chart.root(entry);
        if chart.count(root) > MOST_TREES {
            return None;
        }
        let mut trees = chart.trees(root);
        trees.retain(|tree| subject.choices(entry, sentence, tree).is_some());
        if trees.is_empty() {
            let position = subject.unique(entry, sentence).unwrap_err().position;
            let expected = indices(&subject.expected(entry, &sentence[..position]));
            return Some(format!("refused at {position} for {expected:?}"));
        }
        let mut values = Vec::from_iter(trees.iter().flat_map(|it| self.value(it, &mut 0, &mut 0)));
        values.sort();
        Some(format!("{values:?}"))
    }

    fn value(&self, tree: &Tree, clock: &mut usize, shifted: &mut usize) -> Option<String> {
        let (id, children) = match tree {
            Tree::Node(id, children) => (*id, children),
            Tree::Leaf(id, index) => {
                *shifted += 1;
                return has_value(Symbol::Terminal(*id)).then(|| index.to_string());
            }
        };
        let start = *shifted;
        let children = Vec::from_iter(
            children
                .iter()
                .flat_map(|it| self.value(it, clock, shifted)),
        );
        if passes_on(&self.cfg.productions[id]) {
            return Some(children.concat());
        }
        let (time, span) = (*clock, self.has_spans.then_some(start..*shifted));
        *clock += 1;
        Some(format!("p{id}@{time}{span:?}({})", children.join(" ")))
    }
}
