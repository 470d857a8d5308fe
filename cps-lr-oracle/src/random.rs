//! Seeded random grammars. Every rule is productive and reachable, and none derives itself.
//!
//! Terminals are `t0`, `t1`, … and rules are `r0`, `r1`, …. A terminal may be unused.

use std::ops::RangeInclusive;

use cps_lr_core::cfg::Cfg;
use fastrand::Rng;

use crate::notation;
use crate::recursion::has_cycle;

/// What to draw. Each `f64` is a probability.
#[derive(Clone, Debug)]
pub struct Knobs {
    pub terminals: RangeInclusive<usize>,
    /// Twins, lists and layers add more.
    pub rules: RangeInclusive<usize>,
    pub alternatives: RangeInclusive<usize>,
    pub longest_alternative: usize,
    pub entries: RangeInclusive<usize>,
    /// That an alternative is empty.
    pub empty: f64,
    /// That a symbol is a terminal. Higher means fewer conflicts.
    pub terminal: f64,
    /// That an alternative is a prefix or infix operator, which needs precedence.
    pub operators: f64,
    /// That a rule must choose between two rules of the same text, by one to three later tokens
    /// or by an earlier one. This tells the algorithms and lookaheads apart.
    pub twins: f64,
    /// That a rule uses a further one of the form `L = X | L X` or `L = X | L t X`.
    pub lists: f64,
    /// That a rule uses a chain of further ones, as expressions without precedence do.
    pub layers: f64,
    /// How many further terminals a rule of names has, which every other rule may use.
    pub keywords: usize,
    /// How many further terminals are the operators of an expression, on a few levels.
    pub operator_table: usize,
    /// That an alternative has a copy which differs in one terminal.
    pub variants: f64,
    /// That a rule uses a further one of the form `L = t L | X`.
    pub runs: f64,
    /// That a rule has one more alternative, of about twenty symbols.
    pub long: f64,
    /// That a terminal has a level. An alternative has a `#[prec]` a quarter as often.
    pub precedence: f64,
    /// That an alternative has a `#[prefer]`.
    pub preferences: f64,
    /// That a rule has one more alternative, with `error`.
    pub error: f64,
}

impl Knobs {
    /// Many of these have no conflict.
    pub fn mostly_deterministic() -> Self {
        Self {
            terminals: 4..=9,
            rules: 2..=6,
            alternatives: 1..=3,
            longest_alternative: 4,
            entries: 1..=2,
            empty: 0.12,
            terminal: 0.65,
            operators: 0.0,
            twins: 0.08,
            lists: 0.0,
            layers: 0.0,
            keywords: 0,
            operator_table: 0,
            variants: 0.0,
            runs: 0.0,
            long: 0.0,
            precedence: 0.0,
            preferences: 0.0,
            error: 0.0,
        }
    }

    /// Most of these have conflicts, and many have declarations that resolve them all.
    pub fn with_precedence() -> Self {
        Self {
            operators: 0.25,
            precedence: 0.85,
            preferences: 0.5,
            ..Self::mostly_deterministic()
        }
    }

    /// Most of these are ambiguous.
    pub fn ambiguous() -> Self {
        Self {
            terminals: 2..=3,
            rules: 1..=4,
            alternatives: 2..=3,
            longest_alternative: 3,
            terminal: 0.45,
            operators: 0.1,
            ..Self::mostly_deterministic()
        }
    }
}

/// The grammar of a seed. `notation::print` shows it.
pub fn grammar(seed: u64, knobs: &Knobs) -> Cfg {
    let mut rng = Rng::with_seed(seed);
    loop {
        let cfg = notation::parse(&Draft::new(knobs, rng.fork()).text());
        if !has_cycle(&cfg) {
            return cfg;
        }
    }
}

type Words = Vec<String>;

struct Draft<'a> {
    knobs: &'a Knobs,
    rng: Rng,
    terminals: usize,
    rules: Vec<Vec<Words>>,
    /// Those of the operator table.
    levels: Vec<String>,
}

fn name(rule: usize) -> String {
    format!("r{rule}")
}

