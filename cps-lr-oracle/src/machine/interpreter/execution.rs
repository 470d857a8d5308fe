//! Runs the functions of a program.

use std::rc::Rc;

use cps_lr_core::grammar::Operation;
use cps_lr_core::ids::Id;
use cps_lr_core::machine::Source;
use cps_lr_core::machine::ir::{
    Atom, Block, Bounce, Configuration, Exit, Function, Height, Lookahead, Match, Op, Program,
    Sequence, StackOp, Top, Value, Variable, VariableType, variables_of,
};

use super::input::Input;
use super::origins::Origins;
use crate::machine::datum::{ActionCall, Datum};

/// Far more blocks than any sentence of the tests takes, so that an endless loop fails.
const FUEL: usize = 1_000_000;

#[derive(Clone, Copy)]
pub struct Frame {
    pub first_slot: usize,
    frames_left: isize,
}

impl Frame {
    pub fn first(frames: usize) -> Self {
        Self {
            first_slot: 0,
            frames_left: frames as isize,
        }
    }
}

pub enum Request {
    Reenter(Configuration, Frame),
    Accept(Datum),
    RefuseDepth,
}

pub struct Parser<'a> {
    program: &'a Program,
    pub input: Input,
    pub origins: Origins,
    /// The runtime has a stack for each type. One for all also shows a value that is out of turn.
    pub parked: Vec<(VariableType, Datum)>,
    /// What the current bounce has parked, from the top down.
    parking: Vec<(VariableType, Datum)>,
    pub request: Option<Request>,
    pub actions: Vec<ActionCall>,
    /// Only a direct parser has one. It never bounces.
    max_depth: Option<usize>,
    /// A direct parser shows its stack to a guided lexer.
    marks_for_guide: bool,
    fuel: usize,
}

/// One live call.
struct Activation {
    frame: Frame,
    variables: Vec<(Variable, Datum)>,
    /// The index of the token that it has fetched and not yet stored.
    fetched: Option<usize>,
}

impl Activation {
    fn get(&self, variable: Variable) -> Datum {
        let binding = self.variables.iter().rfind(|it| it.0 == variable);
        binding.expect("the variable is bound").1.clone()
    }

    fn get_all(&self, variables: &[Variable]) -> Vec<Datum> {
        variables.iter().map(|&it| self.get(it)).collect()
    }

    fn bind(&mut self, variables: &[Variable], values: Vec<Datum>) {
        self.variables.retain(|it| !variables.contains(&it.0));
        self.variables.extend(variables.iter().copied().zip(values));
    }
}

impl<'a> Parser<'a> {
    pub fn new(program: &'a Program, input: Input, source: Source<'_>) -> Self {
        let is_direct = source.options.is_direct();
        Self {
            program,
            input,
            origins: Origins::default(),
            parked: Vec::new(),
            parking: Vec::new(),
            request: None,
            actions: Vec::new(),
            max_depth: is_direct.then_some(source.options.max_depth),
            marks_for_guide: is_direct && source.surface.is_lexer_guided,
            fuel: FUEL,
        }
    }

    pub fn accept(&mut self, mut fields: Vec<Datum>) {
        self.request = Some(Request::Accept(fields.pop().unwrap_or(Datum::Unit)));
    }

    pub fn finish_parking(&mut self) {
        self.parked.extend(self.parking.drain(..).rev());
    }

    pub fn unpark(&mut self, variable: Variable) -> Datum {
        let (ty, datum) = self.parked.pop().expect("a value is parked");
        assert_eq!(ty, variable.ty(), "the wrong value is unparked");
        datum
    }

    fn park(&mut self, variables: &[Variable], activation: &Activation) {
        let parked = variables
            .iter()
            .rev()
            .map(|&it| (it.ty(), activation.get(it)));
        self.parking.extend(parked);
    }

    fn bounce<T>(&mut self, bounce: &Bounce, activation: &Activation) -> Option<T> {
        self.park(&bounce.variables, activation);
        self.request = Some(Request::Reenter(bounce.configuration, activation.frame));
        None
    }

