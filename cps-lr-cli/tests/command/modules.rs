//! Grammars whose tokens and rules are in other modules, files and crates.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::common::{Run, command, fact, folder, run};
use crate::expand::run_with_runtime;

const MAIN: &str = r#"
mod front;
use front::lexer::Token::*;
fn main() {
    let tokens = [Int(front::lexer::Number(2)), Plus, Open, Int(front::lexer::Number(3)), Close];
    println!("{:?}", front::grammar::start::parse_tokens(tokens, 10).ok());
}"#;

const FRONT: &str = r#"
pub use self::lexer::same as rules;
pub mod lexer;
mod rules { #[path = "../other.rs"] pub mod sums; pub use self::sums::*; }
#[cps_lr::cps_grammar]
pub mod grammar {
    use super::{lexer::Token as Lexeme, rules::{self as all}};
    grammar! { tokens Lexeme; rules all::part; context scale: u32; pub start = { sum } }
}"#;

const LEXER: &str = r#"
use cps_lr::{cps_rules, cps_tokens};
pub struct Number(pub u32);
#[cps_tokens]
pub enum Token { Int(Number), Plus, Open, Close, #[cfg(more)] Star }
#[cps_rules]
pub mod library { grammar! { inside<X>: X = { Open x:X Close => crate::front::lexer::same(x) } } }
pub fn same<T>(value: T) -> T { value }"#;

const SUMS: &str = r#"
#[cps_lr::cps_rules(of = crate::front::grammar)]
pub mod part {
    fn add(a: u32, b: u32) -> u32 { a + b }
    grammar! {
        rules crate::front::lexer::library, super::part;
        left Plus Star;
        sum: u32 = { n:Int => n.0 * scale, a:sum Plus b:sum => add(a, b), a:sum Star b:sum => a * b, inside<sum> }
    }
}"#;

const FILES: [(&str, &str); 4] = [
    ("main.rs", MAIN),
    ("front.rs", FRONT),
    ("front/lexer.rs", LEXER),
    ("front/other.rs", SUMS),
];

/// A crate in a folder of its own.
struct Package(PathBuf);

impl Package {
    /// [`FILES`], in which each of `edits` replaces a text.
    fn new(edits: &[(&str, &str)]) -> Self {
        let package = Self(folder());
        fs::create_dir_all(package.0.join("front/rules")).unwrap();
        package.write("Cargo.toml", "");
        for (name, text) in FILES {
            let edit = |text: String, (old, new): &(&str, &str)| text.replace(old, new);
            package.write(name, &edits.iter().fold(text.to_owned(), edit));
        }
        package
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    fn run(&self, arguments: &[&str]) -> Run {
        Run::of(command(arguments).current_dir(&self.0))
    }
}

#[test]
fn each_command_follows_modules_paths_and_imports() {
    let package = Package::new(&[]);
    let summary = package.run(&["check", "front.rs"]).ok();
    assert_eq!(
        [fact(&summary, "rules"), fact(&summary, "productions")],
        ["3", "5"]
    );
    assert_eq!(package.run(&["check", "front/other.rs"]).ok(), summary);
    let from_below = Run::of(command(&["check", "other.rs"]).current_dir(package.0.join("front")));
    assert_eq!(from_below.ok(), summary);
    let more = package.run(&["check", "front.rs", "--cfg", "more"]).ok();
    assert_eq!(fact(&more, "productions"), "6");
    let tree = package.run(&["parse", "front.rs", "Open Int Close"]).ok();
    assert!(tree.contains("inside<sum>"), "{tree}");
    assert!(
        package
            .run(&["generate", "front.rs", "--cover"])
            .ok()
            .contains("Open")
    );
    assert!(package.run(&["report", "front.rs"]).ok().contains("inside"));
}

#[test]
fn the_grammars_that_rustc_compiles_in_the_tests_are_read_too() {
    let library = "library=../tests/modules/library/lib.rs";
    let words = &[
        "generate",
        "../tests/modules/libraries.rs",
        "-m",
        "words",
        "--rule",
        "marked",
        "--size=1",
        "-n1",
    ];
    assert_eq!(
        run(&[
            &words[..],
            &["--extern", library, "--cfg", "feature=percent"]
        ]
        .concat())
        .ok(),
        "%\n"
    );
    run(words).fails(1, "`--extern library=path/src/lib.rs`");
    let calculator = "../tests/modules/calculator/terms.rs";
    run(&["parse", calculator, "let Name = Int ; Int * let"]).ok();
}

#[test]
fn each_message_names_its_file() {
    let package = Package::new(&[("pub start", "sum = { Int } pub start")]);
    let refused = package.run(&["check", "front.rs"]);
    refused.fails(1, "--> front/rules/../other.rs:8:9");
    refused.fails(1, "::: front.rs:8:68");
    let object: Value =
        serde_json::from_str(&package.run(&["check", "--json", "front.rs"]).out).unwrap();
    let error = &object["diagnostics"][0];
    assert_eq!(error["place"]["file"], "front/rules/../other.rs");
    assert_eq!(error["related"][0]["place"]["file"], "front.rs");

    let conflicted = Package::new(&[("left Plus Star;", "")]).run(&["check", "front.rs"]);
    conflicted.fails(1, "other.rs:8:44");
}

#[test]
fn a_path_that_leads_nowhere_says_why() {
    for (edit, words) in [
        (("#[cps_tokens]", ""), "`Lexeme` is no `#[cps_tokens]` enum"),
        (("all::part", "all::sums"), "is no `#[cps_rules]` module"),
        (("all::part", "all::none"), "cannot find `none`"),
        (("../other.rs", "gone.rs"), "cannot find `part`"),
        (
            ("pub mod lexer;", "#[path = \"gone.rs\"] mod lexer;"),
            "cannot read gone.rs",
        ),
        (
            (
                "pub mod lexer;",
                "use self::a as lexer; use self::lexer as a;",
            ),
            "cannot find `a`",
        ),
        (
            ("pub mod lexer;", "#[path = \"front.rs\"] mod lexer;"),
            "cannot find `Token`",
        ),
    ] {
        Package::new(&[edit])
            .run(&["check", "front.rs"])
            .fails(1, words);
    }
}

#[test]
fn the_root_can_be_given() {
    let package = Package::new(&[]);
    fs::rename(package.0.join("main.rs"), package.0.join("tool.rs")).unwrap();
    package
        .run(&["check", "front.rs"])
        .fails(1, "cannot read lexer.rs");
    package
        .run(&["check", "front.rs", "--root", "tool.rs"])
        .ok();
    package
        .run(&["check", "front.rs", "--root", "front/lexer.rs"])
        .fails(2, "no `mod` declaration leads");
}

#[test]
fn the_expanded_files_run_with_the_runtime_alone() {
    let (package, expanded) = (Package::new(&[]), Package::new(&[]));
    for (name, _) in &FILES[1..] {
        expanded.write(name, &package.run(&["expand", name]).ok());
    }
    assert_eq!(
        run_with_runtime(&expanded.0.join("main.rs")).ok(),
        "Some(50)\n"
    );
}
