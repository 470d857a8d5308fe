//! Writes a grammar in each generator's language.

mod rust;
mod yacc;

use std::path::PathBuf;
use std::{env, fs};

pub use rust::{cps_lr, lalrpop};
pub use yacc::{bison, grmtools, menhir};

use crate::workload::Case;

/// For a build script: writes a file of that name into `OUT_DIR`.
pub fn write_generated(name: &str, contents: &str) -> PathBuf {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it for a build script");
    let path = PathBuf::from(folder).join(name);
    fs::write(&path, contents).expect("a build script can write to OUT_DIR");
    path
}

/// For a build script: a function that gives `item(case)` for each of the cases.
pub fn lookup(signature: &str, cases: &[Case], item: impl Fn(Case) -> String) -> String {
    let arms = each(cases, |case| {
        format!("        \"{case}\" => Some({}),\n", item(*case))
    });
    format!(
        "{signature} {{\n    match case.to_string().as_str() {{\n{arms}        _ => None,\n    }}\n}}\n"
    )
}

fn each<T>(items: impl IntoIterator<Item = T>, print: impl FnMut(T) -> String) -> String {
    items.into_iter().map(print).collect()
}

fn rust_call(function: &str, arguments: &[String]) -> String {
    format!("V::{function}({})", arguments.join(", "))
}
