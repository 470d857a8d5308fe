// What `support.rs` is to the usual parsers, for a program without a heap. In place of each text
// it keeps a hash, from which that of a longer text can be worked out.

use core::marker::PhantomData;
use core::ops::Range;

use cps_lr::{Collection, ErrorKind, Location};

#[derive(Clone, Copy)]
pub struct Hash {
    value: u64,
    /// The multiplier to the power of the text's length.
    weight: u64,
}

impl Hash {
    const EMPTY: Self = Self {
        value: 0,
        weight: 1,
    };

    fn of(text: &str) -> Self {
        let mut hash = Self::EMPTY;
        let _ = hash.write_str(text);
        hash
    }

    fn then(self, next: Self) -> Self {
        Self {
            value: self
                .value
                .wrapping_mul(next.weight)
                .wrapping_add(next.value),
            weight: self.weight.wrapping_mul(next.weight),
        }
    }

    fn then_number(mut self, number: usize) -> Self {
        let _ = write_number(&mut self, number as u64);
        self
    }
}

impl Write for Hash {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            *self = self.then(Self {
                value: byte.into(),
                weight: 1_000_003,
            });
        }
        Ok(())
    }
}

pub trait Value {
    fn make(hash: Hash) -> Self;
    fn show(self) -> Hash;
}

/// It is not `Copy`.
pub struct Text(Hash);
pub struct Wide([u64; 4], Hash);
pub type Handle = Hash;

macro_rules! values {
    ($($ty:ty: |$hash:pat_param| $made:expr, |$value:pat_param| $shown:expr;)*) => {$(
        impl Value for $ty {
            fn make($hash: Hash) -> Self {
                $made
            }

            fn show(self) -> Hash {
                let $value = self;
                $shown
            }
        }
    )*};
}

values! {
    Text: |hash| Text(hash), |text| text.0;
    Wide: |hash| Wide([0; 4], hash), |wide| wide.1;
    Hash: |hash| hash, |hash| hash;
    (): |_| (), |()| Hash::of("_");
    Range<usize>: |_| 0..0, |span| Hash::EMPTY.then_number(span.start).then(Hash::of("..")).then_number(span.end);
}

pub struct List<T>(Option<Hash>, PhantomData<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(None, PhantomData)
    }
}

impl<T: Value> Collection<T> for List<T> {
    fn try_push(&mut self, item: T) -> Result<(), T> {
        let before = self.0.map_or(Hash::EMPTY, |it| it.then(Hash::of(" ")));
        self.0 = Some(before.then(item.show()));
        Ok(())
    }
}

impl<T> Value for List<T> {
    fn make(_: Hash) -> Self {
        Self::default()
    }

    fn show(self) -> Hash {
        Hash::of("[")
            .then(self.0.unwrap_or(Hash::EMPTY))
            .then(Hash::of("]"))
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct At(usize);

impl Location for At {
    type Span = Range<usize>;

    fn span(start: Self, end: Self) -> Range<usize> {
        start.0..end.0
    }

    fn ends(span: Range<usize>) -> (Self, Self) {
        (Self(span.start), Self(span.end))
    }
}

pub fn word<T: Value>(text: &str) -> T {
    T::make(Hash::of(text))
}

pub fn act<T: Value>(production: usize, parts: &[Hash]) -> T {
    let join = |left: Hash, right| left.then(Hash::of(" ")).then(right);
    let parts = parts.iter().copied().reduce(join).unwrap_or(Hash::EMPTY);
    let name = Hash::of("p").then_number(production);
    T::make(name.then(Hash::of("(")).then(parts).then(Hash::of(")")))
}

/// No action fails, but the optimiser cannot tell.
pub fn permit() -> Result<(), Failure> {
    core::hint::black_box(Ok(()))
}

/// The `Display` of a `str` pads it, which has a path to a panic.
pub struct Failure;

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("chosen to fail")
    }
}

macro_rules! tokens {
    ($($number:literal $name:ident $(($value:ty))?)*) => {
        pub enum Token {
            $($name $(($value))?,)*
            Unlisted,
        }

        fn token(number: u8, text: Hash) -> Result<Token, ()> {
            match number {
                $($number => Ok(Token::$name $((<$value>::make(text)))?),)*
                254 => Ok(Token::Unlisted),
                _ => Err(()),
            }
        }
    };
}

type Tokens<'a> = &'a mut dyn Iterator<Item = (Result<Token, ()>, Range<usize>)>;
type Parser = fn(Tokens<'_>) -> fmt::Result;

macro_rules! pulled {
    ($entry:ident $tokens:ident) => {
        $entry::parse_tokens($tokens)
    };
}

macro_rules! guided {
    ($entry:ident $tokens:ident) => {
        $entry::parse_with(|guide| {
            core::hint::black_box((guide.accepts($entry::Terminal::T0), guide.expected().last()));
            $tokens.next()
        })
    };
}

/// It prints the hash of the value, or the facts of the error and its message.
macro_rules! parser {
    ($grammar:ident $rule:ident $pull:ident) => {
        |tokens| {
            use $grammar::$rule as entry;
            let error = match $pull!(entry tokens) {
                Ok(value) => return write_number(&mut Out, value.show().value),
                Err(error) => error,
            };
            Out.write_str(match error.kind() {
                ErrorKind::UnexpectedToken => "UnexpectedToken ",
                ErrorKind::UnexpectedEnd => "UnexpectedEnd ",
                ErrorKind::Lexer(()) => "Lexer(()) ",
                _ => "another kind ",
            })?;
            write_span(&mut Out, error.span())?;
            write_names(&mut error.expected().map(entry::Terminal::name))?;
            write!(Out, "#{error}")
        }
    };
}

fn write_names(names: &mut dyn Iterator<Item = &str>) -> fmt::Result {
    let mut separator = "";
    Out.write_str(" [")?;
    for name in names {
        Out.write_str(core::mem::replace(&mut separator, ", "))?;
        Out.write_str(if name == "end of input" {
            "EndOfInput"
        } else {
            name
        })?;
    }
    Out.write_str("]")
}

/// A request is the index of a parser, and then the numbers of the tokens.
fn serve(input: &[u8]) -> fmt::Result {
    for request in requests(input) {
        let (&index, numbers) = request.split_first().ok_or(fmt::Error)?;
        let mut tokens = numbers.iter().zip(0..u16::MAX).map(|(&number, index)| {
            let index = usize::from(index);
            (
                token(number, Hash::of("@").then_number(index)),
                3 * index + 1..3 * index + 3,
            )
        });
        PARSERS.get(usize::from(index)).ok_or(fmt::Error)?(&mut tokens)?;
        Out.write_char('\n')?;
    }
    Ok(())
}
