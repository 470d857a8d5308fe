//! Spells each shared grammar as a `#[cps_grammar]` module.

use bench_common::print::{self, lookup, write_generated};
use bench_common::workload::Case;

fn main() {
    println!("cargo::rerun-if-env-changed=BENCH_ONLY");
    println!("cargo::rustc-check-cfg=cfg(json_tree, lua_tree)");
    let only = std::env::var("BENCH_ONLY").unwrap_or_default();
    let wanted = |case: &Case| only.split(',').any(|part| case.to_string().contains(part));
    for case in Case::on_text().filter(wanted) {
        println!("cargo::rustc-cfg={case}");
    }

    let cases: Vec<_> = Case::on_tokens().filter(wanted).collect();
    let mut code = lookup("pub fn find(case: Case) -> Option<Parse>", &cases, |case| {
        let tokens = case.workload.grammar().alphabet.type_name;
        format!("|input| {case}::parse({tokens}::of(input))")
    });
    for case in cases {
        code += &print::cps_lr(
            &case.workload.grammar(),
            &case.to_string(),
            &case.value_type(),
        );
    }
    write_generated("parsers.rs", &code);
    write_generated("deep_lua.rs", &deep_lua());
}

/// The Lua example's grammar without its limit on depth, which random tokens would soon reach.
fn deep_lua() -> String {
    let example = include_str!("../../../examples/lua/grammar.rs");
    let (_, limit) = example
        .split_once("(max_depth")
        .expect("the example sets a limit");
    let (_, module) = limit.split_once(')').expect("the options end");
    format!("pub use lua::chunk;\n#[cps_lr::cps_grammar{module}")
}
