//! The Lua example as a crate, and the same lexer and tree with LALRPOP.

use bench_common::process;

use super::checkout::Checkout;
use super::project::{Job, Project, Size};
use super::turns::{Turns, seconds};
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

const SHARED: [(&str, &str); 3] = [
    ("src/ast.rs", include_str!("../../../examples/lua/ast.rs")),
    (
        "src/lexer.rs",
        include_str!("../../../examples/lua/lexer.rs"),
    ),
    (
        "src/literals.rs",
        include_str!("../../../examples/lua/literals.rs"),
    ),
];

/// Without its own lexer generator, as its book advises for an external lexer.
const LALRPOP_DEPENDENCIES: &str = r#"logos = "0.16"
lalrpop-util = "0.23"

[build-dependencies]
lalrpop = { version = "0.23", default-features = false }
"#;

const LALRPOP_SCRIPT: &str = "fn main() {
    lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process().unwrap();
}";

pub const PARSE: &str = "grammar::chunk::parse_tokens(tokens)";

pub struct Recipe {
    name: &'static str,
    dependencies: String,
    build_script: Option<&'static str>,
    /// The path and the text.
    pub grammar: (&'static str, String),
    /// The item that brings in the parser, and an expression that calls it on `tokens`.
    main: (&'static str, &'static str),
}

impl Recipe {
    /// The example's grammar, and an expression that calls it on `source` and `tokens`.
    pub fn ours(name: &'static str, checkout: &Checkout, call: &'static str) -> Self {
        Self {
            name,
            dependencies: checkout.dependencies(),
            build_script: None,
            grammar: (
                "src/grammar.rs",
                include_str!("../../../examples/lua/grammar.rs").to_owned(),
            ),
            main: ("mod grammar;", call),
        }
    }

