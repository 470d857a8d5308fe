//! The statements and expressions of the state functions.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::locations::lookahead_start;
use super::nesting::{self, Ending};
use super::number;
use super::parameters::Parameters;
use super::parking::{Leaving, Parking};
use super::recipes::Caller;
use super::terminals::value_function;
use super::vocabulary::{Vocabulary, tuple};
use crate::grammar::{Failure, Operation};
use crate::machine::ir::{
    Atom, Bounce, Configuration, Event, Height, Op, Sequence, StackOp, Top, Value, Variable,
};
use crate::options::Trace;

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
    /// The variables of the current block that have no `let`, each with its expression.
    nested: Vec<(Variable, TokenStream)>,
}

pub fn height(height: Height) -> Literal {
    Literal::usize_unsuffixed(height.0)
}

/// The arguments by which the runtime takes it.
pub fn configuration(configuration: Configuration) -> TokenStream {
    let top = match configuration.top {
        Top::State(state) => call(quote!(__State), number(state)),
        Top::Goto(rule) => call(quote!(__Goto), number(rule)),
        Top::LastOrigin => quote!(__LastOrigin),
    };
    let height = height(configuration.height);
    quote!(#top, __frame, #height)
}

impl<'a> Operations<'a> {
    pub fn new(
        vocabulary: &'a Vocabulary<'a>,
        parameters: &'a Parameters<'a>,
        parking: Parking<'a>,
    ) -> Self {
        Self {
            vocabulary,
            parameters,
            token_source: TokenSource::Parser,
            parking,
            nested: Vec::new(),
        }
    }

    /// Until the next call, [`Self::values`] spells the variables that `ending` uses.
    pub fn statements(&mut self, ops: &[Op], ending: Ending<'_>) -> TokenStream {
        self.nested.clear();
        let mut code = TokenStream::new();
        if ops.is_empty() {
            return code;
        }
        let ops = Vec::from_iter(ops.iter().flat_map(|op| match op {
            Op::Reduce(_, ops) => &ops[..],
            _ => std::slice::from_ref(op),
        }));
        let is_nested = nesting::nested(self.vocabulary, &ops, ending);
        let mut index = 0;
        while let Some(&op) = ops.get(index) {
            index += match (op, self.fused(&ops[index..])) {
                (_, Some((statement, length))) => {
                    code.extend(statement);
                    length
                }
                (Op::Let(variable, value), _) if is_nested[index] => {
                    let value = self.value(value);
                    self.nested.push((*variable, value));
                    1
                }
                _ => {
                    code.extend(self.statement(op));
                    1
                }
            };
        }
        code
    }

    /// One statement for the first few of `ops`, and their number, if the runtime has one for them.
    fn fused(&mut self, ops: &[&Op]) -> Option<(TokenStream, usize)> {
        use StackOp::{Fetch, Mark, StoreLookahead};
        let fused = match ops {
            [
                Op::Stack(Fetch(bounce)),
                Op::Stack(StoreLookahead),
                Op::Stack(Mark(_)),
                ..,
            ] => (self.fetch(None, quote!(look_ahead), bounce), 3),
            [Op::Stack(StoreLookahead), Op::Stack(Mark(_)), ..] => (quote!(__p.mark(__next);), 2),
            _ => return None,
        };
        self.token_source = TokenSource::Parser;
        Some(fused)
    }

    /// Binds `pattern` to what one of the methods that fetch gives, or else bounces.
    fn fetch(
        &mut self,
        pattern: Option<TokenStream>,
        method: TokenStream,
        bounce: &Bounce,
    ) -> TokenStream {
        let (stack, leave) = (
            configuration(bounce.configuration),
            self.leave(&bounce.variables),
        );
        leave.unless_some(pattern, quote!(__p.#method(#stack)))
    }

    /// The code that parks `variables`, which are listed oldest first, and leaves the function.
    pub fn leave(&mut self, variables: &[Variable]) -> Leaving {
        let spell = |variables: &[Variable]| values(self.parameters, &self.nested, variables);
        self.parking.leave(variables, &spell)
    }

    /// The expression for these variables. One stands for itself, and several make a tuple.
    pub fn values(&self, variables: &[Variable]) -> TokenStream {
        values(self.parameters, &self.nested, variables)
    }

    /// Whether `variable` has a `let`, or is a parameter.
    pub fn is_bound(&self, variable: Variable) -> bool {
        self.nested.iter().all(|it| it.0 != variable)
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
            Op::IfUnfetched(ops) => match ops.first() {
                Some(Op::Stack(StackOp::Fetch(bounce))) => {
                    self.fetch(None, quote!(ensure_lookahead), bounce)
                }
                _ => unreachable!("the `stack` stage leaves only a fetch and its mark here"),
            },
            Op::Fetch(_) | Op::Reduce(..) => unreachable!("these have been replaced"),
            Op::ClearLookahead => quote!(__p.clear_lookahead();),
            // The next fetch replaces the token.
            Op::Shift => TokenStream::new(),
            Op::SkipGap => {
                let start = lookahead_start();
                quote!(__p.previous_end = #start;)
            }
            Op::Let(variable, value) => {
                let (name, expression) = (vocabulary.variable(*variable), self.value(value));
                if nesting::has_own_type(vocabulary, *variable, value) {
                    return quote!(let #name = #expression;);
                }
                let ty = vocabulary.type_name(variable.ty());
                quote!(let #name: #ty = #expression;)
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
            StackOp::Fetch(bounce) => {
                self.token_source = TokenSource::Local;
                self.fetch(Some(quote!(__next)), quote!(fetch), bounce)
            }
            StackOp::Suspend { distance, bounce } => {
                let distance = Literal::usize_unsuffixed(*distance);
                let (stack, leave) = (
                    configuration(bounce.configuration),
                    self.leave(&bounce.variables),
                );
                quote!(if __p.waits(#distance, #stack) { #leave })
            }
            StackOp::StoreLookahead => {
                self.token_source = TokenSource::Parser;
                quote!(__p.store(__next);)
            }
            StackOp::Mark(stack) => {
                let stack = configuration(*stack);
                quote!(__p.mark_stored(#stack);)
            }
            StackOp::PushOrigin {
                state,
                height: below,
                is_under_mark,
            } => {
                let (below, state) = (height(*below), number(*state));
                match is_under_mark {
                    true => quote!(__p.push_under_mark(__frame, #below, #state);),
                    false => quote!(__p.push(__frame, #below, #state);),
                }
            }
            StackOp::UnparkOrigins(count) => {
                let count = height(*count);
                quote!(__p.origins.unpark(#count);)
            }
            StackOp::Unpark(variable) => {
                let (name, value) = (
                    self.vocabulary.variable(*variable),
                    self.parking.unpark(&[*variable]),
                );
                quote!(let #name = #value;)
            }
        }
    }

    /// It uses no variable of the code around it that lacks a `let`.
    fn sequence(&mut self, Sequence { ops, results }: &Sequence) -> TokenStream {
        let outer = std::mem::take(&mut self.nested);
        let statements = self.statements(ops, Ending::Results(results));
        let results = self.values(results);
        self.nested = outer;
        quote!({ #statements #results })
    }

    fn value(&self, value: &Value) -> TokenStream {
        let vocabulary = self.vocabulary;
        match value {
            Value::Atom(atom) => self.atom(atom),
            Value::TokenTerminal => {
                let terminal = self.terminal(0);
                quote!(__rt::Shifted(#terminal as _))
            }
            Value::Increment(None) => quote!(__rt::Count(1)),
            Value::Increment(Some(count)) => {
                let count = self.values(&[*count]);
                quote!(__p.increment(#count)?)
            }
            Value::TokenValue(terminal) if Some(*terminal) == vocabulary.cfg.error => {
                quote!(__rt::present(__p.recovered.take()))
            }
            Value::TokenValue(terminal) => {
                let (value_of, turbofish) = (value_function(*terminal), &vocabulary.turbofish);
                let token = match self.token_source {
                    TokenSource::Local => quote!(__p.take(__next.token)),
                    TokenSource::Parser => quote!(__p.token.take()),
                };
                let refusal = vocabulary.emitter.options.is_direct().then(|| quote!(?));
                quote!(#value_of #turbofish (#token) #refusal)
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
            Some(Failure::UsersError) => quote!(__p.fail(__error, #extent); return __None;),
            Some(Failure::Overflow) => quote!(__p.overflow(#extent); return __None;),
        };
        let list = emitter.list_with_item(operation, operands, (Caller::State, halt.clone()));
        list.unwrap_or_else(|| {
            let result = emitter.operation(operation, operands, Caller::State);
            quote!(match #result { __rt::Ok(__value) => __value, __rt::Err(__error) => { #halt } })
        })
    }

    fn atom(&self, atom: &Atom) -> TokenStream {
        (self.vocabulary.emitter).atom(atom, &|variable| self.values(&[variable]))
    }
}

fn values(
    parameters: &Parameters<'_>,
    nested: &[(Variable, TokenStream)],
    variables: &[Variable],
) -> TokenStream {
    let expression = |variable: &Variable| nested.iter().rfind(|it| it.0 == *variable);
    if !variables.iter().any(|it| expression(it).is_some()) {
        return parameters.places(variables);
    }
    let spell = |it| expression(it).map_or_else(|| parameters.place(*it), |it| it.1.clone());
    tuple(variables.iter().map(spell).collect())
}

fn call(function: TokenStream, arguments: impl ToTokens) -> TokenStream {
    quote!(#function(#arguments))
}
