//! Spells each shared grammar as a `#[cps_grammar]` module.

#[path = "../../../tests/common/direct.rs"]
mod direct;

use bench_common::print::{self, lookup, write_generated};
use bench_common::workload::Case;
use cps_lr_core::emit::Linkage;
use cps_lr_core::machine::{Pass, Passes};
use cps_lr_core::pipeline;

fn main() {
    println!("cargo::rerun-if-env-changed=BENCH_ONLY");
    println!("cargo::rerun-if-env-changed=BENCH_WITHOUT");
    println!("cargo::rustc-check-cfg=cfg(java, json_tree, lua_tree)");
    let only = std::env::var("BENCH_ONLY").unwrap_or_default();
    let is_wanted = |name: &str| only.split(',').any(|part| name.contains(part));
    let wanted = |case: &Case| is_wanted(&case.to_string());
    if is_wanted("java") {
        println!("cargo::rustc-cfg=java");
    }
    for case in Case::on_text().filter(wanted) {
        println!("cargo::rustc-cfg={case}");
    }

    let cases: Vec<_> = Case::on_tokens().filter(wanted).collect();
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

/// Writes the examples' grammars, and variants of them, in a form that `include!` takes.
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

    // Random tokens would soon reach the limit on depth.
    let (_, limit) = lua
        .split_once("(max_depth")
        .expect("the example sets a limit");
    let (_, module) = limit.split_once(')').expect("the options end");
    let deep = format!("pub use lua::chunk;\n#[cps_lr::cps_grammar{module}");
    write_generated("deep_lua.rs", &deep);
}
