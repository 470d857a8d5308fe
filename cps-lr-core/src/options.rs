//! The arguments of `#[cps_grammar(..)]`.

/// Ten million levels, each of which may leave four rules unfinished.
const DEFAULT_MAX_DEPTH: usize = 40_000_000;
const DEFAULT_MAX_FOREST: usize = 50_000_000;
pub const MAX_LOOKAHEAD: usize = 4;

#[derive(Clone)]
pub struct Options {
    pub construction: Construction,
    pub max_depth: usize,
    pub max_forest: usize,
    pub recovery: Recovery,
    pub trace: Option<Trace>,
    /// `crate = path`: where the `cps-lr` crate is.
    pub facade: Option<syn::Path>,
}

/// The options that shape the automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Construction {
    pub algorithm: Algorithm,
    pub lookahead: usize,
    pub glr: bool,
}

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Algorithm {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    Canonical,
}

/// How the recovering functions get past a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    Repair,
    /// By the `error` symbol alone.
    Error,
    /// By the `error` symbol where one is in reach, and by repair elsewhere.
    Both,
}

#[derive(Clone)]
pub enum Trace {
    /// `trace`
    StandardError,
    /// `trace = path`: a function that takes each line as a `&str`.
    Function(syn::Path),
}

impl Algorithm {
    pub const ALL: [Self; 5] = [
        Self::Lr0,
        Self::Slr,
        Self::Lalr,
        Self::Ielr,
        Self::Canonical,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }
}

impl Default for Construction {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Ielr,
            lookahead: 1,
            glr: false,
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            construction: Construction::default(),
            max_depth: DEFAULT_MAX_DEPTH,
            max_forest: DEFAULT_MAX_FOREST,
            recovery: Recovery::Both,
            trace: None,
            facade: None,
        }
    }
}
