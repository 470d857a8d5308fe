//! A layered grammar like Starlark's, with no label.

pub use grammar::{Word, file};

#[cps_lr::cps_grammar]
mod grammar {
    pub struct Word(pub &'static str);

    grammar! {
        tokens Word {
            Name => Word("x"), Int => Word("1"), Str => Word("''"), Newline => Word("NL"),
            Indent => Word("IN"), Outdent => Word("OUT"), "def" => Word("def"),
            "if" => Word("if"), "elif" => Word("elif"), "else" => Word("else"),
            "for" => Word("for"), "in" => Word("in"), "return" => Word("return"),
            "pass" => Word("pass"), "break" => Word("break"), "lambda" => Word("lambda"),
            "or" => Word("or"), "and" => Word("and"), "not" => Word("not"), "==" => Word("=="),
            "!=" => Word("!="), "<" => Word("<"), ">" => Word(">"), "<=" => Word("<="),
            ">=" => Word(">="), "|" => Word("|"), "^" => Word("^"), "&" => Word("&"),
            "<<" => Word("<<"), ">>" => Word(">>"), "+" => Word("+"), "-" => Word("-"),
            "*" => Word("*"), "/" => Word("/"), "//" => Word("//"), "%" => Word("%"),
            "~" => Word("~"), "=" => Word("="), "+=" => Word("+="), "-=" => Word("-="),
            "*=" => Word("*="), "/=" => Word("/="), "(" => Word("("), ")" => Word(")"),
            "[" => Word("["), "]" => Word("]"), "{" => Word("{"), "}" => Word("}"),
            "," => Word(","), ";" => Word(";"), ":" => Word(":"), "." => Word("."),
        }

        pub file: () = { statement* }
        statement: () = {
            "def" Name "(" trailing<Name, ","> ")" ":" suite,
            "if" test ":" suite ("elif" test ":" suite)* ("else" ":" suite)?,
            "for" separated1<primary, ","> "in" tests ":" suite,
            simple_line,
        }
        suite: () = { simple_line, Newline Indent statement+ Outdent }
        simple_line: () = { separated1<small_statement, ";"> Newline }
        small_statement: () = { "return" tests?, "pass", "break", tests, tests assignment tests }
        #[inline]
        assignment = { "=", "+=", "-=", "*=", "/=" }

        tests: () = { test, tests "," test }
        test: () = { or_test, or_test "if" or_test "else" test, "lambda" Name* ":" test }
        or_test: () = { and_test, or_test "or" and_test }
        and_test: () = { not_test, and_test "and" not_test }
        not_test: () = { comparison, "not" not_test }
        comparison: () = { bit_or, bit_or comparator bit_or }
        comparator = { "==", "!=", "<", ">", "<=", ">=", "in", "not" "in" }
        bit_or: () = { bit_xor, bit_or "|" bit_xor }
        bit_xor: () = { bit_and, bit_xor "^" bit_and }
        bit_and: () = { shift, bit_and "&" shift }
        shift: () = { sum, shift ("<<" | ">>") sum }
        sum: () = { product, sum ("+" | "-") product }
        product: () = { unary, product ("*" | "/" | "//" | "%") unary }
        unary: () = { primary, ("+" | "-" | "~") unary }
        primary: () = {
            operand,
            primary "." Name,
            primary "(" trailing<argument, ","> ")",
            primary "[" test "]",
        }
        argument: () = { test, Name "=" test, "*" test }
        operand: () = {
            Name, Int, Str,
            "(" tests? ")",
            "[" trailing<test, ","> "]",
            "{" trailing<(test ":" test), ","> "}",
        }
    }
}
