//! The Lua example's grammar, as it is and with its declarations taken out.

#[path = "../common/lua.rs"]
mod example;

use cps_lr_core::cfg::Cfg;
use cps_lr_core::pipeline::Analysis;

use crate::source::whole_text;

fn analyse(options: &str, edit: impl Fn(&str) -> String) -> Analysis {
    let lines = example::GRAMMAR.lines().map(|line| edit(line) + "\n");
    example::analyse(options, &String::from_iter(lines))
}

pub fn cfg() -> Cfg {
    analyse("", str::to_owned).rules.unwrap().cfg
}

fn without_precedence(line: &str) -> String {
    let is_level = ["left ", "right "]
        .iter()
        .any(|it| line.trim_start().starts_with(it));
    if is_level {
        String::new()
    } else {
        line.replace("#[prec(UNARY)]", "")
    }
}

fn reports(analysis: &Analysis) -> String {
    Vec::from_iter(analysis.diagnostics.iter().map(whole_text)).join("\n")
}

#[test]
fn as_it_is_it_draws_no_diagnostic() {
    assert_eq!(reports(&analyse("", str::to_owned)), "");
}

#[test]
fn without_any_declaration_it_gives_a_few_reports() {
    let edit = |line: &str| without_precedence(line).replace("#[prefer(shift)]", "");
    insta::assert_snapshot!(reports(&analyse("", edit)));
}

#[test]
fn without_precedence_it_gives_one_report_whatever_the_lookahead() {
    for options in ["", "lookahead = 4"] {
        assert_eq!(analyse(options, without_precedence).diagnostics.len(), 1);
    }
}
