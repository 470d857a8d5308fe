//! Operators under precedence, inlined rules, labels, and tokens that no rule sums up.

macro_rules! under {
    ($name:ident: $($option:ident)?) => {
        mod $name {
            #[cps_lr::cps_grammar($($option)?)]
            mod grammar {
                grammar! {
                    tokens char {
                        "a" => 'a', "b" => 'b', "c" => 'c', "d" => 'd', "e" => 'e', "f" => 'f',
                        "g" => 'g', "h" => 'h', "i" => 'i', "j" => 'j', "k" => 'k', "l" => 'l',
                        "0" => '0', "1" => '1', "+" => '+', "-" => '-', "*" => '*', "/" => '/',
                        "%" => '%', "^" => '^', "<" => '<', "(" => '(', ")" => ')', "," => ',',
                    }
                    left "+" "-" "*" "/" "%" "^" "<";

                    pub top: () = {
                        "a" expr,
                        "b" (letter | "0"),
                        "c" ("a" | "b" | "c" | "d" | "e" | "f" | "h" | "i" | "j" | "k" | "l" | "0"),
                        "d" ("a" | "b" | "c" | "d" | "e" | "f" | "h" | "i"),
                        "e" (digit | letter | "(" | "+"),
                        "f" tables,
                        "g" "(" ("a" | "b" | "c" | "d" | "e" | "f" | "i" | "h" "h")* ")",
                    }
                    expr: () = { "0", "(" arguments ")", expr binary expr }
                    arguments: () = { expr, arguments "," expr }
                    #[inline]
                    binary = { "+", "-", "*", "/", "%", "^", "<" }
                    #[inline]
                    letter = { "a", "b", "c", "d", "e", "f", "g" }
                    #[label("a digit")]
                    digit = { "0", "1" }
                    tables: () = { "0", tables ("a" | "b" | "c" | "d" | "e" | "f" | "g") zero }
                    zero = { "0" }
                }
            }

            fn expected(text: &str) -> String {
                crate::wording::expected_part(grammar::top::parse_tokens(text.chars()).unwrap_err())
            }

            #[test]
            fn a_separator_is_no_operator() {
                assert_eq!(expected("a(0+00"), "`)`, `,` or an operator");
                assert_eq!(expected("a00"), "an operator or end of input");
            }

            #[test]
            fn words_alone_are_not_called_operators() {
                assert_eq!(expected("f00"), "`a`, `b`, `c`, `d`, `e`, end of input or one of a few more");
            }

            #[test]
            fn an_inlined_rule_is_named() {
                assert_eq!(expected("b"), "`0` or letter");
            }

            #[test]
            fn a_label_stays_and_comes_first() {
                assert_eq!(expected("e"), "a digit, `+`, `(` or letter");
            }

            #[test]
            fn the_rest_of_a_long_list_is_left_out_but_never_the_closer() {
                assert_eq!(expected("c"), "`a`, `b`, `c`, `d`, `e`, `f` or one of many more");
                assert_eq!(expected("d"), "`a`, `b`, `c`, `d`, `e`, `f` or one of a few more");
                assert_eq!(expected("g(a"), "`)`, `a`, `b`, `c`, `d`, `e` or one of a few more");
            }
        }
    };
}

under!(deterministic:);
under!(generalised: glr);
