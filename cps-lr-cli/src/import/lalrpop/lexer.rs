//! The patterns of the built-in lexer, with priorities that make logos choose as LALRPOP does.
//!
//! Both take the longest match. On a tie LALRPOP prefers the earlier tier of `match`, and within a
//! tier a literal to a regex. Two regexes of one tier never match the same text.

use std::collections::{HashMap, HashSet};

use super::expansion::Expansion;
use super::grammar::{Grammar, conditions};
use super::regexes::Matcher;
use crate::lalrpop::{Remark, Span, SymbolKind, Terminal};

/// What is skipped if `match` skips nothing. It wins every tie.
const WHITESPACE: &str = r"\s+";

pub struct Pattern {
    /// A literal or a regex.
    pub text: Terminal,
    /// It is `None` for text that is skipped.
    pub terminal: Option<Terminal>,
    /// It is `None` where logos's own would do.
    pub priority: Option<usize>,
    /// A regex has one.
    pub matcher: Option<Matcher>,
    /// Its entry in `match`, or else its first use.
    pub span: Span,
    /// If there are any, it is a pattern only where one of these conditions holds.
    pub conditions: Vec<String>,
}

/// A grammar whose tokens are `extern` has none.
pub fn patterns(
    grammar: &Grammar,
    expansion: &Expansion<'_>,
    losses: &mut Vec<Remark>,
) -> Result<Vec<Pattern>, Remark> {
    if grammar.file.token_type().is_some() {
        return check_conversions(grammar, expansion).map(|()| Vec::new());
    }
    let tiers = Vec::from_iter(grammar.file.matches.iter().flat_map(|it| &it.tiers));
    let (mut patterns, mut catch_all) = (Vec::new(), tiers.is_empty().then_some(0));
    for (index, entries) in tiers.iter().enumerate() {
        let tier = tiers.len() - 1 - index;
        for entry in *entries {
            match &entry.pattern {
                Some(text) => patterns.push(Pattern::new(
                    text,
                    entry.terminal.as_ref(),
                    tier,
                    &entry.span,
                )?),
                None => catch_all = Some(tier),
            }
        }
    }
    let declared: HashSet<_> = grammar
        .file
        .match_entries()
        .flat_map(|it| &it.terminal)
        .collect();
    let (mut uses, listed) = (uses(grammar), patterns.len());
    for terminal in expansion.terminals().filter(|it| !declared.contains(it)) {
        let Uses { first, conditions } = uses.remove(terminal).unwrap_or_default();
        let unlisted = || Remark::new(first.clone(), "`match` does not list this, and has no `_`");
        let mut pattern = Pattern::new(
            terminal,
            Some(terminal),
            catch_all.ok_or_else(unlisted)?,
            &first,
        )?;
        pattern.conditions = conditions.unwrap_or_default();
        patterns.push(pattern);
    }
    patterns[listed..].sort_by_key(|it| it.span.start);
    let has_skips = patterns.iter().any(|it| it.terminal.is_none());
    if !has_skips {
        let whitespace = Terminal::Regex(WHITESPACE.into());
        patterns.push(Pattern::new(
            &whitespace,
            None,
            tiers.len().max(1),
            &Span::default(),
        )?);
    }
    for pattern in patterns.iter().filter(|it| it.terminal.is_some()) {
        if pattern
            .matcher
            .as_ref()
            .is_some_and(|it| it.matches_all_of(""))
        {
            let message = "this also matches the empty text, which here is never a token";
            losses.push(Remark::new(pattern.span.clone(), message));
        }
    }
    leave_out_needless_priorities(&mut patterns);
    Ok(patterns)
}

fn check_conversions(grammar: &Grammar, expansion: &Expansion<'_>) -> Result<(), Remark> {
    let declared: HashSet<_> = grammar.file.conversions().map(|it| &it.terminal).collect();
    expansion
        .terminals()
        .find(|it| !declared.contains(it))
        .map_or(Ok(()), |terminal| {
            let first = uses(grammar).remove(terminal).unwrap_or_default().first;
            Err(Remark::new(
                first,
                "the `extern` block has no pattern for this",
            ))
        })
}

impl Pattern {
    /// Tiers count from the last.
    fn new(
        text: &Terminal,
        terminal: Option<&Terminal>,
        tier: usize,
        span: &Span,
    ) -> Result<Self, Remark> {
        let error = |message| Remark::new(span.clone(), message);
        let matcher = match text {
            Terminal::Regex(regex) => Some(Matcher::new(regex).map_err(error)?),
            Terminal::Literal(it) if it.is_empty() => {
                return Err(error("a token cannot be empty".into()));
            }
            _ => None,
        };
        Ok(Self {
            text: text.clone(),
            terminal: terminal.cloned(),
            priority: Some(2 * tier + 1 + usize::from(matcher.is_none())),
            matcher,
            span: span.clone(),
            conditions: Vec::new(),
        })
    }
}

/// logos gives a literal twice its length, which mostly puts it on the right side of each regex.
fn leave_out_needless_priorities(patterns: &mut [Pattern]) {
    for index in 0..patterns.len() {
        let Pattern {
            text: Terminal::Literal(text),
            terminal: Some(_),
            priority: own,
            ..
        } = &patterns[index]
        else {
            continue;
        };
        let rivals = patterns.iter().filter(|it| {
            it.matcher
                .as_ref()
                .is_some_and(|it| it.matches_all_of(text))
        });
        // Regexes have odd priorities, so there is no tie.
        let default = Some(2 * text.len());
        if rivals
            .map(|it| it.priority)
            .all(|rival| (*own > rival) == (default > rival))
        {
            patterns[index].priority = None;
        }
    }
}

#[derive(Default)]
struct Uses {
    first: Span,
    /// The `#[cfg]` condition of each use. It is `None` if one has none.
    conditions: Option<Vec<String>>,
}

fn uses(grammar: &Grammar) -> HashMap<&Terminal, Uses> {
    let mut all = HashMap::new();
    for rule in &grammar.file.rules {
        for alternative in &rule.alternatives {
            let attributes =
                conditions(&rule.attributes).chain(conditions(&alternative.attributes));
            let parts = attributes.flat_map(|it| it.arguments.iter().flatten());
            let condition = combined("all", &Vec::from_iter(parts.map(|it| it.to_string())));
            for item in &alternative.items {
                item.symbol.walk(&mut |symbol| {
                    let SymbolKind::Terminal(terminal) = &symbol.kind else {
                        return;
                    };
                    let uses = all.entry(terminal).or_insert_with(|| Uses {
                        first: symbol.span.clone(),
                        conditions: Some(Vec::new()),
                    });
                    match (&mut uses.conditions, &condition) {
                        (Some(known), Some(new)) if !known.contains(new) => known.push(new.clone()),
                        (_, Some(_)) => {}
                        (known, None) => *known = None,
                    }
                });
            }
        }
    }
    all
}

/// `all(…)` or `any(…)` of some conditions.
pub fn combined(operator: &str, conditions: &[String]) -> Option<String> {
    match conditions {
        [] => None,
        [only] => Some(only.clone()),
        _ => Some(format!("{operator}({})", conditions.join(", "))),
    }
}
