// Grammars over a token type without logos. Each entry point is called, so that it is compiled.

pub enum Word<'s> {
    Get,
    Name(&'s str),
    Int(u8),
    Plus,
    Comma,
    Open,
    Close,
}

#[cps_lr::cps_grammar(max_depth = 100)]
pub mod program {
    use super::Word;
    use alloc::string::String;
    use alloc::vec::Vec;
    use core::ops::{Add, Range};

    grammar! {
        generics<N> where N: From<u8> + Add<Output = N>;
        tokens Word<'s> { Get = "get", Name(&'s str), Int(u8), Plus = "+", Comma = ",", Open = "(", Close = ")" }
        context spans: &mut Vec<Range<usize>>;
        error String;
        insert Int(0);
        label Int = "a number";
        soft "get" = Name("get");
        left "+";

        pub list = { trailing<expr, ","> }
        pub expr: N = {
            n:Int => n.into(),
            l:expr "+" r:expr => { spans.push(span!()); l + r }
            sign:{ "+" => 1, "get" => 2 } "(" ")" => N::from(sign),
            name:Name => return Err(alloc::format!("{} at {:?}", name, span!(name))),
            "(" expr #[message("this parenthesis is not closed")] ")",
            "(" e:error ")" => { spans.push(e.span()); N::from(0) }
        }
    }
}

pub fn pull(words: impl Fn() -> Option<Word<'static>>) -> bool {
    let spans = &mut alloc::vec::Vec::new();
    let tokens = || core::iter::from_fn(&words);
    let first: Result<u32, _> = program::expr::parse_tokens(tokens(), spans);
    let second: Result<u32, _> = program::expr::parse_with(|_| words(), spans);
    let third: program::list::Recovered<u32> =
        program::list::parse_tokens_recovering(tokens(), spans);
    first == second && third.errors.is_empty()
}

pub fn pull_nothing() -> bool {
    pull(|| None)
}

pub fn push(
    word: Word<'_>,
) -> Result<u32, alloc::boxed::Box<dyn core::error::Error + Send + Sync>> {
    let mut spans = alloc::vec::Vec::new();
    let mut parser = program::expr::Parser::new(&mut spans);
    let mut expected = parser.expected();
    parser.push(word, 0..1)?;
    if expected.any(|it| it == program::expr::Terminal::Int) {
        parser.context().clear();
    }
    Ok(sendable(parser).finish()?)
}

fn sendable<T: Send>(value: T) -> T {
    value
}

#[cps_lr::cps_grammar(lookahead = 2, trace = crate::ignore)]
pub mod peeking {
    grammar! {
        tokens char { "a" => 'a', "b" => 'b', "c" => 'c' }

        pub start: u8 = { first "b" "b", second "b" "c" }
        first: u8 = { "a" => 1 }
        second: u8 = { "a" => 2 }
    }
}

fn ignore(_: &str) {}

pub fn peek(text: &str) -> Option<u8> {
    peeking::start::parse_tokens(text.chars()).ok()
}

#[cps_lr::cps_grammar(glr)]
pub mod pairs {
    grammar! {
        tokens char { "a" => 'a' }

        pub tree: usize = { "a" => span!().end, l:tree r:tree => l.max(r) }
    }
}

pub fn pair(text: &str) -> Option<usize> {
    let forest = sendable(pairs::tree::parse_tokens_forest(text.chars()).ok()?);
    let first = forest.values().next()?;
    first
        .or_else(|_| pairs::tree::parse_tokens(text.chars()))
        .ok()
}

#[cps_lr::cps_grammar(direct)]
pub mod bytes {
    grammar! {
        tokens super::Word<'s> { Int(u8), Comma = "," }
        lexer guided;
        pub list = { separated<Int, ","> -> alloc::vec::Vec<_> }
    }
}

pub fn direct(word: Option<Word<'_>>) -> Result<usize, bytes::list::Error> {
    let mut word = word;
    Ok(bytes::list::parse_with(|_| word.take())?.len())
}
