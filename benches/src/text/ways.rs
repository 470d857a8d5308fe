//! Every way from text to a tree: cps-lr's, and its peers'.

use bench_common::text::Prepare;

#[derive(Clone, Copy)]
pub struct Way {
    pub word: &'static str,
    pub title: &'static str,
    pub tree: Tree,
    /// The error is the name of a feature that is off.
    pub prepare: Result<Prepare, &'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tree {
    /// The example's tree, on which all ways must agree.
    Shared,
    /// The tree of a crate off the shelf, which need only accept every file.
    Own,
}

macro_rules! behind {
    ($feature:literal, $prepare:expr) => {{
        #[cfg(feature = $feature)]
        let prepare = Ok::<Prepare, _>($prepare);
        #[cfg(not(feature = $feature))]
        let prepare = Err($feature);
        prepare
    }};
}

/// A way of cps-lr's that only `valid` times.
macro_rules! variant {
    ($word:literal, $title:literal) => {
        Way::shared(
            $word,
            $title,
            behind!("recovery", |language, texts| {
                bench_ours::recovery::ways::prepare($word, language, texts)
            }),
        )
    };
}

impl Way {
    const fn shared(
        word: &'static str,
        title: &'static str,
        prepare: Result<Prepare, &'static str>,
    ) -> Self {
        Self {
            word,
            title,
            tree: Tree::Shared,
            prepare,
        }
    }

    const fn off_the_shelf(word: &'static str, prepare: Result<Prepare, &'static str>) -> Self {
        Self {
            word,
            title: word,
            tree: Tree::Own,
            prepare,
        }
    }
}

pub const PLAIN: Way = Way::shared("cps-lr", "parse_tokens", Ok(bench_ours::text::prepare));

const RECOVERING: Way = Way::shared(
    "recovering",
    "parse_lexed_recovering",
    Ok(bench_ours::text::prepare_recovering),
);

const LALRPOP_RECOVERING: Way = Way::shared(
    "lalrpop_recovering",
    "LALRPOP, with `!`",
    behind!("lalrpop", bench_lalrpop::text::prepare_recovering),
);

pub const HEADLINE: [Way; 9] = [
    PLAIN,
    RECOVERING,
    Way::shared(
        "direct",
        "a direct parser",
        Ok(bench_ours::direct::prepare_text),
    ),
    Way::shared("hand", "by hand", Ok(bench_hand::prepare_text)),
    Way::shared(
        "lalrpop",
        "LALRPOP",
        behind!("lalrpop", bench_lalrpop::text::prepare),
    ),
    LALRPOP_RECOVERING,
    Way::off_the_shelf(
        "serde_json",
        behind!("serde_json", bench_serde_json::prepare),
    ),
    Way::off_the_shelf("full_moon", behind!("full_moon", bench_full_moon::prepare)),
    Way::off_the_shelf("oxc", behind!("oxc", bench_oxc::prepare)),
];

pub const VALID: [Way; 12] = [
    PLAIN,
    RECOVERING,
    variant!("tokens", "parse_tokens_recovering"),
    variant!("push", "push, one token at a time"),
    variant!("push_all", "push_all"),
    variant!("guided", "a guided lexer that never asks"),
    variant!("asking", "a guided lexer that asks for each token"),
    variant!("prefix", "parse_tokens_prefix"),
    variant!("located", "parse_tokens, with a location type"),
    variant!(
        "located_lexed",
        "parse_lexed_recovering, with a location type"
    ),
    variant!("error", "parse_lexed_recovering, with `error`"),
    LALRPOP_RECOVERING,
];
