//! The token types, each of 8 bytes or less, and inputs made of them.

pub enum Input {
    Math(Vec<Math>),
    Json(Vec<Json>),
    Lua(Vec<Lua>),
}

impl Input {
    /// How many tokens there are.
    pub fn size(&self) -> usize {
        self.codes().len()
    }

    /// For a parser with tokens of its own: each token's place in its [`Alphabet`], and its value.
    pub fn codes(&self) -> Vec<(u32, u32)> {
        match self {
            Self::Math(tokens) => tokens.iter().map(Math::code).collect(),
            Self::Json(tokens) => tokens.iter().map(Json::code).collect(),
            Self::Lua(tokens) => tokens.iter().map(Lua::code).collect(),
        }
    }
}

/// A token type, as a grammar sees it.
#[derive(Clone)]
pub struct Alphabet {
    pub type_name: String,
    pub terminals: Vec<Terminal>,
}

#[derive(Clone)]
pub struct Terminal {
    pub name: String,
    pub has_value: bool,
}

impl Alphabet {
    /// Takes names that white space separates.
    pub fn new(type_name: &str, valued: &str, plain: &str) -> Self {
        let terminal = |name: &str, has_value| Terminal {
            name: name.to_owned(),
            has_value,
        };
        let valued = valued.split_whitespace().map(|name| terminal(name, true));
        let plain = plain.split_whitespace().map(|name| terminal(name, false));
        Self {
            type_name: type_name.to_owned(),
            terminals: valued.chain(plain).collect(),
        }
    }
}

macro_rules! token_type {
    ($name:ident: $($valued:ident)*; $($plain:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $name { $($valued(u32),)* $($plain,)* }

        impl $name {
            pub fn alphabet() -> Alphabet {
                let path = concat!("bench_common::tokens::", stringify!($name));
                Alphabet::new(path, stringify!($($valued)*), stringify!($($plain)*))
            }

            #[inline]
            pub fn of(input: &Input) -> &[Self] {
                match input {
                    Input::$name(tokens) => tokens,
                    _ => &[],
                }
            }

            fn code(&self) -> (u32, u32) {
                enum Code { $($valued,)* $($plain,)* }
                match *self {
                    $(Self::$valued(value) => (Code::$valued as u32, value),)*
                    $(Self::$plain => (Code::$plain as u32, 0),)*
                }
            }
        }
    };
}

token_type!(Math: Int; Plus Minus Star Slash Percent Caret Open Close);

token_type!(Json: Number String;
    Null True False Comma Colon OpenBracket CloseBracket OpenBrace CloseBrace);

token_type!(Lua: Name Number String;
    And Break Do Else Elseif End False For Function Goto If In Local Nil Not Or Repeat Return Then
    True Until While Plus Minus Star Slash Slashes Percent Caret Hash Ampersand Tilde Bar ShiftLeft
    ShiftRight Equal NotEqual Less LessEqual Assign Greater GreaterEqual OpenParen CloseParen
    OpenBrace CloseBrace OpenBracket CloseBracket Semicolon Colon Colons Comma Dot Concat Ellipsis);
