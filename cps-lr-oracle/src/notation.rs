//! A compact text for a grammar.
//!
//! ```text
//! left + -; right NEG;
//! pub E = E + E | E - E | #[prec(NEG)] - E | "(" L ")" | n;
//! L = ε | L E ";" | L error ";"
//! ```
//!
//! White space separates words, and `;` ends a statement. A word with a rule is a nonterminal,
//! `error` is the recovery symbol, and any other word is a terminal, whose quotes are optional but
//! for `";"`, `"|"` and `"="`. Without a `pub`, the first rule is the entry. An alternative may
//! carry `#[prec(X)]`, `#[prefer(shift)]`, `#[prefer(first)]` and `#[rank(N)]`. `tokens a b;`
//! fixes the order of terminals, which is otherwise that of their first use.

use std::collections::HashMap;
use std::fmt::Write;

use cps_lr_core::cfg::*;
use cps_lr_core::ids::{Id, IdVec};

const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("left", Associativity::Left),
    ("right", Associativity::Right),
    ("nonassoc", Associativity::Nonassoc),
    ("precedence", Associativity::Unspecified),
];

struct Rule<'a> {
    is_entry: bool,
    name: &'a str,
    body: &'a [&'a str],
}

/// The grammar that `text` spells.
pub fn parse(text: &str) -> Cfg {
    let words = words(text);
    let (mut rules, mut declared) = (Vec::new(), Vec::new());
    let (mut levels, mut level_of) = (IdVec::new(), HashMap::new());
    for statement in words.split(|&word| word == ";") {
        match statement {
            [] => {}
            ["pub", name, "=", body @ ..] | [name, "=", body @ ..] => rules.push(Rule {
                is_entry: statement[0] == "pub",
                name,
                body,
            }),
            ["tokens", names @ ..] => declared.extend(names),
            [keyword, names @ ..] => {
                let known = ASSOCIATIVITIES.iter().find(|known| known.0 == *keyword);
                let level = levels.push(known.expect("a rule or a declaration").1);
                level_of.extend(names.iter().map(|name| (unquote(name), level)));
            }
        }
    }
    let mut cfg = declare_symbols(&rules, declared, &level_of);
    cfg.levels = levels;
    for (index, rule) in rules.iter().enumerate() {
        for alternative in rule.body.split(|&word| word == "|") {
            add_production(&mut cfg, Id::new(index), alternative, &level_of);
        }
        if rule.is_entry {
            cfg.entries.push(Id::new(index));
        }
    }
    if cfg.entries.is_empty() {
        cfg.entries.push(Id::new(0));
    }
    cfg
}

/// The terminals named by the words of `text`.
pub fn sentence(cfg: &Cfg, text: &str) -> Vec<TerminalId> {
    let words = text.split_whitespace();
    words.map(|word| terminal(cfg, word)).collect()
}

/// The terminal of that name.
pub fn terminal(cfg: &Cfg, name: &str) -> TerminalId {
    let mut ids = cfg.terminals.ids();
    ids.find(|&id| cfg.terminals[id].name == unquote(name))
        .unwrap_or_else(|| panic!("no terminal is called {name}"))
}

/// The names of `terminals`, with spaces between.
pub fn names(cfg: &Cfg, terminals: &[TerminalId]) -> String {
    let names = terminals.iter().map(|&id| cfg.terminals[id].name.as_str());
    Vec::from_iter(names).join(" ")
}

/// A text that `parse` reads as the same grammar.
pub fn print(cfg: &Cfg) -> String {
    let spell = |id: TerminalId| cfg.terminals[id].spelling.clone();
    let tokens = Vec::from_iter(crate::tokens(cfg).into_iter().map(spell));
    let mut text = format!("tokens {};\n", tokens.join(" "));
    text.extend(levels(cfg, spell).into_iter().map(|line| line + "\n"));
    for (id, rule) in cfg.nonterminals.with_ids() {
        let alternatives = rule.productions.iter().map(|&production| {
            let production = &cfg.productions[production];
            let mut words = attributes(cfg, production);
            words.extend(production.rhs.iter().map(|&s| cfg.spelling(s).into()));
            words.extend(production.rhs.is_empty().then(|| "ε".into()));
            words.join(" ")
        });
        let visibility = if cfg.entries.contains(&id) {
            "pub "
        } else {
            ""
        };
        let body = Vec::from_iter(alternatives).join(" | ");
        writeln!(text, "{visibility}{} = {body};", rule.name).unwrap();
    }
    text
}

