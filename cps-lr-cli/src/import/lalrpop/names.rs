//! Chooses the module's identifiers: `snake_case` for rules and `CamelCase` for tokens.

use std::collections::{HashMap, HashSet};

use super::grammar::Grammar;
use super::lexer::Pattern;
use super::rust::{has_at, has_before, words};
use crate::import::identifiers::{Taken, camel_case, snake_case, spell_out};
use crate::lalrpop::{Binding, SymbolKind, Terminal, scanner};

/// A rule of such a name would hide a type or a list of ours.
#[rustfmt::skip]
const BUILT_IN: &[&str] = &[
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
    "u32", "u64", "u128", "usize", "std", "core", "cps_lr", "lalrpop_util", "logos", "grammar",
];

/// For a regex that nothing names, the first of these that it matches gives the name.
#[rustfmt::skip]
const SAMPLES: &[(&str, &str)] = &[
    ("a", "word"), ("A", "word"), ("1", "number"), ("1.5", "number"), ("\"a\"", "quoted"),
    ("'a'", "quoted"), ("\n", "newline"), (" ", "space"),
];

/// The rules that the module adds.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Helper {
    NextStart,
    LastEnd,
    Lookahead,
    Nothing,
    Recovery,
}

pub struct Names<'g> {
    pub module: String,
    pub rules: HashMap<&'g str, String>,
    pub helpers: HashMap<Helper, String>,
    /// The function that makes a `ParseError`.
    pub converter: String,
    pub variants: HashMap<&'g Terminal, String>,
    /// A rule for each string that is written as a symbol, but is no token.
    pub stand_ins: Vec<(&'g Terminal, String)>,
}

impl<'g> Names<'g> {
    /// `text` is the whole file.
    pub fn choose(grammar: &'g Grammar, patterns: &'g [Pattern], text: &str, module: &str) -> Self {
        let parameters = grammar.file.rules.iter().flat_map(|it| &it.parameters);
        let parameters = Vec::from_iter(parameters.map(String::as_str));
        let mut taken =
            Taken::reserving(parameters.iter().copied().chain(BUILT_IN.iter().copied()));
        let (mut rules, module_names) = (HashMap::new(), module_names(grammar, text));
        // The names that callers see come first, and then those that need no change.
        let mut in_order = Vec::from_iter(&grammar.file.rules);
        in_order.sort_by_cached_key(|it| {
            (
                it.visibility.is_none(),
                snake_case(&it.name, "rule") != it.name,
            )
        });
        for rule in in_order {
            let mut wish = snake_case(&rule.name, "rule");
            while rule.visibility.is_some() && module_names.contains(wish.as_str()) {
                wish += "_rule";
            }
            rules
                .entry(rule.name.as_str())
                .or_insert_with(|| taken.claim(wish, "_rule"));
        }
        let is_free = |name| rules.values().all(|it| it != name);
        let [start, end] = match is_free("start") && is_free("end") {
            true => ["start", "end"],
            false => ["next_start", "last_end"],
        };
        let helpers = [
            (Helper::NextStart, start),
            (Helper::LastEnd, end),
            (Helper::Lookahead, "lookahead"),
            (Helper::Nothing, "nothing"),
            (Helper::Recovery, "recovery"),
        ];
        let helpers = helpers
            .map(|(it, wish)| (it, taken.claim(wish.into(), "_rule")))
            .into();
        let variants = variants(grammar, patterns, &mut taken);
        let (mut stand_ins, mut seen) = (Vec::new(), HashSet::new());
        grammar.for_each_symbol(|_, symbol| match &symbol.kind {
            SymbolKind::Terminal(it) if !variants.contains_key(it) && seen.insert(it) => {
                stand_ins.push((it, taken.claim(spelled(it, "empty"), "_flag")));
            }
            _ => {}
        });
        let entries = grammar.entries().map(|it| rules[it.name.as_str()].as_str());
        Self {
            module: Taken::reserving(entries).claim(snake_case(module, "grammar"), "_grammar"),
            converter: unused_in(text, "parse_error"),
            rules,
            helpers,
            variants,
            stand_ins,
        }
    }
}

/// `wish`, or a name like it, that `text` does not have.
pub fn unused_in(text: &str, wish: &str) -> String {
    let imported = scanner::significant(text);
    let is_method = |at: usize| at > 0 && imported[at - 1].text == ".";
    let words = (0..imported.len())
        .filter(|&at| !is_method(at))
        .map(|at| imported[at].text);
    Taken::reserving(words).claim(wish.into(), "2")
}

