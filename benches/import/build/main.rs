//! Gives the same grammars to LALRPOP and to the importer of `cps-lr import`.
//!
//! `CPS_LR_SEED` is the first seed of the random grammars, and `CPS_LR_COUNT` their number.

#[path = "../../../cps-lr-cli/src"]
#[allow(dead_code)]
mod command {
    pub mod lalrpop;
    pub mod trees;
    pub mod import {
        pub mod identifiers;
        pub mod lalrpop;
    }
}
mod random;

use std::path::PathBuf;
use std::{env, fs};

use command::{import, lalrpop, trees};
use import::lalrpop::Translation;

const GRAMMARS: [(&str, &str); 3] = [
    ("lua", include_str!("../../src/build_time/lua.lalrpop")),
    (
        "query",
        include_str!("../../../cps-lr-cli/tests/fixtures/lalrpop/query.lalrpop"),
    ),
    ("recovery", include_str!("../grammars/recovery.lalrpop")),
];

fn main() {
    println!("cargo::rerun-if-changed=build");
    for (name, text) in GRAMMARS {
        generate_both(name, text).expect("LALRPOP accepts the grammar");
    }
    let (mut seeds, count) = (variable("CPS_LR_SEED", 0).., variable("CPS_LR_COUNT", 12));
    let mut calls = String::new();
    for _ in 0..count {
        let call = seeds.find_map(|seed| {
            let (name, grammar) = (format!("random{seed}"), random::Grammar::new(seed));
            let (text, sentences) = (grammar.to_string(), grammar.sentences());
            // A marker that the importer warns of is not meant to agree.
            generate_both(&name, &text)?.losses.is_empty().then(|| {
                format!("{{ both!({name}); agree!({name}, parse, {text:?}, {sentences:?}); }}\n")
            })
        });
        calls.extend(call);
    }
    write("random.rs", &format!("{{\n{calls}}}"));
}

fn variable(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |it| it.parse().expect(name))
}

/// It is `None` if LALRPOP finds a conflict. LALRPOP explains some for many minutes, so a seed
/// that hangs the build is to be skipped.
fn generate_both(name: &str, text: &str) -> Option<Translation> {
    let path = write(&format!("{name}.lalrpop"), text);
    ::lalrpop::Configuration::new().process_file(path).ok()?;
    let translation = import::lalrpop::translate(text, "parser");
    let translation = translation.unwrap_or_else(|errors| panic!("{errors:?} in\n{text}"));
    write(&format!("{name}_imported.rs"), &translation.text);
    Some(translation)
}

fn write(name: &str, text: &str) -> PathBuf {
    let path = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo runs this")).join(name);
    fs::write(&path, text).expect("the folder is writable");
    path
}
