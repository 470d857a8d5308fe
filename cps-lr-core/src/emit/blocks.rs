//! The statements and expressions of the state functions.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::actions::action_name;
use super::grammar_impl::stack_name;
use super::terminals::{scaffold, value_function};
use super::{Compiled, Emitter, ident, number, parts};
use crate::cfg::{NonterminalId, Symbol, TerminalId};
use crate::grammar::Operation;
use crate::ids::IdVec;
use crate::machine::{
    Atom, Event, FunctionId, Height, Kind, Op, Place, Rounds, Site, Stretch, Subject, Token, Value,
    Variable, word_for,
};
use crate::options::Trace;

pub struct Blocks<'a> {
    emitter: &'a Emitter<'a>,
    pub compiled: Compiled<'a>,
    pub function_paths: IdVec<FunctionId, TokenStream>,
    pub terminal_names: IdVec<TerminalId, Ident>,
    turbofish: Option<TokenStream>,
}

/// One part stands for itself.
pub fn tuple(parts: Vec<impl ToTokens>) -> TokenStream {
    match &parts[..] {
        [only] => only.to_token_stream(),
        _ => quote!((#(#parts),*)),
    }
}

pub fn function_path(Compiled { cfg, program }: Compiled<'_>, id: FunctionId) -> TokenStream {
    let function = &program.functions[id];
    parts::path(function.part, &ident(&function.role.name(cfg)))
}

pub fn height(height: Height) -> Literal {
    Literal::usize_unsuffixed(height.0)
}

impl<'a> Blocks<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, compiled: Compiled<'a>) -> Self {
        let mut terminal_names = emitter.surface.tokens.map(|token| scaffold(&token.variant));
        terminal_names.push(ident("EndOfInput"));
        terminal_names.push(ident("__error"));
        let functions = compiled.program.functions.ids();
        let function_paths = functions.map(|id| function_path(compiled, id)).collect();
        Self {
            emitter,
            compiled,
            function_paths,
            terminal_names,
            turbofish: emitter.turbofish(),
        }
    }

    pub fn variable(&self, variable: &Variable) -> Ident {
        ident(&variable.name(self.compiled.cfg))
    }

    pub fn variables(&self, variables: &[Variable]) -> TokenStream {
        tuple(
            variables
                .iter()
                .map(|variable| self.variable(variable))
                .collect(),
        )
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
            Kind::Number => quote!(__rt::usize),
        }
    }

    pub fn ops(&self, ops: &[Op]) -> TokenStream {
        ops.iter().map(|op| self.op(op)).collect()
    }

    /// Parks all that a function holds.
    pub fn parks(&self, values: &[Variable]) -> TokenStream {
        let parks = values.iter().rev().map(|value| self.op(&Op::Park(*value)));
        parks.collect()
    }

    fn op(&self, op: &Op) -> TokenStream {
        match op {
            Op::Suspend {
                distance,
                place,
                values,
            } => {
                let count = Literal::usize_unsuffixed((*distance).max(1));
                let unfetch = (*distance > 0).then(|| quote!(p.unfetch();));
                let (place, parks) = (self.place(*place), self.parks(values));
                quote!(if __I::SUSPENDS && p.lacks(#count) { #unfetch p.suspend(#place); #parks return __rt::None; })
            }
            Op::Fetch => quote!(let next = p.fetch();),
            Op::Hold => quote!(p.hold(next);),
            Op::Release => quote!(p.release();),
            Op::IfReleased(ops) => {
                let ops = self.ops(ops);
                quote!(if p.is_released() { #ops })
            }
            Op::Refetch => quote!(p.refetch();),
            Op::Mark(place) => {
                let place = self.place(*place);
                quote!(p.mark(#place);)
            }
            Op::Keep(at, origin, token) => {
                let (at, origin) = (height(*at), number(*origin));
                match token {
                    Token::Unfetched => quote!(p.origins.keep(k.0, #at, #origin);),
                    Token::Fetched | Token::Either => quote!(p.keep_unshifted(k.0, #at, #origin);),
                }
            }
            Op::Let(variable, value) => {
                let (name, ty) = (self.variable(variable), self.type_of(variable.kind));
                let value = self.value(value);
                quote!(let #name: #ty = #value;)
            }
            Op::Rename(new, old) => {
                let (new, old) = (self.variables(new), self.variables(old));
                quote!(let #new = #old;)
            }
            Op::Choose(terminal, results, arms) => {
                let (terminal, results) = (self.variable(terminal), self.variables(results));
                let named = arms[..arms.len() - 1]
                    .iter()
                    .map(|arm| number(arm.0).into_token_stream());
                let patterns = named.chain([quote!(_)]);
                let bodies = arms.iter().map(|arm| self.stretch(&arm.1));
                quote!(let #results = match #terminal { #(#patterns => #bodies)* };)
            }
            Op::Loop(rounds, carried, body) => self.rounds(rounds, carried, body),
            Op::Drop(variable) => {
                let name = self.variable(variable);
                quote!(__rt::discard(#name);)
            }
            Op::Park(variable) => {
                let (name, stack) = (self.variable(variable), stack_name(variable.kind));
                quote!(p.stacks.#stack.park(#name, p.turn);)
            }
            Op::Take(variable) => {
                let (name, stack) = (self.variable(variable), stack_name(variable.kind));
                quote!(let #name = p.stacks.#stack.take();)
            }
            Op::TakeBack(count) => {
                let count = height(*count);
                quote!(let k = p.take_back(#count);)
            }
            Op::TakeMore(count) => {
                let count = height(*count);
                quote!(p.origins.take_more(#count);)
            }
            Op::Trace(event) => self.trace(*event),
        }
    }

    fn stretch(&self, stretch: &Stretch) -> TokenStream {
        let (ops, results) = (self.ops(&stretch.ops), self.variables(&stretch.results));
        quote!({ #ops #results })
    }

    fn rounds(&self, rounds: &Rounds, carried: &[Variable], body: &Stretch) -> TokenStream {
        let names = carried.iter().map(|variable| self.variable(variable));
        let (carried, body) = (self.variables(carried), self.stretch(body));
        let rounds = match rounds {
            Rounds::Count(count) => {
                let count = self.variable(count);
                quote!(for _ in 0..#count { #carried = #body; })
            }
            Rounds::WhileFrom(origins) => {
                let origins = origins.iter().map(|&origin| number(origin));
                quote!(loop { #carried = #body; let (#(#origins)|*) = p.origins.first() else { break }; })
            }
        };
        quote!(#(let mut #names = #names;)* #rounds)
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

    pub fn place(&self, place: Place) -> TokenStream {
        let site = match place.site {
            Site::State(state) => call(quote!(State), number(state)),
            Site::Resume(rule) => call(quote!(Resume), number(rule)),
            Site::Origin => quote!(Origin),
        };
        let height = height(place.height);
        quote!(__rt::Site::#site, k.0, #height)
    }

    fn value(&self, value: &Value) -> TokenStream {
        let turbofish = &self.turbofish;
        let (operation, operands, fails_at) = match value {
            Value::Atom(atom) => return self.atom(atom),
            Value::Terminal(subject) => return call(quote!(__rt::usize::from), kind(*subject)),
            Value::Counted(None) => return quote!(1),
            Value::Counted(Some(count)) => {
                let count = self.variable(count);
                return quote!(p.count(#count)?);
            }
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
                    return __rt::None;
                }
            }
        }
    }

    pub fn atom(&self, atom: &Atom) -> TokenStream {
        let pair = |first, second| {
            let (first, second) = (self.atom(first), self.atom(second));
            quote!(#first, #second)
        };
        match atom {
            Atom::Variable(variable) => self.variable(variable).into_token_stream(),
            Atom::Unit => quote!(()),
            Atom::TokenStart => quote!(p.span.start),
            Atom::LastEnd(Token::Unfetched) => quote!(p.span.end),
            Atom::LastEnd(Token::Fetched) => quote!(p.previous_end),
            Atom::LastEnd(Token::Either) => {
                quote!(__rt::last_end(p.kind, p.span.end, p.previous_end))
            }
            Atom::NoStart => quote!(__rt::NO_START),
            Atom::StartOr(start, otherwise) => call(quote!(__rt::start_or), pair(start, otherwise)),
            Atom::Extent(start, end) => call(quote!(__rt::Extent), pair(start, end)),
        }
    }
}

fn call(function: TokenStream, arguments: impl ToTokens) -> TokenStream {
    quote!(#function(#arguments))
}

pub fn kind(subject: Subject) -> TokenStream {
    match subject {
        Subject::Fetched => quote!(next.kind),
        Subject::Held => quote!(p.kind),
        Subject::Later(distance) => quote!(p.peek(#distance)),
    }
}
