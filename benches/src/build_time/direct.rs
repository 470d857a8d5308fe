//! The size and the build time of direct parsers.

#[path = "../../../tests/common/direct.rs"]
mod grammars;

use super::checkout::Checkout;
use super::lua::{self, Recipe};
use super::project::{Job, Project, Size};
use super::turns::{Turns, seconds};
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

pub fn report(turns: Turns, targets: &mut Targets) -> Result<(), String> {
    report_lua(turns, targets)?;
    report_validators()
}

/// Both crates depend on `cps-lr`, since their trees are on the heap.
fn report_lua(turns: Turns, targets: &mut Targets) -> Result<(), String> {
    let mut recipes =
        ["direct", "usual"].map(|name| Recipe::ours(name, &Checkout::own(), lua::PARSE));
    recipes[0].grammar.1 = grammars::of_example(&recipes[0].grammar.1);
    let projects = lua::create_all(&recipes)?;
    let mut rows = Vec::new();
    for job in [Job::Debug, Job::Release] {
        let (name, clean) = (job.name(), seconds(turns.clean(&projects, job)?));
        let own = seconds(turns.alone(&projects, job)?);
        rows.push((format!("clean {name}, seconds"), clean, 1.0));
        rows.push((format!("{name} of the crate alone, seconds"), own, 1.0));
    }
    lua::require_same_tree(&projects)?;
    let sizes = lua::parser_sizes(&projects)?;
    let (code, total) = sizes.iter().map(|size| (size.code, size.total())).unzip();
    rows.push(("the parser's machine code, KiB".into(), code, 0.6));
    rows.push(("its code and data, KiB".into(), total, 1.0));

    let mut table = Table::new(&["case", "direct", "usual", "ratio"]);
    for (case, pair, limit) in rows {
        let (direct, usual) = (pair[0], pair[1]);
        let target = format!("Lua, {case}: direct / usual");
        targets.one(&target, Bound::AtMost(limit), Some(direct / usual));
        let figures = [direct, usual, direct / usual].map(|figure| cell(Some(figure)));
        table.row([case].into_iter().chain(figures));
    }
    table.print("A crate that parses Lua to a tree");
    Ok(())
}

const BARE: &str = include_str!("../../../tests/common/guest/bare.rs");
const LEXER: &str = include_str!("../../../tests/direct/guest/json_lexer.rs");
const GRAMMAR: &str = include_str!("../../../tests/direct/guest/json_grammar.rs");
const BY_HAND: &str = include_str!("validator.rs");

/// Each has its items, and an expression that gives a `Result` for `Lexer(text)`.
const VALIDATORS: [(&str, &str, &str); 4] = [
    (
        "by hand, which only says yes or no",
        BY_HAND,
        "validate(Lexer(text))",
    ),
    (
        "direct, with only `is_ok()` used",
        GRAMMAR,
        "json::value::parse_tokens(Lexer(text)).is_ok()",
    ),
    (
        "direct, with `span()` and `expected()`",
        GRAMMAR,
        "json::value::parse_tokens(Lexer(text)).map_err(|it| (it.span(), it.expected().last()))",
    ),
    (
        "direct, with `Display`",
        GRAMMAR,
        r#"json::value::parse_tokens(Lexer(text)).map_err(|it| write!(Out, "{it}"))"#,
    ),
];

fn report_validators() -> Result<(), String> {
    let dependencies = format!(
        "cps-lr = {{ package = 'cps-lr-direct', path = '{ROOT}/cps-lr-direct' }}\n\n\
        [profile.release]\nopt-level = 'z'\nlto = true\ncodegen-units = 1\npanic = 'abort'\n"
    );
    let project = Project::new("validator", &dependencies)?;
    project.write("src/lib.rs", "#![no_std]")?;
    let size = |items: &str, call: &str| {
        let serve = format!(
            "fn serve(text: &[u8]) -> fmt::Result {{ _ = core::hint::black_box({call}); Ok(()) }}"
        );
        project.write("src/main.rs", &[BARE, LEXER, items, &serve].join("\n"))?;
        project.run(Job::Release)?;
        project.size()
    };
    let lexer = size(
        "",
        "Lexer(text).all(|it| core::hint::black_box(it).is_ok())",
    )?;
    let mut table = Table::new(&["validator", "machine code", "data"]);
    for (name, items, call) in VALIDATORS {
        let Size { code, data } = size(items, call)? - lexer;
        let bytes = [code, data].map(|kibibytes| format!("{:.0}", kibibytes * 1024.0));
        table.row([name.to_owned()].into_iter().chain(bytes));
    }
    table.print(
        "The bytes that a JSON validator adds to its lexer, without `std` and optimised for size",
    );
    Ok(())
}