    /// The index of the continuation that the function applies, and what it is applied to.
    pub fn call(
        &mut self,
        function: &'a Function,
        arguments: Vec<Datum>,
        frame: Frame,
    ) -> Option<(usize, Vec<Datum>)> {
        let parameters = variables_of(&function.parameters);
        let activation = &mut Activation {
            frame,
            variables: parameters.iter().copied().zip(arguments).collect(),
            fetched: None,
        };
        if let Some(max_depth) = self.max_depth {
            let is_past = |height: Height| frame.first_slot + height.0 > max_depth;
            if function.depth_check.is_some_and(is_past) {
                self.request = Some(Request::RefuseDepth);
                return None;
            }
        } else if let Some(height) = function
            .depth_check
            .filter(|it| frame.frames_left < it.0 as isize)
        {
            let top = Top::State(function.state);
            let (configuration, variables) = (Configuration { top, height }, parameters);
            return self.bounce(
                &Bounce {
                    configuration,
                    variables,
                },
                activation,
            );
        }
        let mut block = &function.body;
        loop {
            self.fuel = self.fuel.checked_sub(1).expect("the parse ends");
            self.run(&block.ops, activation)?;
            let (continuation, fields) = match &block.exit {
                Exit::Apply(continuation, cell) => {
                    (*continuation, activation.get_all(&cell.variables))
                }
                Exit::Call(call) => {
                    let arguments = activation.get_all(&variables_of(&call.arguments));
                    let callee = &self.program.functions[call.callee];
                    let slots = call.waiting.origins.0;
                    let is_checked = callee.depth_check.is_some() && !function.is_reentry();
                    let frame = Frame {
                        first_slot: frame.first_slot + slots,
                        frames_left: frame.frames_left - slots.max(is_checked.into()) as isize,
                    };
                    let Some((index, fields)) = self.call(callee, arguments, frame) else {
                        self.park(&call.waiting.variables, activation);
                        return None;
                    };
                    (call.continuations[index].expect("it was passed"), fields)
                }
                Exit::Repeat(cells) => {
                    activation.bind(&parameters, activation.get_all(&variables_of(cells)));
                    (block, activation.fetched) = (&function.body, None);
                    continue;
                }
                Exit::Match(it) => {
                    block = self.choose_arm(it, activation);
                    continue;
                }
                Exit::IfOrigin {
                    among,
                    then,
                    otherwise,
                } => {
                    let is_among = among.contains(&self.origins.first());
                    block = if is_among { then } else { otherwise };
                    continue;
                }
                Exit::Bounce(bounce) => return self.bounce(bounce, activation),
                Exit::Accept(_, cell) => {
                    self.accept(activation.get_all(&cell.variables));
                    return None;
                }
                Exit::Reject => return None,
                Exit::Fork(_) => panic!("the grammar has a conflict"),
            };
            let Some(join) = function.join(continuation) else {
                let index = function.parameter_index(continuation);
                return Some((index.expect("it is in scope"), fields));
            };
            activation.bind(&join.parameter.variables, fields);
            (block, activation.fetched) = (&join.body, None);
        }
    }

    /// The index of the lookahead, or of the token that was just shifted.
    fn token(&self, activation: &Activation) -> usize {
        let token = activation.fetched.or(self.input.stored);
        token.expect("the token was stored")
    }

