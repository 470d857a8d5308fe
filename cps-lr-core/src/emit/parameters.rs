//! How the variables of a function's cells are passed, and how its code refers to them.
//!
//! Each is a parameter of its own, except in a very long alternative. There, to list every older
//! value in every state would take quadratic code. So the older cells travel in *packs*: tuples
//! that a state passes on and parks whole.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::ident;
use super::vocabulary::{Vocabulary, continuation_name, one_of_type, tuple};
use crate::machine::ir::{Continuation, Function, Position, Variable, variables_of};

/// A function with no more cells than this has no packs.
const MOST_LOOSE_CELLS: usize = 16;
const CELLS_A_PACK: usize = 8;

pub struct Parameters<'a> {
    vocabulary: &'a Vocabulary<'a>,
    function: &'a Function,
    /// The variables of all cells, oldest first.
    pub variables: Vec<Variable>,
    /// They are in the order of those variables.
    pub all: Vec<Parameter>,
}

pub struct Parameter {
    /// Which of the variables it holds. Only a pack has several.
    pub range: Range<usize>,
    pub name: Ident,
}

impl Parameter {
    pub fn is_pack(&self) -> bool {
        self.range.len() > 1
    }
}

impl<'a> Parameters<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, function: &'a Function) -> Self {
        let variables = variables_of(&function.parameters);
        let (mut all, mut start) = (Vec::new(), 0);
        let loose = |index: usize| Parameter {
            range: index..index + 1,
            name: vocabulary.variable(variables[index]),
        };
        for cells in function.parameters[..packable_cells(function)].chunks_exact(CELLS_A_PACK) {
            let range = start..start + variables_of(cells).len();
            start = range.end;
            match range.len() {
                0 | 1 => all.extend(range.map(loose)),
                _ => {
                    let name = ident(&format!("__pack{}", all.len()));
                    all.push(Parameter { range, name });
                }
            }
        }
        all.extend((start..variables.len()).map(loose));
        Self {
            vocabulary,
            function,
            variables,
            all,
        }
    }

    /// The parameter that holds `variable`, and the index of the variable in it.
    fn find(&self, variable: Variable) -> Option<(&Parameter, usize)> {
        if variable.number >= self.function.first_local() {
            return None;
        }
        let index = self.variables.iter().position(|&it| it == variable)?;
        let parameter = self.all.iter().find(|it| it.range.contains(&index))?;
        Some((parameter, index - parameter.range.start))
    }

    pub fn holder_of(&self, variable: Variable) -> Option<&Ident> {
        Some(&self.find(variable)?.0.name)
    }

    /// A variable of the function, be it a parameter or not, as a place expression.
    pub fn place(&self, variable: Variable) -> TokenStream {
        match self.find(variable) {
            Some((pack, index)) if pack.is_pack() => {
                let (name, index) = (&pack.name, syn::Index::from(index));
                quote!(#name.#index)
            }
            _ => self.vocabulary.variable(variable).into_token_stream(),
        }
    }

    /// One of them stands for itself, and several make a tuple.
    pub fn places(&self, variables: &[Variable]) -> TokenStream {
        match variables.first().and_then(|&first| self.find(first)) {
            Some((whole, _)) if self.held_by(whole) == variables => whole.name.to_token_stream(),
            _ => tuple(variables.iter().map(|&it| self.place(it)).collect()),
        }
    }

    pub fn held_by(&self, parameter: &Parameter) -> &[Variable] {
        &self.variables[parameter.range.clone()]
    }

    pub fn type_of(&self, parameter: &Parameter) -> TokenStream {
        let variables = self.held_by(parameter).iter();
        tuple(
            variables
                .map(|&it| self.vocabulary.type_name(it.ty()))
                .collect(),
        )
    }

    /// What the function gives back with the answer of `applied`, since the state that made that
    /// continuation goes on with it: the indices of continuations, and parameters.
    pub fn given_back(&self, applied: Continuation) -> (Range<usize>, &[Parameter]) {
        let older = self.function.continuations.iter();
        let continuations = older.take_while(|it| it.outlives(applied)).count();
        let end = variables_of(&self.function.parameters[..applied.position.0]).len();
        let count = self.all.partition_point(|it| it.range.end <= end);
        (0..continuations, &self.all[..count])
    }

    /// `answer`, paired with what is given back if there is any.
    pub fn result(&self, applied: Continuation, answer: TokenStream) -> TokenStream {
        let (continuations, parameters) = self.given_back(applied);
        let mut older =
            Vec::from_iter(continuations.map(|it| continuation_name(it).into_token_stream()));
        older.extend(parameters.iter().map(|it| it.name.to_token_stream()));
        with_older(answer, older)
    }

    /// The type that has such a result for each of the function's continuations.
    pub fn result_type(&self) -> TokenStream {
        let (vocabulary, function) = (self.vocabulary, self.function);
        let mut alternatives = Vec::new();
        for (index, &applied) in function.continuations.iter().enumerate() {
            let (continuations, parameters) = self.given_back(applied);
            let mut older =
                Vec::from_iter(continuations.map(|it| vocabulary.continuation_type(function, it)));
            older.extend(parameters.iter().map(|it| self.type_of(it)));
            alternatives.push(with_older(vocabulary.answer_type(function, index), older));
        }
        one_of_type(&alternatives)
    }
}

fn with_older(answer: TokenStream, older: Vec<TokenStream>) -> TokenStream {
    if older.is_empty() {
        return answer;
    }
    let older = tuple(older);
    quote!((#answer, #older))
}

/// How many of the oldest cells can be packed: those under the top that no later rule begins among.
fn packable_cells(function: &Function) -> usize {
    if function.parameters.len() <= MOST_LOOSE_CELLS {
        return 0;
    }
    let made = function.joins.iter().map(|join| &join.continuation);
    let positions = function
        .continuations
        .iter()
        .chain(made)
        .map(|it| it.position);
    let later = positions.filter(|&position| position != Position::OLDEST);
    later.fold(function.parameters.len() - 1, |count, it| count.min(it.0))
}
