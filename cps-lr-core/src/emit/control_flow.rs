//! The control flow of the state functions, which turns tail calls into calls and returns.
//!
//! To apply a continuation parameter is to return its answer. To pass a join is to pass
//! `Cont::HERE`, and to run the join's code when the callee returns that continuation's answer.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::joins::{self, Arrangement, Label};
use super::nesting::Ending;
use super::number;
use super::operations::{Operations, TokenSource, configuration, height};
use super::parameters::Parameters;
use super::parking::{Leaving, ParcelMethods, Parking, parcels};
use super::vocabulary::{Vocabulary, accepted_name, continuation_name, lookup_name, one_of, tuple};
use crate::ids::IdVec;
use crate::machine::ir::{
    Block, Call, Cell, Continuation, Exit, Function, FunctionId, Join, Match, Op, Role, StackOp,
    Variable, variables_of, word_for,
};

/// The code of a function, and what its surroundings must know.
pub struct Body {
    pub code: TokenStream,
    /// The parameters that it assigns to.
    pub assigned: Vec<Ident>,
    /// The number of alternatives of each choice among joins.
    pub choices: Vec<usize>,
}

pub type AllParameters<'a> = IdVec<FunctionId, Parameters<'a>>;

/// The code of a re-entry begins by unparking its parameters.
pub fn emit_body<'a>(
    vocabulary: &'a Vocabulary<'a>,
    all_parameters: &'a AllParameters<'a>,
    id: FunctionId,
    methods: &'a mut ParcelMethods,
) -> Body {
    let (function, parameters) = (&vocabulary.program.functions[id], &all_parameters[id]);
    let arrangement = joins::arrange(function);
    let mut flow = ControlFlow {
        vocabulary,
        function,
        parameters,
        all_parameters,
        arrangement: &arrangement,
        operations: Operations::new(vocabulary, parameters, Parking::new(parameters, methods)),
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
    if let Some(origins) = function.depth_check {
        let (state, origins) = (number(function.state), height(origins));
        let check = quote!(__p.check_depth(#state, __frame, #origins));
        let check = flow.leave_with(&function.parameters).unless_some(None, check);
        code = quote!(#check #code);
    }
    let mut whole = match function.is_reentry() {
        true => flow.emit_unparking(),
        false => TokenStream::new(),
    };
    whole.extend(flow.operations.parking.finish(code));
    let labels = arrangement.labels.iter();
    Body {
        code: whole,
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
    /// Leaves the function, and parks `cells` unless the parser is direct.
    fn leave_with(&mut self, cells: &[Cell]) -> Leaving {
        let is_direct = self.vocabulary.emitter.options.is_direct();
        self.operations.leave(&variables_of(if is_direct { &[] } else { cells }))
    }

    fn emit_unparking(&mut self) -> TokenStream {
        let (parameters, mut code) = (self.parameters, TokenStream::new());
        for parcel in parcels(parameters, &parameters.variables).into_iter().rev() {
            let mut names = Vec::from_iter(parcel.iter().filter_map(|&it| parameters.holder_of(it)));
            names.dedup();
            let patterns = names.into_iter().map(|name| match self.assigned.contains(name) {
                true => quote!(mut #name),
                false => name.to_token_stream(),
            });
            let (pattern, value) = (tuple(patterns.collect()), self.operations.parking.unpark(parcel));
            code.extend(quote!(let #pattern = #value;));
        }
        code
    }

    /// Emits the joins of `label` after the code that breaks out to them.
    fn emit_labelled(&mut self, label: &Label, before: TokenStream) -> TokenStream {
        let (mut patterns, mut bodies) = (Vec::new(), Vec::new());
        for (index, &join) in label.joins.iter().enumerate() {
            let join = &self.function.joins[join];
            let names = self.vocabulary.variables(&join.parameter.variables);
            patterns.push(one_of(label.joins.len(), index, names));
            bodies.push(self.emit_join_body(join));
        }
        let name = self.label_name(label);
        let ([names], [body]) = (&patterns[..], &bodies[..]) else {
            return quote! {
                let mut __reduced = #name: { #before };
                loop { __reduced = #name: { match __reduced { #(#patterns => { #bodies })* } }; }
            };
        };
        if !label.is_loop && !label.takes_results {
            return quote!(let #names = #name: { #before }; #body);
        }
        let binding = match label.takes_results {
            true => {
                let position = self.function.joins[label.joins[0]].continuation.position;
                let leave = self.leave_with(&self.function.parameters[..position.0]);
                leave.unless_some(Some(quote!(__Answer(#names, _))), quote!(__reduced))
            }
            false => quote!(let #names = __reduced;),
        };
        match label.is_loop {
            true => quote!(let mut __reduced = #name: { #before }; loop { #binding __reduced = #name: { #body }; }),
            false => quote!(let __reduced = #name: { #before }; #binding #body),
        }
    }

    /// The join's variables must be bound.
    fn emit_join_body(&mut self, join: &Join) -> TokenStream {
        self.operations.token_source = TokenSource::Parser;
        self.emit_block(&join.body)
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
        if let ([Op::Stack(StackOp::StoreLookahead), Op::Stack(StackOp::Mark(_))], Exit::Reject) =
            (&block.ops[..], &block.exit)
        {
            return self.operations.parking.halt().after(quote!(__p.reject(__next)));
        }
        let mut code = (self.operations).statements(&block.ops, Ending::Exit(&block.exit));
        code.extend(match &block.exit {
            Exit::Call(call) => self.emit_call(call),
            Exit::Apply(continuation, cell) => self.emit_apply(*continuation, cell),
            Exit::Repeat(cells) => self.emit_repeat(cells),
            // To peek is to fetch, so only a match on the lookahead can be left out.
            Exit::Match(it) if it.arms.is_empty() && it.distance == 0 => self.emit_block(&it.otherwise),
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
            Exit::Reject => self.operations.parking.halt().into_token_stream(),
            Exit::Bounce(bounce) => {
                let stack = configuration(bounce.configuration);
                (self.operations.leave(&bounce.variables)).after(quote!(__p.bounce(#stack)))
            }
            Exit::Accept(entry, cell) => {
                let (accepted, value) = (
                    accepted_name(*entry),
                    self.operations.values(&cell.variables),
                );
                quote!(__p.stacks.#accepted.set(#value, __driver); return __None)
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
        let mut terminal = self.operations.terminal(it.distance);
        if let Some(floor) = it.floor {
            let (levels, floors) = (lookup_name(floor.levels), lookup_name(floor.floors));
            let operator = self.parameters.place(floor.operator);
            terminal = quote!(__rt::if_tighter(#terminal, &#levels, #operator, &#floors));
        }
        if let Some(lookup) = it.lookup.map(lookup_name) {
            let subject = quote!(__rt::look_up(&#lookup, #terminal));
            return (subject, numbers(it.arms.len()));
        }
        let mut patterns = Vec::new();
        for arm in &it.arms {
            let names = (arm.terminals.iter()).map(|&id| &self.vocabulary.terminal_patterns[id]);
            patterns.push(quote!(#(#names)|*));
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
        let (targets, values) = (self.assign(&targets), self.operations.values(&values));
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

    fn emit_apply(&mut self, continuation: Continuation, cell: &Cell) -> TokenStream {
        let index = self.function.join_index(continuation);
        let Some(join) = index.filter(|&it| self.arrangement.entrances[it].is_none()) else {
            return self.emit_jump(continuation, self.operations.values(&cell.variables));
        };
        let join = &self.function.joins[join];
        let pairs = join.parameter.variables.iter().zip(&cell.variables);
        let changed = pairs.filter(|(name, value)| name != value || !self.operations.is_bound(**value));
        let (names, values): (Vec<_>, Vec<_>) = changed.unzip();
        let mut code = TokenStream::new();
        if !names.is_empty() {
            let (names, values) = (self.vocabulary.variables(&names), self.operations.values(&values));
            code = quote!(let #names = #values;);
        }
        code.extend(self.emit_join_body(join));
        code
    }

    /// Applies a parameter to `value`, or breaks out with it to a join that has a label.
    fn emit_jump(&self, continuation: Continuation, value: TokenStream) -> TokenStream {
        let Some((label, index)) = self.entrance(continuation) else {
            let name = continuation_name(self.parameter_index(continuation));
            return self.emit_return(continuation, quote!(#name.apply(#value)));
        };
        let (name, here) = (self.label_name(label), &self.vocabulary.goal(continuation.goal).here);
        if label.takes_results {
            return quote!(break #name __Some(#here.apply(#value)));
        }
        let value = one_of(label.joins.len(), index, value);
        quote!(break #name #value)
    }

    /// If `continuation` is a join with a label, that label and the join's index in it.
    fn entrance(&self, continuation: Continuation) -> Option<(&Label, usize)> {
        let (label, index) = self.arrangement.entrances[self.function.join_index(continuation)?]?;
        Some((&self.arrangement.labels[label], index))
    }

    fn parameter_index(&self, continuation: Continuation) -> usize {
        let index = self.function.parameter_index(continuation);
        index.expect("a function takes or makes each continuation that it uses")
    }

    fn emit_return(&self, applied: Continuation, answer: TokenStream) -> TokenStream {
        let count = self.function.continuations.len();
        let result = self.parameters.result(applied, answer);
        let result = one_of(count, self.parameter_index(applied), result);
        quote!(return __Some(#result))
    }

    fn emit_call(&mut self, call: &Call) -> TokenStream {
        let passed = call.continuations.iter();
        let moved = Vec::from_iter(passed.map(|&it| self.moved_parameter(call, it?)));
        let invocation = self.emit_invocation(call, &moved);
        if self.function.is_tail_call(call) {
            return quote!(return #invocation);
        }
        if let Some((label, _)) = call.sole_continuation().and_then(|it| self.entrance(it))
            && label.takes_results
        {
            let name = self.label_name(label);
            return quote!(break #name #invocation);
        }
        let leave = self.operations.leave(&call.waiting.variables);
        let (mut patterns, mut bodies) = (Vec::new(), Vec::new());
        for (index, passed) in call.continuations.iter().enumerate() {
            if let Some(passed) = *passed {
                let (pattern, body) = self.emit_answer_arm(call, &moved, index, passed);
                patterns.push(pattern);
                bodies.push(body);
            }
        }
        match (&patterns[..], &bodies[..]) {
            ([pattern], [body]) => {
                let mut code = match call.continuations.len() {
                    1 => leave.unless_some(pattern.clone(), invocation),
                    _ => quote!(let __Some(#pattern) = #invocation else { #leave };),
                };
                body.to_tokens(&mut code);
                code
            }
            _ => {
                let patterns = patterns.into_iter().map(|it| it.unwrap_or_else(|| quote!(_)));
                let is_whole = bodies.len() == call.continuations.len();
                match leave.is_return() && is_whole {
                    true => quote!(match #invocation? { #(#patterns => { #bodies })* }),
                    false => quote!(match #invocation { #(__Some(#patterns) => { #bodies })* _ => { #leave } }),
                }
            }
        }
    }

    fn emit_invocation(&self, call: &Call, moved: &[Option<usize>]) -> TokenStream {
        let vocabulary = self.vocabulary;
        let callee = &vocabulary.program.functions[call.callee];
        let mut arguments = Vec::new();
        for (taken, moved) in callee.continuations.iter().zip(moved) {
            arguments.push(match (*moved, &self.function.role) {
                (Some(own), _) => continuation_name(own).into_token_stream(),
                (None, &Role::Reentry { of, .. }) => {
                    let depth = self.function.parameters.len() - taken.position.0;
                    let (state, depth) = (number(of), Literal::usize_unsuffixed(depth));
                    quote!(__p.cont(#state, #depth))
                }
                (None, _) => vocabulary.goal(taken.goal).here.to_token_stream(),
            });
        }
        let variables = variables_of(&call.arguments);
        for parameter in &self.all_parameters[call.callee].all {
            arguments.push(self.operations.values(&variables[parameter.range.clone()]));
        }
        // Every cycle of calls has a depth check, so the calls of those functions must take a frame.
        let counts_frames = !vocabulary.emitter.options.is_direct() && !self.function.is_reentry();
        let name = &vocabulary.function_paths[call.callee];
        if call.waiting.origins.0 == 0 && !(counts_frames && callee.depth_check.is_some()) {
            return quote!(#name(__p, __frame #(, #arguments)*));
        }
        let origins = height(call.waiting.origins);
        quote!(#name(__p, __frame.above(#origins) #(, #arguments)*))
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

    /// The pattern and the code for the answer of the callee's continuation at `index`. There is no
    /// pattern if any result matches, and nothing of it is needed.
    fn emit_answer_arm(
        &mut self,
        call: &Call,
        moved: &[Option<usize>],
        index: usize,
        passed: Continuation,
    ) -> (Option<TokenStream>, TokenStream) {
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
        let carries_nothing = self.vocabulary.program.goal_types.of(passed.goal).fields.is_empty();
        let take = |value| (!carries_nothing).then(|| quote!(__Answer(#value, _)));
        let join = self.function.join(passed);
        let (mut pattern, handling) = match (moved[index], join, self.entrance(passed)) {
            (Some(_), ..) => (Some(quote!(__answer)), self.emit_return(passed, quote!(__answer))),
            (None, Some(join), None) => {
                let names = self.vocabulary.variables(&join.parameter.variables);
                (take(names), self.emit_join_body(join))
            }
            (None, _, Some((label, _))) if label.takes_results => {
                let name = self.label_name(label);
                (Some(quote!(__answer)), quote!(break #name __Some(__answer)))
            }
            (None, ..) => {
                let value = if carries_nothing { quote!(()) } else { quote!(__value) };
                (take(value.clone()), self.emit_jump(passed, value))
            }
        };
        let or_any = |pattern: Option<TokenStream>| pattern.unwrap_or_else(|| quote!(_));
        let mut code = TokenStream::new();
        if !targets.is_empty() {
            let (answer, targets) = (or_any(pattern), tuple(targets));
            (pattern, code) = (Some(quote!((#answer, __older))), quote!(#targets = __older;));
        }
        code.extend(handling);
        if callee.continuations.len() > 1 {
            pattern = Some(one_of(callee.continuations.len(), index, or_any(pattern)));
        }
        (pattern, code)
    }
}

fn numbers(count: usize) -> Vec<TokenStream> {
    let literal = |number| Literal::usize_unsuffixed(number).into_token_stream();
    (0..count).map(literal).collect()
}
