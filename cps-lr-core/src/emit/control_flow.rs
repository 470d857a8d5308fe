//! The control flow of the state functions, which turns tail calls into calls and returns.
//!
//! To apply a continuation parameter is to return its answer. To pass a join is to pass
//! `Cont::HERE`, and to run the join's code when the callee returns that continuation's answer.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::joins::{self, Arrangement, Label};
use super::number;
use super::operations::{Operations, TokenSource, configuration, height};
use super::parameters::Parameters;
use super::vocabulary::{
    Vocabulary, accepted_name, continuation_name, lookup_name, one_of, one_of_type, tuple,
};
use crate::ids::IdVec;
use crate::machine::ir::{
    Block, Call, Cell, Continuation, Exit, Function, FunctionId, Inline, Match, Variable,
    variables_of, word_for,
};
use crate::options::Style;

/// The code of a function, and what its surroundings must know.
pub struct Body {
    pub code: TokenStream,
    /// The parameters that it assigns to.
    pub assigned: Vec<Ident>,
    /// The number of alternatives of each choice among joins.
    pub choices: Vec<usize>,
}

pub type AllParameters<'a> = IdVec<FunctionId, Parameters<'a>>;

pub fn emit_body<'a>(
    vocabulary: &'a Vocabulary<'a>,
    all_parameters: &'a AllParameters<'a>,
    id: FunctionId,
) -> Body {
    let (function, parameters) = (&vocabulary.program.functions[id], &all_parameters[id]);
    let arrangement = joins::arrange(function);
    let mut flow = ControlFlow {
        vocabulary,
        function,
        parameters,
        all_parameters,
        arrangement: &arrangement,
        operations: Operations::new(vocabulary, parameters),
        assigned: Vec::new(),
        repeats: false,
    };
    let mut code = flow.emit_block(&function.body);
    for label in &arrangement.labels {
        code = flow.emit_labelled(label, code);
    }
    if flow.repeats {
        code = quote!('again: loop { #code });
    }
    let mut parking = flow.operations.parking;
    if let Some(origins) = function.depth_check {
        let (state, origins) = (number(function.state), height(origins));
        let check = match vocabulary.emitter.options.style {
            Style::Bouncing => {
                let leave = parking.leave(&parameters.variables);
                quote!(if __p.is_spent(__frame, #origins) { __p.request_frames(#state, __frame, #origins); #leave })
            }
            Style::Direct => {
                let leave = parking.give_up(&[]);
                quote!(if __p.is_too_deep(__frame, #origins) { #leave })
            }
        };
        code = quote!(#check #code);
    }
    let labels = arrangement.labels.iter();
    Body {
        code: parking.finish(code),
        assigned: flow.assigned,
        choices: labels.map(|label| label.joins.len()).collect(),
    }
}

struct ControlFlow<'a> {
    vocabulary: &'a Vocabulary<'a>,
    function: &'a Function,
    parameters: &'a Parameters<'a>,
    all_parameters: &'a AllParameters<'a>,
    arrangement: &'a Arrangement,
    operations: Operations<'a>,
    assigned: Vec<Ident>,
    repeats: bool,
}

impl ControlFlow<'_> {
    /// Emits the joins of `label` after the code that breaks out to them.
    fn emit_labelled(&mut self, label: &Label, before: TokenStream) -> TokenStream {
        let vocabulary = self.vocabulary;
        let (mut types, mut patterns, mut bodies) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &join) in label.joins.iter().enumerate() {
            let join = &self.function.joins[join];
            let names = vocabulary.variables(&join.parameter.variables);
            types.push(vocabulary.goal(join.continuation.goal).carried.clone());
            patterns.push(one_of(label.joins.len(), index, names));
            self.operations.token_source = TokenSource::Parser;
            bodies.push(self.emit_block(&join.body));
        }
        let (name, ty) = (self.label_name(label), one_of_type(&types));
        match (&patterns[..], label.is_loop) {
            ([names], false) => quote!(let #names: #ty = #name: { #before }; #(#bodies)*),
            ([names], true) => quote! {
                let mut __reduced: #ty = #name: { #before };
                loop { let #names = __reduced; __reduced = #name: { #(#bodies)* }; }
            },
            _ => quote! {
                let mut __reduced: #ty = #name: { #before };
                loop { __reduced = #name: { match __reduced { #(#patterns => { #bodies })* } }; }
            },
        }
    }

    fn label_name(&self, label: &Label) -> Lifetime {
        let (first, cfg) = (label.joins[0], self.vocabulary.cfg);
        let word = match label.joins.len() {
            1 => word_for(cfg, self.function.joins[first].parameter.symbol),
            _ => "rule".into(),
        };
        Lifetime::new(&format!("'after_{word}_{first}"), Span::call_site())
    }

    fn emit_block(&mut self, block: &Block) -> TokenStream {
        let mut code = self.operations.statements(&block.ops);
        code.extend(match &block.exit {
            Exit::Call(call) => self.emit_call(call),
            Exit::Apply(continuation, cell) => {
                self.emit_apply(*continuation, self.parameters.places(&cell.variables))
            }
            Exit::Repeat(cells) => self.emit_repeat(cells),
            Exit::Match(it) => {
                let (subject, patterns) = self.token_patterns(it);
                self.emit_match(&subject, patterns, &block.exit)
            }
            Exit::Fork(moves) => {
                let subject = quote!(__rt::Input::choose(&mut __p.input, &mut __p.context)?);
                self.emit_match(&subject, numbers(moves.len() - 1), &block.exit)
            }
            Exit::IfOrigin { among, .. } => {
                let states = among.iter().map(|&state| number(state));
                let patterns = vec![quote!(#(#states)|*)];
                self.emit_match(&quote!(__p.origins.first()), patterns, &block.exit)
            }
            Exit::Reject => self.operations.parking.give_up(&[]),
            Exit::Bounce(bounce) => {
                let stack = configuration(bounce.configuration);
                let leave = self.operations.parking.leave(&bounce.variables);
                quote!(__p.request_reentry(#stack); #leave)
            }
            Exit::Accept(entry, cell) => {
                let (accepted, value) = (
                    accepted_name(*entry),
                    self.parameters.places(&cell.variables),
                );
                quote!(__p.stacks.#accepted.set(#value, __driver); return __rt::None)
            }
        });
        code
    }

    /// The last branch is the default, and has no pattern.
    fn emit_match(
        &mut self,
        subject: &TokenStream,
        mut patterns: Vec<TokenStream>,
        exit: &Exit,
    ) -> TokenStream {
        patterns.push(quote!(_));
        let (mut bodies, token_source) = (Vec::new(), self.operations.token_source);
        exit.for_each_branch(&mut |branch| {
            self.operations.token_source = token_source;
            bodies.push(self.emit_block(branch));
        });
        quote!(match #subject { #(#patterns => { #bodies })* })
    }

    fn token_patterns(&self, it: &Match) -> (TokenStream, Vec<TokenStream>) {
        let terminal = self.operations.terminal(it.distance);
        if let Some(lookup) = it.lookup.map(lookup_name) {
            let subject = quote!(#lookup[__rt::usize::from(#terminal)]);
            return (subject, numbers(it.arms.len()));
        }
        let mut patterns = Vec::new();
        for arm in &it.arms {
            let names = (arm.terminals.iter()).map(|&id| &self.vocabulary.terminal_names[id]);
            patterns.push(quote!(#(__t::#names)|*));
        }
        (terminal, patterns)
    }

    fn emit_repeat(&mut self, cells: &[Cell]) -> TokenStream {
        let pairs = self
            .parameters
            .variables
            .iter()
            .copied()
            .zip(variables_of(cells));
        let (targets, values): (Vec<_>, Vec<_>) = pairs.filter(|pair| pair.0 != pair.1).unzip();
        self.repeats = true;
        if targets.is_empty() {
            return quote!(continue 'again);
        }
        let (targets, values) = (self.assign(&targets), self.parameters.places(&values));
        quote!(#targets = #values; continue 'again)
    }

    /// The left side of an assignment to these parameters.
    fn assign(&mut self, variables: &[Variable]) -> TokenStream {
        let holders = variables
            .iter()
            .filter_map(|&it| self.parameters.holder_of(it));
        self.assigned.extend(holders.cloned());
        self.parameters.places(variables)
    }

    fn emit_apply(&mut self, continuation: Continuation, value: TokenStream) -> TokenStream {
        let Some(index) = self.function.join_index(continuation) else {
            let name = continuation_name(self.parameter_index(continuation));
            return self.emit_return(continuation, quote!(#name.apply(#value)));
        };
        let variables = &self.function.joins[index].parameter.variables;
        if self.arrangement.entrances[index].is_some() || variables.is_empty() {
            return self.emit_join(index, value);
        }
        let names = self.vocabulary.variables(variables);
        let code = self.emit_join(index, names.clone());
        quote!(let #names = #value; #code)
    }

    /// Breaks out to the join with `value`. One without a label is emitted here instead, and its
    /// variables must be bound.
    fn emit_join(&mut self, index: usize, value: TokenStream) -> TokenStream {
        if let Some((label, index)) = self.arrangement.entrances[index] {
            let label = &self.arrangement.labels[label];
            let (name, value) = (
                self.label_name(label),
                one_of(label.joins.len(), index, value),
            );
            return quote!(break #name #value);
        }
        self.operations.token_source = TokenSource::Parser;
        self.emit_block(&self.function.joins[index].body)
    }

    fn parameter_index(&self, continuation: Continuation) -> usize {
        let index = self.function.parameter_index(continuation);
        index.expect("a function takes or makes each continuation that it uses")
    }

    fn emit_return(&self, applied: Continuation, answer: TokenStream) -> TokenStream {
        let count = self.function.continuations.len();
        let result = self.parameters.result(applied, answer);
        let result = one_of(count, self.parameter_index(applied), result);
        quote!(return __rt::Some(#result))
    }

    fn emit_call(&mut self, call: &Call) -> TokenStream {
        let vocabulary = self.vocabulary;
        let callee = &vocabulary.program.functions[call.callee];
        let passed = call.continuations.iter();
        let moved = Vec::from_iter(passed.map(|&it| self.moved_parameter(call, it?)));
        let mut arguments = Vec::new();
        for (index, taken) in callee.continuations.iter().enumerate() {
            arguments.push(match moved[index] {
                Some(own) => continuation_name(own).into_token_stream(),
                // A re-entry has made them from its parked origins.
                None if self.function.is_reentry() => continuation_name(index).into_token_stream(),
                None => vocabulary.goal(taken.goal).here.clone(),
            });
        }
        let variables = variables_of(&call.arguments);
        for parameter in &self.all_parameters[call.callee].all {
            arguments.push(self.parameters.places(&variables[parameter.range.clone()]));
        }
        let (name, origins) = (
            &vocabulary.function_paths[call.callee],
            height(call.waiting.origins),
        );
        let frames = match (vocabulary.emitter.options.style, callee.inline) {
            (Style::Direct, _) => quote!(),
            (Style::Bouncing, Inline::Always) => quote!(, __INLINED),
            (Style::Bouncing, Inline::Unstated) => quote!(, 1),
        };
        let invocation = quote!(#name(__p, __frame.above(#origins #frames), #(#arguments),*));
        if self.function.is_tail_call(call) {
            return quote!(return #invocation);
        }
        let mut arms = TokenStream::new();
        for (index, passed) in call.continuations.iter().enumerate() {
            if let Some(passed) = *passed {
                arms.extend(self.emit_answer_arm(call, &moved, index, passed));
            }
        }
        let leave = self.operations.parking.give_up(&call.waiting.variables);
        quote!(match #invocation { #arms _ => { #leave } })
    }

    /// The index of the parameter that is moved into the call as `passed`, if there is one.
    ///
    /// A callee gives back only the continuations that began before the one that it applies. If an
    /// inlined continuation began at the same position as a parameter, its code may still need the
    /// parameter. That one then stays here, and is applied when its stand-in answers.
    fn moved_parameter(&self, call: &Call, passed: Continuation) -> Option<usize> {
        let index = self.function.parameter_index(passed)?;
        let is_sibling_join = |&other: &Continuation| {
            other.position == passed.position
                && !passed.outlives(other)
                && self.function.join_index(other).is_some()
        };
        let has_sibling_join = call.continuations.iter().flatten().any(is_sibling_join);
        (!has_sibling_join).then_some(index)
    }

    /// The arm for the answer of the callee's continuation at `index`.
    fn emit_answer_arm(
        &mut self,
        call: &Call,
        moved: &[Option<usize>],
        index: usize,
        passed: Continuation,
    ) -> TokenStream {
        let callee = &self.vocabulary.program.functions[call.callee];
        let applied = callee.continuations[index];
        let (continuations, parameters) = self.all_parameters[call.callee].given_back(applied);
        let mut targets = Vec::new();
        for name in moved[continuations]
            .iter()
            .map(|it| it.map(continuation_name))
        {
            targets.push(name.as_ref().map_or(quote!(_), ToTokens::to_token_stream));
            self.assigned.extend(name);
        }
        let variables = variables_of(&call.arguments);
        for parameter in parameters {
            targets.push(self.assign(&variables[parameter.range.clone()]));
        }
        let (mut pattern, handling) = match (moved[index], self.function.join_index(passed)) {
            (Some(_), _) => (quote!(__answer), self.emit_return(passed, quote!(__answer))),
            (None, None) => (
                take_value(quote!(__value)),
                self.emit_apply(passed, quote!(__value)),
            ),
            (None, Some(join)) => {
                let names = &self.function.joins[join].parameter.variables;
                let names = self.vocabulary.variables(names);
                (take_value(names.clone()), self.emit_join(join, names))
            }
        };
        let mut code = TokenStream::new();
        if !targets.is_empty() {
            let targets = tuple(targets);
            (pattern, code) = (quote!((#pattern, __older)), quote!(#targets = __older;));
        }
        code.extend(handling);
        let pattern = one_of(callee.continuations.len(), index, pattern);
        quote!(__rt::Some(#pattern) => { #code })
    }
}

fn take_value(pattern: TokenStream) -> TokenStream {
    quote!(__rt::Answer { value: #pattern, .. })
}

fn numbers(count: usize) -> Vec<TokenStream> {
    let literal = |number| Literal::usize_unsuffixed(number).into_token_stream();
    (0..count).map(literal).collect()
}
