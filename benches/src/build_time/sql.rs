//! A grammar of the size and shape of PostgreSQL's: about 3,400 alternatives and 6,500 states, of
//! which 1,100 take any of some 400 keywords as a name.
//!
//! It has no conflict, because alternatives part only at a keyword, a keyword stands between any
//! two other symbols, and the keywords that start optional clauses start nothing else.

use std::collections::HashSet;
use std::ops::Range;

use bench_common::grammar::Grammar;
use bench_common::tokens::Alphabet;
use fastrand::Rng;

/// The keywords are `K0`, `K1` and so on.
const KEYWORDS: usize = 510;
const RESERVED: Range<usize> = 0..78;
const FUNCTION_NAMES: Range<usize> = 78..101;
const COLUMN_NAMES: Range<usize> = 101..164;
const UNRESERVED: Range<usize> = 164..KEYWORDS;
const BARE_NAMES: Range<usize> = 60..KEYWORDS;
const IN_CLAUSES: Range<usize> = 26..460;
const BEFORE_OPTIONS: Range<usize> = 460..KEYWORDS;

const PUNCTUATION: &str =
    "Select From Where As Open Close Comma Dot Semicolon Cast Operator Plus Minus
    Star Slash Percent Caret Less Greater Equal LessEqual GreaterEqual NotEqual";

const CLAUSES: usize = 395;
const OPTIONS: usize = 130;
const STATEMENTS: usize = 125;
const GUARDED_PERCENT: u8 = 55;

struct Writer {
    rng: Rng,
    text: String,
    clauses: Vec<String>,
    /// The clauses and the options that no rule has used yet.
    unused_clauses: Vec<String>,
    unused_options: Vec<usize>,
    actions: usize,
}

pub fn grammar() -> Grammar {
    let mut writer = Writer {
        rng: Rng::with_seed(bench_inputs::SEED),
        text: include_str!("sql.txt").to_owned(),
        clauses: Vec::new(),
        unused_clauses: Vec::new(),
        unused_options: (0..OPTIONS).collect(),
        actions: 0,
    };
    writer.keywords();
    (0..CLAUSES).for_each(|index| writer.clause(index));
    (0..OPTIONS).for_each(|index| writer.option(index));
    (0..STATEMENTS).for_each(|index| writer.statement(index));
    assert!(writer.unused_clauses.is_empty() && writer.unused_options.is_empty());
    let keywords: String = (0..KEYWORDS).map(|index| format!(" K{index}")).collect();
    let alphabet = Alphabet::new(
        "crate::Sql",
        "Ident Int Text",
        &format!("{PUNCTUATION}{keywords}"),
    );
    Grammar::read(alphabet, &writer.text)
}

impl Writer {
    /// Each alternative has an action of its own.
    fn alternative(&mut self, rule: &str, symbols: &str) {
        self.actions += 1;
        self.text += &format!("{rule}: {symbols} => ACTION{}\n", self.actions);
    }

    fn keywords(&mut self) {
        for (rule, keywords) in [
            ("reserved", RESERVED),
            ("function_keyword", FUNCTION_NAMES),
            ("column_keyword", COLUMN_NAMES),
            ("unreserved", UNRESERVED),
            ("bare_keyword", BARE_NAMES),
        ] {
            keywords.for_each(|index| self.alternative(rule, &format!("K{index}")));
        }
        // Functions with a syntax of their own, like `EXTRACT(a FROM b)`.
        for index in COLUMN_NAMES {
            let arguments = ["exprs", "expr From expr", "expr As type_name"][index % 3];
            self.alternative("operand", &format!("K{index} Open {arguments} Close"));
        }
    }

    fn clause(&mut self, index: usize) {
        let mut name = format!("clause{index}");
        let count = self.rng.usize(1..5);
        for symbols in self.family(count, 1..2) {
            self.alternative(&name, &symbols.join(" "));
        }
        if index.is_multiple_of(7) {
            self.text += &format!("{name}s: {name} | {name}s Comma {name} => NEXT\n");
            name = format!("Open {name}s Close");
        }
        self.clauses.push(name.clone());
        self.unused_clauses.push(name);
    }

    fn option(&mut self, index: usize) {
        let name = format!("option{index}");
        let keyword = BEFORE_OPTIONS.start + index % BEFORE_OPTIONS.len();
        let symbols = format!("K{keyword} {}", self.slot());
        self.alternative(&name, "");
        self.alternative(&name, &symbols);
    }

    fn statement(&mut self, index: usize) {
        let name = format!("statement{index}");
        self.text += &format!("statement: {name}\n");
        let (verb, noun) = (UNRESERVED.start + index % 30, UNRESERVED.start + 30 + index);
        let count = self.rng.usize(1..9);
        for mut symbols in self.family(count, 1..4) {
            if self.rng.bool() {
                let option = self
                    .unused_options
                    .pop()
                    .unwrap_or_else(|| self.rng.usize(..OPTIONS));
                symbols.push(format!("option{option}"));
            }
            self.alternative(&name, &format!("K{verb} K{noun} {}", symbols.join(" ")));
        }
    }

    /// Alternatives that often start alike. Each is some pairs of a keyword and a slot.
    fn family(&mut self, count: usize, pairs: Range<usize>) -> Vec<Vec<String>> {
        let mut family: Vec<Vec<String>> = Vec::new();
        let mut taken = HashSet::new();
        for _ in 0..count {
            let length = 2 * self.rng.usize(pairs.clone());
            let mut symbols = family.last().cloned().unwrap_or_default();
            symbols.truncate(symbols.len().min(length).saturating_sub(2));
            while symbols.len() < length {
                let keyword = self.rng.usize(IN_CLAUSES);
                if taken.insert(keyword) {
                    symbols.extend([format!("K{keyword}"), self.slot()]);
                }
            }
            family.push(symbols);
        }
        let guarded: Vec<_> = family
            .iter()
            .filter_map(|symbols| self.guarded(symbols))
            .collect();
        [family, guarded].concat()
    }

    /// Perhaps a variant with something like `IF EXISTS` before the last name. The state there takes
    /// one keyword differently from all others, so it cannot share its code with them.
    fn guarded(&mut self, symbols: &[String]) -> Option<Vec<String>> {
        let (last, before) = symbols.split_last()?;
        let is_wanted = ["name", "qualified", "expr"].contains(&last.as_str())
            && self.rng.u8(..100) < GUARDED_PERCENT;
        is_wanted.then(|| {
            [
                before,
                &[format!("K{} Select {last}", self.rng.usize(UNRESERVED))],
            ]
            .concat()
        })
    }

    /// What follows a keyword, if anything does.
    fn slot(&mut self) -> String {
        let slot = match self.rng.u8(..100) {
            0..14 => "name",
            14..22 => "qualified",
            22..25 => "Open names Close",
            25..32 => "expr",
            32..33 => "Open exprs Close",
            33..35 => "type_name",
            35..39 => "Text",
            39..41 => "Int",
            41..67 if !self.clauses.is_empty() => {
                let any = &self.clauses[self.rng.usize(..self.clauses.len())];
                return self.unused_clauses.pop().unwrap_or_else(|| any.clone());
            }
            _ => "",
        };
        slot.to_owned()
    }
}
