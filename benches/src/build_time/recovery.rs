//! The Lua example as a crate that only recovers, beside one that only parses.

use super::lua::{self, Recipe};
use super::project::Profile;
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

const RECOVER: &str = "grammar::chunk::parse_lexed_recovering(&source, tokens)";

pub fn report(targets: &mut Targets) -> Result<(), String> {
    let recipes = [
        Recipe::ours("recovers", RECOVER),
        Recipe::ours("parses", lua::PARSE),
    ];
    let projects = [lua::create(&recipes[0])?, lua::create(&recipes[1])?];
    let clean = lua::clean_builds(&projects, Profile::Release)?;
    let own = lua::own_builds(&projects, &recipes, Profile::Release)?;
    let program = [projects[0].size()?.total(), projects[1].size()?.total()];
    let parser = [
        lua::parser_size(&projects[0])?.total(),
        lua::parser_size(&projects[1])?.total(),
    ];

    let mut table = Table::new(&["case", "recovers", "parses", "ratio"]);
    for (case, unit, [recovers, parses]) in [
        ("clean release build", "seconds", clean),
        ("release build of the crate alone", "seconds", own),
        ("the parser's code and data", "KiB", parser),
        ("the program's code and data", "KiB", program),
    ] {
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