    fn choose_arm(&mut self, it: &'a Match, activation: &Activation) -> &'a Block {
        let terminal = self.input.terminal(self.token(activation) + it.distance);
        if let Some(floor) = it.floor {
            let Datum::Terminal(operator) = activation.get(floor.operator) else {
                panic!("a floor needs a terminal");
            };
            let lookups = &self.program.lookups;
            if lookups[floor.levels][terminal.index()] <= lookups[floor.floors][operator.index()] {
                return &it.otherwise;
            }
        }
        let arm = match it.lookup {
            Some(lookup) => it
                .arms
                .get(usize::from(self.program.lookups[lookup][terminal.index()])),
            None => it.arms.iter().find(|arm| arm.terminals.contains(&terminal)),
        };
        arm.map_or(&it.otherwise, |arm| &arm.body)
    }

    /// It gives `None` if the parser suspends.
    fn run(&mut self, ops: &[Op], activation: &mut Activation) -> Option<()> {
        for op in ops {
            match op {
                Op::Fetch(_) => activation.fetched = Some(self.input.fetch()),
                Op::IfUnfetched(ops) if self.input.stored.is_none() => self.run(ops, activation)?,
                Op::SkipGap => self.input.previous_end = self.input.lookahead_start(),
                Op::ClearLookahead => self.input.stored = None,
                Op::Reduce(_, ops) => self.run(ops, activation)?,
                Op::Let(variable, value) => {
                    let datum = self.evaluate(value, activation);
                    activation.bind(&[*variable], vec![datum]);
                }
                Op::Choose {
                    terminal,
                    results,
                    cases,
                } => {
                    let terminal = activation.get(*terminal);
                    let case = cases.iter().find(|it| Datum::Terminal(it.0) == terminal);
                    self.run_sequence(&case.expect("a case").1, results, activation)?;
                }
                Op::Iterate {
                    count,
                    carried,
                    body,
                } => {
                    for _ in 0..as_count(&activation.get(*count)) {
                        self.run_sequence(body, carried, activation)?;
                    }
                }
                Op::Stack(op) => self.run_stack_op(op, activation)?,
                Op::IfUnfetched(_) | Op::Shift | Op::Drop(_) | Op::Trace(_) => {}
            }
        }
        Some(())
    }

    fn run_sequence(
        &mut self,
        sequence: &Sequence,
        targets: &[Variable],
        activation: &mut Activation,
    ) -> Option<()> {
        self.run(&sequence.ops, activation)?;
        activation.bind(targets, activation.get_all(&sequence.results));
        Some(())
    }

    fn run_stack_op(&mut self, op: &StackOp, activation: &mut Activation) -> Option<()> {
        let (input, first_slot) = (&mut self.input, activation.frame.first_slot);
        match op {
            StackOp::Suspend { distance, bounce } if input.waits_for(*distance) => {
                return self.bounce(bounce, activation);
            }
            StackOp::Fetch(bounce) if input.waits_for(0) => return self.bounce(bounce, activation),
            StackOp::Fetch(bounce) => {
                if self.marks_for_guide {
                    (self.origins).mark(bounce.configuration, first_slot, input.fetched);
                }
                activation.fetched = Some(input.fetch());
            }
            StackOp::StoreLookahead => input.stored = activation.fetched.take(),
            // While a peeked token is unread, the older mark stays.
            StackOp::Mark(configuration) if input.fresh + 1 == input.fetched => {
                self.origins.mark(*configuration, first_slot, input.fresh);
            }
            StackOp::PushOrigin {
                state,
                height,
                is_under_mark,
            } => self
                .origins
                .push(first_slot + height.0, *state, *is_under_mark),
            StackOp::UnparkOrigins(count) => self.origins.unpark(*count),
            StackOp::Unpark(variable) => {
                activation.bind(&[*variable], vec![self.unpark(*variable)])
            }
            StackOp::Suspend { .. } | StackOp::Mark(_) => {}
        }
        Some(())
    }

    fn evaluate(&mut self, value: &Value, activation: &Activation) -> Datum {
        match value {
            Value::Atom(atom) => self.atom(atom, activation),
            Value::TokenValue(terminal) => {
                assert_eq!(self.input.terminals[self.token(activation)], *terminal);
                Datum::Token(self.token(activation))
            }
            Value::TokenTerminal => Datum::Terminal(self.input.terminals[self.token(activation)]),
            Value::Increment(count) => {
                Datum::Count(count.map_or(0, |it| as_count(&activation.get(it))) + 1)
            }
            Value::Build {
                operation,
                operands,
                fails_at,
            } => {
                let operands = operands.iter().map(|it| self.atom(it, activation));
                let result = Datum::Built(Rc::new((operation.clone(), operands.collect())));
                if let Operation::Action { .. } = operation {
                    self.actions.push(ActionCall {
                        result: result.clone(),
                        fails_at: fails_at.as_ref().map(|it| self.atom(it, activation)),
                        fetched: self.input.fetched,
                    });
                }
                result
            }
        }
    }

    fn atom(&self, atom: &Atom, activation: &Activation) -> Datum {
        let input = &self.input;
        let offset = |atom| match self.atom(atom, activation) {
            Datum::Offset(offset) => offset,
            other => panic!("{other:?} is no offset"),
        };
        Datum::Offset(match atom {
            Atom::Variable(variable) => return activation.get(*variable),
            Atom::Unit => return Datum::Unit,
            Atom::Extent(start, end) => {
                return Datum::Extent(
                    offset(start).expect("a start")..offset(end).expect("an end"),
                );
            }
            Atom::TokenStart => Some(input.span.start),
            Atom::LookaheadStart => Some(input.lookahead_start()),
            Atom::LastEnd(Lookahead::Unfetched) => Some(input.span.end),
            Atom::LastEnd(Lookahead::Either) if input.stored.is_none() => Some(input.span.end),
            Atom::LastEnd(_) | Atom::BeforeToken => Some(input.previous_end),
            Atom::NoStart => None,
            Atom::StartOr(start, otherwise) => offset(start).or(offset(otherwise)),
        })
    }
}

fn as_count(datum: &Datum) -> usize {
    match datum {
        Datum::Count(count) => *count,
        other => panic!("{other:?} is no count"),
    }
}
