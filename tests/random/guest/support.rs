//! The root of each scratch crate: the tokens and values of random grammars, and a loop that runs
//! their parsers. `compile.rs` appends the grammars and `main`, and reads what it prints.

use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::Range;
use std::sync::mpsc;
use std::time::Duration;

use cps_lr::Location;

#[derive(Default)]
struct World {
    /// Values made, less values dropped.
    live: isize,
    /// What a `Handle` stands for.
    texts: Vec<String>,
    /// Actions and fetches.
    events: Vec<String>,
    actions: usize,
    failing_action: Option<usize>,
}

thread_local!(static WORLD: RefCell<World> = RefCell::default());

pub type List<T> = Vec<T>;
pub type Failure = &'static str;

pub trait Show {
    fn show(self) -> String;
}

pub trait Make {
    fn make(text: String) -> Self;
}

/// It counts its drops.
pub struct Text(String);
/// It is too large for registers.
pub struct Wide([u64; 4], Text);
#[derive(Clone, Copy)]
pub struct Handle(u32);

impl Drop for Text {
    fn drop(&mut self) {
        WORLD.with_borrow_mut(|world| world.live -= 1);
    }
}

impl Make for Text {
    fn make(text: String) -> Self {
        WORLD.with_borrow_mut(|world| world.live += 1);
        Self(text)
    }
}

impl Make for Wide {
    fn make(text: String) -> Self {
        Self([0; 4], Make::make(text))
    }
}

impl Make for Handle {
    fn make(text: String) -> Self {
        WORLD.with_borrow_mut(|world| {
            world.texts.push(text);
            Self(world.texts.len() as u32 - 1)
        })
    }
}

impl Make for () {
    fn make(_: String) {}
}

impl Show for Text {
    fn show(self) -> String {
        self.0.clone()
    }
}

impl Show for Wide {
    fn show(self) -> String {
        self.1.show()
    }
}

impl Show for Handle {
    fn show(self) -> String {
        WORLD.with_borrow(|world| world.texts[self.0 as usize].clone())
    }
}

impl Show for () {
    fn show(self) -> String {
        "_".into()
    }
}

impl Show for Range<usize> {
    fn show(self) -> String {
        format!("{self:?}")
    }
}

impl<T, E, P: Location> Show for cps_lr::Error<T, (), E, P> {
    fn show(self) -> String {
        "error".into()
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(self) -> String {
        let items = Vec::from_iter(self.into_iter().map(T::show));
        format!("[{}]", items.join(" "))
    }
}

/// A location that shows as an offset does, and has the same spans.
#[derive(Clone, Copy, Default)]
pub struct At(usize);

impl Debug for At {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl Location for At {
    type Span = Range<usize>;

    fn span(start: Self, end: Self) -> Range<usize> {
        start.0..end.0
    }

    fn ends(span: Range<usize>) -> (Self, Self) {
        (Self(span.start), Self(span.end))
    }

