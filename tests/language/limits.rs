//! A grammar past a limit is refused, and one below it needs no deep recursion.

use crate::support::{lower_module, lowered, module_of};

#[track_caller]
fn refusal(rules: &str) -> String {
    let (_, diagnostics) = lower_module("", &module_of(rules));
    let mut messages = Vec::from_iter(diagnostics.into_iter().map(|it| it.message));
    assert_eq!(messages.len(), 1, "{messages:?}");
    messages.remove(0)
}

/// A rule for each number below `count`, in which `$0` is that number and `$1` the next.
fn chain(count: usize, rule: &str) -> String {
    let link = |n: usize| {
        rule.replace("$0", &n.to_string())
            .replace("$1", &(n + 1).to_string())
    };
    (0..count).map(link).collect()
}

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting() {
    let rule = |symbol: String| format!("id<T> = {{ T }} pub s: () = {{ id<Int> {symbol} }}");
    lowered(&rule(nest("(", "Int", ")", 32)));
    lowered(&rule(nest("{ x:", "Int", " => x }+", 32)));
    let too_deep = "symbols nest more than 32 deep here";
    assert_eq!(refusal(&rule(nest("(", "Int", ")", 33))), too_deep);
    assert_eq!(refusal(&rule(nest("id<", "Int", ">", 20_000))), too_deep);
    assert_eq!(
        refusal(&rule(nest("(", "Int", ")", 20_000))),
        "brackets nest more than 128 deep here"
    );
    assert!(refusal(&rule(nest("", "Int", "?", 20_000))).contains("found `?`"));
}

#[test]
fn deep_rust_is_passed_on_or_refused() {
    lowered(&format!(
        "pub s: {} = {{ Int => f() }}",
        nest("Vec<", "u8", ">", 5000)
    ));
    lowered(&format!(
        "pub s: u8 = {{ ({}):Int => x }}",
        nest("&", "x", "", 5000)
    ));
    lowered(&format!(
        "pub s: u8 = {{ Int => {} }}",
        nest("-<|", "x", "", 20_000)
    ));
    lowered(&format!(
        "pub s: u8 = {{ Int => {} }}",
        nest("(", "span!()", ")", 120)
    ));
    for depth in [20, 60] {
        lowered(&format!(
            "pub s: {} = {{ Int => f() }}",
            nest("Vec<", "u8", ">", depth)
        ));
        lowered(&format!(
            "pub s: {} = {{ Int => f() }}",
            nest("[u8; ", "1", "]", depth / 2)
        ));
    }
    let generics = format!(
        "generics<T: {}>; pub s = {{ Int }}",
        nest("A<", "B", ">", 5000)
    );
    assert_eq!(refusal(&generics), "this is too long to read");
}

#[test]
fn one_alternative() {
    let rule = |symbol: &str, count| format!("pub s: () = {{ {} }}", symbol.repeat(count));
    assert_eq!(lowered(&rule("Int? ", 10)).1.cfg.productions.len(), 1024);
    assert_eq!(
        refusal(&rule("Int? ", 40)),
        "this alternative expands to more than 10000 productions"
    );
    lowered(&rule("Int ", 250));
    assert_eq!(
        refusal(&rule("Int ", 251)),
        "this alternative has more than 250 symbols"
    );
    assert_eq!(
        refusal(&rule("(Int Int) ", 126)),
        "this alternative expands to more than 250 symbols"
    );
}

#[test]
fn chains_of_inlining() {
    let grammar = |count, rule| {
        format!(
            "pub s = {{ r0 }} {} #[inline] r{count}: u8 = {{ => 0 }}",
            chain(count, rule)
        )
    };
    assert_eq!(
        lowered(&grammar(5000, "#[inline] r$0 = { r$1 }"))
            .1
            .cfg
            .productions
            .len(),
        1
    );
    assert_eq!(
        refusal(&grammar(60, "#[inline] r$0: u8 = { a:r$1 b:r$1 => a + b }")),
        "more than 1000 actions and values are inlined in this alternative"
    );
    assert_eq!(
        refusal(&grammar(60, "#[inline] r$0: () = { r$1 Int, r$1 Name }")),
        "this alternative expands to more than 10000 productions"
    );
    let wide = chain(11, "#[inline] r$0: () = { r$1 Int, r$1 Name }")
        + &chain(50, "s$0: () = { r0, s$1 }");
    assert_eq!(
        refusal(&format!(
            "pub s = {{ s0 }} {wide} r11 = {{ Int }} s50 = {{ Int }}"
        )),
        "with this alternative, the grammar has more than 100000 productions"
    );
}

#[test]
fn instances_and_their_types() {
    let grammar = |count, rule| {
        format!(
            "pub s = {{ r0<Int> }} {} r{count}<T> = {{ T }}",
            chain(count, rule)
        )
    };
    assert_eq!(
        refusal(&grammar(60, "r$0<T> = { r$1<(T T)> }")),
        "the type of this is too large"
    );
    assert_eq!(
        refusal(&grammar(200, "r$0<T> = { r$1<T+> }")),
        "the type of this is too large"
    );
    assert_eq!(
        refusal(&grammar(
            60,
            r#"r$0<T>: () = { r$1<(T "a")> r$1<(T "b")> }"#
        )),
        "the grammar expands to more than 50000 rules"
    );
}

#[test]
fn tokens() {
    let module = format!(
        "mod m {{ grammar! {{ tokens T {{ {} }} pub s = {{ T0 }} }} }}",
        chain(60_001, "T$0,")
    );
    let messages = Vec::from_iter(lower_module("", &module).1.into_iter().map(|it| it.message));
    assert_eq!(messages, ["a grammar has at most 60000 tokens"]);
}

#[test]
fn a_large_grammar() {
    let rule = r#"r$0: Node = {
        a:r$1 "+" b:r$0 => Node::new(a, b, span!()), r$1, "(" r0 ")",
        n:Name "(" xs:separated<r$1, ","> ")" => call(n, xs), "a" x:Int? => Node::of(x),
    }"#;
    let (surface, rules) = lowered(&format!(
        "pub s = {{ r0 }} {} r700: Node = {{ Int }}",
        chain(700, rule)
    ));
    assert_eq!(
        (surface.actions.len(), rules.cfg.productions.len()),
        (2101, 700 * 9 + 2)
    );
}
