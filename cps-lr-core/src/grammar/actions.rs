//! Decides how each alternative of each node makes its value, and collects the actions.

use std::collections::HashMap;

use super::code::{Demand, Side, Writer, choices};
use super::collecting::collecting_action;
use super::nodes::{Atom, Branch, Collection, Derived, Need, NodeId, Nodes, Shape, Written};
use super::values::{Input, Values};
use super::{Action, ActionId, Failure, Operand, Operation, Recipe, Step, Type, TypeId};
use crate::diagnostic::Place;
use crate::ids::IdVec;
use crate::sorting::Sorting;
use crate::syntax::{Alternative, WrittenType};

/// An alternative before inlining. The positions in its recipe are those of its atoms.
pub struct Plan<'a> {
    pub atoms: Vec<Atom>,
    pub recipe: Recipe,
    /// For a derived node, the alternative that first used it.
    pub alternative: &'a Alternative,
}

pub type Plans<'a> = IdVec<NodeId, Vec<Plan<'a>>>;

/// Instances of one alternative share an action if they agree in all this.
#[derive(PartialEq, Eq, Hash)]
struct ActionKey {
    alternative: usize,
    parameters: Vec<TypeId>,
    operands: Vec<(usize, Option<Atom>)>,
    result: TypeId,
}

struct Planner<'a, 'b> {
    writer: Writer<'a, 'b>,
    is_error_declared: bool,
    actions: IdVec<ActionId, Action>,
    ids: HashMap<ActionKey, ActionId>,
}

pub fn plan<'a>(
    nodes: &Nodes<'a>,
    values: &mut Values<'_>,
    action_error: Option<&WrittenType>,
) -> (Plans<'a>, IdVec<ActionId, Action>) {
    let is_error_declared = action_error.is_some();
    let writer = Writer {
        nodes,
        values,
        action_error: action_error.and_then(Option::as_ref),
    };
    let mut planner = Planner {
        writer,
        is_error_declared,
        actions: IdVec::new(),
        ids: HashMap::new(),
    };
    let mut plans = nodes.map(|_| Vec::new());
    let mut in_source_order = Vec::new();
    for (id, node) in nodes.with_ids() {
        match &node.shape {
            Shape::Derived(derived, alternative) => {
                plans[id] = planner.derived(id, *derived, alternative)
            }
            Shape::Written(written) => {
                in_source_order.extend((0..written.branches.len()).map(|it| (id, written, it)))
            }
        }
    }
    in_source_order.order_by_key(|&(_, written, index)| written.branches[index].syntax.number);
    for (id, written, index) in in_source_order {
        let branch = &written.branches[index];
        plans[id].push(Plan {
            atoms: branch.elements.iter().map(|element| element.atom).collect(),
            recipe: planner.recipe(id, written, index),
            alternative: branch.syntax,
        });
    }
    (plans, planner.actions)
}

