//! Runs a finished program on symbolic values, with a model of the runtime.
//!
//! It panics where the program does something that the runtime could not, such as to read an origin
//! that was never pushed. It does not run GLR's forks, and takes a soft keyword as itself.

mod diagnosis;
mod execution;
mod input;
mod origins;

use cps_lr_core::automaton::StateId;
use cps_lr_core::cfg::{EntryId, TerminalId};
use cps_lr_core::machine::Source;
use cps_lr_core::machine::ir::{Function, Program, Role};

use super::datum::{Datum, Parsed};
use crate::Refusal;
use execution::{Frame, Parser, Request};
use input::Input;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feeding {
    Pull,
    /// The parser suspends for each token.
    Push,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    Parsed(Parsed),
    /// A push parser leaves the diagnosis to the tables, and so has none.
    Refused(Option<Refusal>),
    /// Only a direct parser is given its `max_depth` here.
    TooDeep,
}

/// Parses `sentence`, and bounces whenever the calls have taken `frames`.
pub fn interpret(
    source: Source<'_>,
    program: &Program,
    entry: EntryId,
    sentence: &[TerminalId],
    (feeding, frames): (Feeding, usize),
) -> Outcome {
    let input = Input::new(sentence, source.rules.cfg.end, feeding == Feeding::Push);
    let mut parser = Parser::new(program, input, source);
    let start = &program.functions[program.starts[entry]];
    if let Some((_, fields)) = parser.call(start, Vec::new(), Frame::first(frames)) {
        parser.accept(fields);
    }
    loop {
        let (configuration, frame) = match parser.request.take() {
            Some(Request::Reenter(configuration, frame)) => (configuration, frame),
            Some(Request::Accept(value)) => {
                assert!(parser.parked.is_empty(), "values are left over");
                let actions = parser.actions;
                return Outcome::Parsed(Parsed { value, actions });
            }
            Some(Request::RefuseDepth) => return Outcome::TooDeep,
            None => {
                let diagnose = || diagnosis::diagnose(source, program, &parser);
                return Outcome::Refused((feeding == Feeding::Pull).then(diagnose));
            }
        };
        parser.finish_parking();
        let stack = parser
            .origins
            .park(configuration, frame.first_slot, source, program);
        let function = reentry(program, stack, feeding);
        let height = program.pushes.own_height(function);
        parser.origins.unpark(height);
        if let Role::Reentry {
            has_lookahead: true,
            ..
        } = function.role
            && parser.input.is_pushed()
            && parser.input.stored.is_none()
        {
            parser.input.stored = Some(parser.input.fetch());
        }
        let variables = function.parameters.iter().flat_map(|cell| &cell.variables);
        let mut arguments: Vec<Datum> = variables.rev().map(|&it| parser.unpark(it)).collect();
        arguments.reverse();
        parser.call(function, arguments, Frame::first(frames + height.0));
    }
}

fn reentry(program: &Program, state: StateId, feeding: Feeding) -> &Function {
    let found = program
        .functions
        .iter()
        .rfind(|function| match function.role {
            Role::Reentry {
                of,
                is_only_for_pushing,
                ..
            } => of == state && (feeding == Feeding::Push || !is_only_for_pushing),
            _ => false,
        });
    found.unwrap_or_else(|| panic!("state {state} has no re-entry"))
}
