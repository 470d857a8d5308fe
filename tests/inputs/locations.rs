//! Locations of the user's own, in spans and in errors.

use std::ops::Range;

use cps_lr::{ErrorKind, Location, Repair};
use logos::Logos;
use text_size::{TextRange, TextSize};

#[derive(Logos, Clone)]
#[logos(skip "[ \n]")]
pub enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("while")]
    While,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
}

/// One grammar for each type of location. Its value is the spans of the outermost items.
macro_rules! items {
    ($name:ident ($($option:tt)*) $span:ty, $($declaration:tt)*) => {
        #[cps_lr::cps_grammar($($option)*)]
        mod $name {
            use super::*;

            grammar! {
                tokens Token { Name, While = "while", Open = "(", Close = ")", Semicolon = ";" }
                $($declaration)*
                pub all: Vec<$span> = { first:nothing rest:item* => [vec![first], rest].concat() }
                nothing: $span = { => span!() }
                item: $span = { Name ";" => span!(), "while" Name ";" => span!(), "(" item* ")" => span!() }
            }
        }
    };
}

items!(plain () Range<usize>,);
items!(short () Range<u16>, location u16;);
items!(sized () TextRange, location TextSize;);
items!(filed () FileSpan, context file: u8; location FileSpan = FileSpan(file, 0, 0););
items!(lined () Range<LineColumn>, location LineColumn;);
items!(forked (glr) Range<LineColumn>, location LineColumn;);
items!(macros () proc_macro2::Span, location proc_macro2::Span = proc_macro2::Span::call_site(););

/// It is its own location.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FileSpan(u8, usize, usize);

impl Location for FileSpan {
    type Span = Self;

    fn span(start: Self, end: Self) -> Self {
        Self(start.0, start.1, end.2)
    }

    fn ends(Self(file, start, end): Self) -> (Self, Self) {
        (Self(file, start, start), Self(file, end, end))
    }

    fn offset(self) -> Option<usize> {
        Some(self.1)
    }
}

/// It has no offset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LineColumn(usize, usize);

impl Location for LineColumn {
    type Span = Range<Self>;

    fn span(start: Self, end: Self) -> Range<Self> {
        start..end
    }

    fn ends(span: Range<Self>) -> (Self, Self) {
        (span.start, span.end)
    }
}

fn in_lines(source: &str, span: Range<usize>) -> Range<LineColumn> {
    let at = |offset| {
        let position = cps_lr::Position::of(source, offset);
        LineColumn(position.line - 1, position.column - 1)
    };
    at(span.start)..at(span.end)
}

fn lex<S>(
    source: &str,
    span: impl Fn(Range<usize>) -> S,
) -> impl Iterator<Item = (Result<Token, ()>, S)> {
    Token::lexer(source)
        .spanned()
        .map(move |(token, offsets)| (token, span(offsets)))
}

/// All that a recovering parse tells, with each span as `show` gives it.
fn facts<T, P: Location, S>(
    recovered: cps_lr::Recovered<Vec<P::Span>, cps_lr::Error<T, (), std::convert::Infallible, P>>,
    show: impl Fn(P::Span) -> S,
) -> (Vec<S>, Vec<String>) {
    let mut spans = recovered.value.unwrap();
    for error in &recovered.errors {
        spans.extend([error.span(), error.primary_span()]);
        spans.extend_from_slice(error.openers());
        spans.extend(error.repairs().iter().map(|repair| match repair {
            Repair::Insert { at, .. } => P::span(*at, *at),
            Repair::Delete { span, .. } => span.clone(),
            _ => unreachable!(),
        }));
    }
    let messages = recovered.errors.iter().map(ToString::to_string);
    (spans.into_iter().map(show).collect(), messages.collect())
}

/// Seeded soups of tokens, misspelt words and bad characters.
fn sources() -> impl Iterator<Item = String> {
    let words = [
        "a", "a;", "a;", "(", ")", ";", "while b;", "whlie b;", "$", "\n", " ",
    ];
    (0..400).map(move |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let length = if seed % 100 == 0 {
            700
        } else {
            rng.usize(..12)
        };
        String::from_iter(
            (0..length)
                .map(|_| rng.choice(words).unwrap())
                .flat_map(|it| [it, " "]),
        )
    })
}

#[test]
fn with_a_text_locations_that_have_offsets_recover_as_usize_does() {
    for source in sources() {
        let right = facts(plain::all::parse_recovering(&source), |it| it);
        let widen = |it: Range<u16>| it.start.into()..it.end.into();
        assert_eq!(facts(short::all::parse_recovering(&source), widen), right);
        assert_eq!(
            facts(sized::all::parse_recovering(&source), Range::from),
            right
        );

        let tokens = lex(&source, |it| FileSpan(7, it.start, it.end));
        let recovered = filed::all::parse_lexed_recovering(&source, tokens, 7);
        let in_file = |FileSpan(file, start, end)| {
            assert_eq!(file, 7, "{source}");
            start..end
        };
        assert_eq!(facts(recovered, in_file), right);
    }
}

