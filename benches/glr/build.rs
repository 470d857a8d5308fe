//! Spells the grammars for cps-lr and for Bison.

use bench_common::grammar::Grammar;
use bench_common::print::{self, write_generated};
use bench_common::tokens::Lua;
use bench_common::workload::Workload;

fn main() {
    let statements = Grammar::read(Lua::alphabet(), include_str!("statements.txt"));
    let lua = Workload::Lua.grammar();
    let module = |grammar, name| print::cps_lr(grammar, name, "bench_common::value::Small");
    let with_glr = |module: String| {
        assert!(module.starts_with("#[cps_lr::cps_grammar]"));
        module
            .replacen("cps_grammar", "cps_grammar(glr)", 1)
            .replace("#[prec(RANK", "#[rank(")
    };
    let modules = [
        module(&lua, "lua"),
        with_glr(module(&lua, "lua_glr")),
        with_glr(module(&statements, "statements")),
    ];
    write_generated("parsers.rs", &modules.concat());
    write_generated(
        "statements.y",
        &print::bison(&statements).replace("%prec RANK", "%dprec "),
    );
}
