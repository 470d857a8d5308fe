//! Faults that other generators have had.

use crate::lexer::parser;

#[test]
fn precedence_does_not_leak_out_of_brackets() {
    parser!(mod g {
        left "+";
        left "*";
        pub plain: i64 = { Int, "(" plain ")", l:plain "*" r:plain => l * r, l:plain "+" r:plain => l + r }

        #[inline] operator: fn(i64, i64) -> i64 = { "*" => |l, r| l * r, "+" => |l, r| l + r }
        pub inlined: i64 = { Int, "(" inlined ")", l:inlined apply:operator r:inlined => apply(l, r) }

        pub anonymous: i64 = {
            Int,
            "(" anonymous ")",
            l:anonymous is_sum:{ "*" => false, "+" => true } r:anonymous => if is_sum { l + r } else { l * r }
        }
    });
    for parse in [g::plain::parse, g::inlined::parse, g::anonymous::parse] {
        assert_eq!(parse("(1 + 2) * 3"), Ok(9));
        assert_eq!(parse("1 + 2 * 3"), Ok(7));
        assert_eq!(parse("1 * 2 + 3"), Ok(5));
    }
}

#[test]
fn a_default_reduction_does_not_hide_nonassoc() {
    parser!(mod g {
        nonassoc "~";
        pub e: () = { e "~" e, Int }
    });
    assert_eq!(g::e::parse("1 ~ 2"), Ok(()));
    let error = g::e::parse("1 ~ 2 ~ 3").unwrap_err();
    assert_eq!(error.span(), 6..7);
    assert_eq!(
        Vec::from_iter(error.expected()),
        [g::e::Terminal::EndOfInput]
    );
}

#[test]
fn one_entry_does_not_run_on_into_another() {
    parser!(mod g {
        pub a = { "+" }
        pub b = { "-" }
    });
    assert_eq!(g::a::parse("+ -").unwrap_err().span(), 2..3);
    assert_eq!(g::b::parse("-"), Ok(()));
}

#[cps_lr::cps_grammar]
mod levels {
    grammar! {
        tokens char { "n" => 'n', "-" => '-', "^" => '^', "<" => '<', ">" => '>' }
        left ">";
        left "-";
        right "^";
        left "<";
        pub e: String = {
            "n" => "n".into(),
            l:e "-" r:e => format!("({l}-{r})"),
            l:e "^" r:e => format!("({l}^{r})"),
            l:e "<" closer r:e => format!("({l}<>{r})"),
        }
        #[inline]
        closer = { ">" }
    }
}

#[test]
fn ties_follow_the_associativity() {
    assert_eq!(
        levels::e::parse_tokens("n-n-n^n^n".chars()).unwrap(),
        "((n-n)-(n^(n^n)))"
    );
}

#[test]
fn an_inlined_terminal_outranks_an_earlier_one() {
    assert_eq!(
        levels::e::parse_tokens("n<>n-n".chars()).unwrap(),
        "(n<>(n-n))"
    );
}

#[cps_lr::cps_grammar(algorithm = lalr, lookahead = 2)]
mod merged_peeks {
    grammar! {
        tokens char { "a" => 'a', "b" => 'b', "v" => 'v', "x" => 'x', "1" => '1', "2" => '2', "3" => '3', "4" => '4' }
        pub s = { "a" left "x" "1", "a" other "x" "2", "b" left "x" "3", "b" other "x" "4" }
        left = { "v" }
        other = { "v" }
    }
}

/// The peek at `3` picks `left`, as it would after `b`, and `x` is shifted before the error shows.
#[test]
fn a_move_that_a_peek_ruled_out_is_still_expected() {
    let error = merged_peeks::s::parse_tokens("avx3".chars()).unwrap_err();
    assert_eq!(
        (error.to_string(), error.span()),
        ("unexpected `3`, expected `1` or `2`".into(), 3..4)
    );
}