impl<'a> Draft<'a> {
    fn new(knobs: &'a Knobs, mut rng: Rng) -> Self {
        let count = rng.usize(knobs.rules.clone());
        let mut draft = Self {
            knobs,
            terminals: rng.usize(knobs.terminals.clone()),
            rules: vec![Vec::new(); count],
            levels: Vec::new(),
            rng,
        };
        (0..count).for_each(|rule| draft.fill(rule));
        (1..count).for_each(|rule| draft.make_reachable(rule));
        for rule in 0..count {
            if draft.happens(knobs.twins) {
                draft.add_twins(rule);
            }
            if knobs.lists > 0.0 && draft.happens(knobs.lists) {
                draft.add_list(rule);
            }
            if knobs.layers > 0.0 && draft.happens(knobs.layers) {
                draft.add_layers(rule);
            }
            if knobs.runs > 0.0 && draft.happens(knobs.runs) {
                draft.add_run(rule);
            }
            if knobs.long > 0.0 && draft.happens(knobs.long) {
                draft.add_long(rule);
            }
            if draft.happens(knobs.error) {
                draft.add_error(rule);
            }
        }
        if knobs.operator_table > 0 {
            draft.add_operator_table();
        }
        if knobs.variants > 0.0 {
            draft.add_variants();
        }
        if knobs.keywords > 0 {
            draft.add_keywords(count);
        }
        draft
    }

    fn happens(&mut self, probability: f64) -> bool {
        self.rng.f64() < probability
    }

    fn terminal(&mut self) -> String {
        format!("t{}", self.rng.usize(..self.terminals))
    }

    /// One that nothing uses yet. Its number is even, which in the tests means that it has no value.
    fn new_terminal(&mut self) -> String {
        self.terminals = self.terminals.next_multiple_of(2) + 1;
        format!("t{}", self.terminals - 1)
    }

    fn terminals(&mut self, count: RangeInclusive<usize>) -> Words {
        Vec::from_iter((0..self.rng.usize(count)).map(|_| self.terminal()))
    }

    /// A terminal, or a rule from `lowest` on.
    fn symbol(&mut self, lowest: usize) -> String {
        if lowest == self.rules.len() || self.happens(self.knobs.terminal) {
            return self.terminal();
        }
        name(self.rng.usize(lowest..self.rules.len()))
    }

    fn symbols(&mut self, lowest: usize) -> Words {
        let length = self.rng.usize(1..=self.knobs.longest_alternative);
        (0..length).map(|_| self.symbol(lowest)).collect()
    }

    fn add(&mut self, rule: usize, alternative: Words) {
        if !self.rules[rule].contains(&alternative) {
            self.rules[rule].push(alternative);
        }
    }

    /// The first alternative uses only later rules, which makes every rule productive.
    fn fill(&mut self, rule: usize) {
        for index in 0..self.rng.usize(self.knobs.alternatives.clone()) {
            let alternative = match (index, self.rng.u8(..8)) {
                _ if self.happens(self.knobs.empty) => Vec::new(),
                (_, 0) => vec![self.symbol(rule + 1)],
                (0, _) => self.symbols(rule + 1),
                _ if self.happens(self.knobs.operators) => {
                    let infix = [name(rule), self.terminal(), name(rule)];
                    infix[usize::from(self.happens(0.3))..].to_vec()
                }
                (_, 1) => [vec![name(rule)], self.symbols(rule + 1)].concat(),
                (_, 2) => [self.symbols(rule + 1), vec![name(rule)]].concat(),
                (_, 3) => vec![self.terminal(), self.symbol(0), self.terminal()],
                (_, 4 | 5) => self.overlapping(),
                _ => self.symbols(0),
            };
            self.add(rule, alternative);
        }
    }

    /// Begins as another alternative does, so that their items share states.
    fn overlapping(&mut self) -> Words {
        let others = self.rules.concat();
        let mut words = self.rng.choice(others).unwrap_or_default();
        words.truncate(self.rng.usize(1..=3));
        words.extend(self.terminals(1..=2));
        words
    }

