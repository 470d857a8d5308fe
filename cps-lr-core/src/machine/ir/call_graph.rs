//! Which functions lead to which.

use super::code::{Exit, FunctionId};
use super::program::{Function, Program};
use crate::digraph;
use crate::ids::{IdSet, IdVec};

impl Program {
    /// All functions but the re-entries. Each comes after those that it calls, except where a call
    /// closes a cycle.
    pub fn postorder(&self) -> Vec<FunctionId> {
        let callees = |function: &Function| function.callees_in_order().into_iter();
        let mut roots = self.starts.to_vec();
        roots.extend(self.functions.ids());
        roots.retain(|&id| !self.functions[id].is_reentry());
        let mut seen = IdSet::new(self.functions.len());
        let mut order = Vec::new();
        let mut path = vec![(None, roots.into_iter())];
        while let Some((function, left)) = path.last_mut() {
            match left.find(|&callee| seen.insert(callee)) {
                Some(callee) => path.push((Some(callee), callees(&self.functions[callee]))),
                None => {
                    order.extend(*function);
                    path.pop();
                }
            }
        }
        order
    }

    /// Removes the functions that neither `roots` nor the starts lead to.
    pub fn remove_unreachable(&mut self, mut roots: Vec<FunctionId>) {
        roots.extend_from_slice(&self.starts);
        let mut reachable = IdSet::new(self.functions.len());
        while let Some(id) = roots.pop() {
            if reachable.insert(id) {
                roots.extend(self.functions[id].calls().iter().map(|call| call.callee));
            }
        }
        let mut new_ids: IdVec<FunctionId, _> = self.functions.map(|_| None);
        for (old, function) in new_ids.ids().zip(std::mem::take(&mut self.functions)) {
            if reachable.contains(old) {
                new_ids[old] = Some(self.functions.push(function));
            }
        }
        let renumber = |id: &mut FunctionId| *id = new_ids[*id].expect("it was reached");
        for function in self.functions.iter_mut() {
            function.for_each_call_mut(&mut |call| renumber(&mut call.callee));
        }
        self.starts.iter_mut().for_each(renumber);
        self.states = self.states.map(|&id| new_ids[id?]);
    }
}

impl Function {
    /// The functions that it calls: first along each path as far as that runs alone, and then from
    /// where paths meet, the last meeting first. The order decides where on a cycle its depth check
    /// falls. Depth first through all joins, it would fall on hotter states, which costs Lua 9%.
    fn callees_in_order(&self) -> Vec<FunctionId> {
        let uses = self.join_uses();
        let edges = Vec::from_iter(self.joins.iter().map(|it| self.joins_used_by(&it.body)));
        let meetings = digraph::components(&edges).concat().into_iter().rev();
        let meetings = meetings.filter(|&index| uses[index] > 1);
        let mut pending = Vec::from_iter(meetings.map(|index| &self.joins[index].body));
        pending.push(&self.body);
        let mut callees = Vec::new();
        while let Some(block) = pending.pop() {
            let start = pending.len();
            block
                .exit
                .for_each_branch(&mut |branch| pending.push(branch));
            if let Exit::Call(call) = &block.exit {
                callees.push(call.callee);
            }
            if pending.len() == start {
                let alone = self
                    .joins_used_by(block)
                    .into_iter()
                    .filter(|&it| uses[it] == 1);
                pending.extend(alone.map(|index| &self.joins[index].body));
            }
            pending[start..].reverse();
        }
        callees
    }
}
