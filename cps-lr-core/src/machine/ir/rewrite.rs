//! Ways to move code to another place, and to rename its variables.

use super::code::{Atom, Block, Exit, Match, Op, Sequence, Value};
use super::variables::{Cell, Position, Variable};
use crate::cfg::ProductionId;

impl Block {
    /// The code and the results of its reduction, if it reduces by `production`.
    pub fn reduction(&self, production: ProductionId) -> Option<Sequence> {
        match (self.ops.first()?, &self.exit) {
            (Op::Reduce(reduced, ops), Exit::Apply(_, cell)) if *reduced == production => {
                let (ops, results) = (ops.clone(), cell.variables.clone());
                Some(Sequence { ops, results })
            }
            _ => None,
        }
    }

    /// Puts `code` in the place of what [`Block::reduction`] gives.
    pub fn replace_reduction(&mut self, code: Sequence) {
        let ([Op::Reduce(_, ops), rest @ ..], Exit::Apply(_, cell)) =
            (&mut self.ops[..], &mut self.exit)
        else {
            return;
        };
        let old = std::mem::replace(&mut cell.variables, code.results);
        let index = |variable| old.iter().position(|&old| old == variable);
        let rename = |variable| index(variable).map_or(variable, |index| cell.variables[index]);
        relocate_ops(rest, Position::OLDEST, Position::OLDEST, &rename);
        *ops = code.ops;
    }

    /// Makes it fit a function in which its position `from` is `to`, and in which its variables
    /// are what `rename` gives. It must have nothing of the `stack` stage.
    pub fn relocate(&mut self, from: Position, to: Position, rename: Rename<'_>) {
        self.visit_mut(&mut |block| {
            relocate_ops(&mut block.ops, from, to, rename);
            match &mut block.exit {
                Exit::Apply(continuation, cell) => {
                    *continuation = continuation.rebased(from, to);
                    cell.rename(rename);
                }
                Exit::Call(call) => {
                    call.base = call.base.rebased(from, to);
                    for continuation in call.continuations.iter_mut().flatten() {
                        *continuation = continuation.rebased(from, to);
                    }
                    call.arguments.iter_mut().for_each(|it| it.rename(rename));
                }
                Exit::Repeat(cells) => cells.iter_mut().for_each(|it| it.rename(rename)),
                Exit::Match(Match {
                    floor: Some(floor), ..
                }) => floor.operator = rename(floor.operator),
                _ => {}
            }
        });
    }
}

pub type Rename<'a> = &'a dyn Fn(Variable) -> Variable;

impl Cell {
    pub fn rename(&mut self, rename: Rename<'_>) {
        rename_all(&mut self.variables, rename);
    }
}

impl Sequence {
    pub fn rename(&mut self, rename: Rename<'_>) {
        relocate_ops(&mut self.ops, Position::OLDEST, Position::OLDEST, rename);
        rename_all(&mut self.results, rename);
    }
}

fn rename_all(variables: &mut [Variable], rename: Rename<'_>) {
    for variable in variables {
        *variable = rename(*variable);
    }
}

fn relocate_ops(ops: &mut [Op], from: Position, to: Position, rename: Rename<'_>) {
    for op in ops {
        match op {
            Op::Fetch(Some(goto)) => {
                goto.continuation = goto.continuation.rebased(from, to);
                goto.cell.rename(rename);
            }
            Op::IfUnfetched(ops) | Op::Reduce(_, ops) => relocate_ops(ops, from, to, rename),
            Op::Let(variable, value) => {
                *variable = rename(*variable);
                rename_in_value(value, rename);
            }
            Op::Drop(variable) => *variable = rename(*variable),
            Op::Choose {
                terminal,
                results,
                cases,
            } => {
                *terminal = rename(*terminal);
                rename_all(results, rename);
                cases.iter_mut().for_each(|case| case.1.rename(rename));
            }
            Op::Iterate {
                count,
                carried,
                body,
            } => {
                *count = rename(*count);
                rename_all(carried, rename);
                body.rename(rename);
            }
            Op::Fetch(None)
            | Op::ClearLookahead
            | Op::Shift
            | Op::SkipGap
            | Op::Trace(_)
            | Op::Stack(_) => {}
        }
    }
}

fn rename_in_value(value: &mut Value, rename: Rename<'_>) {
    match value {
        Value::Atom(atom) => rename_in_atom(atom, rename),
        Value::Increment(count) => *count = count.map(rename),
        Value::Build {
            operands, fails_at, ..
        } => {
            for atom in operands.iter_mut().chain(fails_at) {
                rename_in_atom(atom, rename);
            }
        }
        Value::TokenValue(_) | Value::TokenTerminal => {}
    }
}

fn rename_in_atom(atom: &mut Atom, rename: Rename<'_>) {
    match atom {
        Atom::Variable(variable) => *variable = rename(*variable),
        Atom::StartOr(first, second) | Atom::Extent(first, second) => {
            rename_in_atom(first, rename);
            rename_in_atom(second, rename);
        }
        Atom::Unit
        | Atom::TokenStart
        | Atom::BeforeToken
        | Atom::LastEnd(_)
        | Atom::LookaheadStart
        | Atom::NoStart => {}
    }
}
