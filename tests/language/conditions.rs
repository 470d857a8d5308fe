//! `#[if]` on the alternatives of a parameterised rule.

use cps_lr_core::pipeline::analyse;

use crate::support::{action_bodies, complaints, module_of, productions};

#[cps_lr::cps_grammar]
mod script {
    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub enum Token<'s> {
        #[regex("[0-9]")]
        Digit(&'s str),
        #[token("for")]
        For,
        #[token("in")]
        In_,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
    }

    grammar! {
        pub statement: String = {
            "for" a:expr<false> "in" b:expr<true> => format!("for {a} over {b}"),
            expr<true>,
        }
        expr<In>: String = { #[if(In)] a:expr<In> "in" b:atom => format!("[{a} in {b}]"), atom }
        atom: String = { d:Digit => d.into(), "(" expr<true> ")" }

        pub tails = { tail<true> "for" tail<false> }
        tail<In>: usize = { d:(#[if(In)] "in" Digit)? => d.map_or(0, |it| it.len()) }

        pub lengths = { length<Digit> length<"for"> }
        length<X>: usize = { #[if(X == Digit)] x:X => x.len(), #[if(X != Digit)] X => 0 }
    }
}

#[test]
fn a_flag_keeps_an_operator_out_of_one_place() {
    let parse = |text| script::statement::parse(text).ok();
    assert_eq!(parse("for 1 in 2 in 3").unwrap(), "for 1 over [2 in 3]");
    assert_eq!(parse("for (1 in 2) in 3").unwrap(), "for [1 in 2] over 3");
}

#[test]
fn an_option_of_nothing_keeps_its_type() {
    assert_eq!(script::tails::parse("in 1 for"), Ok((1, 0)));
    assert!(script::tails::parse("for in 1").is_err());
}

#[test]
fn an_action_is_compiled_only_where_its_condition_holds() {
    assert_eq!(script::lengths::parse("1 for"), Ok((1, 0)));
}

/// rustc evaluates the same tokens.
#[test]
#[allow(clippy::nonminimal_bool)]
fn a_condition_means_what_it_does_in_rust() {
    macro_rules! agree {
        ($a:ident $b:ident $c:ident: $($condition:expr),*) => {$(
            for bits in 0..8 {
                let [$a, $b, $c] = [1, 2, 4].map(|bit| bits & bit != 0);
                let condition = stringify!($condition);
                let rules = format!(
                    "pub s = {{ p<{}, {}, {}> }} p<a, b, c> = {{ #[if({condition})] Int, Int \"a\" }}",
                    $a, $b, $c
                );
                assert_eq!(productions(&rules).len() == 3, $condition, "{rules}");
            }
        )*};
    }
    agree!(a b c: a, !a, !!a, a && b || c, a || b && c, !(a || b) && c, a == b || !c, a != b && c);
}

#[test]
fn symbols_are_compared_by_what_they_name() {
    let is_same = |first: &str, second: &str| {
        let rules = format!(
            "pub s: () = {{ p<{first}> }} p<X>: () = {{ #[if(X == {second})] \"c\", X }}
             #[allow(unused)] q<F> = {{ Int }}"
        );
        productions(&rules)
            .iter()
            .any(|it| it.ends_with(r#"= "c""#))
    };
    assert!(
        is_same("A", r#""a""#) && is_same("(A B)+", r#"("a" B)+"#) && is_same("q<true>", "q<true>")
    );
    assert!(!is_same("A", "B") && !is_same("A?", "A*") && !is_same("q<true>", "q<false>"));
}

#[test]
fn what_only_a_lost_alternative_uses_is_not_compiled_or_warned_of() {
    let rules = r#"pub s: T = { p<false> }
        p<F>: T = { #[if(F)] q<F> => lost(), none<F> => needs_none(), none<F>* "a" => kept() }
        q<F>: T = { "b" => of_q() }
        none<F>: T = { #[if(F)] "c" => of_none() }"#;
    assert_eq!(productions(rules), ["s = p<false>", r#"p<false> = "a""#]);
    assert_eq!(action_bodies(rules), ["kept()"]);
}

#[test]
fn instances_share_their_actions_and_groups() {
    let rules = r#"pub s: () = { p<true> p<false> ("c")+ }
        p<F>: T = { #[if(F)] "a" => f(), x:Int (#[if(F)] "b" | "c")+ => g(x) }"#;
    assert_eq!(action_bodies(rules), ["f()", "g(x)"]);
    let lists = productions(rules).into_iter();
    assert_eq!(lists.filter(|it| it.starts_with(r#"("c")+"#)).count(), 2);
}

#[test]
fn a_lost_unit_action_still_gives_the_type() {
    let rules = r#"pub s = { p<false> } p<F> = { #[if(F)] "a" => (), "b" => f(), Int p<F> }"#;
    assert_eq!(complaints(rules), [""; 0]);
}

#[test]
fn a_rule_named_true_wins() {
    let rules = "pub s = { p<true> } p<X> = { X } true = { Int }";
    assert!(productions(rules).contains(&"p<true> = true".to_owned()));
}

#[test]
fn a_conflict_names_the_instance() {
    let module = module_of(r#"pub s: () = { e<true> } e<F>: () = { #[if(F)] e<F> "+" e<F>, Int }"#);
    let diagnostics = analyse(Default::default(), module.parse().unwrap()).diagnostics;
    assert!(format!("{diagnostics:?}").contains(r#"e<true> = e<true> \"+\" e<true>"#));
}
