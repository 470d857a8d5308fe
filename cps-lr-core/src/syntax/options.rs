//! Reads the arguments of the attributes.

use proc_macro2::{Span, TokenStream};

use super::cursor::{Cursor, Reading};
use super::suggest::{help_among, one_of};
use super::trees::Trees;
use crate::diagnostic::Diagnostic;
use crate::options::{
    Algorithm, DEFAULT_DIRECT_DEPTH, EmptySpans, MAX_DIRECT_DEPTH, MAX_LOOKAHEAD, Options,
    Recovery, Style, Trace,
};

const NAMES: &[&str] = &[
    "algorithm",
    "lookahead",
    "glr",
    "direct",
    "max_depth",
    "max_stack",
    "max_forest",
    "recovery",
    "empty_spans",
    "trace",
    "crate",
];

const RECOVERIES: &[(&str, Recovery)] = &[
    ("repair", Recovery::Repair),
    ("error", Recovery::Error),
    ("both", Recovery::Both),
    ("lalrpop", Recovery::Lalrpop),
];

const EMPTY_SPANS: &[(&str, EmptySpans)] = &[
    ("previous", EmptySpans::Previous),
    ("next", EmptySpans::Next),
];

/// An option with an error keeps its default.
pub fn parse_options(tokens: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Options {
    let reading = Reading::default();
    let (mut options, mut has_depth) = (Options::default(), false);
    let given = read_each(&reading, tokens, NAMES, &mut |cursor, name, span| {
        cursor.option(name, span, &mut options)?;
        has_depth |= name == "max_depth";
        Some(())
    });
    diagnostics.append(&mut reading.diagnostics.borrow_mut());
    if options.is_direct() && !has_depth {
        options.max_depth = DEFAULT_DIRECT_DEPTH;
    }
    let clashes = given.iter().filter_map(|it| clash(&it.0, it.1, &options));
    diagnostics.extend(clashes);
    if options.is_direct() {
        options.construction.glr = false;
        options.max_depth = options.max_depth.min(MAX_DIRECT_DEPTH);
    }
    options
}

/// The error of an option that does not go with the others.
fn clash(name: &str, span: Span, options: &Options) -> Option<Diagnostic> {
    let (is_glr, is_direct) = (options.construction.glr, options.is_direct());
    let error = |message: &str| Diagnostic::error(span, message);
    Some(match name {
        "recovery" if is_glr => error("`recovery` has no effect with `glr`"),
        "recovery" if is_direct => error("`recovery` has no effect with `direct`")
            .note("recovery needs a heap, so a direct parser stops at the first error"),
        "max_forest" if !is_glr => error("`max_forest` has no effect without `glr`"),
        "max_stack" if !is_direct => error("`max_stack` has no effect without `direct`")
            .note("the usual parser bounds its own stack, and keeps deep input on the heap"),
        "glr" if is_glr && is_direct => error("`glr` does not work with `direct`")
            .note("a `glr` parser keeps its stacks and its forest on the heap")
            .help("resolve the conflicts and remove `glr`, or remove `direct`"),
        "max_depth" if is_direct && options.max_depth > MAX_DIRECT_DEPTH => error(&format!(
            "with `direct`, `max_depth` is at most {MAX_DIRECT_DEPTH}"
        ))
        .note("a direct parser has an array of that size on the native stack")
        .help("for deeper input, remove `direct`"),
        _ => return None,
    })
}

/// The arguments of `#[cps_tokens(..)]` or `#[cps_rules(..)]`.
#[derive(Default)]
pub struct ExportOptions {
    pub of: Option<syn::Path>,
    pub facade: Option<syn::Path>,
}

/// `names` are those of the options that the attribute has.
pub fn parse_export_options(
    tokens: TokenStream,
    names: &[&str],
    diagnostics: &mut Vec<Diagnostic>,
) -> ExportOptions {
    let reading = Reading::default();
    let mut options = ExportOptions::default();
    read_each(&reading, tokens, names, &mut |cursor, name, span| {
        if !cursor.eat('=') {
            return cursor.fail(Diagnostic::error(span, format!("expected `{name} = …`")));
        }
        let slot = if name == "of" {
            &mut options.of
        } else {
            &mut options.facade
        };
        *slot = Some(cursor.path()?);
        Some(())
    });
    diagnostics.append(&mut reading.diagnostics.borrow_mut());
    options
}

/// Has `value` read what follows each name, and gives the names.
fn read_each(
    reading: &Reading,
    tokens: TokenStream,
    names: &[&str],
    value: &mut ReadValue<'_>,
) -> Vec<(String, Span)> {
    let (mut cursor, mut given) = (reading.cursor(tokens, Span::call_site()), Vec::new());
    while !cursor.is_at_end() {
        let name = cursor.option_name(names, &mut given);
        let is_read = name.is_some_and(|(name, span)| value(&mut cursor, &name, span).is_some())
            && (cursor.is_at_end() || cursor.expect(',').is_some());
        if !is_read {
            cursor.skip_past(',');
        }
    }
    given
}

type ReadValue<'a> = dyn FnMut(&mut Cursor<'_>, &str, Span) -> Option<()> + 'a;