    fn offset(self) -> Option<usize> {
        Some(self.0)
    }
}

pub fn word<T: Make>(text: &str) -> T {
    T::make(text.into())
}

/// The action of a production.
pub fn act<T: Make>(production: u32, parts: &[String]) -> T {
    let text = format!("p{production}({})", parts.join(" "));
    WORLD.with_borrow_mut(|world| {
        world.actions += 1;
        world.events.push(text.clone());
    });
    T::make(text)
}

/// Lets the action that was chosen to fail do so.
pub fn permit() -> Result<(), Failure> {
    let fails = WORLD.with_borrow(|world| world.failing_action == Some(world.actions));
    if fails { Err("chosen to fail") } else { Ok(()) }
}

macro_rules! tokens {
    ($($number:literal $name:ident $(($value:ty))?)*) => {
        pub enum Token {
            $($name $(($value))?,)*
            Unlisted(Text),
        }

        fn token(number: &str, text: &str) -> Result<Token, ()> {
            match number {
                $(stringify!($number) => Ok(Token::$name $((word::<$value>(text)))?),)*
                "?" => Ok(Token::Unlisted(word(text))),
                _ => Err(()),
            }
        }
    };
}

pub type Tokens<'a> = &'a mut dyn Iterator<Item = (Result<Token, ()>, Range<usize>)>;

/// What a parser gave: its value if any, then its errors.
pub type Fields = Vec<String>;

pub fn value<T: Show>(value: Option<T>) -> String {
    value.map_or("none".into(), T::show)
}

pub fn error<T: Copy + Debug, E: Debug + std::fmt::Display>(
    error: &cps_lr::Error<T, (), E, impl Location>,
) -> String {
    let expected = Vec::from_iter(error.expected());
    let (kind, span, repairs) = (error.kind(), error.span(), error.repairs());
    format!("{kind:?} {span:?} {expected:?}#{error}#{repairs:?}")
}

/// A text for the spans of `lex`, whose lines have all sorts of indentation.
pub fn source() -> String {
    let gaps = [" ", "\n", " ", " ", "\n"].iter().cycle().take(2000);
    let tokens = ["%%", " %", "%%", "\t%", "%%", "%%", "  "].iter().cycle();
    gaps.zip(tokens)
        .flat_map(|(gap, token)| [*gap, *token])
        .collect()
}

pub fn recovered<T: Show, A: Copy + Debug, E: Debug + std::fmt::Display>(
    recovered: cps_lr::Recovered<T, cps_lr::Error<A, (), E, impl Location>>,
) -> Fields {
    let errors = recovered.errors.iter().map(error);
    [value(recovered.value)].into_iter().chain(errors).collect()
}

pub fn outcome<T: Show, A: Copy + Debug, E: Debug + std::fmt::Display>(
    result: Result<T, cps_lr::Error<A, (), E, impl Location>>,
) -> Fields {
    result.map_or_else(|it| vec!["none".into(), error(&it)], |it| vec![it.show()])
}

macro_rules! pulled {
    ($entry:ident $tokens:ident) => {
        $entry::parse_tokens($tokens)
    };
}

/// The guide must have expected at the refused token what the error does, which the oracle checks.
macro_rules! guided {
    ($entry:ident $tokens:ident) => {{
        let mut guidance = Vec::new();
        let result = $entry::parse_with(|guide| {
            let all = <$entry::Terminal as cps_lr::__private::Terminal>::ALL.iter();
            let accepted = Vec::from_iter(all.copied().filter(|&it| guide.accepts(it)));
            assert_eq!(accepted, Vec::from_iter(guide.expected()));
            let item = $tokens.next();
            guidance.push((item.as_ref().map(|it| it.1.clone()), accepted));
            item
        });
        result.inspect_err(|error| {
            let span = Some(error.span()).filter(|_| !error.is_early_end());
            if !matches!(error.kind(), cps_lr::ErrorKind::Action(_)) {
                let (_, accepted) = guidance.iter().find(|it| it.0 == span).unwrap();
                assert_eq!(*accepted, Vec::from_iter(error.expected()));
            }
        })
    }};
}

/// Pull, push, recovery, `push_all`, recovery with a text, a prefix, and the direct twin. The push
/// parser skips what it refuses.
macro_rules! parsers {
    ($grammar:ident $twin:ident $rule:ident $pull:ident) => {{
        use {$grammar::$rule as entry, $twin::$rule as twin};
        [
            |tokens| outcome($pull!(entry tokens)),
            |tokens| {
                let (mut parser, mut fields) = (entry::Parser::new(), vec!["none".into()]);
                for (token, span) in tokens {
                    let token = token.unwrap_or(Token::Unlisted(word("")));
                    if let Err(it) = parser.push(token, span) {
                        assert_eq!(
                            Vec::from_iter(parser.expected()),
                            Vec::from_iter(it.expected())
                        );
                        fields.push(error(&it));
                    }
                }
                match parser.finish() {
                    Ok(it) => fields[0] = it.show(),
                    Err(it) => fields.push(error(&it)),
                }
                fields
            },
            |tokens| recovered(entry::parse_tokens_recovering(tokens)),
            |tokens| {
                let (mut parser, mut fields) = (entry::Parser::new(), vec!["none".into()]);
                while let Err(it) = parser.push_all(&mut *tokens) {
                    let is_token = *it.error.kind() == cps_lr::ErrorKind::UnexpectedToken;
                    assert_eq!(it.token.is_some(), is_token);
                    fields.push(error(&it.error));
                    if parser.is_stopped() {
                        return fields;
                    }
                }
                match parser.finish() {
                    Ok(it) => fields[0] = it.show(),
                    Err(it) => fields.push(error(&it)),
                }
                fields
            },
            |tokens| recovered(entry::parse_lexed_recovering(&source(), tokens)),
            |tokens| {
                let mut tokens = tokens.peekable();
                let fields = outcome(entry::parse_tokens_prefix(&mut tokens));
                let left = format!("{} left", tokens.count());
                WORLD.with_borrow_mut(|world| world.events.push(left));
                fields
            },
            |tokens| match $pull!(twin tokens) {
                Ok(value) => vec![value.show()],
                Err(it) => {
                    let (kind, span, expected) = (it.kind(), it.span(), Vec::from_iter(it.expected()));
                    vec!["none".into(), format!("{kind:?} {span:?} {expected:?}#{it}#[]")]
                }
            },
        ]
    }};
}

/// Each line of the file is the index of an entry, the action that fails or `-`, and tokens. For
/// each parser it prints a line of tab-separated fields: undropped values, events, then `Fields`.
fn serve(entries: &[[fn(Tokens) -> Fields; 7]]) {
    let watchdog = watchdog();
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string().replace(['\n', '\t'], " ");
        WORLD.with_borrow_mut(|world| world.events.push(text));
    }));
    let requests = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    for request in requests.lines() {
        watchdog.send(request.into()).unwrap();
        let words = Vec::from_iter(request.split_whitespace());
        for parser in entries[words[0].parse::<usize>().unwrap()] {
            WORLD.with_borrow_mut(|world| world.failing_action = words[1].parse().ok());
            let fields = std::panic::catch_unwind(|| parser(&mut lex(&words[2..])));
            let fields = fields.unwrap_or(vec!["panic".into()]).join("\t");
            let World { live, events, .. } = WORLD.take();
            println!("{live}\t{}\t{fields}", events.join(";"));
        }
    }
}

/// Ends the program if a request that it is told of hangs.
fn watchdog() -> mpsc::Sender<String> {
    let (sender, requests) = mpsc::channel();
    std::thread::spawn(move || {
        let mut last = String::new();
        loop {
            match requests.recv_timeout(Duration::from_secs(60)) {
                Ok(request) => last = request,
                Err(mpsc::RecvTimeoutError::Disconnected) => return,
                Err(mpsc::RecvTimeoutError::Timeout) => break,
            }
        }
        eprintln!("this request hangs: {last}");
        std::process::exit(2);
    });
    sender
}

fn lex(words: &[&str]) -> impl Iterator<Item = (Result<Token, ()>, Range<usize>)> {
    let mut words = words.iter().enumerate();
    std::iter::from_fn(move || {
        WORLD.with_borrow_mut(|world| world.events.push("fetch".into()));
        let (index, number) = words.next()?;
        let span = 3 * index + 1..3 * index + 3;
        Some((token(number, &format!("@{index}")), span))
    })
}
