/// It prints a line for each text: `ok`, or the span, the message and what was expected.
fn serve(input: &[u8]) -> fmt::Result {
    for text in requests(input) {
        match json::value::parse_tokens(Lexer(text)) {
            Ok(()) => Out.write_str("ok")?,
            Err(error) => {
                write_span(&mut Out, error.span())?;
                write!(Out, " {error};")?;
                for terminal in error.expected() {
                    Out.write_char(' ')?;
                    Out.write_str(terminal.name())?;
                }
            }
        }
        Out.write_char('\n')?;
    }
    Ok(())
}
