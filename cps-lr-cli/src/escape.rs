//! Keeps the user's text as text in each output language.

use std::fmt::{self, Display, Write};

/// For HTML and XML, between tags or in double quotes.
pub struct Markup<'a>(pub &'a str);

/// A string of DOT with its quotes. Each line ends in `\l`, which aligns it left, if there are several.
pub struct Dot<'a>(pub &'a str);

/// A string of JSON, with its quotes.
pub struct Json<'a>(pub &'a str);

/// A string of ATerm, with its quotes.
pub struct Aterm<'a>(pub &'a str);

impl Display for Markup<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' => f.write_char(character),
            // A reader would turn the character itself into a newline.
            '\r' => f.write_str("&#13;"),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => write!(f, "{}", character.escape_default()),
            _ => f.write_char(character),
        })
    }
}

impl Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|character| match character {
            '"' | '\\' => write!(f, "\\{character}"),
            // Graphviz reads entities even in plain labels.
            '&' => f.write_str("&amp;"),
            '\n' => f.write_str("\\l"),
            _ => f.write_char(character),
        })?;
        f.write_char('"')
    }
}

impl Display for Aterm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|character| match character {
            // ATerm's readers agree on no other escape.
            '"' | '\\' | '\t' | '\n' | '\r' => write!(f, "{}", character.escape_default()),
            _ => f.write_char(character),
        })?;
        f.write_char('"')
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        serde_json::Value::from(self.0).fmt(f)
    }
}
