//! Actions: when they run, and what they may own, borrow and return.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cps_lr::{ErrorKind, cps_grammar};

use crate::cases::letters;

#[cps_grammar(glr)]
mod logged {
    #[derive(logos::Logos, Clone)]
    #[logos(skip " ")]
    pub enum Token<'src> {
        #[regex("[a-z]+")]
        Name(&'src str),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(u32),
        #[token("-")]
        Minus,
        #[token("!")]
        Bang,
        #[token("?")]
        Query,
    }

    grammar! {
        context log: &mut Vec<String>;
        error String;

        pub sentence: &'src str = { shout "!", question "?" }
        shout: &'src str = {
            name:Name => { log.push(format!("shout {:?}", span!())); name },
            shout name:Name => { log.push(format!("shout {:?}", span!())); name },
        }
        question: &'src str = {
            name:Name => { log.push(format!("ask {:?}", span!())); name },
            question name:Name => { log.push(format!("ask {:?}", span!())); name },
        }

        pub difference: u32 = {
            Int,
            l:difference "-" r:difference => {
                log.push(format!("{l}-{r}"));
                assert!(r != 13, "unlucky");
                l.checked_sub(r).ok_or("negative")?
            },
        }
    }
}

#[test]
fn actions_run_in_order_for_the_surviving_parse_alone() {
    let mut log = Vec::new();
    assert_eq!(logged::sentence::parse("a b c ?", &mut log).unwrap(), "c");
    assert_eq!(log, ["ask 0..1", "ask 0..3", "ask 0..5"]);
}

#[test]
fn no_action_runs_without_a_chosen_parse() {
    let mut log = Vec::new();
    assert!(logged::sentence::parse("a b c", &mut log).is_err());
    assert!(logged::difference::parse("3-2-1", &mut log).is_err());
    let forest = logged::difference::parse_forest("3-2-1", &mut log).unwrap();
    assert_eq!(forest.count(), Some(2));
    drop(forest.values());
    assert!(log.is_empty());
}

#[test]
fn the_context_is_lent_to_one_parse_after_another() {
    let mut log = Vec::new();
    let forest = logged::difference::parse_forest("9-2-1", &mut log).unwrap();
    let pairs = forest.values().flatten().zip(forest.values().flatten());
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort_unstable();
    assert_eq!(pairs, [(6, 6), (8, 8)]);
    assert_eq!(log.len(), 8);
}

#[test]
fn an_error_of_an_action_ends_one_parse() {
    let mut log = Vec::new();
    let forest = logged::difference::parse_forest("9-1-2", &mut log).unwrap();
    let errors = Vec::from_iter(forest.values().filter_map(Result::err));
    assert_eq!((errors.len(), errors[0].span()), (1, 2..5));
    assert_eq!(errors[0].kind(), &ErrorKind::Action("negative".into()));
    assert!(forest.values().flatten().eq([6]));
}

#[test]
fn a_forest_outlives_a_panic_in_an_action() {
    let mut log = Vec::new();
    let forest = logged::difference::parse_forest("20-14-1", &mut log).unwrap();
    let nth = |n| {
        catch_unwind(AssertUnwindSafe(|| {
            forest.values().nth(n).unwrap().unwrap()
        }))
    };
    let message = |n| nth(n).err()?.downcast_ref::<&str>().copied();
    assert_eq!([message(1), message(1)], [Some("unlucky"); 2]);
}

#[cps_grammar(glr)]
mod owned {
    pub enum Token {
        Word(Word),
        Stop,
        Comma,
    }

    pub struct Word(pub Box<str>);

    grammar! {
        tokens Token { Word(Word), Stop, Comma }

        pub phrase: Vec<Word> = { forwards Stop, backwards Comma }
        forwards: Vec<Word> = { => Vec::new(), mut all:forwards word:Word => { all.push(word); all } }
        backwards: Vec<Word> = { => Vec::new(), mut all:backwards word:Word => { all.insert(0, word); all } }
    }
}