impl Planner<'_, '_> {
    fn derived<'s>(
        &mut self,
        id: NodeId,
        derived: Derived,
        alternative: &'s Alternative,
    ) -> Vec<Plan<'s>> {
        let ty = self.writer.values.of(Atom::Node(id)).ty;
        let plan = |atoms, recipe| Plan {
            atoms,
            recipe,
            alternative,
        };
        let made =
            |atoms, operation, operands| plan(atoms, Recipe::single(operation, operands, ty));
        match derived {
            Derived::Optional { item } => vec![
                made(vec![], Operation::None, vec![]),
                made(
                    vec![item],
                    Operation::Some,
                    vec![self.atom_operand(item, 0)],
                ),
            ],
            Derived::OneOrMore { item, separator } => {
                let longer = Vec::from_iter(
                    [Some(Atom::Node(id)), separator, Some(item)]
                        .into_iter()
                        .flatten(),
                );
                let node = &self.writer.nodes[id];
                if let (Some(collection), Need::Code) = (&node.collection, node.need) {
                    let collecting = |atoms: Vec<Atom>| {
                        let recipe = self.collecting_recipe(collection, ty, &atoms);
                        plan(atoms, recipe)
                    };
                    return [vec![item], longer].map(collecting).into();
                }
                let operands = vec![
                    Operand::Symbol(0),
                    self.atom_operand(item, longer.len() - 1),
                ];
                vec![
                    made(
                        vec![item],
                        Operation::List,
                        vec![self.atom_operand(item, 0)],
                    ),
                    made(longer, Operation::Push, operands),
                ]
            }
            Derived::ZeroOrMore { list, trailer } => {
                let whole = self.atom_operand(Atom::Node(list), 0);
                let passed = |atoms| plan(atoms, Recipe::of(whole.clone()));
                let empty = match self.writer.nodes[list].collection {
                    Some(_) => Operation::Default,
                    None => Operation::List,
                };
                let mut plans = vec![made(vec![], empty, vec![]), passed(vec![Atom::Node(list)])];
                plans.extend(trailer.map(|trailer| passed(vec![Atom::Node(list), trailer])));
                plans
            }
        }
    }

    /// The recipe for a `list` of the user's type. `atoms` are its first item, or else the list so
    /// far, perhaps a separator, and an item.
    fn collecting_recipe(
        &mut self,
        collection: &Collection<'_>,
        list: TypeId,
        atoms: &[Atom],
    ) -> Recipe {
        let (last, is_first) = (atoms.len() - 1, atoms.len() == 1);
        let item = self.writer.values.of(atoms[last]).ty;
        let action = collecting_action(collection, [list, item], is_first);
        let mut recipe = match is_first {
            true => Recipe::single(Operation::Default, Vec::new(), list),
            false => Recipe::of(self.operand(&Input::Value(0), list)),
        };
        let operands = vec![recipe.result, self.operand(&Input::Value(last), item)];
        let (id, covers) = (self.actions.push(action), last..atoms.len());
        recipe.result = Operand::Step(recipe.steps.push(Step {
            operation: Operation::Action { id, covers },
            operands,
            ty: list,
        }));
        recipe
    }

    fn atom_operand(&mut self, atom: Atom, position: usize) -> Operand {
        let ty = self.writer.values.of(atom).ty;
        self.operand(&Input::Value(position), ty)
    }

    fn operand(&self, input: &Input, ty: TypeId) -> Operand {
        match input {
            Input::Extent(operand) => operand.clone(),
            Input::Value(_) if self.writer.values.types.is_unit(ty) => Operand::Unit,
            Input::Value(position) => Operand::Symbol(*position),
        }
    }

    fn operands(&mut self, inputs: &[Input], branch: &Branch<'_>) -> (Vec<Operand>, Vec<TypeId>) {
        let typed = |input| {
            let ty = self.writer.values.input_type(input, branch);
            (self.operand(input, ty), ty)
        };
        inputs.iter().map(typed).unzip()
    }

    fn recipe(&mut self, id: NodeId, written: &Written<'_>, index: usize) -> Recipe {
        let branch = &written.branches[index];
        let value = self.writer.values.of(Atom::Node(id));
        if value.is_deferred() {
            return self.carry(written, index, value.ty);
        }
        let is_unit = self.writer.values.types.is_unit(value.ty);
        let inputs = self.writer.values.inputs(branch, !is_unit);
        let (mut operands, parameters) = self.operands(&inputs, branch);
        if !self.needs_action(branch, &inputs, value.ty) {
            return match operands.len() {
                0 | 1 => Recipe::of(operands.pop().unwrap_or(Operand::Unit)),
                _ => Recipe::single(Operation::Tuple, operands, value.ty),
            };
        }
        let place = match &written.body.ty {
            Some(Some(ty)) => Place::of(ty),
            _ => self.writer.nodes[id].place,
        };
        let id = self.action(branch, &inputs, parameters, (value.ty, place));
        let covers = 0..branch.elements.len();
        let mut recipe = Recipe::single(Operation::Action { id, covers }, operands, value.ty);
        if is_unit {
            recipe.result = Operand::Unit;
        }
        recipe
    }

    fn needs_action(&mut self, branch: &Branch<'_>, inputs: &[Input], result: TypeId) -> bool {
        let values = &mut *self.writer.values;
        let is_unit = values.types.is_unit(result);
        if let Some(action) = &branch.action {
            return !(action.is_unit && is_unit && inputs.is_empty());
        }
        if is_unit {
            return !inputs.is_empty();
        }
        inputs.len() != values.passed(branch).len()
            || values.passed_type(branch).is_none_or(|passed| {
                passed != result
                    && !values.types.is_unknown(passed)
                    && !values.types.is_unknown(result)
            })
    }

    fn action(
        &mut self,
        branch: &Branch<'_>,
        inputs: &[Input],
        parameters: Vec<TypeId>,
        (result, result_place): (TypeId, Place),
    ) -> ActionId {
        let operand = |input: &Input| match *input {
            Input::Value(position) => {
                let atom = branch.elements[position].atom;
                Some((
                    position,
                    self.writer.values.of(atom).is_deferred().then_some(atom),
                ))
            }
            Input::Extent(_) => None,
        };
        let operands = inputs.iter().filter_map(operand).collect();
        let key = ActionKey {
            alternative: branch.syntax.number,
            parameters,
            operands,
            result,
        };
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let is_unit = self.writer.values.types.is_unit(result);
        let code = self.writer.code(
            branch,
            inputs,
            if is_unit {
                Demand::Effects
            } else {
                Demand::Value
            },
        );
        let id = self.actions.push(Action {
            home: branch.syntax.home,
            span: branch.syntax.place.first,
            attributes: branch.syntax.attributes.lints.attributes.clone(),
            parameters: code
                .patterns
                .into_iter()
                .zip(key.parameters.iter().copied())
                .collect(),
            result,
            result_place,
            prelude: code.prelude,
            body: code.body,
            failure: (self.is_error_declared && code.may_leave).then_some(Failure::UsersError),
        });
        self.ids.insert(key, id);
        id
    }

    /// Packs the inputs of a deferred branch into `carrier`.
    fn carry(&mut self, written: &Written<'_>, index: usize, carrier: TypeId) -> Recipe {
        let branch = &written.branches[index];
        let inputs = self.writer.values.inputs(branch, true);
        let (operands, _) = self.operands(&inputs, branch);
        let (mut ty, mut wrappers) = (carrier, Vec::new());
        for side in choices(index, written.branches.len()).into_iter().rev() {
            if let Type::Choice(first, second) = *self.writer.values.types.get(ty) {
                let (operation, inner) = match side {
                    Side::First => (Operation::First, first),
                    Side::Second => (Operation::Second, second),
                };
                wrappers.push((operation, ty));
                ty = inner;
            }
        }
        let mut recipe = match operands.len() {
            0 => Recipe::of(Operand::Unit),
            _ => Recipe::single(Operation::Tuple, operands, ty),
        };
        for (operation, ty) in wrappers.into_iter().rev() {
            recipe.wrap(operation, ty);
        }
        recipe
    }
}
