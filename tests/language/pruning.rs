//! Random rules with conditions and absent tokens keep the sentences that they have as written.

use std::collections::BTreeSet;

use cps_lr_core::cfg::{self, Cfg};
use cps_lr_core::grammar::Type;
use fastrand::Rng;

use crate::support::{lower_module, module_of};

const RULES: usize = 3;
const MAX_LENGTH: usize = 3;

type Sentences = BTreeSet<String>;
/// The sentences of each rule, where its flag is false and where it is true.
type Table = [[Sentences; 2]; RULES];
type Meaning = Box<dyn Fn(&Table, bool) -> Sentences>;

fn only(text: &str) -> Sentences {
    Sentences::from([text.to_owned()])
}

fn concatenate(first: Sentences, second: Sentences) -> Sentences {
    let pairs = first
        .iter()
        .flat_map(|a| second.iter().map(move |b| format!("{a}{b}")));
    pairs.filter(|it| it.len() <= MAX_LENGTH).collect()
}

fn symbol(rng: &mut Rng, depth: usize) -> (String, Meaning) {
    match rng.u8(..if depth == 0 { 5 } else { 8 }) {
        0 => ("A".into(), Box::new(|_, _| only("a"))),
        1 => ("B".into(), Box::new(|_, _| only("b"))),
        2 => ("Gone".into(), Box::new(|_, _| Sentences::new())),
        3 | 4 => {
            let (rule, fixed) = (rng.usize(..RULES), rng.bool().then(|| rng.bool()));
            let argument = fixed.map_or("F".into(), |it| it.to_string());
            let meaning =
                move |table: &Table, flag| table[rule][usize::from(fixed.unwrap_or(flag))].clone();
            (format!("r{rule}<{argument}>"), Box::new(meaning))
        }
        5 => {
            let (text, meaning) = alternatives(rng, depth - 1, " | ");
            (format!("({text})"), meaning)
        }
        _ => {
            let (text, item) = symbol(rng, depth - 1);
            let (mark, counts) = [('?', 0..=1), ('*', 0..=3), ('+', 1..=3)][rng.usize(..3)].clone();
            let meaning = move |table: &Table, flag| {
                let item = item(table, flag);
                let power =
                    |count| (0..count).fold(only(""), |it, _| concatenate(it, item.clone()));
                counts.clone().flat_map(power).collect()
            };
            (format!("{text}{mark}"), Box::new(meaning))
        }
    }
}

fn alternatives(rng: &mut Rng, depth: usize, separator: &str) -> (String, Meaning) {
    let (mut texts, mut meanings) = (Vec::new(), Vec::new());
    for _ in 0..rng.usize(1..=3) {
        let conditions = [
            ("", None),
            ("#[if(F)]", Some(true)),
            ("#[if(!F)]", Some(false)),
        ];
        let (condition, required) = conditions[rng.usize(..3)];
        let (words, symbols): (Vec<_>, Vec<_>) =
            (0..rng.usize(1..=2)).map(|_| symbol(rng, depth)).unzip();
        texts.push(format!("{condition} {}", words.join(" ")));
        meanings.push((required, symbols));
    }
    let meaning = move |table: &Table, flag: bool| {
        let kept = meanings.iter().filter(|it| it.0 != Some(!flag));
        let rows = kept.map(|it| it.1.iter().map(|symbol| symbol(table, flag)));
        rows.flat_map(|row| row.fold(only(""), concatenate))
            .collect()
    };
    (texts.join(separator), Box::new(meaning))
}

fn fixed_point<T: PartialEq>(mut value: T, step: impl Fn(&T) -> T) -> T {
    loop {
        let next = step(&value);
        if next == value {
            return value;
        }
        value = next;
    }
}

fn sentences_of_entry(cfg: &Cfg) -> Sentences {
    let all = fixed_point(cfg.nonterminals.map(|_| Sentences::new()), |known| {
        let of_symbol = |symbol: &cfg::Symbol| match *symbol {
            cfg::Symbol::Terminal(id) => only(&cfg.terminals[id].name[..1]),
            cfg::Symbol::Nonterminal(id) => known[id].clone(),
        };
        cfg.nonterminals.map(|rule| {
            let rows = rule
                .productions
                .iter()
                .map(|&id| cfg.productions[id].rhs.iter().map(of_symbol));
            rows.flat_map(|row| row.fold(only(""), concatenate))
                .collect()
        })
    });
    all[*cfg.entries.first().unwrap()].clone()
}

#[test]
fn pruning_keeps_the_sentences_and_leaves_no_empty_rule() {
    let (mut rng, mut checked) = (Rng::with_seed(1), [0; 2]);
    for _ in 0..300 {
        let rules: [_; RULES] = std::array::from_fn(|_| alternatives(&mut rng, 2, ", "));
        let written = (0..RULES).map(|at| format!("r{at}<F>: () = {{ {} }}", rules[at].0));
        let text = format!("pub s = {{ r0<true> }} {}", String::from_iter(written));
        let (lowered, diagnostics) = lower_module("", &module_of(&text));
        let lowered = lowered.unwrap();
        let Some(cfg) = lowered.rules.map(|it| it.cfg) else {
            assert!(diagnostics[0].message.contains("can never match"), "{text}");
            continue;
        };
        let table = fixed_point(Table::default(), |table| {
            rules
                .each_ref()
                .map(|rule| [false, true].map(|flag| rule.1(table, flag)))
        });
        assert_eq!(sentences_of_entry(&cfg), table[0][1], "{text}");
        let mut others = cfg.nonterminals.iter().skip(1);
        assert!(others.all(|it| !it.productions.is_empty()), "{text}");
        let is_missing = |ty: &Type| matches!(ty, Type::Written { tokens, .. } if tokens.to_string() == "Missing");
        assert!(
            !lowered.surface.unwrap().types.iter().any(is_missing),
            "{text}"
        );
        checked[usize::from(cfg.productions.is_empty())] += 1;
    }
    assert!(checked[0] > 100 && checked[1] > 20, "{checked:?}");
}
