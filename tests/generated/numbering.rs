//! Tokens without spans are numbered, whatever their iterator knows of its length.

use cps_lr::{ErrorKind, cps_grammar};
use list::Token::{self, Item, Stray};

#[cps_grammar]
mod list {
    #[derive(Clone, Copy)]
    pub enum Token {
        Item,
        Stop,
        Stray,
    }

    grammar! {
        tokens Token { Item, Stop }
        pub list: () = { Item* Stop }
    }
}

/// Some know their length throughout, some never, and some only for a while.
fn iterators(tokens: &[Token], cut: usize) -> [Box<dyn Iterator<Item = Token> + '_>; 6] {
    let (front, back) = (tokens[..cut].iter().copied(), tokens[cut..].iter().copied());
    let mut all = tokens.iter().copied();
    [
        Box::new(all.clone()),
        Box::new(all.clone().filter(|_| true)),
        Box::new(front.clone().filter(|_| true).chain(back.clone())),
        Box::new(front.clone().chain(back.clone().filter(|_| true))),
        Box::new([front, back].into_iter().flatten()),
        Box::new(std::iter::from_fn(move || all.next())),
    ]
}

#[test]
fn an_error_has_the_number_of_its_token() {
    for (place, cut) in (0..6).flat_map(|place| (0..=6).map(move |cut| (place, cut))) {
        let mut tokens = [Item; 6];
        tokens[place] = Stray;
        for iterator in iterators(&tokens, cut) {
            let error = list::list::parse_tokens(iterator).unwrap_err();
            assert_eq!(error.span(), place..place + 1, "cut at {cut}");
        }
    }
}

#[test]
fn an_early_end_comes_after_the_last_token() {
    for cut in 0..=6 {
        for iterator in iterators(&[Item; 6], cut) {
            let error = list::list::parse_tokens(iterator).unwrap_err();
            assert_eq!(
                (error.kind(), error.span()),
                (&ErrorKind::UnexpectedEnd, 6..6)
            );
        }
    }
}
