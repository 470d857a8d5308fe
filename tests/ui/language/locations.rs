#[derive(Clone, Copy, Debug)]
pub struct Line(u32);

impl cps_lr::Location for Line {
    type Span = std::ops::Range<Line>;

    fn span(start: Self, end: Self) -> Self::Span {
        start..end
    }

    fn ends(span: Self::Span) -> (Self, Self) {
        (span.start, span.end)
    }
}

#[cps_lr::cps_grammar]
mod g {
    #[derive(logos::Logos)]
    pub enum Token {
        #[token("a")]
        A,
    }

    grammar! {
        location crate::Line;
        pub start = { "a" }
    }
}

#[cps_lr::cps_grammar(glr)]
mod h {
    grammar! {
        tokens char { "a" => 'a' }
        context depth: u8, depth: u8;
        lexer guided;
        pub start = { "a" }
    }
}

fn main() {
    let _ = g::start::parse("a");
    let _ = h::start::parse_tokens_prefix(&mut "a".chars().peekable(), 0);
}
