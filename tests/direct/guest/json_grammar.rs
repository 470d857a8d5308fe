#[cps_lr::cps_grammar(direct, max_depth = 100)]
mod json {
    grammar! {
        tokens crate::Token {
            Scalar, String, Comma = ",", Colon = ":",
            OpenBracket = "[", CloseBracket = "]", OpenBrace = "{", CloseBrace = "}",
        }
        lexer error crate::Invalid;

        #[label("a value")]
        pub value: () = {
            Scalar,
            String,
            "[" separated<value, ","> "]",
            "{" separated<(String ":" value), ","> "}",
        }
    }
}
