//! The bodies of the state functions.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::actions::action_name;
use super::grammar_impl::{accepted_name, relay_name, stack_name};
use super::terminals::{scaffold, value_function};
use super::{Compiled, Emitter, ident, number};
use crate::cfg::{NonterminalId, Symbol, TerminalId};
use crate::grammar::Operation;
use crate::ids::IdVec;
use crate::machine::{
    Atom, Block, Call, Event, Exit, FunctionId, Kind, LookupId, Mark, Op, Selector, Site, Subject,
    Token, Transfer, Value, Variable, word_for,
};
use crate::options::Trace;

pub struct Blocks<'a> {
    emitter: &'a Emitter<'a>,
    pub compiled: Compiled<'a>,
    pub function_names: IdVec<FunctionId, Ident>,
    pub terminal_names: IdVec<TerminalId, Ident>,
    turbofish: Option<TokenStream>,
}

pub fn lookup_name(id: LookupId) -> Ident {
    ident(&format!("__LOOKUP_{id}"))
}

impl<'a> Blocks<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, compiled: Compiled<'a>) -> Self {
        let mut terminal_names = emitter.surface.tokens.map(|token| scaffold(&token.variant));
        terminal_names.push(ident("EndOfInput"));
        terminal_names.push(ident("__error"));
        let function_names = compiled
            .program
            .functions
            .map(|function| ident(&function.role.name(compiled.cfg)));
        Self {
            emitter,
            compiled,
            function_names,
            terminal_names,
            turbofish: emitter.turbofish(),
        }
    }

    pub fn variable(&self, variable: &Variable) -> Ident {
        ident(&variable.name(self.compiled.cfg))
    }

    /// The type by which a continuation says that it accepts `rule`.
    pub fn marker(&self, rule: NonterminalId) -> Ident {
        ident(&format!(
            "{}_{rule}",
            word_for(self.compiled.cfg, Symbol::Nonterminal(rule))
        ))
    }

    pub fn type_of(&self, kind: Kind) -> TokenStream {
        match kind {
            Kind::Value(ty) => self.emitter.types.get(ty).clone(),
            Kind::Offset | Kind::Origin | Kind::Arm => quote!(__rt::usize),
            Kind::Cont(Some(rule)) => {
                let marker = self.marker(rule);
                quote!(__rt::Cont<__rule::#marker>)
            }
            Kind::Cont(None) => quote!(__rt::Cont<()>),
        }
    }

    pub fn block(&self, block: &Block) -> TokenStream {
        let mut code: TokenStream = block.ops.iter().map(|op| self.op(op)).collect();
        code.extend(self.exit(&block.exit));
        code
    }

    fn op(&self, op: &Op) -> TokenStream {
        match op {
            Op::Suspend {
                distance,
                mark,
                values,
            } => {
                let count = Literal::usize_unsuffixed((*distance).max(1));
                let unfetch = (*distance > 0).then(|| quote!(p.unfetch();));
                let (mark, parks) = (
                    self.mark(mark),
                    values.iter().map(|value| self.op(&Op::Park(*value))),
                );
                quote!(if __I::SUSPENDS && p.lacks(#count) { #unfetch p.suspend(#mark); #(#parks)* return __Step::Halt; })
            }
            Op::Fetch => quote!(let next = p.fetch();),
            Op::Hold => quote!(p.hold(next);),
            Op::Mark(mark) => {
                let mark = self.mark(mark);
                quote!(p.mark(#mark);)
            }
            Op::Let(variable, value) => {
                let (name, ty, value) = (
                    self.variable(variable),
                    self.type_of(variable.kind),
                    self.value(value),
                );
                quote!(let #name: #ty = #value;)
            }
            Op::Drop(variable) => {
                let name = self.variable(variable);
                quote!(__rt::discard(#name);)
            }
            Op::Park(variable) => {
                let (name, stack) = (self.variable(variable), stack_name(variable.kind));
                quote!(p.stacks.#stack.park(#name);)
            }
            Op::ParkOrigin(origin, token) => {
                let park = ident(if *token == Token::Fetched {
                    "park_unshifted"
                } else {
                    "park"
                });
                let origin = self.atom(origin);
                quote!(if !p.#park(#origin) { return __Step::Halt; })
            }
            Op::Take(variable) if variable.kind == Kind::Origin => {
                let name = self.variable(variable);
                quote!(let #name = p.origins.take();)
            }
            Op::Take(variable) => {
                let (name, stack) = (self.variable(variable), stack_name(variable.kind));
                quote!(let #name = p.stacks.#stack.take();)
            }
            Op::Trace(event) => self.trace(*event),
        }
    }

    fn trace(&self, event: Event) -> TokenStream {
        let cfg = self.compiled.cfg;
        let line = match event {
            Event::Shift(terminal) => format!("shift {}", cfg.terminals[terminal].spelling),
            Event::Reduce(production) => format!("reduce {}", cfg.show(production, None)),
        };
        match &self.emitter.options.trace {
            Some(Trace::Function(path)) => quote!(#path(#line);),
            _ => quote!(::std::eprintln!("{}", #line);),
        }
    }

    fn mark(&self, mark: &Mark) -> TokenStream {
        let site = match mark.site {
            Site::State(state) => call(quote!(State), number(state)),
            Site::Resume(rule) => call(quote!(Resume), number(rule)),
            Site::Origin => quote!(Origin),
        };
        let held = mark.held.iter().map(|origin| self.atom(origin));
        quote!(__rt::Site::#site, [#(#held),*])
    }

    fn value(&self, value: &Value) -> TokenStream {
        let turbofish = &self.turbofish;
        let (operation, operands, fails_at) = match value {
            Value::Atom(atom) => return self.atom(atom),
            Value::Token(_, terminal) if Some(*terminal) == self.compiled.cfg.error => {
                return quote!(__rt::present(p.recovered.take()));
            }
            Value::Token(subject, terminal) => {
                let value_of = value_function(*terminal);
                let token = if *subject == Subject::Fetched {
                    quote!(next.token)
                } else {
                    quote!(p.token.take())
                };
                return quote!(__rt::present(#value_of #turbofish (#token)));
            }
            Value::Build {
                operation,
                operands,
                fails_at,
            } => (operation, operands, fails_at),
        };
        let is_empty = operands.is_empty();
        let operands = operands.iter().map(|operand| self.atom(operand));
        let operands = quote!(#(#operands,)*);
        let built = match operation {
            Operation::Action { id, .. } => {
                let context = self
                    .emitter
                    .surface
                    .context
                    .as_ref()
                    .map(|_| quote!(__lend #turbofish (&mut p.context),));
                let name = action_name(*id);
                quote!(#name #turbofish (#context #operands))
            }
            Operation::Tuple => quote!((#operands)),
            Operation::Some => quote!(__rt::Some(#operands)),
            Operation::None => quote!(__rt::None),
            Operation::List if is_empty => quote!(__rt::Vec::new()),
            Operation::List => quote!(__rt::list(#operands)),
            Operation::Push => quote!(__rt::append(#operands)),
            Operation::First => quote!(__rt::Choice::First(#operands)),
            Operation::Second => quote!(__rt::Choice::Second(#operands)),
        };
        let Some(extent) = fails_at.as_ref().map(|extent| self.atom(extent)) else {
            return built;
        };
        quote! {
            match #built {
                __rt::Ok(__value) => __value,
                __rt::Err(__error) => {
                    p.fail(__error, #extent);
                    return __Step::Halt;
                }
            }
        }
    }

    /// An origin comes out as its number.
    fn atom(&self, atom: &Atom) -> TokenStream {
        let pair = |first, second| {
            let (first, second) = (self.atom(first), self.atom(second));
            quote!(#first, #second)
        };
        match atom {
            Atom::Variable(variable) => {
                let name = self.variable(variable);
                if let Kind::Cont(_) = variable.kind {
                    quote!(#name.0)
                } else {
                    name.into_token_stream()
                }
            }
            Atom::Unit => quote!(()),
            Atom::Origin(origin) => number(*origin).into_token_stream(),
            Atom::TokenStart => quote!(p.span.start),
            Atom::TokenEnd => quote!(p.span.end),
            Atom::PreviousEnd => quote!(p.previous_end),
            Atom::NoStart => quote!(__rt::NO_START),
            Atom::StartOr(start, otherwise) => call(quote!(__rt::start_or), pair(start, otherwise)),
            Atom::Extent(start, end) => call(quote!(__rt::Extent), pair(start, end)),
            Atom::Arm {
                rows,
                arms,
                width,
                origin,
            } => {
                let (rows, arms, origin) = (
                    lookup_name(*rows),
                    lookup_name(*arms),
                    self.variable(origin),
                );
                quote!(__rt::climb(&#rows, &#arms, #width, #origin.0, p.kind))
            }
        }
    }

    fn argument(&self, argument: &Atom, parameter: &Variable) -> TokenStream {
        match (argument, parameter.kind) {
            (Atom::Variable(variable), kind) if variable.kind == kind => {
                self.variable(variable).into_token_stream()
            }
            (origin, Kind::Cont(_)) => call(quote!(__rt::Cont::at), self.atom(origin)),
            (other, _) => self.atom(other),
        }
    }

    fn exit(&self, exit: &Exit) -> TokenStream {
        let (subject, patterns): (TokenStream, Vec<TokenStream>) = match exit {
            Exit::Call(call) => return self.call(call),
            Exit::Accept(entry, value) => {
                let (accepted, value) = (accepted_name(*entry), self.atom(value));
                return quote!(p.stacks.#accepted = __rt::Some(#value); __Step::Halt);
            }
            Exit::Reject => return quote!(__Step::Halt),
            Exit::OnToken { subject, arms, .. } => {
                let pattern = |terminals: &[TerminalId]| {
                    let names = terminals
                        .iter()
                        .map(|&terminal| &self.terminal_names[terminal]);
                    quote!(#(__t::#names)|*)
                };
                (
                    kind(*subject),
                    arms.iter().map(|arm| pattern(&arm.0)).collect(),
                )
            }
            Exit::OnOrigin { origin, arms, .. } => {
                let patterns = arms.iter().map(|arm| {
                    let origins = arm.0.iter().map(|&origin| number(origin));
                    quote!(#(#origins)|*)
                });
                (self.atom(&Atom::Variable(*origin)), patterns.collect())
            }
            Exit::OnNumber { selector, arms } => {
                let numbers = (0..arms.len() - 1)
                    .map(|arm| Literal::usize_unsuffixed(arm).into_token_stream());
                (self.selector(*selector), numbers.collect())
            }
        };
        let patterns = patterns.into_iter().chain([quote!(_)]);
        let bodies = exit.branches().into_iter().map(|branch| self.block(branch));
        quote!(match #subject { #(#patterns => { #bodies })* })
    }

    fn selector(&self, selector: Selector) -> TokenStream {
        match selector {
            Selector::Variable(variable) => self.variable(&variable).into_token_stream(),
            Selector::Lookup(subject, lookup) => {
                let (lookup, kind) = (lookup_name(lookup), kind(subject));
                quote!(#lookup[__rt::usize::from(#kind)])
            }
            Selector::Choice => quote!(__rt::Input::choose(&mut p.input)),
        }
    }

    fn call(&self, call: &Call) -> TokenStream {
        let (callee, name) = (
            &self.compiled.program.functions[call.callee],
            &self.function_names[call.callee],
        );
        let arguments = call
            .arguments
            .iter()
            .zip(&callee.parameters)
            .map(|(argument, parameter)| self.argument(argument, parameter));
        match call.transfer {
            Transfer::Call => quote!(#name(p, #(#arguments),*)),
            Transfer::Bounce => {
                let relayed =
                    call.arguments
                        .iter()
                        .zip(callee.relays())
                        .map(|(argument, relay)| {
                            let (argument, field) = (self.atom(argument), relay_name(relay));
                            if relay.ty.is_some() {
                                quote!(p.stacks.#field.put(#argument);)
                            } else {
                                quote!(p.stacks.#field = #argument;)
                            }
                        });
                quote!(#(#relayed)* __Step::#name)
            }
            Transfer::Repeat => {
                let parameters = callee
                    .parameters
                    .iter()
                    .map(|parameter| self.variable(parameter));
                quote!((#(#parameters,)*) = (#(#arguments,)*); continue)
            }
        }
    }
}

fn kind(subject: Subject) -> TokenStream {
    match subject {
        Subject::Fetched => quote!(next.kind),
        Subject::Held => quote!(p.kind),
        Subject::Later(distance) => quote!(p.peek(#distance)),
    }
}

fn call(function: TokenStream, arguments: impl ToTokens) -> TokenStream {
    quote!(#function(#arguments))
}
