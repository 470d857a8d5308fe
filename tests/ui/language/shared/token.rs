#[derive(logos::Logos)]
pub enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(i64),
    #[token("+")]
    Plus,
    #[token("while")]
    While,
}