/// The declaration of each level, here and in `grammar!`. Level `n` is called `LEVELn`.
pub fn levels(cfg: &Cfg, spell: impl Fn(TerminalId) -> String) -> Vec<String> {
    let declare = |(level, &associativity)| {
        let mut members = crate::tokens(cfg);
        members.retain(|&id| cfg.terminals[id].level == Some(level));
        let members = String::from_iter(members.into_iter().map(|id| spell(id) + " "));
        format!("{} {members}LEVEL{level};", keyword(associativity))
    };
    cfg.levels.with_ids().map(declare).collect()
}

/// The word that declares a level, here and in `grammar!`.
pub fn keyword(associativity: Associativity) -> &'static str {
    let known = ASSOCIATIVITIES.iter().find(|it| it.1 == associativity);
    known.expect("all are listed").0
}

/// The attributes of a production, here and in `grammar!`.
pub fn attributes(cfg: &Cfg, production: &Production) -> Vec<String> {
    let is_implied = |level| Some(level) == implied_level(cfg, &production.rhs);
    let level = production.level.filter(|&level| !is_implied(level));
    let preference = match (production.preference.shift, production.preference.first) {
        (true, true) => Some("shift,first"),
        (true, false) => Some("shift"),
        (false, true) => Some("first"),
        (false, false) => None,
    };
    let all = [
        level.map(|level| format!("#[prec(LEVEL{level})]")),
        preference.map(|words| format!("#[prefer({words})]")),
        production.rank.map(|rank| format!("#[rank({rank})]")),
    ];
    all.into_iter().flatten().collect()
}

fn words(text: &str) -> Vec<&str> {
    let split = text.split_whitespace().flat_map(|word| {
        let bare = word.strip_suffix(';');
        bare.map_or([word, ""], |bare| [bare, ";"])
    });
    split.filter(|word| !word.is_empty()).collect()
}

fn unquote(word: &str) -> &str {
    let inner = word.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    inner.unwrap_or(word)
}

fn declare_symbols<'a>(
    rules: &[Rule<'a>],
    mut words: Vec<&'a str>,
    level_of: &HashMap<&str, LevelId>,
) -> Cfg {
    words.extend(rules.iter().flat_map(|rule| rule.body));
    let terminal = |word: &str| Terminal {
        spelling: word.into(),
        name: unquote(word).into(),
        level: level_of.get(unquote(word)).copied(),
    };
    let mut terminals = IdVec::<TerminalId, Terminal>::new();
    for &word in &words {
        let is_other = ["|", "ε", "error"].contains(&word)
            || word.starts_with("#[")
            || rules.iter().any(|rule| rule.name == word);
        if !is_other && terminals.iter().all(|known| known.name != unquote(word)) {
            terminals.push(terminal(word));
        }
    }
    let end = terminals.push(terminal("end of input"));
    let error = (words.contains(&"error")).then(|| terminals.push(terminal("error")));
    let nonterminals = rules.iter().map(|rule| Nonterminal {
        name: rule.name.into(),
        kind: NonterminalKind::Named,
        productions: Vec::new(),
    });
    Cfg {
        terminals,
        nonterminals: nonterminals.collect(),
        productions: IdVec::new(),
        levels: IdVec::new(),
        entries: IdVec::new(),
        end,
        error,
    }
}

fn add_production(
    cfg: &mut Cfg,
    lhs: NonterminalId,
    words: &[&str],
    level_of: &HashMap<&str, LevelId>,
) {
    let argument = |name: &str| {
        let opening = format!("#[{name}(");
        let mut words = words.iter();
        words.find_map(|word| word.strip_prefix(&opening)?.strip_suffix(")]"))
    };
    let is_symbol = |word: &&&str| **word != "ε" && !word.starts_with("#[");
    let rhs = Vec::from_iter(words.iter().filter(is_symbol).map(|word| {
        let rule = cfg.nonterminals.iter().position(|it| it.name == *word);
        match rule {
            Some(index) => Symbol::Nonterminal(Id::new(index)),
            None => Symbol::Terminal(terminal(cfg, word)),
        }
    }));
    let stated_level = argument("prec").map(|name| level_of[unquote(name)]);
    let prefers = |what| argument("prefer").is_some_and(|words| words.contains(what));
    let production = Production {
        lhs,
        level: stated_level.or(implied_level(cfg, &rhs)),
        rhs,
        preference: Preference {
            shift: prefers("shift"),
            first: prefers("first"),
        },
        rank: argument("rank").map(|rank| rank.parse().expect("a rank")),
        reads_lookahead: false,
        alternative: Id::new(cfg.productions.len()),
    };
    let id = cfg.productions.push(production);
    cfg.nonterminals[lhs].productions.push(id);
}

fn implied_level(cfg: &Cfg, rhs: &[Symbol]) -> Option<LevelId> {
    let last_terminal = rhs.iter().rev().find_map(|symbol| match *symbol {
        Symbol::Terminal(id) => Some(id),
        Symbol::Nonterminal(_) => None,
    });
    cfg.terminals[last_terminal?].level
}
