//! `cps-lr parse`: interprets the grammar, with no compiler.

mod formats;
mod tree;

use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::PathBuf;

use cps_lr_core::cfg::TerminalId;

use crate::arguments::Target;
use crate::failure::{Failure, Outcome};
use crate::grammar::{self, Grammar};
use crate::interpreter::{Cause, Interpreter, Stop};
use crate::message::Message;
use crate::output::Output;
use crate::progress;
use crate::source::Source;
use crate::vocabulary::Vocabulary;
use formats::{Format, Printer};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// Token names and token texts, such as `Int + Int` [default: those of --input]
    tokens: Vec<String>,
    /// Read the tokens from this file [default: the standard input]
    #[arg(short, long, value_name = "FILE", conflicts_with = "tokens")]
    input: Option<PathBuf>,
    /// The rule to parse [default: the first `pub` one]
    #[arg(short, long, value_name = "NAME")]
    rule: Option<String>,
    /// What to print
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    /// The most trees to print of an ambiguous input
    #[arg(long, value_name = "N", default_value = "10")]
    limit: NonZeroUsize,
}

const MOST_WORDS_IN_HELP: usize = 40;

struct Input {
    source: Source,
    vocabulary: Vocabulary,
    tokens: Vec<TerminalId>,
    spans: Vec<Range<usize>>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let input_path = arguments.input.clone().unwrap_or("-".into());
    let is_piped = |path: &PathBuf| path.as_os_str() == "-";
    if arguments.tokens.is_empty() && is_piped(&input_path) && is_piped(&arguments.target.file) {
        let text = "the standard input cannot hold both the grammar and the tokens";
        return Err(Failure::Call(text.into()));
    }
    let rule = arguments.rule.as_deref();
    grammar::load(&arguments.target, rule, |grammar, entry| {
        let source = match &arguments.tokens[..] {
            [] => Source::read(&input_path)?,
            words => Source::new("<arguments>", words.join(" ")),
        };
        let vocabulary = Vocabulary::of(grammar);
        let words = (vocabulary.read(&source.text))
            .map_err(|span| unknown_word(&source, span, &vocabulary).fail(&source))?;
        let (tokens, spans) = words.into_iter().unzip();
        let mut input = Input {
            source,
            vocabulary,
            tokens,
            spans,
        };
        Interpreter::with(grammar, entry, |interpreter| {
            interpreter.settle(&mut input.tokens);
            parse(grammar, interpreter, &input, arguments, out)
        })
    })
}

fn parse(
    grammar: Grammar<'_>,
    interpreter: &Interpreter<'_>,
    input: &Input,
    arguments: &Arguments,
    out: &mut Output,
) -> Outcome {
    let Arguments { format, limit, .. } = *arguments;
    let mut printer = Printer {
        grammar,
        vocabulary: &input.vocabulary,
        tokens: &input.tokens,
        out,
    };
    match progress::during("parsing", || interpreter.parse(&input.tokens)) {
        Ok(parses) => Ok(printer.print(format, &parses, limit.get())?),
        Err(stop) => {
            if format == Format::Trace {
                // The refusal is what matters, even if nobody reads the trace.
                let steps = interpreter.forced_steps(&input.tokens);
                let _ = printer.trace(&steps).and_then(|()| out.flush());
            }
            Err(refusal(interpreter, input, stop).fail(&input.source))
        }
    }
}

fn refusal(
    interpreter: &Interpreter<'_>,
    input: &Input,
    Stop { cause, position }: Stop,
) -> Message {
    let complaint = || interpreter.complaint(&input.tokens, position);
    let text = match cause {
        Cause::Unexpected => progress::during("finding what was expected", complaint),
        Cause::TooLarge => "the parses of this input need more than `max_forest`".to_owned(),
        Cause::TooDeep => "this input nests deeper than `max_depth`".to_owned(),
    };
    let end = input.spans.last().map_or(0, |span| span.end);
    Message::error(text).at(input.spans.get(position).cloned().unwrap_or(end..end))
}

fn unknown_word(source: &Source, span: Range<usize>, vocabulary: &Vocabulary) -> Message {
    let word = String::from_iter(source.text[span.clone()].chars().take(80));
    let (shown, others) = vocabulary
        .words
        .split_at(vocabulary.words.len().min(MOST_WORDS_IN_HELP));
    let more = if others.is_empty() {
        String::new()
    } else {
        format!(" and {} more", others.len())
    };
    Message::error(format!(
        "no token has the name or text `{}`",
        word.escape_debug()
    ))
    .at(span)
    .note("no lexer runs here, so a token with a value goes by its name")
    .help(format!("the tokens are: {}{more}", shown.join(" ")))
}
