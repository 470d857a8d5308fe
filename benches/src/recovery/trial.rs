//! Makes one mistake in a valid text.

use std::ops::Range;

use bench_ours::recovery::languages::Syntax;
use fastrand::Rng;

#[derive(Clone, Copy)]
pub enum Mistake {
    MisspeltKeyword,
    /// One of these tokens is left out.
    Missing(&'static [&'static str]),
    /// The token that ends a block is left out. Each of the openers takes one such token.
    Unclosed {
        openers: &'static [&'static str],
        closer: &'static str,
    },
}

/// A valid text.
pub struct File<'a> {
    pub text: &'a [u8],
    pub spans: Vec<Range<usize>>,
}

/// A token that a mistake can befall.
pub struct Site {
    index: usize,
    opener: Option<Range<usize>>,
}

/// A text with one mistake. The offsets refer to that text.
pub struct Trial {
    pub text: Vec<u8>,
    /// The token that is missing or misspelt.
    pub token: String,
    pub at: usize,
    pub misspelling: Option<Range<usize>>,
    /// The token that the missing one closed, if the error must name it.
    pub opener: Option<Range<usize>>,
    /// Inserting a missing token at any of these offsets gives back the original tokens.
    pub gap: Range<usize>,
}

impl File<'_> {
    fn token(&self, index: usize) -> &[u8] {
        &self.text[self.spans[index].clone()]
    }

    pub fn sites(&self, mistake: Mistake, syntax: &Syntax) -> Vec<Site> {
        let mut open = Vec::new();
        let site = |index| {
            let token = self.token(index);
            let is_among = |texts: &[&str]| texts.iter().any(|text| text.as_bytes() == token);
            let (fits, opener) = match mistake {
                Mistake::MisspeltKeyword => {
                    let is_word = token.iter().all(u8::is_ascii_alphabetic);
                    (is_word && !(syntax.is_name)(token), None)
                }
                Mistake::Missing(tokens) => (is_among(tokens), None),
                Mistake::Unclosed { closer, .. } if is_among(&[closer]) => {
                    (true, Some(open.pop().expect("a valid text is balanced")))
                }
                Mistake::Unclosed { openers, .. } => {
                    open.extend(is_among(openers).then(|| self.spans[index].clone()));
                    (false, None)
                }
            };
            fits.then_some(Site { index, opener })
        };
        (0..self.spans.len()).filter_map(site).collect()
    }

    pub fn trial(&self, mistake: Mistake, site: &Site, syntax: &Syntax, rng: &mut Rng) -> Trial {
        let (span, token) = (self.spans[site.index].clone(), self.token(site.index));
        let (text, at, misspelling) = if let Mistake::MisspeltKeyword = mistake {
            let word = misspell(token, syntax, rng);
            let misspelling = span.start..span.start + word.len();
            (self.replace(&span, &word), span.start, Some(misspelling))
        } else {
            let cut = self.with_blanks(span);
            (self.omit(site.index, &cut, syntax), cut.start, None)
        };
        Trial {
            gap: self.gap(site.index, &text),
            text,
            token: String::from_utf8_lossy(token).into_owned(),
            at,
            misspelling,
            opener: site.opener.clone(),
        }
    }

    fn replace(&self, span: &Range<usize>, with: &[u8]) -> Vec<u8> {
        [&self.text[..span.start], with, &self.text[span.end..]].concat()
    }

    /// Widens a token's span by the blanks that would betray where it stood. A token that is alone
    /// on its line takes the line with it.
    fn with_blanks(&self, span: Range<usize>) -> Range<usize> {
        let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
        let (before, after) = (&self.text[..span.start], &self.text[span.end..]);
        let start = span.start - before.iter().rev().take_while(is_blank).count();
        let end = span.end + after.iter().take_while(is_blank).count();
        let starts_line = matches!(self.text[..start], [] | [.., b'\n']);
        let line_break = match self.text[end..] {
            [] => Some(0),
            [b'\n', ..] => Some(1),
            [b'\r', b'\n', ..] => Some(2),
            _ => None,
        };
        match line_break {
            Some(length) if starts_line => start..end + length,
            Some(_) => start..end,
            None if starts_line || start < span.start => span.start..end,
            None => span,
        }
    }

    /// The text without `cut`, which holds one token. A space stays if its neighbours would merge.
    fn omit(&self, index: usize, cut: &Range<usize>, syntax: &Syntax) -> Vec<u8> {
        let text = self.replace(cut, b"");
        let shift = |span: &Range<usize>| span.start - cut.len()..span.end - cut.len();
        let others = self.spans[..index].iter().cloned();
        let others = others.chain(self.spans[index + 1..].iter().map(shift));
        match (syntax.spans)(&text) {
            Some(spans) if spans.iter().cloned().eq(others) => text,
            _ => self.replace(cut, b" "),
        }
    }

    /// In a run of equal tokens such as `)))`, any of them may be the missing one.
    fn gap(&self, index: usize, damaged: &[u8]) -> Range<usize> {
        let differs = |other: &usize| self.token(*other) != self.token(index);
        let before = (0..index).rfind(differs);
        let after = (index..self.spans.len()).find(differs);
        let rest = after.map_or(0, |other| self.text.len() - self.spans[other].start);
        before.map_or(0, |other| self.spans[other].end)..damaged.len() - rest + 1
    }
}

/// A name that is one slip of the fingers away from the keyword.
fn misspell(keyword: &[u8], syntax: &Syntax, rng: &mut Rng) -> Vec<u8> {
    loop {
        let mut word = keyword.to_vec();
        let at = rng.usize(..word.len());
        match rng.u8(..4) {
            0 => {
                let first = rng.usize(..word.len() - 1);
                word.swap(first, first + 1);
            }
            1 => drop(word.remove(at)),
            2 => word.insert(at, word[at]),
            _ => word[at] = rng.u8(b'a'..=b'z'),
        }
        if (syntax.is_name)(&word) {
            return word;
        }
    }
}
