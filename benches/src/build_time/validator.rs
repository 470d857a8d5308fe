// A JSON validator by recursive descent. It is no module: `direct.rs` puts it beside its lexer.

const MAX_DEPTH: u8 = 100;

fn validate(mut lexer: Lexer<'_>) -> bool {
    let first = next(&mut lexer);
    value(first, &mut lexer, MAX_DEPTH).is_some() && lexer.next().is_none()
}

fn next(lexer: &mut Lexer<'_>) -> Option<Token> {
    lexer.next()?.ok()
}

fn value(first: Option<Token>, lexer: &mut Lexer<'_>, depth: u8) -> Option<()> {
    let closer = match first? {
        Token::Scalar | Token::String => return Some(()),
        Token::OpenBracket => Token::CloseBracket,
        Token::OpenBrace => Token::CloseBrace,
        _ => return None,
    };
    let (depth, mut token) = (depth.checked_sub(1)?, next(lexer)?);
    if token == closer {
        return Some(());
    }
    loop {
        if closer == Token::CloseBrace {
            (token == Token::String && next(lexer)? == Token::Colon).then_some(())?;
            token = next(lexer)?;
        }
        value(Some(token), lexer, depth)?;
        match next(lexer)? {
            Token::Comma => token = next(lexer)?,
            other => return (other == closer).then_some(()),
        }
    }
}