/// A `pub` rule makes a module, which would hide what is imported, or what begins a path.
fn module_names<'a>(grammar: &'a Grammar, text: &'a str) -> HashSet<&'a str> {
    let mut names = HashSet::new();
    for lexemes in grammar
        .file
        .imports
        .iter()
        .map(|it| scanner::significant(&it.text))
    {
        let is_last = |&at: &usize| !has_at(&lexemes, at + 1, &[":"]);
        names.extend(
            (0..lexemes.len())
                .filter(is_last)
                .map(|at| lexemes[at].text),
        );
    }
    let lexemes = scanner::significant(text);
    // `module::{self}` imports the module.
    let is_used = |&at: &usize| {
        has_at(&lexemes, at + 1, &[":", ":"])
            && (has_at(&lexemes, at + 3, &["{"]) || !has_before(&lexemes, at, &[":", ":"]))
    };
    names.extend(
        (0..lexemes.len())
            .filter(is_used)
            .map(|at| lexemes[at].text),
    );
    names
}

fn variants<'g>(
    grammar: &'g Grammar,
    patterns: &'g [Pattern],
    taken: &mut Taken,
) -> HashMap<&'g Terminal, String> {
    let camel = |words: String| camel_case(&words);
    let mut wishes = Vec::new();
    for conversion in grammar.file.conversions() {
        let head = conversion
            .pattern
            .text
            .split('<')
            .next()
            .unwrap_or_default();
        let variant = words(head)
            .filter(|it| it.starts_with(char::is_uppercase))
            .last();
        wishes.push((
            &conversion.terminal,
            match (&conversion.terminal, variant) {
                (Terminal::Literal(_) | Terminal::Regex(_), Some(it))
                    if !head.contains(['"', '\'']) =>
                {
                    it.to_owned()
                }
                (terminal, _) => camel(spelled(terminal, "token")),
            },
        ));
    }
    let written_names = names_of_regexes(grammar);
    for pattern in patterns {
        wishes.extend(pattern.terminal.as_ref().map(|terminal| {
            (
                terminal,
                camel(match (terminal, &pattern.matcher) {
                    (Terminal::Regex(_), Some(matcher)) => {
                        let sample = SAMPLES
                            .iter()
                            .find(|it| matcher.matches_all_of(it.0))
                            .map(|it| it.1);
                        snake_case(
                            written_names
                                .get(terminal)
                                .copied()
                                .or(sample)
                                .unwrap_or("pattern"),
                            "token",
                        )
                    }
                    _ => spelled(terminal, "token"),
                }),
            )
        }));
    }
    // The names that the author chose come first, and so need a number least often.
    wishes.sort_by_key(|it| !matches!(it.0, Terminal::Name(_)));
    let mut variants = HashMap::new();
    for (terminal, wish) in wishes {
        variants
            .entry(terminal)
            .or_insert_with(|| taken.claim(wish, "Token"));
    }
    variants
}

/// For a terminal, the name of a rule that is nothing else, or failing that of a binding of it.
fn names_of_regexes(grammar: &Grammar) -> HashMap<&Terminal, &str> {
    let mut names = HashMap::new();
    for rule in &grammar.file.rules {
        let items = Vec::from_iter(rule.alternatives.iter().flat_map(|it| &it.items));
        let is_telling = rule.name.len() > 1 && !rule.name.ends_with(char::is_numeric);
        for item in &items {
            match (&item.symbol.kind, &item.binding) {
                (SymbolKind::Terminal(it), _) if items.len() == 1 && is_telling => {
                    _ = names.insert(it, rule.name.as_str())
                }
                (SymbolKind::Terminal(it), Binding::Pattern(name)) if name.len() > 1 => {
                    _ = names.entry(it).or_insert(name)
                }
                _ => {}
            }
        }
    }
    names
}

/// In `snake_case`. `kind` stands for what has no letters.
fn spelled(terminal: &Terminal, kind: &str) -> String {
    match terminal {
        Terminal::Literal(text) => snake_case(&spell_out(text), kind),
        Terminal::Regex(_) => "pattern".to_owned(),
        Terminal::Name(name) => snake_case(name, kind),
    }
}
