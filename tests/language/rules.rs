//! The values of rules: bindings, passing on, repetition, groups, parameters and inlining.

use crate::lexer::parser;

#[derive(Debug, PartialEq)]
pub struct Point {
    x: i64,
    y: i64,
}
pub struct Wrapped(i64);
type Number = i64;

#[test]
fn types_are_worked_out_where_values_are_only_passed_on() {
    parser!(mod g {
        pub a = { b }
        b = { Int, "(" a ")", ("-" b) }
        pub several = { Name ":" Int Int? }
        pub none = { "+", none "-" }
        pub dropped = { _:Name Int _:Int* }
        pub unit = { Int "+", => () }
        pub alias: Number = { Int }
        pub discarded: () = { Int Name }
    });
    assert_eq!(g::a::parse("(-(7))"), Ok(7));
    assert_eq!(g::several::parse("x: 1"), Ok(("x", 1, None)));
    assert_eq!(g::none::parse("+ - -"), Ok(()));
    assert_eq!(g::dropped::parse("x 1 2 3"), Ok(1));
    assert_eq!(g::unit::parse("1 +"), Ok(()));
    assert_eq!(g::alias::parse("4"), Ok(4));
    assert_eq!(g::discarded::parse("4 x"), Ok(()));
}

#[test]
fn a_binding_is_any_irrefutable_pattern() {
    parser!(mod g {
        point: Point = { x:Int "," y:Int => Point { x, y } }
        wrapped: Wrapped = { n:Int => Wrapped(n) }
        array: [i64; 2] = { a:Int b:Int => [a, b] }
        pub all: Vec<i64> = {
            mut list:Int* ";" (a, _):(Int Name) Point { x, y }:point (Wrapped(w)):wrapped [p, q]:array
            ():";" => {
                list.extend([a, x, y, w, p, q]);
                list
            }
        }
    });
    assert_eq!(
        g::all::parse("0 1; 2 x 3, 4 5 6 7;"),
        Ok(Vec::from_iter(0..8))
    );
}

#[test]
fn repetition_gives_options_and_vectors() {
    parser!(mod g {
        pub all = { Int? ";" Name* ";" (Name ":" Int)+ }
        pub marks: (bool, usize) = { sign:"-"? stars:"*"* => (sign.is_some(), stars.len()) }
        pub twice = { Int+? }
    });
    assert_eq!(g::all::parse("; ; a:1"), Ok((None, vec![], vec![("a", 1)])));
    assert_eq!(
        g::all::parse("1; x y; a:1 b:2"),
        Ok((Some(1), vec!["x", "y"], vec![("a", 1), ("b", 2)]))
    );
    assert!(g::all::parse("; ;").unwrap_err().is_early_end());
    assert_eq!(g::marks::parse("- * * *"), Ok((true, 3)));
    assert_eq!(g::marks::parse(""), Ok((false, 0)));
    assert_eq!(g::twice::parse("1 2"), Ok(Some(vec![1, 2])));
}

#[test]
fn an_option_adds_no_conflict() {
    parser!(mod g {
        pub s = { Name? Name ":" Int }
    });
    assert_eq!(g::s::parse("a: 1"), Ok((None, "a", 1)));
    assert_eq!(g::s::parse("a b: 1"), Ok((Some("a"), "b", 1)));
}

#[test]
fn the_alternatives_of_a_group_may_differ_if_its_value_is_dropped() {
    parser!(mod g {
        number: Number = { "-" n:Int => -n }
        pub count: usize = { (Int | Name | "+")* ";" xs:(Int | number)* => xs.iter().sum::<i64>() as usize }
    });
    assert_eq!(g::count::parse("1 x +; 5 -2"), Ok(3));
}

#[test]
fn the_built_in_lists() {
    parser!(mod g {
        pub any = { separated<Int, ","> }
        pub some = { separated1<Int, ("," | ";")> }
        pub open_ended = { trailing<Int, ","> }
        pub mixed: Vec<i64> = { separated<Int, ","> "+", trailing<Int, ","> "-", separated1<Int, ","> "*" }
    });
    assert_eq!(g::any::parse(""), Ok(vec![]));
    assert_eq!(g::any::parse("1, 2, 3"), Ok(vec![1, 2, 3]));
    assert!(g::any::parse("1,").is_err());
    assert_eq!(g::some::parse("1; 2, 3"), Ok(vec![1, 2, 3]));
    assert!(g::some::parse("").is_err());
    assert_eq!(g::open_ended::parse(""), Ok(vec![]));
    assert_eq!(g::open_ended::parse("1, 2"), Ok(vec![1, 2]));
    assert_eq!(g::open_ended::parse("1, 2,"), Ok(vec![1, 2]));
    assert!(g::open_ended::parse(",").is_err());
    assert_eq!(g::mixed::parse("1, 2, -"), Ok(vec![1, 2]));
}

