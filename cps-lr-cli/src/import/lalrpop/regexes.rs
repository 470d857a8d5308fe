//! What the importer has to know of a regex.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Dot, Hir, HirKind, Repetition};

const MAX_AUTOMATON_BYTES: usize = 10 << 20;

pub struct Matcher {
    regex: String,
    hir: Hir,
    automaton: PikeVM,
}

impl Matcher {
    pub fn new(regex: &str) -> Result<Self, String> {
        let hir = regex_syntax::parse(regex).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => format!("this regex is invalid: {}", error.kind()),
            regex_syntax::Error::Translate(error) => {
                format!("this regex is invalid: {}", error.kind())
            }
            _ => "this regex is invalid".to_owned(),
        })?;
        let limit =
            regex_automata::nfa::thompson::Config::new().nfa_size_limit(Some(MAX_AUTOMATON_BYTES));
        let longest = PikeVM::config().match_kind(MatchKind::All);
        let automaton = PikeVM::builder()
            .thompson(limit)
            .configure(longest)
            .build(regex);
        let automaton = automaton.map_err(|_| "this regex is too large")?;
        Ok(Self {
            regex: regex.to_owned(),
            hir,
            automaton,
        })
    }

    pub fn finds_in(&self, text: &str) -> bool {
        self.automaton
            .is_match(&mut self.automaton.create_cache(), text)
    }

    pub fn matches_all_of(&self, text: &str) -> bool {
        let input = Input::new(text).anchored(Anchored::Yes);
        let longest = self
            .automaton
            .find(&mut self.automaton.create_cache(), input);
        longest.is_some_and(|it| it.end() == text.len())
    }

    /// Whether it has a `.*` or the like, which logos takes only with `allow_greedy`.
    pub fn is_greedy(&self) -> bool {
        let dots = [Dot::AnyChar, Dot::AnyCharExceptLF, Dot::AnyCharExceptCRLF].map(Hir::dot);
        let mut pending = vec![&self.hir];
        while let Some(hir) = pending.pop() {
            if matches!(hir.kind(), HirKind::Repetition(it) if it.max.is_none() && dots.contains(&it.sub))
            {
                return true;
            }
            pending.extend(hir.kind().subs());
        }
        false
    }

    /// A regex for the same texts but the empty one, which logos refuses.
    pub fn without_empty_match(&self) -> String {
        let wanted = non_empty(&self.hir);
        let with_plus = self.regex.strip_suffix('*').map(|it| format!("{it}+"));
        let spellings = [self.regex.clone()].into_iter().chain(with_plus);
        let mut right = spellings.filter(|it| regex_syntax::parse(it).is_ok_and(|it| it == wanted));
        right.next().unwrap_or_else(|| wanted.to_string())
    }
}

fn non_empty(hir: &Hir) -> Hir {
    if hir.properties().minimum_len() != Some(0) {
        return hir.clone();
    }
    match hir.kind() {
        HirKind::Capture(group) => non_empty(&group.sub),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(non_empty).collect()),
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            min: 1,
            ..repetition.with(non_empty(&repetition.sub))
        }),
        // Each part can be empty, so any can be the first that is not.
        HirKind::Concat(parts) => {
            let from =
                |at: usize| Hir::concat([&[non_empty(&parts[at])], &parts[at + 1..]].concat());
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        _ => Hir::fail(),
    }
}
