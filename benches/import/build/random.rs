//! Random LALRPOP grammars, full of `@L`, `@R` and symbols that can be empty.

use std::fmt;

use fastrand::Rng;

const RULES: usize = 9;
const SENTENCES: usize = 150;

enum Symbol {
    /// No two places have the same one, which makes conflicts rare.
    Token(usize),
    /// `@L`, `@R` or `()`
    Empty(&'static str),
    /// By its position, with an argument if it is a macro.
    Rule(usize, Option<Box<Symbol>>),
    Parameter,
    Group(Vec<Symbol>),
    Repeat(Box<Symbol>, char),
}

struct Rule {
    name: String,
    is_inlined: bool,
    is_macro: bool,
    has_actions: bool,
    alternatives: Vec<Vec<Symbol>>,
}

/// A rule uses only those before it, and the last one is `Start`.
pub struct Grammar {
    rules: Vec<Rule>,
    token_count: usize,
    rng: Rng,
}

impl Grammar {
    pub fn new(seed: u64) -> Self {
        let mut grammar = Self {
            rules: Vec::new(),
            token_count: 0,
            rng: Rng::with_seed(seed),
        };
        for position in 0..RULES {
            let rule = grammar.rule(position);
            grammar.rules.push(rule);
        }
        let mut entry = |position| {
            let symbols = [
                grammar.token(),
                grammar.call(position, false),
                grammar.token(),
            ];
            // Only one alternative can do without the token before, and any without the one after.
            let skipped = usize::from(position == RULES - 1);
            symbols
                .into_iter()
                .take(2 + position % 2)
                .skip(skipped)
                .collect()
        };
        let alternatives = (0..RULES).map(&mut entry).collect();
        grammar.rules.push(Rule {
            name: "Start".into(),
            is_inlined: false,
            is_macro: false,
            has_actions: true,
            alternatives,
        });
        grammar
    }

    fn rule(&mut self, position: usize) -> Rule {
        let (is_macro, count) = (self.rng.u8(..4) == 0, self.rng.usize(1..3));
        let mut alternatives = vec![self.symbols(is_macro, 0)];
        if count == 2 {
            alternatives[0].push(self.token());
            alternatives.push(Vec::from_iter((0..self.rng.u8(..3)).map(|_| self.marker())));
        }
        Rule {
            // The name decides when it is inlined.
            name: format!("{}{position}", self.rng.uppercase()),
            is_inlined: self.rng.u8(..3) == 0,
            is_macro,
            has_actions: count == 2 || self.rng.bool(),
            alternatives,
        }
    }

    fn symbols(&mut self, has_parameter: bool, depth: usize) -> Vec<Symbol> {
        let count = self.rng.usize(2..7 - 2 * depth);
        let mut symbols = Vec::from_iter((0..count).map(|_| self.symbol(depth)));
        if has_parameter {
            symbols[self.rng.usize(..count)] = Symbol::Parameter;
        }
        symbols
    }

    fn symbol(&mut self, depth: usize) -> Symbol {
        match self.rng.u8(..12) {
            0..5 => self.marker(),
            5 | 6 if !self.rules.is_empty() => {
                let position = self.rng.usize(..self.rules.len());
                self.call(position, true)
            }
            7 if depth < 2 => Symbol::Group(self.symbols(false, depth + 1)),
            8..11 => self.repeat(),
            _ => self.token(),
        }
    }

    fn call(&mut self, position: usize, may_be_empty: bool) -> Symbol {
        let argument =
            self.rules[position]
                .is_macro
                .then(|| match may_be_empty && self.rng.bool() {
                    true => self.repeat(),
                    false => self.token(),
                });
        Symbol::Rule(position, argument.map(Box::new))
    }

    /// A repetition of a group is inlined before the markers, and one of a named token after them.
    fn repeat(&mut self) -> Symbol {
        let item = match self.rng.u8(..3) {
            0 => Symbol::Group(vec![self.marker(), self.token(), self.marker()]),
            _ => self.token(),
        };
        Symbol::Repeat(item.into(), ['?', '?', '*', '+'][self.rng.usize(..4)])
    }

    fn marker(&mut self) -> Symbol {
        Symbol::Empty(["@L", "@R", "@L", "@R", "()"][self.rng.usize(..5)])
    }

    fn token(&mut self) -> Symbol {
        self.token_count += 1;
        Symbol::Token(self.token_count)
    }

    pub fn sentences(&self) -> Vec<String> {
        let (start, rng) = (Symbol::Rule(RULES, None), &mut self.rng.clone());
        let sentence = |_| self.derive(&start, None, rng) + " ";
        (0..SENTENCES).map(sentence).collect()
    }

    /// An argument has no parameter in it.
    fn derive(&self, symbol: &Symbol, argument: Option<&Symbol>, rng: &mut Rng) -> String {
        let (symbols, argument): (Vec<&Symbol>, _) = match symbol {
            Symbol::Token(number) => return format!("  t{number}"),
            Symbol::Empty(_) => return String::new(),
            Symbol::Parameter => (argument.into_iter().collect(), None),
            Symbol::Group(symbols) => (symbols.iter().collect(), argument),
            Symbol::Rule(position, argument) => {
                let alternative = rng.choice(&self.rules[*position].alternatives);
                (
                    alternative.into_iter().flatten().collect(),
                    argument.as_deref(),
                )
            }
            Symbol::Repeat(item, '?') => (vec![&**item; rng.usize(..2)], argument),
            Symbol::Repeat(item, '*') => (vec![&**item; 2 * rng.usize(..2)], argument),
            Symbol::Repeat(item, _) => (vec![&**item; rng.usize(1..3)], argument),
        };
        symbols
            .into_iter()
            .map(|it| self.derive(it, argument, rng))
            .collect()
    }

    fn spell(&self, symbols: &[Symbol]) -> String {
        let one = |symbol| self.spell(std::slice::from_ref(symbol));
        let words = symbols.iter().map(|symbol| match symbol {
            Symbol::Token(number) if number % 2 == 0 => format!("\"t{number}\""),
            Symbol::Token(number) => format!("Token{number}"),
            Symbol::Empty(text) => (*text).to_owned(),
            Symbol::Parameter => "P".to_owned(),
            Symbol::Rule(position, None) => self.rules[*position].name.clone(),
            Symbol::Rule(position, Some(it)) => {
                format!("{}<{}>", self.rules[*position].name, one(it))
            }
            Symbol::Group(symbols) => format!("({})", self.spell(symbols)),
            Symbol::Repeat(item, repetition) => format!("{}{repetition}", one(item)),
        });
        Vec::from_iter(words).join(" ")
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = (1..=self.token_count)
            .step_by(2)
            .map(|it| format!("\"t{it}\" => Token{it}, "));
        writeln!(f, "grammar;\nmatch {{ {}_ }}", String::from_iter(named))?;
        for rule in &self.rules {
            let prefix = match rule.is_inlined {
                true => "#[inline] ",
                false if rule.name == "Start" => "pub ",
                false => "",
            };
            let parameter = if rule.is_macro { "<P>" } else { "" };
            let ty = if rule.has_actions { ": String" } else { "" };
            writeln!(f, "{prefix}{}{parameter}{ty} = {{", rule.name)?;
            for symbols in &rule.alternatives {
                let action = if rule.has_actions {
                    r#" => format!("[{:?}]", (<>)).replace('"', "")"#
                } else {
                    ""
                };
                writeln!(f, "    {}{action},", self.spell(symbols))?;
            }
            writeln!(f, "}};")?;
        }
        Ok(())
    }
}
