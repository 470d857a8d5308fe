//! Ways to go through the code of a function.

use std::rc::Rc;

use super::code::{Block, Call, Exit, Op};
use super::program::Function;
use super::variables::Continuation;

impl Exit {
    /// Shows `visitor` the blocks that this exit chooses among, the default last.
    pub fn for_each_branch<'a>(&'a self, visitor: &mut dyn FnMut(&'a Block)) {
        match self {
            Self::Match(it) => {
                for arm in &it.arms {
                    visitor(&arm.body);
                }
                visitor(&it.otherwise);
            }
            Self::Fork(moves) => moves.iter().for_each(visitor),
            Self::IfOrigin {
                then, otherwise, ..
            } => {
                visitor(then);
                visitor(otherwise);
            }
            _ => {}
        }
    }

    /// An arm that other functions point to is copied first.
    pub fn for_each_branch_mut(&mut self, visitor: &mut dyn FnMut(&mut Block)) {
        match self {
            Self::Match(it) => {
                for arm in &mut it.arms {
                    visitor(&mut Rc::make_mut(arm).body);
                }
                visitor(&mut it.otherwise);
            }
            Self::Fork(moves) => moves.iter_mut().for_each(visitor),
            Self::IfOrigin {
                then, otherwise, ..
            } => {
                visitor(then);
                visitor(otherwise);
            }
            _ => {}
        }
    }
}

impl Block {
    /// Visits this block and all within it.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Block)) {
        visitor(self);
        self.exit
            .for_each_branch(&mut |branch| branch.visit(visitor));
    }

    /// Visits the blocks within this one, and then this one.
    pub fn visit_mut(&mut self, visitor: &mut dyn FnMut(&mut Block)) {
        self.exit
            .for_each_branch_mut(&mut |branch| branch.visit_mut(visitor));
        visitor(self);
    }

    /// Each continuation that it applies or passes, as often as it does.
    pub fn continuations(&self) -> Vec<Continuation> {
        let mut used = Vec::new();
        self.visit(&mut |block| match &block.exit {
            Exit::Apply(continuation, _) => used.push(*continuation),
            Exit::Call(call) => used.extend(call.continuations.iter().flatten()),
            _ => {}
        });
        used
    }
}

impl Function {
    /// Visits all blocks of the body and of the joins.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Block)) {
        self.body.visit(visitor);
        for join in &self.joins {
            join.body.visit(visitor);
        }
    }

    pub fn visit_mut(&mut self, visitor: &mut dyn FnMut(&mut Block)) {
        self.body.visit_mut(visitor);
        for join in &mut self.joins {
            join.body.visit_mut(visitor);
        }
    }

    pub fn calls(&self) -> Vec<&Call> {
        let mut calls = Vec::new();
        self.visit(&mut |block| {
            if let Exit::Call(call) = &block.exit {
                calls.push(call);
            }
        });
        calls
    }

    pub fn for_each_call_mut(&mut self, visitor: &mut dyn FnMut(&mut Call)) {
        self.visit_mut(&mut |block| {
            if let Exit::Call(call) = &mut block.exit {
                visitor(call);
            }
        });
    }

    /// The index of each join that `block` applies or passes, as often as it does.
    pub fn joins_used_by(&self, block: &Block) -> Vec<usize> {
        let mut used = Vec::new();
        if !self.joins.is_empty() {
            for continuation in block.continuations() {
                used.extend(self.join_index(continuation));
            }
        }
        used
    }

    /// For each join, how often the code that can be reached uses it.
    pub fn join_uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.joins.len()];
        let mut pending = self.joins_used_by(&self.body);
        while let Some(index) = pending.pop() {
            uses[index] += 1;
            if uses[index] == 1 {
                pending.append(&mut self.joins_used_by(&self.joins[index].body));
            }
        }
        uses
    }

    /// Whether all that it does is to reduce by a production that is not empty.
    pub fn only_reduces(&self) -> bool {
        matches!(self.body.exit, Exit::Apply(applied, _) if self.parameter_index(applied).is_some())
    }

    /// About how many statements of Rust it takes.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.visit(&mut |block| {
            size += 1 + size_of_ops(&block.ops);
            if let Exit::Call(call) = &block.exit
                && !self.is_tail_call(call)
            {
                size += call.continuations.len() + 1;
            }
        });
        size
    }
}

fn size_of_ops(ops: &[Op]) -> usize {
    let size = |op: &Op| match op {
        Op::Reduce(_, ops) => ops.len(),
        Op::Shift => 0,
        _ => 1,
    };
    ops.iter().map(size).sum()
}
