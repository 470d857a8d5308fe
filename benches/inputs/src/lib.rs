//! The inputs. Real files come from Debian's packages, and all else from one seed.

#[path = "../../../tests/examples/corpus.rs"]
mod corpus;
pub mod java;
pub mod js;
pub mod json;
pub mod lua;

use bench_common::text::Text;
use bench_common::tokens::{Input, Math};
use bench_common::workload::Workload;
use fastrand::Rng;

pub const SEED: u64 = 1;

/// About how many tokens a generated input has: too many for a branch predictor to learn.
const TOKENS: usize = 200_000;

#[derive(Clone)]
pub struct Files {
    /// Where they come from, for the reader of the results.
    pub origin: String,
    pub texts: Vec<Text>,
}

impl Files {
    fn of_debian(packages: &[&str], texts: Vec<Text>) -> Self {
        let origin = format!("{} files of Debian's {}", texts.len(), packages.join(", "));
        Self { origin, texts }
    }

    /// Stands in for real files, which are missing for the given reason.
    fn generated(reason: &str, texts: Vec<Text>) -> Self {
        let origin = format!("generated; the real corpus {reason}");
        Self { origin, texts }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    /// Ten tokens, or eleven for math, whose sentences are all odd.
    Tiny,
    Normal,
    Tenfold,
}

pub fn input(workload: Workload, length: Length) -> Input {
    let rng = &mut Rng::with_seed(SEED);
    let scale = if length == Length::Tenfold { 10 } else { 1 };
    let tiny = length == Length::Tiny;
    let size = if tiny { 10 } else { scale * TOKENS };
    match workload {
        Workload::Math | Workload::MathLayered if tiny => Input::Math(TINY_MATH.to_vec()),
        Workload::Math | Workload::MathLayered => Input::Math(math(rng, size)),
        Workload::Dyck => Input::Math(dyck(rng, size)),
        Workload::Leftrec | Workload::Rightrec => Input::Math(vec![Math::Plus; size]),
        Workload::DeepList => Input::Math((0..size).map(|_| integer(rng)).collect()),
        Workload::DeepNest => Input::Math(nest(rng, size / 2)),
        Workload::Json if tiny => Input::Json(json::tokens(br#"{"a": [1, []]}"#)),
        Workload::Json => Input::Json(json::tokens(json::document(rng, size).as_bytes())),
        Workload::Lua | Workload::LuaLayered if tiny => Input::Lua(lua::tokens(b"x = f(a.b) + 1")),
        Workload::Lua | Workload::LuaLayered => {
            Input::Lua(lua::tokens(&lua::one_file().repeat(scale)))
        }
    }
}

const TINY_MATH: [Math; 11] = {
    use Math::*;
    [
        Int(2),
        Star,
        Open,
        Int(3),
        Plus,
        Int(4),
        Close,
        Minus,
        Int(5),
        Slash,
        Int(6),
    ]
};

/// A sum of random expressions, so that the depth does not grow with the length.
fn math(rng: &mut Rng, size: usize) -> Vec<Math> {
    let mut tokens = vec![Math::Int(1)];
    while tokens.len() < size {
        tokens.push(Math::Plus);
        math_expression(rng, 10, &mut tokens);
    }
    tokens
}

fn math_expression(rng: &mut Rng, depth: u32, tokens: &mut Vec<Math>) {
    use Math::*;
    if depth == 0 || rng.u8(..5) == 0 {
        return tokens.push(integer(rng));
    }
    let grouped = rng.u8(..3) == 0;
    tokens.extend(grouped.then_some(Open));
    math_expression(rng, depth - 1, tokens);
    tokens.push([Plus, Minus, Star, Slash, Percent, Caret][rng.usize(..6)]);
    math_expression(rng, depth - 1, tokens);
    tokens.extend(grouped.then_some(Close));
}

fn integer(rng: &mut Rng) -> Math {
    Math::Int(rng.u32(..1000))
}

/// `(1 (2 (3)))`, to the given depth.
fn nest(rng: &mut Rng, depth: usize) -> Vec<Math> {
    let openings = (0..depth).flat_map(|_| [Math::Open, integer(rng)]);
    openings.chain(vec![Math::Close; depth]).collect()
}

/// A random walk, no deeper than 15.
fn dyck(rng: &mut Rng, size: usize) -> Vec<Math> {
    let mut depth = 0;
    let step = |left| {
        let open = depth == 0 || (depth < 15 && depth < left && rng.bool());
        depth = if open { depth + 1 } else { depth - 1 };
        if open { Math::Open } else { Math::Close }
    };
    (1..=size).rev().map(step).collect()
}

/// A token's value, from its text.
fn digest(text: &[u8]) -> u32 {
    let mix = |sum: u32, &byte| (sum * 31 + u32::from(byte)) % 1_000_003;
    text.iter().fold(0, mix)
}
