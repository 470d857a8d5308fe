//! Anonymous rules and mid-rule actions.

use crate::lexer::parser;

#[test]
fn rustc_infers_the_type() {
    parser!(mod g {
        pub alone: i64 = { n:{ Int, "-" n:Int => -n, s:Name => s.len() as i64, "~" => 0 } => n + 100 }
        pub optional: Option<String> = { { n:Int => n.to_string() }? }
        pub repeated: Vec<bool> = { { "+" => true, "-" => false }* }
        pub listed: Vec<i64> = { trailing<{ a:Int "*" b:Int => a * b }, ","> }
        pub grouped: Vec<(&'s str, i64)> = { (Name ":" { n:Int => -n } | Name "~" Int)+ }
        pub nested: i64 = { xs:{ "(" xs:{ n:Int => n * n }+ ")" => xs.iter().sum::<i64>() }+ => xs.iter().product() }
        pub empty: u8 = { x:{ => 7 } => x }
    });
    let alone = ["1", "-1", "abc", "~"].map(|text| g::alone::parse(text).unwrap());
    assert_eq!(alone, [101, 99, 103, 100]);
    assert_eq!(g::optional::parse("12"), Ok(Some("12".to_owned())));
    assert_eq!(g::optional::parse(""), Ok(None));
    assert_eq!(g::repeated::parse("+ - +"), Ok(vec![true, false, true]));
    assert_eq!(g::listed::parse("2 * 3, 4 * 5,"), Ok(vec![6, 20]));
    assert_eq!(
        g::grouped::parse("a: 1 b ~ 2"),
        Ok(vec![("a", -1), ("b", 2)])
    );
    assert_eq!(g::nested::parse("(1 2) (3)"), Ok(45));
    assert_eq!(g::empty::parse(""), Ok(7));
}

#[test]
fn as_an_argument_it_needs_a_type_only_if_the_rule_does() {
    parser!(mod g {
        parens<X>: X = { "(" X ")" }
        shown<X>: String = { x:X => x.to_string() }
        pub stated = { parens<{ n:Int => n as u8, "~" => 0 } as u8+> }
        pub inferred = { shown<{ n:Int => n + 1 }> ";" shown<{ n:Int => n > 1 }> }
    });
    assert_eq!(g::stated::parse("(1 ~)"), Ok(vec![1, 0]));
    assert_eq!(
        g::inferred::parse("1; 1"),
        Ok(("2".to_owned(), "false".to_owned()))
    );
}

#[test]
fn it_does_not_see_the_bindings_around_it() {
    parser!(mod g {
        pub s: (i64, i64) = { abs:Int x:{ "-" n:Int => abs(-n) } => (abs, x) }
    });
    assert_eq!(g::s::parse("1 -2"), Ok((1, 2)));
}

fn abs(n: i64) -> i64 {
    n.abs()
}

#[test]
fn its_actions_run_even_if_its_value_is_dropped() {
    parser!(mod g {
        context log: &mut Vec<i64>;
        pub unbound: u8 = { { n:Int => log.push(n), Name }* ";" => { log.push(0); 1 } }
        pub dropped = { _:{ n:Int => log.push(n) }? Name }
        pub unit: () = { ("+" { n:Int => log.push(n) })+ }
    });
    let mut log = Vec::new();
    assert_eq!(g::unbound::parse("1 x 2;", &mut log), Ok(1));
    assert_eq!(g::dropped::parse("3 x", &mut log), Ok("x"));
    assert_eq!(g::unit::parse("+ 4 + 5", &mut log), Ok(()));
    assert_eq!(log, [1, 2, 0, 3, 4, 5]);
}

#[test]
fn it_may_fail_and_return() {
    parser!(mod g {
        error &'static str;
        pub bytes: Vec<u8> = {
            { n:Int => u8::try_from(n).map_err(|_| "too large")?, "~" => return Err("no tilde") }*
        }
        pub early: i64 = { x:{ n:Int => { if n == 0 { return Ok(-1); } n } } => x * 10 }
    });
    parser!(mod infallible {
        pub early: i64 = { x:{ n:Int => { if n == 0 { return -1; } n } } => x * 10 }
    });
    assert_eq!(g::bytes::parse("1 2"), Ok(vec![1, 2]));
    assert_eq!(
        g::bytes::parse("1 256").unwrap_err().to_string(),
        "too large"
    );
    assert_eq!(g::bytes::parse("~").unwrap_err().to_string(), "no tilde");
    assert_eq!(g::early::parse("0"), Ok(-10));
    assert_eq!(infallible::early::parse("0"), Ok(-10));
}

#[test]
fn a_mid_rule_action_runs_where_it_stands() {
    parser!(mod g {
        context depth: &mut u32;
        pub depths: Vec<u32> = {
            Name => vec![*depth],
            "(" { => *depth += 1 } inner:depths* ")" => { *depth -= 1; inner.concat() }
        }
    });
    assert_eq!(
        g::depths::parse("(a (b (c)) d)", &mut 0),
        Ok(vec![1, 2, 3, 1])
    );
}
