//! The commands, and their grammar. Nothing here needs `std` or a heap.

use core::fmt;

pub use protocol::line;

/// The most bytes that one `write` takes.
pub const MOST_BYTES: usize = 8;

pub enum Command {
    Set {
        pin: u8,
        is_high: bool,
    },
    Write {
        address: u8,
        bytes: heapless::Vec<u8, MOST_BYTES>,
    },
    Read {
        address: u8,
        count: u8,
    },
    Wait {
        milliseconds: u32,
    },
    Status,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Mistake {
    #[default]
    UnknownWord,
    TooLarge,
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownWord => "this is no word or number of the protocol",
            Self::TooLarge => "this number is too large",
        })
    }
}

// A low limit on depth keeps the stack small, whatever comes down the line.
#[cps_lr::cps_grammar(direct, max_depth = 16)]
mod protocol {
    use super::{Command, MOST_BYTES, Mistake};

    #[derive(logos::Logos)]
    #[logos(utf8 = false, error = Mistake, skip "[ \t]+")]
    #[rustfmt::skip]
    pub enum Token {
        #[regex("[0-9]+", |lexer| number(lexer.slice(), 10))]
        #[regex("0x[0-9a-fA-F]+", |lexer| number(lexer.slice().get(2..).unwrap_or_default(), 16))]
        Number(u32),
        #[token("set")] Set,
        #[token("high")] High,
        #[token("low")] Low,
        #[token("write")] Write,
        #[token("read")] Read,
        #[token("wait")] Wait,
        #[token("status")] Status,
        #[token("s")] Seconds,
        #[token("ms")] Milliseconds,
        #[token("|")] Or,
        #[token("+")] Plus,
        #[token(",")] Comma,
        #[token("(")] Open,
        #[token(")")] Close,
    }

    grammar! {
        error Mistake;
        label Number = "a number";
        left "|";
        left "+";

        pub line = { command? }

        #[label("a command")]
        command: Command = {
            "set" pin:byte is_high:{ "high" => true, "low" => false } => Command::Set { pin, is_high },
            // This list is collected into a type that has no heap.
            "write" address:byte "," bytes:separated1<byte, ","> -> heapless::Vec<_, MOST_BYTES> =>
                Command::Write { address, bytes },
            "read" address:byte count:("," byte)? => Command::Read { address, count: count.unwrap_or(1) },
            "wait" milliseconds:duration => Command::Wait { milliseconds },
            "status" => Command::Status,
        }

        // This one is folded as it is read: `1 s 500 ms`.
        duration: u32 = { time, sum:duration more:time => fits(sum.checked_add(more))? }
        time: u32 = { Number "ms", seconds:Number "s" => fits(seconds.checked_mul(1000))? }

        byte: u8 = { value:value => fits(value.try_into().ok())? }
        value: u32 = {
            Number,
            "(" value ")",
            left:value "|" right:value => left | right,
            left:value "+" right:value => fits(left.checked_add(right))?,
        }
    }

    fn fits<T>(number: Option<T>) -> Result<T, Mistake> {
        number.ok_or(Mistake::TooLarge)
    }

    fn number(digits: &[u8], radix: u32) -> Result<u32, Mistake> {
        fits(digits.iter().try_fold(0_u32, |number, &digit| {
            number
                .checked_mul(radix)?
                .checked_add(char::from(digit).to_digit(radix)?)
        }))
    }
}
