// Grammars with a logos lexer.

#[cps_lr::cps_grammar(algorithm = lalr)]
pub mod settings {
    use core::num::ParseIntError;
    use core::ops::Range;

    #[derive(logos::Logos)]
    #[logos(skip " +")]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("[0-9]+")]
        Digits(&'s str),
        #[token("=")]
        Equals,
        #[token(";")]
        Semicolon,
    }

    grammar! {
        error ParseIntError;

        pub file = { (setting ";")* }
        setting: Result<(&'s str, u8), Range<usize>> = {
            name:Name "=" digits:Digits => Ok((name, digits.parse()?)),
            error => Err(span!()),
        }
    }
}

pub fn read(text: &str) -> Option<cps_lr::Position> {
    let tokens = logos::Lexer::<settings::Token<'_>>::new(text).spanned();
    let first = settings::file::parse(text).err();
    let second = settings::file::parse_tokens(tokens).err();
    let last = settings::file::parse_recovering(text).errors.pop();
    let error = first.or(second).or(last)?;
    Some(cps_lr::Position::of(text, error.span().start))
}

#[cps_lr::cps_grammar(glr)]
pub mod sums {
    #[derive(logos::Logos, Clone)]
    #[logos(skip " +")]
    pub enum Token {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Int(i64),
        #[token("-")]
        Minus,
    }

    grammar! {
        context scale: i64;

        pub expr: i64 = { n:Int => n * scale, l:expr "-" r:expr => l - r }
    }
}

pub fn readings(text: &str) -> Option<(u128, i64)> {
    let forest = sums::expr::parse_forest(text, 1).ok()?;
    let greatest = forest.values().flatten().max();
    let value = sums::expr::parse(text, 1).ok().or(greatest)?;
    Some((forest.count()?, value))
}

#[cps_lr::cps_grammar(algorithm = ielr)]
pub mod letters {
    use logos::Logos as Lex;

    #[derive(Lex)]
    #[logos(error = &'s str)]
    pub enum Token<'a> {
        #[regex("[b-z]")]
        Letter(&'a str),
        #[token("a", ignore(case))]
        AnyCase,
        #[token("a", priority = 3)]
        LowerCase,
    }

    grammar! { pub word = { AnyCase "a" Letter } }
}
