//! Repetition, groups, lists and parameters keep their meaning: the short sentences of a random
//! symbol, found from the definitions, are those of the productions made of it.

use std::collections::BTreeSet;

use cps_lr_core::cfg::{Cfg, Symbol};
use fastrand::Rng;

use crate::support::lowered;

const MAX_LENGTH: usize = 5;
const RULES: &str = r#"
    #[allow(unused)] either<X, Y>: () = { X, Y }
    #[allow(unused)] #[inline] around<X, Y>: () = { X Y X }
    #[allow(unused)] balanced<X, Y>: () = { => (), X balanced<X, Y> Y }
"#;

type Sentences = BTreeSet<String>;

fn only(sentence: &str) -> Sentences {
    Sentences::from([sentence.to_owned()])
}

fn sequence(parts: &[&Sentences]) -> Sentences {
    parts.iter().fold(only(""), |starts, part| {
        let fitting = |start: &String| {
            let ends = part
                .iter()
                .filter(|end| start.len() + end.len() <= MAX_LENGTH);
            Vec::from_iter(ends.map(|end| format!("{start}{end}")))
        };
        starts.iter().flat_map(fitting).collect()
    })
}

/// The least set that holds `seed`, and what `grow` makes of it.
fn closure(seed: &Sentences, grow: impl Fn(&Sentences) -> Sentences) -> Sentences {
    (0..MAX_LENGTH).fold(seed.clone(), |set, _| &set | &grow(&set))
}

fn random_symbol(rng: &mut Rng, depth: u32) -> (String, Sentences) {
    if depth == 0 || rng.u8(..5) == 0 {
        let letter = rng.char('a'..='c').to_string();
        return (format!("{letter:?}"), only(&letter));
    }
    let ((a, x), (b, y)) = (random_symbol(rng, depth - 1), random_symbol(rng, depth - 1));
    let empty = only("");
    let list = |separator| closure(&x, |list| sequence(&[list, separator, &x]));
    match rng.u8(..12) {
        0 => (format!("{a}?"), &x | &empty),
        1 => (format!("{a}*"), &list(&empty) | &empty),
        2 => (format!("{a}+"), list(&empty)),
        3 => (format!("({a} {b})"), sequence(&[&x, &y])),
        4 => (format!("({a} | {b} | )"), &(&x | &y) | &empty),
        5 => (format!("{{ x:{a} => f(x), {b} }} as T"), &x | &y),
        6 => (format!("separated<{a}, {b}>"), &list(&y) | &empty),
        7 => (format!("separated1<{a}, {b}>"), list(&y)),
        8 => (
            format!("trailing<{a}, {b}>"),
            &sequence(&[&list(&y), &(&y | &empty)]) | &empty,
        ),
        9 => (format!("either<{a}, {b}>"), &x | &y),
        10 => (format!("around<{a}, {b}>"), sequence(&[&x, &y, &x])),
        _ => (
            format!("balanced<{a}, {b}>"),
            closure(&empty, |inner| sequence(&[&x, inner, &y])),
        ),
    }
}

fn sentences(cfg: &Cfg) -> Sentences {
    let terminals = cfg.terminals.map(|terminal| only(&terminal.name));
    let mut sets = cfg.nonterminals.map(|_| Sentences::new());
    loop {
        let before = sets.clone();
        for production in cfg.productions.iter().rev() {
            let parts = production.rhs.iter().map(|symbol| match *symbol {
                Symbol::Terminal(id) => &terminals[id],
                Symbol::Nonterminal(id) => &sets[id],
            });
            let mut found = sequence(&Vec::from_iter(parts));
            sets[production.lhs].append(&mut found);
        }
        if sets == before {
            return sets[*cfg.entries.first().unwrap()].clone();
        }
    }
}

#[test]
fn the_productions_derive_what_the_symbol_means() {
    for seed in 0..400 {
        let (symbol, expected) = random_symbol(&mut Rng::with_seed(seed), 3);
        let (_, rules) = lowered(&format!("{RULES} pub s: () = {{ {symbol} }}"));
        assert_eq!(sentences(&rules.cfg), expected, "{symbol}");
    }
}
