//! What is parsed, and into what.

use std::fmt;

use crate::grammar::Grammar;
use crate::tokens::{Json, Lua, Math};

macro_rules! grammars {
    ($($name:literal),*) => { concat!($(include_str!(concat!("../../grammars/", $name, ".txt"))),*) };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Workload {
    Math,
    MathLayered,
    Dyck,
    Leftrec,
    Rightrec,
    Json,
    Lua,
    LuaLayered,
    DeepList,
    DeepNest,
}

impl Workload {
    pub const ALL: [Self; 10] = [
        Self::Math,
        Self::MathLayered,
        Self::Dyck,
        Self::Leftrec,
        Self::Rightrec,
        Self::Json,
        Self::Lua,
        Self::LuaLayered,
        Self::DeepList,
        Self::DeepNest,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Math => "math",
            Self::MathLayered => "math_layered",
            Self::Dyck => "dyck",
            Self::Leftrec => "leftrec",
            Self::Rightrec => "rightrec",
            Self::Json => "json",
            Self::Lua => "lua",
            Self::LuaLayered => "lua_layered",
            Self::DeepList => "deep_list",
            Self::DeepNest => "deep_nest",
        }
    }

    /// Whether the workload belongs to the tables of deep input, and so to no other.
    pub fn is_deep(self) -> bool {
        matches!(self, Self::DeepList | Self::DeepNest)
    }

    /// Whether the depth of its input grows with the length.
    pub fn is_right_recursive(self) -> bool {
        self.is_deep() || matches!(self, Self::Dyck | Self::Rightrec)
    }

    /// A list without values, which a parser need only count. No mean includes one.
    pub fn is_bare_list(self) -> bool {
        matches!(self, Self::Leftrec | Self::Rightrec)
    }

    /// The workload with the same input and a rule for each level of precedence.
    pub fn layered(self) -> Self {
        match self {
            Self::Math => Self::MathLayered,
            Self::Lua => Self::LuaLayered,
            other => other,
        }
    }

    pub fn grammar(self) -> Grammar {
        match self {
            Self::Math => Grammar::read(Math::alphabet(), grammars!("math")),
            Self::MathLayered => Grammar::read(Math::alphabet(), grammars!("math_layered")),
            Self::Dyck => Grammar::read(Math::alphabet(), grammars!("dyck")),
            Self::Leftrec => Grammar::read(Math::alphabet(), grammars!("leftrec")),
            Self::Rightrec => Grammar::read(Math::alphabet(), grammars!("rightrec")),
            Self::DeepList => Grammar::read(Math::alphabet(), grammars!("deep_list")),
            Self::DeepNest => Grammar::read(Math::alphabet(), grammars!("deep_nest")),
            Self::Json => Grammar::read(Json::alphabet(), grammars!("json")),
            Self::Lua => {
                // With precedence, the operands are alternatives of `expr` itself.
                let text = grammars!("lua", "lua_calls", "lua_operators");
                Grammar::read(Lua::alphabet(), &text.replace("operand", "expr"))
            }
            Self::LuaLayered => {
                Grammar::read(Lua::alphabet(), grammars!("lua", "lua_calls", "lua_layers"))
            }
        }
    }

    /// For a generator without yacc's way to resolve conflicts.
    pub fn unambiguous_grammar(self) -> Grammar {
        match self.layered() {
            Self::LuaLayered => {
                let text = grammars!("lua", "lua_calls_unambiguous", "lua_layers");
                Grammar::read(Lua::alphabet(), text)
            }
            other => other.grammar(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Values {
    /// Tokens to a checksum of 8 bytes.
    Small,
    /// Tokens to a checksum in 40 bytes with a destructor.
    Large,
}

impl Values {
    pub const ALL: [Self; 2] = [Self::Small, Self::Large];

    pub fn name(self) -> &'static str {
        match self {
            Self::Small => "small",
            Self::Large => "large",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Case {
    pub workload: Workload,
    pub values: Values,
}

impl Case {
    pub fn all() -> impl Iterator<Item = Self> {
        let cases = |values| Workload::ALL.map(|workload| Self { workload, values });
        Values::ALL.into_iter().flat_map(cases)
    }

    /// The Rust type of the case's values.
    pub fn value_type(self) -> String {
        format!("bench_common::value::{:?}", self.values)
    }
}

/// The case as an identifier.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.workload.name(), self.values.name())
    }
}
