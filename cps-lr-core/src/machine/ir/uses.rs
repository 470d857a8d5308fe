//! Which variables a piece of code reads.

use super::code::{Atom, Block, Exit, Op, Sequence, StackOp, Value};
use super::variables::Variable;

/// It is shown a variable once for each use.
type Visitor<'a> = &'a mut dyn FnMut(Variable);

fn each(variables: &[Variable], visitor: Visitor<'_>) {
    for &variable in variables {
        visitor(variable);
    }
}

impl Op {
    pub fn for_each_use(&self, visitor: Visitor<'_>) {
        match self {
            Self::Let(_, value) => value.for_each_use(visitor),
            Self::Drop(variable) => visitor(*variable),
            Self::IfUnfetched(ops) | Self::Reduce(_, ops) => {
                ops.iter().for_each(|op| op.for_each_use(visitor));
            }
            Self::Choose {
                terminal, cases, ..
            } => {
                visitor(*terminal);
                cases.iter().for_each(|case| case.1.for_each_use(visitor));
            }
            Self::Iterate {
                count,
                carried,
                body,
            } => {
                visitor(*count);
                each(carried, visitor);
                body.for_each_use(visitor);
            }
            Self::Fetch(Some(goto)) => each(&goto.cell.variables, visitor),
            Self::Stack(StackOp::Fetch(bounce) | StackOp::Suspend { bounce, .. }) => {
                each(&bounce.variables, visitor);
            }
            Self::Fetch(None)
            | Self::ClearLookahead
            | Self::Shift
            | Self::SkipGap
            | Self::Trace(_)
            | Self::Stack(_) => {}
        }
    }
}

impl Sequence {
    fn for_each_use(&self, visitor: Visitor<'_>) {
        self.ops.iter().for_each(|op| op.for_each_use(visitor));
        each(&self.results, visitor);
    }
}

impl Value {
    fn for_each_use(&self, visitor: Visitor<'_>) {
        match self {
            Self::Atom(atom) => atom.for_each_use(visitor),
            Self::Increment(count) => each(count.as_slice(), visitor),
            Self::Build {
                operands, fails_at, ..
            } => {
                for atom in operands.iter().chain(fails_at) {
                    atom.for_each_use(visitor);
                }
            }
            Self::TokenValue(_) | Self::TokenTerminal => {}
        }
    }
}

impl Atom {
    fn for_each_use(&self, visitor: Visitor<'_>) {
        match self {
            Self::Variable(variable) => visitor(*variable),
            Self::StartOr(first, second) | Self::Extent(first, second) => {
                first.for_each_use(visitor);
                second.for_each_use(visitor);
            }
            _ => {}
        }
    }
}

impl Exit {
    /// It includes the uses in the exit's branches, but not those in the joins that it leads to.
    pub fn for_each_use(&self, visitor: Visitor<'_>) {
        let cells = match self {
            Self::Call(call) => &call.arguments[..],
            Self::Repeat(cells) => cells,
            Self::Apply(_, cell) | Self::Accept(_, cell) => std::slice::from_ref(cell),
            Self::Bounce(bounce) => return each(&bounce.variables, visitor),
            Self::Match(it) => {
                it.floor.iter().for_each(|floor| visitor(floor.operator));
                &[]
            }
            Self::Fork(_) | Self::IfOrigin { .. } | Self::Reject => &[],
        };
        for cell in cells {
            each(&cell.variables, visitor);
        }
        self.for_each_branch(&mut |Block { ops, exit }| {
            ops.iter().for_each(|op| op.for_each_use(visitor));
            exit.for_each_use(visitor);
        });
    }
}