#[test]
fn a_rule_wins_over_a_built_in_of_its_name() {
    parser!(mod g {
        separated<A, B> = { A B A }
        error = { "-" Int }
        pub s = { separated<error, "+"> }
    });
    assert_eq!(g::s::parse("-1 + -2"), Ok((1, 2)));
}

#[test]
fn parameters_take_any_symbol() {
    parser!(mod g {
        pair<A, B>: (A, B) = { A ":" B }
        between<L, X, R>: X = { L X R }
        reversed<X>: Vec<X> = { => Vec::new(), x:X mut xs:reversed<X> => { xs.push(x); xs } }
        tiers<Op, Next> = { Next, _:tiers<Op, Next> Op Next }

        pub nested = { between<"(", pair<Name, pair<Int+, (Name Int)>>, ")"> }
        pub valueless = { pair<"+", Int> }
        pub recursive = { reversed<Int> ";" reversed<Name> }
        pub last = { tiers<"+", tiers<"*", Int>> }
    });
    assert_eq!(
        g::nested::parse("(a: 1 2: b 3)"),
        Ok(("a", (vec![1, 2], ("b", 3))))
    );
    assert_eq!(g::valueless::parse("+: 1"), Ok(((), 1)));
    assert_eq!(
        g::recursive::parse("1 2; a b"),
        Ok((vec![2, 1], vec!["b", "a"]))
    );
    assert_eq!(g::last::parse("1 * 2 + 3 * 4"), Ok(4));
}

#[test]
fn inlining_puts_a_decision_off() {
    parser!(mod g {
        #[inline] pub negated: i64 = { n:Int => -n }
        #[inline] doubled<X>: i64 = { n:X => 2 * n }
        pub s = { negated "," "+", doubled<Int> "," "*" }
    });
    assert_eq!(g::s::parse("3, +"), Ok(-3));
    assert_eq!(g::s::parse("3, *"), Ok(6));
    assert_eq!(g::negated::parse("3"), Ok(-3));
}

#[test]
fn precedence_and_preference() {
    parser!(mod g {
        left "-";
        right "*";
        precedence NEG;
        pub e: String = {
            n:Name => n.to_owned(),
            l:e "-" r:e => format!("({l}-{r})"),
            l:e "*" r:e => format!("({l}*{r})"),
            #[prec(NEG)] "-" e:e => format!("(-{e})"),
        }
        pub branch: String = {
            n:Int => n.to_string(),
            #[prefer(shift)] "+" a:branch b:(":" branch)? => format!("({a} {b:?})"),
        }
    });
    assert_eq!(
        g::e::parse("a - b - -c * d * e").unwrap(),
        "((a-b)-((-c)*(d*e)))"
    );
    assert_eq!(
        g::branch::parse("+ + 1 : 2").unwrap(),
        r#"((1 Some("2")) None)"#
    );
}

#[test]
fn actions_are_separated_as_match_arms_are() {
    parser!(mod g {
        pub s: i64 = {
            n:Int => { n }
            "+" n:Int => if n > 0 { 1 } else { 0 }
            "-" n:Name => match n { "one" => 1, _ => 0 }
            "*" xs:Int+ => xs.into_iter().fold(0, |a, b| 10 * a + b),
            "~" n:Int => std::collections::BTreeMap::<i64, i64>::from([(0, n)])[&0]
        }
    });
    let values = ["2", "+ 5", "- one", "* 2 3", "~ 9"].map(|text| g::s::parse(text).unwrap());
    assert_eq!(values, [2, 1, 1, 23, 9]);
}

#[test]
fn labels_and_messages_reach_the_error() {
    parser!(mod g {
        label Int = "a number";
        #[label("a sum")] sum: i64 = { Int, "-" Int, l:sum "+" r:Int => l + r }
        pub s = { "~"? "(" sum #[message("this parenthesis is not closed")] ")" }
    });
    let message = |text| g::s::parse(text).unwrap_err().to_string();
    assert!(
        message("( )").contains("expected a sum"),
        "{}",
        message("( )")
    );
    assert!(message("(1 + )").contains("expected a number"));
    assert!(message("(1").contains("this parenthesis is not closed"));
    assert!(message("~(1").contains("this parenthesis is not closed"));
}
