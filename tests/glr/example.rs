//! The program in `examples/glr.rs`.

#[allow(dead_code)]
#[path = "../../examples/glr.rs"]
mod program;

#[test]
fn what_can_be_a_declaration_is_one() {
    let text = program::explain("T *p; T (x), y; T (x), y + 1; T (*p) = y;").unwrap();
    assert_eq!(
        Vec::from_iter(text.lines()),
        [
            "T *p;              declare p as pointer to T",
            "T (x), y;          declare x as T, y as T",
            "          and not: evaluate cast<T>(x), y",
            "T (x), y + 1;      evaluate cast<T>(x), (y + 1)",
            "T (*p) = y;        declare p as pointer to T = y",
            "          and not: evaluate (cast<T>(*p) = y)",
        ]
    );
}
