//! The result of looking for the end of a block, a comment or a literal.

/// Of a text that starts with an opener, the bytes up to and with its closer.
pub type Length = Result<usize, Unclosed>;

/// An opener that has no closer.
pub struct Unclosed {
    pub offset: usize,
    pub opener: &'static str,
}

impl Unclosed {
    pub fn new(opener: &'static str) -> Self {
        Self { offset: 0, opener }
    }

    /// The same opener, in a text that starts `length` bytes earlier.
    pub fn after(mut self, length: usize) -> Self {
        self.offset += length;
        self
    }
}

/// The length of a construct in which nothing is escaped or nested.
pub fn through(text: &str, opener: &'static str, closer: &str) -> Length {
    let inner = text[opener.len()..].find(closer);
    Ok(opener.len() + inner.ok_or(Unclosed::new(opener))? + closer.len())
}
