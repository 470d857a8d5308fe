//! The generators that descend from yacc.

use super::{each, rust_call};
use crate::grammar::{Alternative, Grammar, SymbolKind};

/// The declarations and rules; they need a prologue with `Value` and its functions.
pub fn bison(grammar: &Grammar) -> String {
    let tokens = each(&grammar.alphabet.terminals, |terminal| {
        format!(
            "%token {}{}\n",
            if terminal.has_value { "<token> " } else { "" },
            terminal.name
        )
    });
    let types = each(&grammar.rules, |rule| {
        format!("%type <value> {}\n", rule.name)
    });
    let rules = rules(grammar, "", "", |alternative| {
        let first_is_value = alternative.values().any(|(position, _)| position == 1);
        if alternative.passes_on() && first_is_value {
            return String::new();
        }
        let call =
            |function: &str, arguments: &[String]| format!("{function}({})", arguments.join(", "));
        format!("{{ $$ = {}; }}", alternative.action(call, dollar))
    });
    let levels = levels(grammar, "", "precedence");
    let start = grammar.start();
    format!("{tokens}{types}{levels}%%\nstart: {start} {{ *sum = finish($1); }};\n{rules}")
}

/// The declarations and rules; they need a header with `value` and its functions.
pub fn menhir(grammar: &Grammar) -> String {
    let tokens = each(&grammar.alphabet.terminals, |terminal| {
        format!(
            "%token {}{}\n",
            if terminal.has_value { "<int> " } else { "" },
            terminal.name
        )
    });
    let types = each(&grammar.rules, |rule| {
        format!("%type <Value.t> {}\n", rule.name)
    });
    let rules = rules(grammar, "", "", |alternative| {
        let call = |function: &str, arguments: &[String]| {
            format!("(Value.{function} {})", arguments.join(" "))
        };
        format!("{{ {} }}", alternative.action(call, dollar))
    });
    let levels = levels(grammar, "", "nonassoc");
    let start = grammar.start();
    format!(
        "%token EOF\n{tokens}%start <Value.t> start\n{types}{levels}%%\nstart: {start} EOF {{ $1 }};\n{rules}"
    )
}

/// A lexeme is only a kind and a span, so the length of its span stands for a token's value.
pub fn grmtools(grammar: &Grammar, value_type: &str) -> String {
    let valued = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let valued = valued
        .flat_map(Alternative::values)
        .map(|(_, symbol)| symbol);
    let mut valued: Vec<_> = valued
        .filter(|symbol| symbol.kind != SymbolKind::Rule)
        .collect();
    valued.sort_by_key(|symbol| &symbol.name);
    valued.dedup_by_key(|symbol| &symbol.name);
    let avoided = each(valued, |symbol| {
        format!("%avoid_insert '{}'\n", symbol.name)
    });
    let rules = rules(grammar, "'", " -> V", |alternative| {
        let variable = |position, kind| match kind {
            SymbolKind::Rule => format!("${position}"),
            _ => format!("${position}.map_or(0, |lexeme| lexeme.span().len() as u32)"),
        };
        format!("{{ {} }}", alternative.action(rust_call, variable))
    });
    let levels = levels(grammar, "'", "nonassoc");
    format!(
        "%start {}\n{avoided}{levels}%%\n{rules}%%\nuse bench_common::value::Value as _;\nuse {value_type} as V;\n",
        grammar.start()
    )
}

fn dollar(position: usize, _: SymbolKind) -> String {
    format!("${position}")
}

/// `sideless` is the generator's word for a level that is neither left nor right.
fn levels(grammar: &Grammar, quote: &str, sideless: &str) -> String {
    each(&grammar.levels, |(side, names)| {
        let side = if side == "precedence" { sideless } else { side };
        format!(
            "%{side}{}\n",
            each(names, |name| format!(" {quote}{name}{quote}"))
        )
    })
}

fn rules(
    grammar: &Grammar,
    quote: &str,
    rule_type: &str,
    action: impl Fn(&Alternative) -> String,
) -> String {
    let alternative = |alternative: &Alternative| {
        let symbols = each(&alternative.symbols, |symbol| match symbol.kind {
            SymbolKind::Rule => format!("{} ", symbol.name),
            _ => format!("{quote}{}{quote} ", symbol.name),
        });
        let level = each(&alternative.level, |level| {
            format!("%prec {quote}{level}{quote} ")
        });
        format!("{symbols}{level}{}", action(alternative))
    };
    each(&grammar.rules, |rule| {
        let alternatives: Vec<_> = rule.alternatives.iter().map(alternative).collect();
        format!(
            "{}{rule_type}:\n    {}\n  ;\n",
            rule.name,
            alternatives.join("\n  | ")
        )
    })
}
