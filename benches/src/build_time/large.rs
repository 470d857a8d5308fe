//! A library with a large grammar, once its dependencies are built.

use bench_common::{print, process};

use super::checkout::Checkout;
use super::project::{Cost, Job, Project};
use super::sql;
use super::turns::Turns;
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

/// The source of a library with a grammar of PostgreSQL's size. Prints the grammar's measures.
pub fn generated() -> Result<String, String> {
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
    let yacc = process::scratch("sql.y")?;
    let union = "%union { int token, value; }\n";
    process::write(&yacc, &(union.to_owned() + &print::bison(&grammar)))?;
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
    Ok(tokens + &parser)
}

/// The targets are for the first of the checkouts.
pub fn report(
    name: &str,
    source: &str,
    checkouts: &[Checkout],
    turns: Turns,
    targets: &mut Targets,
) -> Result<(), String> {
    let create = |checkout| create(checkout, source);
    let projects = checkouts
        .iter()
        .map(create)
        .collect::<Result<Vec<_>, _>>()?;
    let mut table = Table::new(&[
        "case",
        "checkout",
        "seconds",
        "CPU seconds",
        "peak GiB",
        "cps-lr's time over this",
    ]);
    let mut add = |case: &str, costs: &[Cost]| {
        for (checkout, cost) in checkouts.iter().zip(costs) {
            let ratio = costs[0].seconds / cost.seconds;
            let figures = [
                Some(cost.seconds),
                cost.cpu_seconds,
                cost.gibibytes,
                Some(ratio),
            ];
            let start = [case, checkout.name].map(str::to_owned);
            table.row(start.into_iter().chain(figures.map(cell)));
        }
    };
    for (job, minutes) in [
        (Job::Check, None),
        (Job::Debug, Some(2.0)),
        (Job::Release, Some(6.0)),
    ] {
        let costs = turns.alone(&projects, job)?;
        add(job.name(), &costs);
        if let Some(minutes) = minutes {
            let (title, own) = (format!("{name}, {}", job.name()), costs[0]);
            targets.one(
                &format!("{title}: minutes"),
                Bound::AtMost(minutes),
                Some(own.seconds / 60.0),
            );
            targets.one(&format!("{title}: GiB"), Bound::AtMost(4.0), own.gibibytes);
        }
        if job != Job::Release {
            let case = format!("{} after an edit elsewhere", job.name());
            add(&case, &turns.after_edit_elsewhere(&projects, job)?);
        }
    }
    table.print(&format!("{name}, once its dependencies are built"));
    Ok(())
}

/// Builds the dependencies for each job, while the library is still empty.
fn create(checkout: &Checkout, source: &str) -> Result<Project, String> {
    let common = concat!(env!("CARGO_MANIFEST_DIR"), "/common");
    let dependencies = format!(
        "{}bench-common = {{ path = {common:?} }}\n",
        checkout.dependencies()
    );
    let project = Project::new(&format!("large-{}", checkout.name), &dependencies)?;
    for job in [Job::Check, Job::Debug, Job::Release] {
        project.run(job)?;
    }
    project.edit_elsewhere(0)?;
    project.write("src/lib.rs", &format!("{source}\npub mod elsewhere;\n"))?;
    Ok(project)
}
