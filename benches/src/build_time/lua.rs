//! The Lua example as a crate, and the same lexer and tree with LALRPOP.

use bench_common::process;

use super::project::{Profile, Project, Size, our_dependencies};
use crate::measure::median;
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
    pub dependencies: String,
    build_script: Option<&'static str>,
    /// The path and the text.
    pub grammar: (&'static str, String),
    /// The item that brings in the parser, and an expression that calls it on `tokens`.
    main: (&'static str, &'static str),
}

impl Recipe {
    /// The example's grammar, and an expression that calls it on `source` and `tokens`.
    pub fn ours(name: &'static str, call: &'static str) -> Self {
        Self {
            name,
            dependencies: our_dependencies(),
            build_script: None,
            grammar: (
                "src/grammar.rs",
                include_str!("../../../examples/lua/grammar.rs").to_owned(),
            ),
            main: ("mod grammar;", call),
        }
    }
}

struct Figures {
    rebuild: f64,
    kibibytes: f64,
    tree: String,
}

pub fn report(targets: &mut Targets) -> Result<(), String> {
    let ours = Recipe::ours("cps-lr", PARSE);
    let theirs = Recipe {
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
    };
    let projects = [create(&ours)?, create(&theirs)?];
    let debug = clean_builds(&projects, Profile::Debug)?;
    let release = clean_builds(&projects, Profile::Release)?;
    let (ours, theirs) = (
        measure(&projects[0], &ours)?,
        measure(&projects[1], &theirs)?,
    );
    if ours.tree != theirs.tree || !ours.tree.starts_with("Ok") {
        return Err("the two Lua crates do not give the same tree".to_owned());
    }
    let mut table = Table::new(&["case", "cps-lr", "lalrpop", "ratio"]);
    for (case, unit, ours, theirs, limit) in [
        ("clean debug build", "seconds", debug[0], debug[1], 0.5),
        (
            "clean release build",
            "seconds",
            release[0],
            release[1],
            0.5,
        ),
        (
            "debug rebuild after editing an action",
            "seconds",
            ours.rebuild,
            theirs.rebuild,
            1.0,
        ),
        (
            "the parser's code and data",
            "KiB",
            ours.kibibytes,
            theirs.kibibytes,
            2.0,
        ),
    ] {
        let figures = [ours, theirs, ours / theirs].map(|figure| cell(Some(figure)));
        table.row([format!("{case}, {unit}")].into_iter().chain(figures));
        targets.one(
            &format!("Lua, {case}: cps-lr / lalrpop"),
            Bound::AtMost(limit),
            Some(ours / theirs),
        );
    }
    table.print("A crate that parses Lua to a tree");
    Ok(())
}

pub fn create(recipe: &Recipe) -> Result<Project, String> {
    let project = Project::new(recipe.name, &recipe.dependencies)?;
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

/// The median seconds of each. They take turns, since a machine's speed drifts.
pub fn clean_builds(projects: &[Project; 2], profile: Profile) -> Result<[f64; 2], String> {
    let mut seconds = [Vec::new(), Vec::new()];
    for _ in 0..3 {
        for (project, seconds) in projects.iter().zip(&mut seconds) {
            project.clean(profile)?;
            seconds.push(project.build(profile)?.seconds);
        }
    }
    Ok(seconds.map(median))
}

/// The median seconds of each, once its dependencies are built. They take turns.
pub fn own_builds(
    projects: &[Project; 2],
    recipes: &[Recipe; 2],
    profile: Profile,
) -> Result<[f64; 2], String> {
    let mut seconds = [Vec::new(), Vec::new()];
    for _ in 0..3 {
        for ((project, recipe), seconds) in projects.iter().zip(recipes).zip(&mut seconds) {
            project.forget_increments()?;
            project.write(recipe.grammar.0, &recipe.grammar.1)?;
            seconds.push(project.build(profile)?.seconds);
        }
    }
    Ok(seconds.map(median))
}

fn measure(project: &Project, recipe: &Recipe) -> Result<Figures, String> {
    let tree = tree_of_corpus(project)?;
    let rebuild = rebuild(project, &recipe.grammar)?;
    Ok(Figures {
        rebuild,
        kibibytes: parser_size(project)?.total(),
        tree,
    })
}

/// What the parser adds to the release build. This leaves a program that only lexes.
pub fn parser_size(project: &Project) -> Result<Size, String> {
    let with_parser = project.size()?;
    project.write(
        "src/main.rs",
        &program(("", "tokens.map(std::hint::black_box).count()")),
    )?;
    project.build(Profile::Release)?;
    Ok(with_parser - project.size()?)
}

/// Only a debug build prints, so that the code for it adds nothing to the size.
fn program((item, call): (&str, &str)) -> String {
    format!(
        "mod ast;
mod lexer;
{item}

fn main() {{
    let source = std::fs::read(std::env::args_os().nth(1).unwrap()).unwrap();
    let tokens = lexer::tokens(&source);
    let result = std::hint::black_box({call});
    if cfg!(debug_assertions) {{
        println!(\"{{result:?}}\");
    }}
}}
"
    )
}

pub fn tree_of_corpus(project: &Project) -> Result<String, String> {
    let path = process::scratch("corpus.lua")?;
    process::write(
        &path,
        &String::from_utf8_lossy(&bench_inputs::lua::one_file()),
    )?;
    project.output(&path)
}

fn rebuild(project: &Project, (file, grammar): &(&str, String)) -> Result<f64, String> {
    let action = "ExprKind::Boolean(true)";
    assert!(grammar.contains(action), "the edit must change the grammar");
    let timed = |edit: u32| {
        project.write(
            file,
            &grammar.replace(action, &format!("ExprKind::Boolean({edit} > 0)")),
        )?;
        Ok(project.build(Profile::Debug)?.seconds)
    };
    (1..=3).map(timed).collect::<Result<_, _>>().map(median)
}
