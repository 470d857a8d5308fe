//! The control flow of the state functions, which turns tail calls into calls and returns.
//!
//! To apply a continuation parameter is to return its answer. To pass a join is to pass
//! `Cont::HERE`, and to run the join's code when the callee returns that continuation's answer.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::invocations::{Invocation, invoke};
use super::joins::{self, Arrangement, Label};
use super::nesting::Ending;
use super::number;
use super::operations::{Operations, TokenSource, configuration, height};
use super::parameters::Parameters;
use super::parcels::ParcelMethods;
use super::parking::Parking;
use super::vocabulary::{Vocabulary, accepted_name, continuation_name, lookup_name, one_of, tuple};
use crate::ids::IdVec;
use crate::machine::ir::{
    Block, Call, Cell, Continuation, Exit, Function, FunctionId, Join, Match, Op, StackOp,
    Variable, variables_of, word_for,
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
        let parked = match vocabulary.emitter.options.style {
            Style::Bouncing => &parameters.variables[..],
            Style::Direct => &[],
        };
        let check = flow.operations.leave(parked).unless_some(None, check);
        code = quote!(#check #code);
    }
    let mut whole = match function.is_reentry() {
        true => flow.operations.parking.unpark_parameters(&flow.assigned),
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
        match (&patterns[..], label.is_loop) {
            ([names], false) => quote!(let #names = #name: { #before }; #(#bodies)*),
            ([names], true) => quote! {
                let mut __reduced = #name: { #before };
                loop { let #names = __reduced; __reduced = #name: { #(#bodies)* }; }
            },
            _ => quote! {
                let mut __reduced = #name: { #before };
                loop { __reduced = #name: { match __reduced { #(#patterns => { #bodies })* } }; }
            },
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
        if rejects_fetched_token(block) {
            let leave = self.operations.parking.halt();
            return leave.after(quote!(__p.reject(__next)));
        }
        let mut code = (self.operations).statements(&block.ops, Ending::Exit(&block.exit));
        code.extend(match &block.exit {
            Exit::Call(call) => self.emit_call(call),
            Exit::Apply(continuation, cell) => self.emit_apply(*continuation, cell),
            Exit::Repeat(cells) => self.emit_repeat(cells),
            // To peek is to fetch, so only a match on the lookahead can be left out.
            Exit::Match(it) if it.arms.is_empty() && it.distance == 0 => {
                self.emit_block(&it.otherwise)
            }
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
        let changed =
            pairs.filter(|(name, value)| name != value || !self.operations.is_bound(**value));
        let (names, values): (Vec<_>, Vec<_>) = changed.unzip();
        let mut code = TokenStream::new();
        if !names.is_empty() {
            let (names, values) = (
                self.vocabulary.variables(&names),
                self.operations.values(&values),
            );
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
        let name = self.label_name(label);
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
        let parameters = &self.all_parameters[call.callee];
        let Invocation { expression, moved } = invoke(
            self.vocabulary,
            self.function,
            call,
            parameters,
            &self.operations,
        );
        if self.function.is_tail_call(call) {
            return quote!(return #expression);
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
        let takes_every_answer = bodies.len() == call.continuations.len();
        if takes_every_answer && bodies.len() == 1 {
            let mut code = leave.unless_some(patterns.remove(0), expression);
            code.extend(bodies);
            return code;
        }
        let patterns = Vec::from_iter(patterns.into_iter().map(or_wildcard));
        match (&patterns[..], &bodies[..]) {
            ([pattern], [body]) => {
                quote!(let __Some(#pattern) = #expression else { #leave }; #body)
            }
            _ if takes_every_answer && leave.is_return() => {
                quote!(match #expression? { #(#patterns => { #bodies })* })
            }
            _ => quote!(match #expression { #(__Some(#patterns) => { #bodies })* _ => { #leave } }),
        }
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
        let goal_type = self.vocabulary.program.goal_types.of(passed.goal);
        let take = |value| (!goal_type.fields.is_empty()).then(|| quote!(__Answer(#value, _)));
        let join = self.function.join(passed);
        let (mut pattern, mut code) = match (moved[index], join, self.entrance(passed)) {
            (Some(_), ..) => {
                let answer = quote!(__answer);
                (Some(answer.clone()), self.emit_return(passed, answer))
            }
            (None, Some(join), None) => {
                let names = self.vocabulary.variables(&join.parameter.variables);
                (take(names), self.emit_join_body(join))
            }
            _ if goal_type.fields.is_empty() => (None, self.emit_jump(passed, quote!(()))),
            _ => (
                take(quote!(__value)),
                self.emit_jump(passed, quote!(__value)),
            ),
        };
        if !targets.is_empty() {
            let (answer, targets) = (or_wildcard(pattern), tuple(targets));
            pattern = Some(quote!((#answer, __older)));
            code = quote!(#targets = __older; #code);
        }
        let count = callee.continuations.len();
        if count > 1 {
            pattern = Some(one_of(count, index, or_wildcard(pattern)));
        }
        (pattern, code)
    }
}

fn or_wildcard(pattern: Option<TokenStream>) -> TokenStream {
    pattern.unwrap_or_else(|| quote!(_))
}

/// Whether all that `block` does is to refuse the token that its function has just fetched.
fn rejects_fetched_token(block: &Block) -> bool {
    use StackOp::{Mark, StoreLookahead};
    block.exit == Exit::Reject
        && matches!(
            block.ops[..],
            [Op::Stack(StoreLookahead), Op::Stack(Mark(_))]
        )
}

fn numbers(count: usize) -> Vec<TokenStream> {
    let literal = |number| Literal::usize_unsuffixed(number).into_token_stream();
    (0..count).map(literal).collect()
}
