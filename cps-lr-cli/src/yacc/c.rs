//! Finds the ends of C's comments and literals, as Bison does.
//!
//! A *splice* is a backslash at the end of a line, which joins the next line to it. It may stand
//! anywhere, even between the two characters of `/*`.

use super::extent::{Length, Unclosed, through};

/// The comment that `text` starts with, if there is one.
pub fn comment(text: &str) -> Option<Length> {
    let bytes = text.as_bytes();
    if let Some(opener) = pair(text, *b"/*") {
        let mut stars = text[opener..].match_indices('*').map(|(at, _)| opener + at);
        let end = stars.find_map(|at| Some(at + pair(&text[at..], *b"*/")?));
        return Some(end.ok_or(Unclosed::new("/*")));
    }
    let mut at = after_splices(bytes, pair(text, *b"//")?);
    while bytes.get(at).is_some_and(|&byte| byte != b'\n') {
        at = after_splices(bytes, at + 1);
    }
    Some(Ok(at))
}

/// The same without splices, as in Go and between yacc's own tokens.
pub fn plain_comment(text: &str) -> Option<Length> {
    match text.as_bytes() {
        [b'/', b'*', ..] => Some(through(text, "/*", "*/")),
        [b'/', b'/', ..] => Some(Ok(text.find('\n').unwrap_or(text.len()))),
        _ => None,
    }
}

/// The length of the literal whose quote `text` starts with, or else that of the rest of its line.
pub fn literal(text: &str) -> Result<usize, usize> {
    let (bytes, mut at, mut is_escaped) = (text.as_bytes(), 0, false);
    loop {
        at = after_splices(bytes, at + 1);
        match bytes.get(at) {
            None | Some(b'\n') => return Err(at),
            Some(&byte) if byte == bytes[0] && !is_escaped => return Ok(at + 1),
            Some(&byte) => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
}

/// The length of these two characters and the splices between them, if `text` starts with them.
pub fn pair(text: &str, [first, second]: [u8; 2]) -> Option<usize> {
    let bytes = text.as_bytes();
    let at = (bytes.first() == Some(&first)).then(|| after_splices(bytes, 1))?;
    (bytes.get(at) == Some(&second)).then_some(at + 1)
}

/// Blanks may stand between the backslash and the end of its line.
fn after_splices(bytes: &[u8], mut at: usize) -> usize {
    while let [b'\\', rest @ ..] = &bytes[at..]
        && let Some(blanks) = rest.iter().position(|it| !b" \t\x0b\x0c".contains(it))
        && rest[blanks] == b'\n'
    {
        at += blanks + "\\\n".len();
    }
    at
}
