//! Mistakes in `tokens`: first those that we see, then those that rustc does.

#[cps_lr::cps_grammar]
mod ours {
    pub enum Token {
        Int(i64),
        Byte(u8),
        Plus,
    }

    grammar! {
        tokens Token {
            Int(i64),
            "+",
            Digit(u8) => Token::Byte(b'0'..=b'9'),
            Int(u8),
        }
        insert Int;
        pub s = { Int "+" Digit }
    }
}

#[cps_lr::cps_grammar]
mod rustcs {
    pub enum Token {
        Int(i64),
        Byte(u8),
        Plus,
    }

    grammar! {
        tokens Token { Int(u32), Plsu = "+" }
        pub s = { Int "+" }
    }
}

fn main() {}
