//! `#[cps_rules]` without `of`: rules for several grammars, here and in another crate.

use cps_lr::{cps_grammar, cps_rules};
use library::Pair;

#[cps_rules]
mod shared {
    pub(super) use std::collections::BTreeSet as Set;

    grammar! {
        set<X>: Set<X> = { all:X* => Set::from_iter(all) }
        logged<X>: X = { x:X => { log.push(span!(x).start); x } }
        some<X>: Option<X> = { x:X => Some(x) }
    }
}

#[cps_grammar]
mod words {
    /// Neither hides what a library means by its name.
    struct Some;
    fn reversed() {}

    grammar! {
        tokens library::Token;
        rules library::lists, super::shared;

        pub names = { backwards<some<Name>> }
        pub marked = { pair<mark, counted<Name>> }
        pub distinct: usize = { "," all:set<Shout> => { let _ = (Some, reversed()); all.len() } }
    }
}

#[cps_grammar]
mod digits {
    use std::iter::FromIterator as Collection;

    pub trait Digit: Ord + From<char> {}
    impl Digit for u32 {}

    grammar! {
        tokens char { Digit(char) => digit @ '0'..='9' }
        generics<D: self::Digit, C> where C: Collection<D> + IntoIterator<Item = D>;
        context log: &mut Vec<usize>;
        rules super::shared;

        pub digits: C = { all:set<logged<{ d:Digit => d.into() } as D>> => all.into_iter().collect() }
    }
}

#[test]
fn a_library_of_another_crate_keeps_its_names_and_conditions() {
    assert_eq!(words::names::parse("a, b").unwrap(), [Some("b"), Some("a")]);
    assert_eq!(
        words::marked::parse("% a b"),
        Ok(Pair('%', Pair(102, 2..5)))
    );
}

#[test]
fn one_library_serves_two_grammars() {
    assert_eq!(words::distinct::parse(", A B A"), Ok(2));
    let mut log = Vec::new();
    let codes = digits::digits::parse_tokens::<u32, Vec<_>, _>("101".chars(), &mut log);
    assert_eq!((codes.unwrap(), log), (vec![48, 49], vec![0, 1, 2]));
}

#[cps_rules]
mod commas {
    grammar! {
        commas<X> = { separated<X, ","> }
    }
}

#[cps_grammar]
mod own_list {
    grammar! {
        tokens char { "," => ',', Letter(char) => letter }
        rules super::commas;

        separated<X, Sep> = { X _:Sep }
        pub ours = { separated<Letter, ","> }
        pub theirs = { commas<Letter> }
    }
}

#[test]
fn a_rule_of_the_grammar_does_not_replace_a_built_in_of_a_library() {
    assert_eq!(own_list::ours::parse_tokens("a,".chars()), Ok('a'));
    assert_eq!(
        own_list::theirs::parse_tokens("a,b".chars()),
        Ok(vec!['a', 'b'])
    );
}
