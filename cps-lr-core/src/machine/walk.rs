//! Ways through a program.

use super::{Block, Call, Exit, Function};

/// The blocks that an exit holds, by whichever kind of reference `$iter` gives.
macro_rules! branches {
    ($exit:expr, $iter:ident, $($borrow:tt)+) => {
        match $exit {
            Exit::OnToken { arms, otherwise, .. } => {
                let arms = arms.$iter().map(|arm| $($borrow)+ arm.1);
                arms.chain([$($borrow)+ **otherwise]).collect()
            }
            Exit::Call { arms, otherwise, .. } => {
                let arms = arms.$iter().map(|arm| $($borrow)+ arm.body);
                arms.chain([$($borrow)+ **otherwise]).collect()
            }
            Exit::OnNumber { arms, .. } => arms.$iter().collect(),
            _ => Vec::new(),
        }
    };
}

impl Exit {
    pub fn branches(&self) -> Vec<&Block> {
        branches!(self, iter, &)
    }

    pub(super) fn branches_mut(&mut self) -> Vec<&mut Block> {
        branches!(self, iter_mut, &mut)
    }

    pub fn call(&self) -> Option<&Call> {
        match self {
            Self::Tail(call) | Self::Call { call, .. } => Some(call),
            _ => None,
        }
    }
}

impl Block {
    pub(super) fn of(exit: Exit) -> Self {
        Self {
            ops: Vec::new(),
            exit,
        }
    }

    /// Visits this block and all within it.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Block)) {
        visitor(self);
        for branch in self.exit.branches() {
            branch.visit(visitor);
        }
    }
}

impl Function {
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Block)) {
        self.body.visit(visitor);
        for join in &self.joins {
            join.body.visit(visitor);
        }
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.visit(&mut |block| size += block.ops.len() + 1);
        size
    }

    pub fn calls(&self) -> Vec<&Call> {
        let mut calls = Vec::new();
        self.visit(&mut |block| calls.extend(block.exit.call()));
        calls
    }

    pub fn repeats(&self) -> bool {
        let mut repeats = false;
        self.visit(&mut |block| repeats |= matches!(block.exit, Exit::Repeat(_)));
        repeats
    }
}