    fn lalrpop() -> Self {
        Self {
            name: "lalrpop",
            dependencies: LALRPOP_DEPENDENCIES.to_owned(),
            build_script: Some(LALRPOP_SCRIPT),
            grammar: (
                "src/grammar.lalrpop",
                include_str!("lua.lalrpop").to_owned(),
            ),
            main: (
                "lalrpop_util::lalrpop_mod!(grammar);",
                "grammar::ChunkParser::new().parse(tokens.map(|(token, at)| Ok((at.start, token?, at.end))))",
            ),
        }
    }
}

/// The targets are for the first of the checkouts.
pub fn report(checkouts: &[Checkout], turns: Turns, targets: &mut Targets) -> Result<(), String> {
    let ours = |checkout: &Checkout| Recipe::ours(checkout.name, checkout, PARSE);
    let mut recipes: Vec<_> = checkouts.iter().map(ours).collect();
    recipes.insert(1, Recipe::lalrpop());
    let projects = create_all(&recipes)?;

    let mut rows = Vec::new();
    for (job, limit) in [(Job::Debug, 0.6), (Job::Release, 0.5)] {
        let case = format!("clean {}, seconds", job.name());
        rows.push((case, seconds(turns.clean(&projects, job)?), Some(limit)));
    }
    require_same_tree(&projects)?;
    for job in [Job::Check, Job::Debug] {
        let case = format!("{} after an edit elsewhere, seconds", job.name());
        rows.push((
            case,
            seconds(turns.after_edit_elsewhere(&projects, job)?),
            None,
        ));
    }
    let edit = |index: usize, round| edit_action(&projects[index], &recipes[index], round);
    let rebuilds = seconds(turns.time(&projects, Job::Debug, edit)?);
    rows.push((
        "debug build after editing an action, seconds".into(),
        rebuilds,
        Some(1.0),
    ));
    let sizes = parser_sizes(&projects)?;
    let (code, total) = sizes.iter().map(|size| (size.code, size.total())).unzip();
    rows.push(("the parser's machine code, KiB".into(), code, Some(1.0)));
    rows.push(("its code and data, KiB".into(), total, None));

    let names: Vec<_> = recipes.iter().map(|recipe| recipe.name).collect();
    let ratio_headings: Vec<_> = names[1..]
        .iter()
        .map(|name| format!("cps-lr / {name}"))
        .collect();
    let ratio_headings: Vec<_> = ratio_headings.iter().map(String::as_str).collect();
    let mut table = Table::new(&[&["case"], &names[..], &ratio_headings].concat());
    for (case, figures, limit) in rows {
        let ratios: Vec<_> = figures[1..].iter().map(|peer| figures[0] / peer).collect();
        if let Some(limit) = limit {
            targets.one(
                &format!("Lua, {case}: cps-lr / lalrpop"),
                Bound::AtMost(limit),
                Some(ratios[0]),
            );
        }
        let cells = figures
            .iter()
            .chain(&ratios)
            .map(|&figure| cell(Some(figure)));
        table.row([case].into_iter().chain(cells));
    }
    table.print("A crate that parses Lua to a tree");
    Ok(())
}

pub fn create_all(recipes: &[Recipe]) -> Result<Vec<Project>, String> {
    recipes.iter().map(create).collect()
}

fn create(recipe: &Recipe) -> Result<Project, String> {
    let project = Project::new(recipe.name, &recipe.dependencies)?;
    project.edit_elsewhere(0)?;
    let main = program(recipe.main);
    let script = recipe.build_script.map(|script| ("build.rs", script));
    for (file, contents) in SHARED
        .into_iter()
        .chain([
            (recipe.grammar.0, &*recipe.grammar.1),
            ("src/main.rs", &main),
        ])
        .chain(script)
    {
        // A peer's crate does not depend on cps-lr.
        match recipe.dependencies.contains("cps-lr") {
            true => project.write(file, contents)?,
            false => project.write(file, &contents.replace("#[cps_lr::cps_tokens]\n", ""))?,
        }
    }
    Ok(project)
}

/// What each parser adds to its release build. This leaves programs that only lex.
pub fn parser_sizes(projects: &[Project]) -> Result<Vec<Size>, String> {
    projects.iter().map(parser_size).collect()
}

fn parser_size(project: &Project) -> Result<Size, String> {
    let with_parser = project.size()?;
    project.write(
        "src/main.rs",
        &program(("", "tokens.map(std::hint::black_box).count()")),
    )?;
    project.run(Job::Release)?;
    Ok(with_parser - project.size()?)
}

/// Only a debug build prints, so that the code for it adds nothing to the size.
fn program((item, call): (&str, &str)) -> String {
    format!(
        "mod ast;
mod elsewhere;
mod lexer;
{item}

fn main() {{
    let source = std::fs::read(std::env::args_os().nth(1).unwrap()).unwrap();
    std::hint::black_box(elsewhere::edition());
    let tokens = lexer::tokens(&source);
    let result = std::hint::black_box({call});
    if cfg!(debug_assertions) {{
        println!(\"{{result:?}}\");
    }}
}}
"
    )
}

/// Fails unless the debug builds all give one tree for the Lua files.
pub fn require_same_tree(projects: &[Project]) -> Result<(), String> {
    let path = process::scratch("corpus.lua")?;
    process::write(
        &path,
        &String::from_utf8_lossy(&bench_inputs::lua::one_file()),
    )?;
    let expected = projects[0].output(&path)?;
    for project in &projects[1..] {
        if !expected.starts_with("Ok") || project.output(&path)? != expected {
            return Err("the Lua crates do not give the same tree".to_owned());
        }
    }
    Ok(())
}

fn edit_action(project: &Project, recipe: &Recipe, edition: u32) -> Result<(), String> {
    let (file, grammar) = &recipe.grammar;
    let action = "ExprKind::Boolean(true)";
    assert!(grammar.contains(action), "the edit must change the grammar");
    project.write(
        file,
        &grammar.replace(action, &format!("ExprKind::Boolean({edition} > 0)")),
    )
}
