//! What it costs to build a parser, in crates of their own with Cargo's default profiles.

mod direct;
mod lua;
mod project;
mod recovery;
mod sql;

use std::fs;

use bench_common::print;
use project::{Profile, Project};

use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

/// Each part is `lua`, `sql`, `recovery`, `direct` or the path of a Rust file.
pub fn report(parts: &[&str]) -> Result<(), String> {
    let mut targets = Targets::new();
    for &part in if parts.is_empty() {
        &["lua", "sql", "recovery", "direct"]
    } else {
        parts
    } {
        match part {
            "lua" => lua::report(&mut targets)?,
            "sql" => generated(&mut targets)?,
            "recovery" => recovery::report(&mut targets)?,
            "direct" => direct::report(&mut targets)?,
            path => {
                let source =
                    fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
                large(path, &source, &mut targets)?;
            }
        }
    }
    targets.print();
    Ok(())
}

fn generated(targets: &mut Targets) -> Result<(), String> {
    let grammar = sql::grammar();
    let alternatives: usize = grammar
        .rules
        .iter()
        .map(|rule| rule.alternatives.len())
        .sum();
    let (terminals, rules) = (&grammar.alphabet.terminals, grammar.rules.len());
    println!(
        "\nsql: {} terminals, {rules} rules, {alternatives} alternatives.",
        terminals.len()
    );
    // With `bison -v`, this shows the number of states.
    let yacc = bench_common::process::scratch("sql.y")?;
    let union = "%union { int token, value; }\n";
    bench_common::process::write(&yacc, &(union.to_owned() + &print::bison(&grammar)))?;
    println!("For Bison, it is written to {}.", yacc.display());

    let variants = terminals.iter().map(|terminal| match terminal.has_value {
        true => format!("{}(u32), ", terminal.name),
        false => format!("{}, ", terminal.name),
    });
    let tokens = format!(
        "#[derive(Clone, Copy)]\npub enum Sql {{ {} }}\n",
        variants.collect::<String>()
    );
    let parser = print::cps_lr(&grammar, "sql", "bench_common::value::Large");
    large("sql", &(tokens + &parser), targets)
}

/// Times a library once its dependencies are built.
fn large(name: &str, source: &str, targets: &mut Targets) -> Result<(), String> {
    let common = concat!(env!("CARGO_MANIFEST_DIR"), "/common");
    let dependencies = format!(
        "{}bench-common = {{ path = {common:?} }}\n",
        project::our_dependencies()
    );
    let project = Project::new("large", &dependencies)?;
    for (profile, minutes) in [(Profile::Debug, 2.0), (Profile::Release, 6.0)] {
        project.write("src/lib.rs", "")?;
        project.build(profile)?;
        project.write("src/lib.rs", source)?;
        let cost = project.build(profile)?;
        let mut table = Table::new(&["seconds", "CPU seconds", "peak GiB"]);
        table.row([Some(cost.seconds), cost.cpu_seconds, cost.gibibytes].map(cell));
        let title = format!("{name}, {} build", profile.name());
        table.print(&title);
        targets.one(
            &format!("{title}: minutes"),
            Bound::AtMost(minutes),
            Some(cost.seconds / 60.0),
        );
        targets.one(&format!("{title}: GiB"), Bound::AtMost(4.0), cost.gibibytes);
    }
    Ok(())
}
