use std::path::Path;
use std::process::Command;

use crate::common::{Run, STATEMENTS, file, grammar, run};

const STANDALONE: &str = "tests/fixtures/standalone.rs";

fn rustc(source: &str, folder: &Path, options: &[&str]) {
    let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    command
        .args(["--edition=2024", source, "--out-dir"])
        .arg(folder)
        .arg("-L")
        .arg(folder);
    Run::of(command.args(options)).ok();
}

#[test]
fn the_output_runs_with_the_runtime_alone() {
    runs_alone(run(&["expand", STANDALONE]).ok());
}

#[test]
fn the_plain_output_runs_too() {
    runs_alone(run(&["expand", STANDALONE, "--plain"]).ok());
}

#[test]
fn a_direct_grammar_needs_only_the_base_and_parks_nothing() {
    let program = r#"
        #[cps_lr_direct::cps_grammar(direct, max_depth = 2)]
        mod nest {
            grammar! {
                tokens char { "(" => '(', ")" => ')', Digit(char) => digit @ '0'..='9' }
                pub inner: char = { Digit, "(" inner ")" }
            }
        }

        fn main() {
            let parse = |text: &str| nest::inner::parse_tokens(text.chars());
            let is_too_deep = *parse("(((").unwrap_err().kind() == cps_lr_direct::ErrorKind::TooDeep;
            print!("{:?} {is_too_deep}", parse("((7))"));
        }"#;
    let code = run(&["expand", &file("g.rs", program)]).ok();
    for word in ["park", "reenter", "Driver", "present"] {
        assert!(!code.contains(word), "the code has `{word}`");
    }
    let root = file("program.rs", code);
    let folder = Path::new(&root).parent().unwrap();
    let base = ["--crate-type=rlib", "--crate-name=cps_lr_runtime"];
    rustc("../cps-lr-base/src/lib.rs", folder, &base);
    rustc(&root, folder, &["--extern=cps_lr_runtime"]);
    let printed = Run::of(&mut Command::new(Path::new(&root).with_extension(""))).ok();
    assert_eq!(printed, "Ok('7') true");
}

#[test]
fn the_plain_output_has_one_function_for_each_state() {
    let nested = &grammar("", r#"pub s: () = { "a" s "b", "x" }"#);
    assert!(run(&["check", nested]).ok().contains("states: 6\n"));
    let count = |flags: &[&str]| {
        let code = run(&[&["expand", nested], flags].concat()).ok();
        code.matches("fn state_").count()
    };
    assert_eq!((count(&["--plain"]), count(&[])), (6, 4));
}

#[test]
fn a_plain_parser_that_would_be_huge_is_refused() {
    let each = |text: &str| String::from_iter((0..250).map(|n| text.replace('#', &n.to_string())));
    let module = format!(
        "#[cps_lr::cps_grammar] mod m {{ grammar! {{
            tokens T {{ {} }} pub s: () = {{ {} }} k: () = {{ {} }}
        }} }}",
        each("K#, "),
        each("K# k, "),
        each("K#, ")
    );
    run(&["expand", &file("g.rs", module), "--plain"]).fails(1, "`--plain` prints at most 50000");
}

/// Compiles the program with no other crate than the runtime, and runs it.
pub fn run_with_runtime(root: &Path) -> Run {
    let (source, folder) = (root.to_str().unwrap(), root.parent().unwrap());
    for (library, option) in [
        ("base", "--cfg=feature=\"alloc\""),
        ("runtime", "--extern=cps_lr_base"),
    ] {
        let name = format!("--crate-name=cps_lr_{library}");
        let root = format!("../cps-lr-{library}/src/lib.rs");
        rustc(&root, folder, &["--crate-type=rlib", &name, option]);
    }
    rustc(source, folder, &["--extern=cps_lr_runtime"]);
    Run::of(&mut Command::new(root.with_extension("")))
}

fn runs_alone(code: String) {
    let program = run_with_runtime(Path::new(&file("program.rs", code)));
    assert_eq!(program.err, "shift \"+\"\nreduce one = \"+\"\n");
    assert_eq!(
        program.ok(),
        "Some([3, 0]) [\"at 4..5\\n  twice\"] Some(5) 2\n"
    );
}

#[test]
fn the_users_text_stays_as_it_is() {
    let whole = run(&["expand", STANDALONE]).ok();
    let kept = "uses too.\npub mod sums {\n    use super::Token;\n\n    // This comment stays.\n";
    assert!(whole.contains(kept) && whole.contains("fn main()"));
    let alone = run(&["expand", STANDALONE, "--module", "sums"]).ok();
    assert!(alone.contains(kept) && !alone.contains("fn main()") && !alone.contains("mod pairs"));
}

#[test]
fn the_import_of_the_attribute_goes_whole() {
    let plain = grammar("", r#"pub s: () = { "x" }"#);
    let (module, expected) = (
        std::fs::read_to_string(&plain).unwrap(),
        run(&["expand", &plain]).ok(),
    );
    for head in [
        "use ",
        "pub use ::",
        "#[cfg(all())] pub(crate) use ",
        "pub(in crate::a) use ",
    ] {
        let source = file("g.rs", format!("{head}cps_lr::cps_grammar;\n{module}"));
        assert!(run(&["expand", &source]).ok() == expected, "{head}");
    }
}

#[test]
fn logos_is_named_only_where_there_is_logos() {
    let external = &grammar("", r#"pub s: () = { "x" }"#);
    assert!(!run(&["expand", external]).ok().contains("::logos"));
    assert!(
        run(&["expand", external, "--logos"])
            .ok()
            .contains("::logos::Lexer")
    );
    assert!(run(&["expand", STATEMENTS]).ok().contains("::logos::Lexer"));
}

#[test]
fn the_machine_can_be_shown() {
    let machine = run(&[
        "expand",
        "--machine",
        &grammar("", r#"pub s: () = { "a" s "b", "x" }"#),
    ])
    .ok();
    assert!(
        machine.contains("state_0") && !machine.contains("__rt"),
        "{machine}"
    );
}

#[test]
fn a_faulty_grammar_gives_no_code() {
    let signs = |count| format!("pub s: i64 = {{ \"x\" => {} 1 }}", "- ".repeat(count));
    for (rules, words) in [
        (r#"pub e: () = { e e, "x" }"#, "conflict"),
        (r#"pub e: i64 = { "x" => f(1 2) }"#, "g.rs:4:27"),
        (&signs(100_000), "too many to format"),
    ] {
        let refused = run(&["expand", &grammar("", rules)]);
        refused.fails(1, words);
        assert_eq!(refused.out, "");
    }
    assert!(
        run(&["expand", &grammar("", &signs(3990))])
            .ok()
            .contains("---1")
    );
}
