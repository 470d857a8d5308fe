//! The Lua example as a crate that only recovers, beside one that only parses.

use super::checkout::Checkout;
use super::lua::{self, Recipe};
use super::project::{Job, Size};
use super::turns::{Turns, seconds};
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

const RECOVER: &str = "grammar::chunk::parse_lexed_recovering(&source, tokens)";

pub fn report(turns: Turns, targets: &mut Targets) -> Result<(), String> {
    let projects = lua::create_all(&[
        Recipe::ours("recovers", &Checkout::own(), RECOVER),
        Recipe::ours("parses", &Checkout::own(), lua::PARSE),
    ])?;
    let clean = seconds(turns.clean(&projects, Job::Release)?);
    let own = seconds(turns.alone(&projects, Job::Release)?);
    let program = vec![projects[0].size()?.total(), projects[1].size()?.total()];
    let parser = lua::parser_sizes(&projects)?
        .into_iter()
        .map(Size::total)
        .collect();

    let mut table = Table::new(&["case", "recovers", "parses", "ratio"]);
    for (case, unit, pair) in [
        ("clean release build", "seconds", clean),
        ("release build of the crate alone", "seconds", own),
        ("the parser's code and data", "KiB", parser),
        ("the program's code and data", "KiB", program),
    ] {
        let (recovers, parses) = (pair[0], pair[1]);
        let figures = [recovers, parses, recovers / parses].map(|figure| cell(Some(figure)));
        table.row([format!("{case}, {unit}")].into_iter().chain(figures));
        targets.one(
            &format!("Lua, {case}: recovers / parses"),
            Bound::AtMost(1.25),
            Some(recovers / parses),
        );
    }
    table.print("A crate that recovers from errors in Lua, and one that only parses");
    Ok(())
}
