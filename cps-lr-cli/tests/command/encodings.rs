//! A file gives the same result however it was saved, or a message that names the cause.

use std::fs;

use crate::common::{STATEMENTS, file, run};

const KITCHEN: &str = "tests/fixtures/kitchen.y";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|it| u8::try_from(it).unwrap()).collect()
}

#[test]
fn marks_line_ends_and_utf16_make_no_difference() {
    for (command, path, name) in [
        ("import", KITCHEN, "kitchen.y"),
        (
            "import",
            "tests/fixtures/lalrpop/query.lalrpop",
            "query.lalrpop",
        ),
        ("expand", STATEMENTS, "g.rs"),
    ] {
        let (text, clean) = (
            fs::read_to_string(path).unwrap(),
            run(&[command, path]).ok(),
        );
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let variants = [
            windows.clone().into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            utf16(&windows, u16::to_le_bytes),
            utf16(&windows, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
        ];
        for (index, bytes) in variants.iter().enumerate() {
            assert!(
                run(&[command, &file(name, bytes)]).ok() == clean,
                "{command} {index}"
            );
        }
    }
}

#[test]
fn latin1_is_read_in_yacc_and_named_in_rust() {
    let imported = run(&[
        "import",
        &file("kitchen.y", latin1(&fs::read_to_string(KITCHEN).unwrap())),
    ]);
    imported.fails(0, "read as Latin-1");
    assert_eq!(imported.out, run(&["import", KITCHEN]).ok());
    let refused = run(&["check", &file("g.rs", latin1("\r\n// café\r\n"))]);
    refused.fails(1, "the byte 0xE9 is not UTF-8");
    refused.fails(1, "g.rs:2:7");
}

#[test]
fn latin1_is_read_in_lalrpop() {
    let text = "grammar; // café\npub A = \"é\";";
    let imported = run(&["import", &file("g.lalrpop", latin1(text))]);
    imported.fails(0, "read as Latin-1");
    assert_eq!(
        imported.out,
        run(&["import", &file("g.lalrpop", text)]).ok()
    );
}

#[test]
fn other_encodings_are_named() {
    run(&["check", &file("g.rs", b"\xff\xfe\0\0m\0\0\0")]).fails(1, "is UTF-32");
    run(&["import", &file("g.y", b"\xff\xfe%\0%")]).fails(1, "UTF-16");
}
