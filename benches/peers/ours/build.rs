//! Spells each shared grammar as a `#[cps_grammar]` module.

#[path = "../../../tests/common/direct.rs"]
mod direct;

use bench_common::print::{self, lookup, write_generated};
use bench_common::text::Language;
use bench_common::workload::{Case, Values, Workload};
use cps_lr_core::emit::Linkage;
use cps_lr_core::machine::{Pass, Passes};
use cps_lr_core::pipeline;

fn main() {
    println!("cargo::rerun-if-env-changed=BENCH_ONLY");
    println!("cargo::rerun-if-env-changed=BENCH_WITHOUT");
    println!("cargo::rustc-check-cfg=cfg(java, json_tree, lua_tree, js_tree)");
    let only = std::env::var("BENCH_ONLY").unwrap_or_default();
    let is_wanted = |name: &str| only.split(',').any(|part| name.contains(part));
    let wanted = |case: &Case| is_wanted(&case.to_string());
    if is_wanted("java") {
        println!("cargo::rustc-cfg=java");
    }
    let trees = Language::ALL.map(|language| format!("{}_tree", language.name()));
    for tree in trees.iter().filter(|tree| is_wanted(tree)) {
        println!("cargo::rustc-cfg={tree}");
    }

    let cases: Vec<_> = Case::all().filter(wanted).collect();
    let mut code = lookup("pub fn find(case: Case) -> Option<Parse>", &cases, |case| {
        let tokens = case.workload.grammar().alphabet.type_name;
        format!("|input| {case}::parse({tokens}::of(input))")
    });
    let mut direct = code.clone();
    for case in cases {
        let module = print::cps_lr(
            &case.workload.grammar(),
            &case.to_string(),
            &case.value_type(),
        );
        direct += &module.replacen("cps_grammar", "cps_grammar(direct)", 1);
        code += &match std::env::var("BENCH_WITHOUT") {
            Ok(names) => expand_without(&names, &module),
            Err(_) => module,
        };
    }
    write_generated("parsers.rs", &code);
    write_generated("direct_parsers.rs", &direct);
    write_examples();
    write_js();
    write_shared_lua();
}

/// Writes the shared Lua grammar for recovery. An inserted token has the value that grmtools gives it.
fn write_shared_lua() {
    let case = Case {
        workload: Workload::Lua,
        values: Values::Small,
    };
    let module = print::cps_lr(&case.workload.grammar(), "shared_lua", &case.value_type());
    let insertions = "grammar! { insert Name(0), Number(0), String(0);";
    write_generated("shared_lua.rs", &module.replace("grammar! {", insertions));
}

/// What the macro would make of `module` without the passes of these names.
fn expand_without(names: &str, module: &str) -> String {
    let pass = |name: &str| {
        let found = Pass::ALL.into_iter().find(|it| format!("{it:?}") == name);
        found.unwrap_or_else(|| panic!("`{name}` is not among {:?}", Passes::ALL))
    };
    let (_attribute, item) = module.split_once('\n').expect("the attribute has a line");
    let mut analysis = pipeline::analyse(Default::default(), item.parse().expect("it is Rust"));
    analysis.passes = names
        .split(',')
        .map(pass)
        .fold(Passes::ALL, Passes::without);
    let linkage = Linkage {
        runtime: "::cps_lr".parse().expect("it is a path"),
        logos: None,
        reported_error: Default::default(),
    };
    analysis.expand(&linkage).to_string()
}

/// Writes the JSON and Lua examples' grammars, and variants of them, in a form that `include!` takes.
fn write_examples() {
    let lua = include_str!("../../../examples/lua/grammar.rs").replace("//!", "//");
    write_generated("lua.rs", &lua);
    let json = include_str!("../../../examples/json/grammar.rs").replace("//!", "//");
    write_generated("json.rs", &json);
    for (language, grammar) in [("lua", &lua), ("json", &json)] {
        let direct = direct::of_example(grammar);
        write_generated(&format!("direct_{language}.rs"), &direct);
        for (variant, declaration) in [
            ("guided", "lexer guided;"),
            ("located", "location crate::recovery::ways::At;"),
        ] {
            let changed = grammar.replace("grammar! {", &format!("grammar! {{ {declaration}"));
            write_generated(&format!("{variant}_{language}.rs"), &changed);
        }
    }

    let statement = r#""break" => Statement::Break,"#;
    assert!(lua.contains(statement), "the example has this alternative");
    let with_error = lua.replace(
        statement,
        &format!("{statement} error => Statement::Empty,"),
    );
    write_generated("lua_with_error.rs", &with_error);
}

macro_rules! js_modules {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../examples/js/", $name, ".rs")))),*]
    };
}

/// Each list of the JavaScript grammar, which a direct parser must be told to collect.
const JS_LISTS: [&str; 7] = [
    "statement*",
    "case*",
    r#"(item? ",")*"#,
    r#"separated<name, ",">"#,
    r#"separated<item, ",">"#,
    r#"separated1<variable<In>, ",">"#,
    r#"trailing<spanned<property>, ",">"#,
];

/// Writes the JavaScript example as one file, and its direct variant. The lexer names the grammar,
/// so each copy of the grammar needs all the modules.
fn write_js() {
    let modules = js_modules!(
        "ast",
        "expressions",
        "grammar",
        "lexer",
        "operators",
        "scan",
        "statements",
        "token"
    );
    let usual = modules
        .map(|(name, text)| format!("mod {name} {{\n{text}}}\n"))
        .concat();
    write_generated("js.rs", &usual);
    // A direct grammar refuses `#[recoverable]`, which only the recovering functions heed.
    let direct = usual
        .replace("cps_grammar(", "cps_grammar(direct, ")
        .replace("#[recoverable]", "");
    let collect = |text: String, list: &&str| text.replace(list, &format!("{list} -> Vec<_>"));
    write_generated("direct_js.rs", &JS_LISTS.iter().fold(direct, collect));
}
