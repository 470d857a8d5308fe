//! Relations between numbered nodes, each given as the list of every node's successors.

use crate::ids::{Id, IdSet};

/// The strongly connected components (Tarjan), each after all those that it reaches.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const FINISHED: usize = usize::MAX;
    // The least height on `open` that a node reaches, or 0 before its visit.
    let mut low = vec![0; edges.len()];
    let low = low.as_mut_slice();
    let (mut open, mut calls, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if low[root] == 0 {
            calls.push((root, 0, 0));
        }
        while let Some((node, mut height, mut next)) = calls.pop() {
            if height == 0 {
                open.push(node);
                height = open.len();
                low[node] = height;
            }
            let successors = edges[node].as_slice();
            while next < successors.len() && low[successors[next]] != 0 {
                if low[successors[next]] < low[node] {
                    low[node] = low[successors[next]];
                }
                next += 1;
            }
            if next < successors.len() {
                calls.push((node, height, next));
                calls.push((successors[next], 0, 0));
            } else if low[node] == height {
                let component = open.split_off(height - 1);
                for &member in &component {
                    low[member] = FINISHED;
                }
                found.push(component);
            }
        }
    }
    found
}

/// The components that hold a cycle.
pub fn cycles(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut found = components(edges);
    found.retain(|members| members.len() > 1 || edges[members[0]].contains(&members[0]));
    found
}

/// Adds to each node's set those of the nodes that it reaches: DeRemer and Pennello's `Digraph`.
pub fn close<I: Id>(edges: &[Vec<usize>], sets: &mut [IdSet<I>]) {
    for component in components(edges) {
        if edges[component[0]].is_empty() {
            continue;
        }
        let mut union = sets[component[0]].clone();
        for &member in &component {
            for &successor in &edges[member] {
                union.union_with(&sets[successor]);
            }
        }
        for &member in &component[1..] {
            sets[member] = union.clone();
        }
        sets[component[0]] = union;
    }
}
