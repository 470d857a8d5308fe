//! The statements and expressions of the state functions.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::locations::lookahead_start;
use super::number;
use super::parameters::Parameters;
use super::parking::Parking;
use super::recipes::Caller;
use super::terminals::value_function;
use super::vocabulary::{Vocabulary, stack_name};
use crate::grammar::{Failure, Operation};
use crate::machine::ir::{Atom, Configuration, Event, Height, Op, Sequence, StackOp, Top, Value};
use crate::options::{Style, Trace};

/// Where the lookahead token is.
#[derive(Clone, Copy)]
pub enum TokenSource {
    /// In a variable of the function that fetched it.
    Local,
    Parser,
}

/// Writes the operations of one function, in the order in which they run.
pub struct Operations<'a> {
    vocabulary: &'a Vocabulary<'a>,
    parameters: &'a Parameters<'a>,
    pub token_source: TokenSource,
    pub parking: Parking<'a>,
}

pub fn height(height: Height) -> Literal {
    Literal::usize_unsuffixed(height.0)
}

/// The arguments by which the runtime takes it.
pub fn configuration(configuration: Configuration) -> TokenStream {
    let top = match configuration.top {
        Top::State(state) => call(quote!(State), number(state)),
        Top::Goto(rule) => call(quote!(Goto), number(rule)),
        Top::LastOrigin => quote!(LastOrigin),
    };
    let height = height(configuration.height);
    quote!(__rt::Top::#top, __frame, #height)
}

impl<'a> Operations<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, parameters: &'a Parameters<'a>) -> Self {
        Self {
            vocabulary,
            parameters,
            token_source: TokenSource::Parser,
            parking: Parking::new(parameters),
        }
    }

    pub fn statements(&mut self, ops: &[Op]) -> TokenStream {
        let mut code = TokenStream::new();
        for op in ops {
            code.extend(self.statement(op));
        }
        code
    }

    /// The terminal of the token at `distance` from the lookahead.
    pub fn terminal(&self, distance: usize) -> TokenStream {
        match (distance, self.token_source) {
            (0, TokenSource::Local) => quote!(__next.terminal),
            (0, TokenSource::Parser) => quote!(__p.terminal),
            _ => quote!(__p.peek(#distance)),
        }
    }

    fn statement(&mut self, op: &Op) -> TokenStream {
        let vocabulary = self.vocabulary;
        match op {
            Op::Fetch(_) => {
                self.token_source = TokenSource::Local;
                quote!(let __next = __p.fetch();)
            }
            Op::IfUnfetched(ops) => {
                let statements = self.statements(ops);
                quote!(if __p.lacks_lookahead() { #statements })
            }
            Op::ClearLookahead => quote!(__p.clear_lookahead();),
            // The next fetch replaces the token.
            Op::Shift => TokenStream::new(),
            Op::SkipGap => {
                let start = lookahead_start();
                quote!(__p.previous_end = #start;)
            }
            Op::Reduce(_, ops) => self.statements(ops),
            Op::Let(variable, value) => {
                let (name, ty) = (
                    vocabulary.variable(*variable),
                    vocabulary.type_of(*variable),
                );
                let value = self.value(value);
                quote!(let #name: #ty = #value;)
            }
            Op::Drop(variable) => {
                let place = self.parameters.place(*variable);
                quote!(__rt::discard(#place);)
            }
            Op::Choose {
                terminal,
                results,
                cases,
            } => {
                let (terminal, results) = (
                    self.parameters.place(*terminal),
                    vocabulary.variables(results),
                );
                let named = cases[..cases.len() - 1].iter();
                let named = named.map(|case| number(case.0).into_token_stream());
                let patterns = named.chain([quote!(_)]);
                let bodies = cases.iter().map(|case| self.sequence(&case.1));
                quote!(let #results = match #terminal.0 { #(#patterns => #bodies)* };)
            }
            Op::Iterate {
                count,
                carried,
                body,
            } => {
                let names = carried
                    .iter()
                    .map(|&variable| vocabulary.variable(variable));
                let (count, carried) =
                    (self.parameters.place(*count), vocabulary.variables(carried));
                let body = self.sequence(body);
                quote!(#(let mut #names = #names;)* for _ in 0..#count.0 { #carried = #body; })
            }
            Op::Trace(event) => {
                let cfg = vocabulary.cfg;
                let line = match *event {
                    Event::Shift(terminal) => format!("shift {}", cfg.terminals[terminal].spelling),
                    Event::Reduce(production) => format!("reduce {}", cfg.show(production, None)),
                };
                match &vocabulary.emitter.options.trace {
                    Some(Trace::Function(path)) => quote!(#path(#line);),
                    _ => quote!(::std::eprintln!("{}", #line);),
                }
            }
            Op::Stack(op) => self.stack_statement(op),
        }
    }

    fn stack_statement(&mut self, op: &StackOp) -> TokenStream {
        match op {
            StackOp::Suspend { distance, bounce } => {
                let distance = Literal::usize_unsuffixed(*distance);
                let stack = configuration(bounce.configuration);
                let leave = self.parking.leave(&bounce.variables);
                quote!(if __I::SUSPENDS && __p.waits(#distance, #stack) { #leave })
            }
            StackOp::FetchAwaited => quote!(__p.fetch_awaited();),
            StackOp::StoreLookahead => {
                self.token_source = TokenSource::Parser;
                quote!(__p.store(__next);)
            }
            StackOp::Mark(stack) => {
                let stack = configuration(*stack);
                quote!(__p.mark(#stack);)
            }
            StackOp::MarkForGuide(stack) => {
                let stack = configuration(*stack);
                quote!(if __I::IS_GUIDED { __p.origins.mark(#stack); })
            }
            StackOp::PushOrigin {
                state,
                height: below,
                is_under_mark,
            } => {
                let (below, state) = (height(*below), number(*state));
                match is_under_mark {
                    true => quote!(__p.push_origin_under_mark(__frame, #below, #state);),
                    false => quote!(__p.origins.push(__frame, #below, #state);),
                }
            }
            StackOp::UnparkOrigins(count) => {
                let count = height(*count);
                quote!(__p.origins.unpark_more(#count);)
            }
            StackOp::Unpark(variable) => {
                let (name, stack) = (
                    self.vocabulary.variable(*variable),
                    stack_name(variable.ty()),
                );
                quote!(let #name = __p.stacks.#stack.unpark();)
            }
        }
    }

    fn sequence(&mut self, sequence: &Sequence) -> TokenStream {
        let statements = self.statements(&sequence.ops);
        let results = self.parameters.places(&sequence.results);
        quote!({ #statements #results })
    }

    fn value(&self, value: &Value) -> TokenStream {
        let vocabulary = self.vocabulary;
        match value {
            Value::Atom(atom) => self.atom(atom),
            Value::TokenTerminal => {
                let terminal = self.terminal(0);
                quote!(__rt::Shifted(__rt::usize::from(#terminal)))
            }
            Value::Increment(None) => quote!(__rt::Count(1)),
            Value::Increment(Some(count)) => {
                let count = self.parameters.place(*count);
                quote!(__p.increment(#count)?)
            }
            Value::TokenValue(terminal) if Some(*terminal) == vocabulary.cfg.error => {
                quote!(__rt::present(__p.recovered.take()))
            }
            Value::TokenValue(terminal) => {
                let (value_of, turbofish) = (value_function(*terminal), &vocabulary.turbofish);
                let token = match self.token_source {
                    TokenSource::Local => quote!(__next.token),
                    TokenSource::Parser => quote!(__p.token.take()),
                };
                let value = quote!(#value_of #turbofish (#token));
                match vocabulary.emitter.options.style {
                    Style::Bouncing => quote!(__rt::present(#value)),
                    Style::Direct => quote!(#value?),
                }
            }
            Value::Build {
                operation,
                operands,
                fails_at,
            } => {
                let operands = Vec::from_iter(operands.iter().map(|operand| self.atom(operand)));
                let extent = fails_at.as_ref().map(|extent| self.atom(extent));
                self.build(operation, &operands, extent)
            }
        }
    }

    /// If the operation fails, the parser halts with an error at `extent`.
    fn build(
        &self,
        operation: &Operation,
        operands: &[TokenStream],
        extent: Option<TokenStream>,
    ) -> TokenStream {
        let emitter = self.vocabulary.emitter;
        let halt = match self.vocabulary.rules.failure_of(operation, emitter.surface) {
            None => return emitter.operation(operation, operands, Caller::State),
            Some(Failure::UsersError) => quote!(__p.fail(__error, #extent); return __rt::None;),
            Some(Failure::Overflow) => quote!(__p.overflow(#extent); return __rt::None;),
        };
        let list = emitter.list_with_item(operation, operands, (Caller::State, halt.clone()));
        list.unwrap_or_else(|| {
            let result = emitter.operation(operation, operands, Caller::State);
            quote!(match #result { __rt::Ok(__value) => __value, __rt::Err(__error) => { #halt } })
        })
    }

    fn atom(&self, atom: &Atom) -> TokenStream {
        (self.vocabulary.emitter).atom(atom, &|variable| self.parameters.place(variable))
    }
}

fn call(function: TokenStream, arguments: impl ToTokens) -> TokenStream {
    quote!(#function(#arguments))
}