#[test]
fn tokens_and_values_need_no_clone() {
    use owned::{Token, Word};
    let tokens = || {
        ["a", "b"]
            .map(|it| Token::Word(Word(it.into())))
            .into_iter()
            .chain([Token::Comma])
    };
    let words = owned::phrase::parse_tokens(tokens()).ok().unwrap();
    assert!(words.iter().map(|word| &*word.0).eq(["b", "a"]));
    assert_eq!(
        owned::phrase::parse_tokens_forest(tokens())
            .unwrap()
            .count(),
        Some(1)
    );
}

#[cps_grammar(glr)]
mod ranked {
    grammar! {
        tokens crate::cases::Letter { B = "b", X = "x", Y = "y", Z = "z" }
        left "y";

        pub item: &'static str = {
            #[rank(1)] low => "low",
            #[rank(2)] high => "high",
            #[rank(2)] equal => "equal",
            unranked => "unranked",
        }
        low: () = { "b", "x", "y", "z" }
        high: () = { "x", "y", "z" }
        equal: () = { "y" }
        unranked: () = { "z" }

        pub chain: String = {
            "b" => "b".into(),
            l:chain "x" r:chain => format!("({l}x{r})"),
            l:chain "y" r:chain => format!("({l}y{r})"),
        }
    }
}

#[test]
fn a_greater_rank_beats_a_lesser_one_and_nothing_else() {
    let values = |text| {
        let forest = ranked::item::parse_tokens_forest(letters(text)).unwrap();
        let mut values = Vec::from_iter(forest.values().flatten());
        assert_eq!(forest.count(), Some(values.len() as u128));
        assert_eq!(
            ranked::item::parse_tokens(letters(text)).ok(),
            (values.len() == 1).then_some(values[0])
        );
        values.sort_unstable();
        values
    };
    assert_eq!(values("b"), ["low"]);
    assert_eq!(values("x"), ["high"]);
    assert_eq!(values("y"), ["equal", "high"]);
    assert_eq!(values("z"), ["high", "unranked"]);
}

#[test]
fn precedence_resolves_what_it_can() {
    assert_eq!(
        ranked::chain::parse_tokens(letters("bybybyb")).unwrap(),
        "(((byb)yb)yb)"
    );
    let forest = ranked::chain::parse_tokens_forest(letters("bxbxb")).unwrap();
    assert_eq!(forest.count(), Some(2));
}

#[cps_grammar(glr)]
mod forkless {
    grammar! {
        tokens crate::cases::Letter { X = "x", Y = "y" }
        context seen: &mut usize;

        pub list: () = { => (), list "x" => *seen += 1 }
    }
}

#[test]
fn a_grammar_without_forks_parses_in_one_pass_and_still_has_forests() {
    let mut seen = 0;
    assert!(forkless::list::parse_tokens(letters("xxy"), &mut seen).is_err());
    assert_eq!(seen, 2);
    let forest = forkless::list::parse_tokens_forest(letters("xxx"), &mut seen).unwrap();
    assert_eq!((forest.count(), forest.values().count()), (Some(1), 1));
    assert_eq!(seen, 5);
}

#[cps_grammar(glr)]
mod generic {
    #[derive(Clone)]
    pub enum Token<T> {
        Item(T),
    }

    grammar! {
        generics<'a, T: 'a>;
        tokens Token<T> { Item(T) }
        context join: &'a dyn Fn(T, T) -> T;

        pub tree: T = { Item, l:tree r:tree => join(l, r) }
    }
}

#[test]
fn a_forest_can_be_named_with_its_parameters() {
    let join = |l: i32, r: i32| l - r;
    let tokens = [1, 2, 4].map(generic::Token::Item);
    let forest: generic::tree::Forest<'_, i32> =
        generic::tree::parse_tokens_forest(tokens, &join).unwrap();
    assert_eq!(forest.values().flatten().sum::<i32>(), -5 + 3);
}