impl Cursor<'_> {
    fn option_name(
        &mut self,
        names: &[&str],
        given: &mut Vec<(String, Span)>,
    ) -> Option<(String, Span)> {
        let span = self.span();
        let name = self.ident("an option")?.to_string();
        let error = |message| Diagnostic::error(span, message);
        if !names.contains(&name.as_str()) {
            let help = if names == NAMES && Algorithm::ALL.iter().any(|it| it.name() == name) {
                format!("write `algorithm = {name}`")
            } else {
                help_among(&name, names)
            };
            return self.fail(error(format!("unknown option `{name}`")).help(help));
        }
        if given.iter().any(|(other, _)| *other == name) {
            return self.fail(error(format!("`{name}` is given twice")));
        }
        given.push((name.clone(), span));
        Some((name, span))
    }

    fn option(&mut self, name: &str, span: Span, options: &mut Options) -> Option<()> {
        let error = |message| Diagnostic::error(span, message);
        match (name, self.eat('=')) {
            ("glr", false) => options.construction.glr = true,
            ("glr", true) => return self.fail(error("`glr` takes no value".to_owned())),
            ("direct", false) => options.style = Style::Direct,
            ("direct", true) => {
                options.style = Style::Direct;
                return self.fail(error("`direct` takes no value".to_owned()));
            }
            ("trace", false) => options.trace = Some(Trace::StandardError),
            (_, false) => return self.fail(error(format!("expected `{name} = …`"))),
            ("algorithm", _) => options.construction.algorithm = self.algorithm()?,
            ("lookahead", _) => options.construction.lookahead = self.number(1..=MAX_LOOKAHEAD)?,
            ("max_depth", _) => options.max_depth = self.limit()?,
            ("max_stack", _) => options.max_stack = self.limit()?,
            ("max_forest", _) => options.max_forest = self.limit()?,
            ("recovery", _) => options.recovery = self.choice(RECOVERIES)?,
            ("empty_spans", _) => options.empty_spans = self.choice(EMPTY_SPANS)?,
            ("trace", _) => options.trace = Some(Trace::Function(self.path()?)),
            _ => options.facade = Some(self.path()?),
        }
        Some(())
    }

    fn limit(&mut self) -> Option<usize> {
        let number = self.number(1..=usize::MAX)?;
        if ['*', '+', '-', '/', '<']
            .iter()
            .any(|&it| self.rest().is_punct(0, it))
        {
            let help = "write the number itself, since a macro cannot work out an expression";
            return self.fail(self.mismatch("`,`").help(help));
        }
        Some(number)
    }

    fn algorithm(&mut self) -> Option<Algorithm> {
        let word = self.ident("the name of an algorithm, such as `lalr`")?;
        let name = word.to_string();
        let known = Algorithm::ALL.into_iter().find(|it| it.name() == name);
        known.or_else(|| {
            let names = Algorithm::ALL.map(Algorithm::name);
            let help = match name.as_str() {
                "glr" => "`glr` is an option of its own".to_owned(),
                _ => format!("expected {}", one_of(&names)),
            };
            let message = format!("unknown algorithm `{name}`");
            self.fail(Diagnostic::error(word.span(), message).help(help))
        })
    }

    fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        let chosen = choices.iter().find(|choice| self.eat_word(choice.0));
        let words = Vec::from_iter(choices.iter().map(|choice| choice.0));
        (chosen.map(|choice| choice.1)).or_else(|| self.expected(&one_of(&words)))
    }

    fn path(&mut self) -> Option<syn::Path> {
        let length = self.distance_to(|trees, at| trees.is_punct(at, ','));
        if length == 0 || self.literal().is_some() {
            return self.expected("a path");
        }
        let tokens = self.take(length);
        self.parse(tokens, <syn::Path as syn::parse::Parse>::parse)
    }
}
