//! The generators that bind values by name.

use super::{each, rust_call};
use crate::grammar::{Alternative, Grammar, SymbolKind};

/// A module with a function `parse`, from a slice of tokens to their checksum.
pub fn cps_lr(grammar: &Grammar, module: &str, value_type: &str) -> String {
    let token_type = &grammar.alphabet.type_name;
    let start = grammar.start();
    let tokens = each(&grammar.alphabet.terminals, |terminal| {
        format!(
            "{}{}, ",
            terminal.name,
            if terminal.has_value { "(u32)" } else { "" }
        )
    });
    let levels = each(&grammar.levels, |(side, names)| {
        format!("        {side} {};\n", names.join(" "))
    });
    let rules = each(&grammar.rules, |rule| {
        let public = if rule.name == start { "pub " } else { "" };
        let alternatives = each(&rule.alternatives, cps_lr_alternative);
        format!(
            "        {public}{}: V = {{\n{alternatives}        }}\n",
            rule.name
        )
    });
    format!(
        "#[cps_lr::cps_grammar]
#[allow(unused)]
pub mod {module} {{
    use bench_common::value::Value as _;
    use {token_type} as Token;
    type V = {value_type};

    grammar! {{
        tokens Token {{ {tokens}}}
{levels}{rules}    }}

    pub fn parse(tokens: &[Token]) -> Option<u64> {{
        {start}::parse_tokens(tokens.iter().copied()).ok().map(V::finish)
    }}
}}
"
    )
}

fn cps_lr_alternative(alternative: &Alternative) -> String {
    let level = each(&alternative.level, |level| format!("#[prec({level})] "));
    let passes_on = alternative.passes_on();
    let symbols = each((1..).zip(&alternative.symbols), |(position, symbol)| {
        if passes_on || symbol.kind == SymbolKind::PlainToken {
            format!("{} ", symbol.name)
        } else {
            format!("v{position}:{} ", symbol.name)
        }
    });
    let action = if passes_on {
        String::new()
    } else {
        format!("=> {}", action(alternative))
    };
    format!("            {level}{symbols}{action},\n")
}

/// `attributes` choose between tables and recursive ascent.
pub fn lalrpop(grammar: &Grammar, attributes: &str, value_type: &str) -> String {
    let token_type = &grammar.alphabet.type_name;
    let tokens = each(&grammar.alphabet.terminals, |terminal| {
        let value = if terminal.has_value { "(<u32>)" } else { "" };
        format!("        {0} => Token::{0}{value},\n", terminal.name)
    });
    let rules = each(&grammar.rules, |rule| {
        let public = if rule.name == grammar.start() {
            "pub "
        } else {
            ""
        };
        let alternatives = each(&rule.alternatives, lalrpop_alternative);
        format!("{public}{}: V = {{\n{alternatives}}};\n", rule.name)
    });
    format!(
        "use bench_common::value::Value as _;
use {token_type} as Token;
use {value_type} as V;

{attributes}
grammar;

extern {{
    enum Token {{
{tokens}    }}
}}

{rules}"
    )
}

fn lalrpop_alternative(alternative: &Alternative) -> String {
    let symbols = each(
        (1..).zip(&alternative.symbols),
        |(position, symbol)| match symbol.kind {
            SymbolKind::PlainToken => format!("{} ", symbol.name),
            _ => format!("<v{position}:{}> ", symbol.name),
        },
    );
    format!("    {symbols}=> {},\n", action(alternative))
}

fn action(alternative: &Alternative) -> String {
    alternative.action(rust_call, |position, _| format!("v{position}"))
}
