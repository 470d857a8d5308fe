//! The faults of the rules themselves, which no construction or declaration can make up for.

use std::collections::{HashMap, VecDeque};

use super::{layout, place, wording};
use crate::cfg::{Cfg, NonterminalId, NonterminalKind, Production, ProductionId, Symbol};
use crate::diagnostic::Diagnostic;
use crate::digraph;
use crate::grammar::Rules;
use crate::ids::{Id, IdSet, IdVec};
use crate::sorting::Sorting;

/// A longer cycle is shown only in part.
const MAX_SHOWN: usize = 10;

fn nonterminals(production: &Production) -> impl Iterator<Item = NonterminalId> + '_ {
    production.rhs.iter().filter_map(|symbol| match *symbol {
        Symbol::Nonterminal(id) => Some(id),
        Symbol::Terminal(_) => None,
    })
}

/// The rules that derive no sentence, but not those that fail only by using such a rule.
pub fn without_sentences(rules: &Rules) -> Vec<Diagnostic> {
    let cfg = &rules.cfg;
    let productive = productive(cfg);
    let mut needs = cfg.nonterminals.map(|_| Vec::new());
    for production in cfg
        .productions
        .iter()
        .filter(|it| !productive.contains(it.lhs))
    {
        let missing = nonterminals(production).filter(|&id| !productive.contains(id));
        needs[production.lhs].extend(missing.map(Id::index));
    }
    let mut culprits = Vec::new();
    for mut members in digraph::components(&needs) {
        members.order();
        let members = Vec::from_iter(members.into_iter().map(NonterminalId::new));
        let is_within = |need: &usize| members.binary_search(&Id::new(*need)).is_ok();
        // A rule with an alternative that needs only outsiders is mended along with those.
        let is_stuck = |production: ProductionId| {
            nonterminals(&cfg.productions[production]).any(|id| is_within(&id.index()))
        };
        let productions = members
            .iter()
            .flat_map(|&id| &cfg.nonterminals[id].productions);
        // An entry that has lost all its alternatives refuses every input.
        let is_empty_entry = cfg.nonterminals[members[0]].productions.is_empty()
            && cfg.entries.contains(&members[0]);
        if !is_empty_entry && productions.copied().all(is_stuck) {
            culprits.push(members);
        }
    }
    culprits.order();
    culprits
        .iter()
        .map(|it| without_sentence(rules, it))
        .collect()
}

/// A rule derives a sentence exactly if it derives nothing once the terminals are struck out.
fn productive(cfg: &Cfg) -> IdSet<NonterminalId> {
    let mut struck = cfg.clone();
    for production in struck.productions.iter_mut() {
        production
            .rhs
            .retain(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
    }
    struck.nullable()
}

fn without_sentence(rules: &Rules, members: &[NonterminalId]) -> Diagnostic {
    let cfg = &rules.cfg;
    let mut named = members.to_vec();
    named.retain(|&id| cfg.nonterminals[id].kind == NonterminalKind::Named);
    let rule = *named.first().unwrap_or(&members[0]);
    let name = wording::rule(cfg, rule);
    let place = rules.sources.nonterminals[rule].place;
    let error = Diagnostic::error(place, format!("{name} can never match any input"));
    if cfg.nonterminals[rule].productions.is_empty() {
        return error.note("it has no alternative");
    }
    let note = if named.len() > 1 {
        let names = wording::list(named.iter().map(|&id| wording::rule(cfg, id)));
        format!("every alternative of {names} needs one of these rules again")
    } else {
        format!("every alternative needs another {name}")
    };
    error
        .note(note)
        .help("add an alternative that ends the recursion")
}

/// For each nonterminal, those that it derives alone, and by which production.
type Units = IdVec<NonterminalId, Vec<(NonterminalId, ProductionId)>>;

/// The rules that derive just themselves.
pub fn cycles(rules: &Rules) -> Vec<Diagnostic> {
    let cfg = &rules.cfg;
    let nullable = cfg.nullable();
    let mut units: Units = cfg.nonterminals.map(|_| Vec::new());
    for (id, production) in cfg.productions.with_ids() {
        let vanishing = nonterminals(production).filter(|&it| nullable.contains(it));
        let solid = production.rhs.len() - vanishing.count();
        let alone =
            nonterminals(production).filter(|&it| solid == usize::from(!nullable.contains(it)));
        units[production.lhs].extend(alone.map(|it| (it, id)));
    }
    let edges = units.map(|unit| unit.iter().map(|it| it.0.index()).collect());
    let firsts = digraph::cycles(&edges).into_iter();
    let mut firsts = Vec::from_iter(firsts.filter_map(|members| members.into_iter().min()));
    firsts.order();
    let report = |index| cycle(rules, &shortest_cycle(&units, NonterminalId::new(index)));
    firsts.into_iter().map(report).collect()
}

/// Each step is a production, and the nonterminal that is left of it. The last leaves `rule`.
fn shortest_cycle(units: &Units, rule: NonterminalId) -> Vec<(NonterminalId, ProductionId)> {
    let (mut reached_from, mut queue) = (HashMap::new(), VecDeque::from([rule]));
    while let Some(from) = queue.pop_front() {
        for &(to, production) in &units[from] {
            reached_from.entry(to).or_insert_with(|| {
                queue.push_back(to);
                (from, production)
            });
        }
    }
    let (mut steps, mut at) = (Vec::new(), rule);
    while steps.is_empty() || at != rule {
        let (from, production) = reached_from[&at];
        steps.push((at, production));
        at = from;
    }
    steps.reverse();
    steps
}

fn cycle(rules: &Rules, steps: &[(NonterminalId, ProductionId)]) -> Diagnostic {
    let cfg = &rules.cfg;
    let line = |&(kept, id): &(NonterminalId, ProductionId)| {
        let mut others = Vec::from_iter(nonterminals(&cfg.productions[id]));
        if let Some(at) = others.iter().position(|&other| other == kept) {
            others.remove(at);
        }
        match wording::list(others.iter().map(|&other| wording::rule(cfg, other))) {
            none if none.is_empty() => cfg.show(id, None),
            empty => format!("{}, where {empty} can be empty", cfg.show(id, None)),
        }
    };
    let mut lines = Vec::from_iter(steps.iter().take(MAX_SHOWN).map(line));
    lines.extend((steps.len() > MAX_SHOWN).then(|| "…".to_owned()));
    let (first, rule) = (steps[0].1, cfg.productions[steps[0].1].lhs);
    let message = format!(
        "{} derives itself without reading a token",
        wording::rule(cfg, rule)
    );
    let has_empty_part = steps
        .iter()
        .any(|step| cfg.productions[step.1].rhs.len() > 1);
    let help = match cfg.nonterminals[rule].kind {
        NonterminalKind::Derived => "repeat only what takes at least one token",
        NonterminalKind::Named if has_empty_part => "make one of the empty parts take a token",
        NonterminalKind::Named => "remove one of these alternatives",
    };
    let error = Diagnostic::error(place(rules, first), message)
        .note(layout::display(
            "the cycle gives an input endlessly many parses:",
            lines,
        ))
        .help(help);
    let others = steps.iter().take(MAX_SHOWN).skip(1);
    others.fold(error, |error, step| {
        error.related(place(rules, step.1), "the cycle goes on here")
    })
}