    fn make_reachable(&mut self, rule: usize) {
        if self.rules[..rule].concat().concat().contains(&name(rule)) {
            return;
        }
        let user = self.rng.usize(..rule);
        let mut words = self.rng.choice(self.rules[user].clone()).unwrap();
        // Where the user's own text goes on as this rule begins, kernels have mixed depth.
        if self.happens(0.5) {
            words.truncate(self.rng.usize(..=words.len()));
            let rest = [self.rules[rule][0].clone(), self.terminals(1..=1)];
            let rest = rest.concat().into_iter().take(self.rng.usize(1..=2));
            let rival = words.iter().cloned().chain(rest).collect();
            let ending = self.terminals(1..=1);
            self.add(user, [rival, ending].concat());
        } else {
            words = self.terminals(0..=2);
        }
        words.push(name(rule));
        words.extend(self.terminals(0..=1));
        self.add(user, words);
    }

    fn add_twins(&mut self, rule: usize) {
        let text = self.terminals(0..=2);
        let twins = [self.rules.len(), self.rules.len() + 1].map(name);
        self.rules.extend([vec![text.clone()], vec![text]]);
        let between = self.terminals(0..=2);
        let mut endings = [self.terminal(), self.terminal()];
        for _ in 0..self.rng.usize(1..=2) {
            let opening = self.terminal();
            for (twin, ending) in twins.iter().zip(&endings) {
                let start = [opening.clone(), twin.clone()];
                self.add(
                    rule,
                    [&start[..], &between, std::slice::from_ref(ending)].concat(),
                );
            }
            endings.reverse();
        }
    }

    /// Makes `rule` use the rule that is added next, and returns that one's name.
    fn use_next_rule(&mut self, rule: usize) -> String {
        let next = name(self.rules.len());
        let words = [
            self.terminals(0..=1),
            vec![next.clone()],
            self.terminals(0..=1),
        ];
        self.add(rule, words.concat());
        next
    }

    fn add_list(&mut self, rule: usize) {
        let (item, list) = (self.symbol(0), self.use_next_rule(rule));
        let longer = [vec![list], self.terminals(0..=1), vec![item.clone()]];
        self.rules.push(vec![vec![item], longer.concat()]);
    }

    fn add_layers(&mut self, rule: usize) {
        let outermost = self.use_next_rule(rule);
        for _ in 0..self.rng.usize(2..=6) {
            let [layer, inner] = [self.rules.len(), self.rules.len() + 1].map(name);
            let mut alternatives = vec![vec![inner.clone()]];
            match self.rng.u8(..4) {
                0 => {}
                1 => alternatives.push(vec![inner, self.terminal(), layer]),
                _ => alternatives.push(vec![layer, self.terminal(), inner]),
            }
            self.rules.push(alternatives);
        }
        let bracketed = vec![self.terminal(), outermost, self.terminal()];
        let atom = self.terminals(1..=1);
        self.rules.push(vec![atom, bracketed]);
    }

    fn add_keywords(&mut self, users: usize) {
        for rule in 0..users {
            let names = self.use_next_rule(rule);
            let words = [self.terminals(1..=2), vec![names]].concat();
            self.add(rule, words);
        }
        let first = self.terminals;
        self.terminals += self.knobs.keywords;
        self.rules.push(Vec::from_iter(
            (first..self.terminals).map(|id| vec![format!("t{id}")]),
        ));
    }

    fn add_run(&mut self, rule: usize) {
        let (end, run) = (self.symbols(0), self.use_next_rule(rule));
        let end = if self.happens(0.3) { Vec::new() } else { end };
        let step = self.new_terminal();
        self.rules.push(vec![vec![step, run], end]);
    }

    fn add_long(&mut self, rule: usize) {
        let mut words = vec![self.new_terminal()];
        for _ in 0..self.rng.usize(8..=10) {
            words.extend([self.symbol(rule + 1), self.terminal()]);
        }
        let longer = [words.clone(), self.terminals(0..=1)].concat();
        self.add(rule, longer);
        self.add(rule, words);
    }

