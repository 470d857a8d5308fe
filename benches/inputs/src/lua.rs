//! Lua: Debian's files, or else generated ones.

use std::sync::OnceLock;

use bench_common::tokens::Lua;
use bench_syntax::lua::lexer::{self, Token};
use fastrand::Rng;

use crate::{Files, SEED, corpus, digest};

pub fn files() -> &'static Files {
    static FILES: OnceLock<Files> = OnceLock::new();
    FILES.get_or_init(|| match corpus::lua_files() {
        Ok(files) => Files::of_debian(
            &corpus::PACKAGES,
            files.into_iter().map(|(_, text)| text).collect(),
        ),
        Err(reason) => {
            let rng = &mut Rng::with_seed(SEED);
            let mut file = || {
                (0..20)
                    .map(|_| expand(rng, "S", 5))
                    .collect::<String>()
                    .into_bytes()
            };
            Files::generated(&reason, (0..200).map(|_| file()).collect())
        }
    })
}

/// All the files, each as a `do` block.
pub fn one_file() -> Vec<u8> {
    let block = |text: &Vec<u8>| {
        let opener: &[u8] = if text.starts_with(b"#") {
            b"do --"
        } else {
            b"do "
        };
        [opener, text, b"\nend\n"].concat()
    };
    files().texts.iter().flat_map(block).collect()
}

/// Replaces each capital at random: a statement, a block, an expression, a variable or a name.
fn expand(rng: &mut Rng, form: &str, depth: u32) -> String {
    let replace = |character| {
        // The first two forms of each lead to an end.
        let forms: &[&str] = match character {
            'S' => &[
                "local N = E\n",
                "V(E)\n",
                "V = E\n",
                "V:N(E, E)\n",
                "local N, N = E, E\n",
                "if E then B end\n",
                "if E then B elseif E then B else B end\n",
                "for N, N in E do B end\n",
                "for N = E, E do B end\n",
                "while E do B end\n",
                "repeat B until E\n",
                "local function N(N, N) B return E end\n",
                "function N.N(N, ...) B end\n",
            ],
            'B' => &["S", "S S", "S S S"],
            'E' => &[
                "V",
                "'N'",
                "V",
                "42",
                "nil",
                "true",
                "V(E)",
                "V(E, E)",
                "E + E",
                "E * E",
                "E == E",
                "E .. E",
                "E and E",
                "E or E",
                "not E",
                "#V",
                "(E)",
                "{ N = E, E }",
                "function(N) B end",
            ],
            'V' => &["N", "N.N", "N", "V.N", "V[E]"],
            'N' => &["a", "self", "name", "index", "result"],
            other => return other.to_string(),
        };
        let form = forms[rng.usize(..if depth == 0 { 2 } else { forms.len() })];
        expand(rng, form, depth.saturating_sub(1))
    };
    form.chars().map(replace).collect()
}

/// The tokens of a valid text, as those of the shared grammars.
pub fn tokens(text: &[u8]) -> Vec<Lua> {
    macro_rules! convert {
        ($($name:ident)*) => {
            |token: Token| match token {
                Token::Name(name) => Some(Lua::Name(digest(name.as_bytes()))),
                Token::Number(number) => Some(Lua::Number(digest(format!("{number:?}").as_bytes()))),
                Token::String(string) => Some(Lua::String(digest(&string))),
                Token::Comment => None,
                $(Token::$name => Some(Lua::$name),)*
            }
        };
    }
    let convert = convert!(
        And Break Do Else Elseif End False For Function Goto If In Local Nil Not Or Repeat Return
        Then True Until While Plus Minus Star Slash Slashes Percent Caret Hash Ampersand Tilde Bar
        ShiftLeft ShiftRight Equal NotEqual Less LessEqual Assign Greater GreaterEqual OpenParen
        CloseParen OpenBrace CloseBrace OpenBracket CloseBracket Semicolon Colon Colons Comma Dot
        Concat Ellipsis
    );
    let tokens = lexer::tokens(text).map(|(token, _)| token.expect("the text is Lua"));
    tokens.filter_map(convert).collect()
}