#[test]
fn locations_without_offsets_recover_as_if_there_were_no_text() {
    for source in sources() {
        let recovered = plain::all::parse_tokens_recovering(lex(&source, |it| it));
        let right = facts(recovered, |it| in_lines(&source, it));
        let tokens = || lex(&source, |it| in_lines(&source, it));
        assert_eq!(
            facts(lined::all::parse_tokens_recovering(tokens()), |it| it),
            right
        );
        assert_eq!(
            facts(
                lined::all::parse_lexed_recovering(&source, tokens()),
                |it| it
            ),
            right
        );
    }
}

#[test]
fn every_other_way_to_parse_gives_the_same_locations() {
    for source in sources() {
        let locate = |it| in_lines(&source, it);
        let right = plain::all::parse(&source);
        let right = right
            .map(|all| Vec::from_iter(all.into_iter().map(locate)))
            .map_err(|it| locate(it.span()));
        let tokens = || lex(&source, locate);
        assert_eq!(
            lined::all::parse_tokens(tokens()).map_err(|it| it.span()),
            right
        );
        let mut parser = lined::all::Parser::new();
        let pushed = parser.push_all(tokens()).map_err(|it| it.error);
        assert_eq!(
            pushed
                .and_then(|()| parser.finish())
                .map_err(|it| it.span()),
            right
        );
        let forest = forked::all::parse_tokens_forest(tokens());
        let value = forest.and_then(|it| it.values().next().unwrap());
        assert_eq!(value.map_err(|it| it.span()), right);
    }
}

#[test]
fn an_error_quotes_the_text_and_an_empty_file_has_its_id() {
    let tokens = lex("a bc", |it| FileSpan(3, it.start, it.end));
    let error = filed::all::parse_lexed("a bc", tokens, 3)
        .unwrap_err()
        .error;
    assert_eq!(error.to_string(), "unexpected Name `bc`, expected `;`");
    assert_eq!(error.span(), FileSpan(3, 2, 4));
    let nothing = lex("", |it| FileSpan(3, it.start, it.end));
    assert_eq!(
        filed::all::parse_tokens(nothing, 3),
        Ok(vec![FileSpan(3, 0, 0)])
    );
}

#[test]
fn a_text_that_the_locations_cannot_count_is_refused() {
    let longest = "a".repeat(65_534) + ";";
    assert_eq!(short::all::parse(&longest).unwrap()[1], 0..65_535);
    let longer = longest + " ";
    assert_eq!(
        *short::all::parse(&longer).unwrap_err().kind(),
        ErrorKind::TooLong
    );
    let recovered = short::all::parse_recovering(&longer);
    let kinds = Vec::from_iter(recovered.errors.iter().map(|it| it.kind()));
    assert_eq!((recovered.value, kinds), (None, vec![&ErrorKind::TooLong]));
}

#[cps_lr::cps_grammar]
mod gaps {
    grammar! {
        tokens super::Token { Name, Open = "(", Close = ")", Semicolon = ";" }
        location u32;
        context log: &mut Vec<u32>;
        error String;

        pub all: () = { item* }
        #[recoverable]
        item: () = {
            Name ";" => log.push(span!(next).start),
            "(" inner:{ Name => span!(next).start } ";"? ")" => log.push(inner),
            ")" next:Name => log.push(u32::try_from(span!(next).len()).map_err(|it| it.to_string())?),
            error ";" => log.push(span!(next).end),
        }
    }
}

#[test]
fn an_action_can_ask_where_the_next_token_starts() {
    let mut log = Vec::new();
    gaps::all::parse("a;  (b ;) (c  ) ) abc d;  ", &mut log).unwrap();
    assert_eq!(log, [4, 7, 14, 3, 24]);
    log.clear();
    let recovered = gaps::all::parse_recovering("a b;  c;", &mut log);
    assert_eq!((recovered.errors.len(), log), (1, vec![6, 8]));
}

#[test]
fn the_tokens_of_a_procedural_macro_keep_their_spans() {
    let tokens = |source: &str| {
        let stream: proc_macro2::TokenStream = source.parse().unwrap();
        stream.into_iter().map(|tree| match tree {
            proc_macro2::TokenTree::Ident(_) => (Token::Name, tree.span()),
            _ => (Token::Semicolon, tree.span()),
        })
    };
    let spans = macros::all::parse_tokens(tokens("a ; bc;")).unwrap();
    assert_eq!(spans[2].source_text().unwrap(), "bc;");
    let errors = macros::all::parse_tokens_recovering(tokens("a; b cd;")).errors;
    assert_eq!(errors[0].span().source_text().unwrap(), "cd");
}
