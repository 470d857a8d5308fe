//! The arguments of `#[cps_grammar(..)]`.

/// Ten million levels, each of which may leave four rules unfinished.
const DEFAULT_MAX_DEPTH: usize = 40_000_000;
/// With the calls between two checks, the origins of this depth fit in 256 slots.
pub const DEFAULT_DIRECT_DEPTH: usize = 200;
/// The origins of a direct parser are on the native stack, and this many take 64 KiB with their saved copies.
pub const MAX_DIRECT_DEPTH: usize = 16_000;
/// Half of the smallest stack that a desktop system gives a program's main thread.
const DEFAULT_MAX_STACK: usize = 512 << 10;
const DEFAULT_MAX_FOREST: usize = 50_000_000;
pub const MAX_LOOKAHEAD: usize = 4;

#[derive(Clone)]
pub struct Options {
    pub construction: Construction,
    pub style: Style,
    pub max_depth: usize,
    /// The bytes of native stack that a direct parser may take.
    pub max_stack: usize,
    pub max_forest: usize,
    pub recovery: Recovery,
    pub empty_spans: EmptySpans,
    pub trace: Option<Trace>,
    /// `crate = path`: where the `cps-lr` crate is.
    pub facade: Option<syn::Path>,
}

/// What a parser does when its calls go deep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// It moves the values of its frames to the heap, and goes on.
    Bouncing,
    /// It refuses the input. It never uses the heap.
    Direct,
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
    /// By the `error` symbol alone, at the place that LALRPOP would choose.
    Lalrpop,
}

/// Where an empty production lies in the gap between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptySpans {
    /// At the end of the token before it.
    Previous,
    /// At the start of the token after it. A span that ends with the production reaches that far.
    Next,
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

impl EmptySpans {
    /// Whether the production with this right side lies at the start of the lookahead.
    pub fn moves<Symbol>(self, rhs: &[Symbol]) -> bool {
        self == Self::Next && rhs.is_empty()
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

impl Options {
    pub fn is_direct(&self) -> bool {
        self.style == Style::Direct
    }

    pub fn has_push_parser(&self) -> bool {
        !self.construction.glr && !self.is_direct()
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            construction: Construction::default(),
            style: Style::Bouncing,
            max_depth: DEFAULT_MAX_DEPTH,
            max_stack: DEFAULT_MAX_STACK,
            max_forest: DEFAULT_MAX_FOREST,
            recovery: Recovery::Both,
            empty_spans: EmptySpans::Previous,
            trace: None,
            facade: None,
        }
    }
}