    fn add_operator_table(&mut self) {
        let (expr, operand) = (self.use_next_rule(0), self.terminal());
        let mut alternatives = vec![vec![operand]];
        for _ in 0..3 {
            alternatives.push(vec![self.new_terminal(), expr.clone(), self.terminal()]);
        }
        let sides = ["left", "left", "right", "nonassoc"];
        self.levels = Vec::from_iter((0..6).map(|_| sides[self.rng.usize(..4)].to_owned()));
        for _ in 0..self.knobs.operator_table {
            let (operator, level) = (self.new_terminal(), self.rng.usize(..6));
            self.levels[level] += &format!(" {operator}");
            let infix = [expr.clone(), operator, expr.clone()];
            alternatives.push(match self.rng.u8(..8) {
                0 => infix[1..].to_vec(),
                1 => infix[..2].to_vec(),
                _ => infix.to_vec(),
            });
        }
        self.levels.retain(|level| level.contains(' '));
        self.rules.push(alternatives);
    }

    fn add_variants(&mut self) {
        let terminals = [
            self.new_terminal(),
            self.new_terminal(),
            self.new_terminal(),
        ];
        for rule in 0..self.rules.len() {
            for words in self.rules[rule].clone() {
                let places = (0..words.len()).filter(|&at| words[at].starts_with('t'));
                let place = self.rng.choice(Vec::from_iter(places));
                let Some(at) = place.filter(|_| self.happens(self.knobs.variants)) else {
                    continue;
                };
                for terminal in &terminals[self.rng.usize(..2)..] {
                    let mut variant = words.clone();
                    variant[at].clone_from(terminal);
                    self.add(rule, variant);
                }
            }
        }
    }

    fn add_error(&mut self, rule: usize) {
        let mut words = self.rng.choice(self.rules[rule].clone()).unwrap();
        words.truncate(self.rng.usize(..=words.len().min(2)));
        words.push("error".into());
        words.extend(self.terminals(0..=1));
        self.add(rule, words);
    }

    fn levels(&mut self) -> Vec<String> {
        if self.knobs.precedence == 0.0 {
            return Vec::new();
        }
        let keywords = ["left", "left", "right", "right", "nonassoc", "precedence"];
        let mut levels = Vec::from_iter(
            (0..self.rng.usize(1..=4))
                .map(|level| format!("{} LEVEL{level}", keywords[self.rng.usize(..6)])),
        );
        for terminal in 0..self.terminals {
            if self.happens(self.knobs.precedence) {
                let level = self.rng.usize(..levels.len());
                levels[level] += &format!(" t{terminal}");
            }
        }
        levels
    }

    fn attributes(&mut self, levels: usize) -> String {
        let mut text = String::new();
        if self.happens(self.knobs.precedence / 4.0) {
            text += &format!("#[prec(LEVEL{})] ", self.rng.usize(..levels));
        }
        if self.happens(self.knobs.preferences) {
            let words = ["shift", "first", "shift,first"][self.rng.usize(..3)];
            text += &format!("#[prefer({words})] ");
        }
        text
    }

    fn text(mut self) -> String {
        let mut statements = self.levels();
        let levels = statements.len();
        statements.append(&mut self.levels);
        let tokens = String::from_iter((0..self.terminals).map(|id| format!(" t{id}")));
        statements.push(format!("tokens{tokens}"));
        let further = 1..self.rng.usize(self.knobs.entries.clone());
        let entries = Vec::from_iter(further.map(|_| self.rng.usize(..self.rules.len())));
        for (rule, mut alternatives) in std::mem::take(&mut self.rules).into_iter().enumerate() {
            self.rng.shuffle(&mut alternatives);
            let spell = |words: &Words| self.attributes(levels) + &words.join(" ");
            let body = Vec::from_iter(alternatives.iter().map(spell)).join(" | ");
            let is_entry = rule == 0 || entries.contains(&rule);
            let visibility = if is_entry { "pub " } else { "" };
            statements.push(format!("{visibility}{} = {body}", name(rule)));
        }
        statements.join(" ; ")
    }
}
