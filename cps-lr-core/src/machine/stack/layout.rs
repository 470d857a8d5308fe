//! What the stacks of a parser have to hold.

use std::collections::HashMap;

use crate::automaton::StateId;
use crate::ids::IdVec;
use crate::machine::ir::{Program, VariableType};

pub struct Layout {
    /// The types of what the states' top symbols carry, each list once.
    pub cells: Vec<Vec<VariableType>>,
    /// The index in `cells` for each state.
    pub top_cells: IdVec<StateId, usize>,
    /// The most origins that one function has on the stack, its own included.
    pub max_height: usize,
}

impl Layout {
    /// Every state must still have its function.
    pub fn of(program: &Program) -> Self {
        let (mut cells, mut indices) = (Vec::new(), HashMap::new());
        let (mut top_cells, mut max_height) = (IdVec::new(), 0);
        for state in program.states.ids() {
            let function = &program.functions[program.function_of(state)];
            let variables = function
                .parameters
                .last()
                .map_or(&[][..], |it| &it.variables);
            let types = Vec::from_iter(variables.iter().map(|variable| variable.ty()));
            top_cells.push(*indices.entry(types).or_insert_with_key(|types| {
                cells.push(types.clone());
                cells.len() - 1
            }));
            let height = program.pushes.own_height(function);
            max_height = max_height.max(height.0 + 1);
        }
        Self {
            cells,
            top_cells,
            max_height,
        }
    }
}
