#[cps_lr::cps_tokens]
#[derive(logos::Logos)]
#[logos(skip " ")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Int(i64),
    #[regex("[a-z]+")] Name(&'s str),
    #[token("let")] Let,
    #[token("=")] Equals,
    #[token(";")] Semicolon,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("(")] Open,
    #[token(")")] Close,
}
