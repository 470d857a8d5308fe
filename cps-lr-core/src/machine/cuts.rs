//! Bounds native stack use without tail calls.
//!
//! A function's calls to itself become a loop. Then a small feedback vertex set of the call graph
//! is cut: a call to one of its functions returns to the driver, and every other call is direct.

use super::passes::Pass;
use super::{FunctionId, Program};
use crate::ids::{IdSet, IdVec};

/// The most frames that direct calls may pile up.
const LONGEST_CHAIN: usize = 24;

type Graph = IdVec<FunctionId, Vec<FunctionId>>;

pub fn cut_cycles(program: &mut Program) {
    let mut graph = program.functions.map(|function| function.body.callees());
    for id in graph.ids() {
        let (callees, function) = (&mut graph[id], &mut program.functions[id]);
        callees.sort();
        callees.dedup();
        if let Ok(index) = callees.binary_search(&id) {
            callees.remove(index);
            function.is_loop = Pass::Loops.is_on();
            function.is_bounced = !function.is_loop;
        }
    }

    let uncut = graph
        .ids()
        .filter(|&id| !program.functions[id].is_bounced)
        .collect();
    let mut tangles = components(&graph, uncut);
    while let Some(mut tangle) = tangles.pop() {
        if tangle.len() > 1 {
            let cut = tangle.swap_remove(busiest(&graph, &tangle));
            program.functions[cut].is_bounced = true;
            tangles.extend(components(&graph, tangle));
        }
    }

    let mut heights = graph.map(|_| 0);
    for id in callees_first(program, &graph) {
        let height = 1 + graph[id]
            .iter()
            .map(|&callee| heights[callee])
            .max()
            .unwrap_or(0);
        if height < LONGEST_CHAIN {
            heights[id] = height;
        } else {
            program.functions[id].is_bounced = true;
        }
    }
}

/// The functions that are called directly, each after those that it calls.
pub fn callees_first(program: &Program, graph: &Graph) -> Vec<FunctionId> {
    let direct = graph
        .ids()
        .filter(|&id| !program.functions[id].is_bounced)
        .collect();
    components(graph, direct).concat()
}

/// The index of the member that the most paths within `tangle` go through.
fn busiest(graph: &Graph, tangle: &[FunctionId]) -> usize {
    let members = IdSet::of(graph.len(), tangle.iter().copied());
    let mut degrees = graph.map(|_| (0_usize, 0_usize));
    for &caller in tangle {
        for &callee in graph[caller]
            .iter()
            .filter(|&&callee| members.contains(callee))
        {
            degrees[caller].1 += 1;
            degrees[callee].0 += 1;
        }
    }
    let traffic = |&index: &usize| {
        (
            degrees[tangle[index]].0 * degrees[tangle[index]].1,
            tangle[index],
        )
    };
    (0..tangle.len()).max_by_key(traffic).unwrap_or(0)
}

/// The strongly connected components among `members`, callees first (Gabow's path-based search).
fn components(graph: &Graph, members: Vec<FunctionId>) -> Vec<Vec<FunctionId>> {
    let mut unplaced = IdSet::of(graph.len(), members.iter().copied());
    let mut heights: IdVec<FunctionId, Option<usize>> = IdVec::filled(graph.len(), None);
    let (mut components, mut open, mut boundaries) = (Vec::new(), Vec::new(), Vec::new());
    let mut path = vec![(None, members.iter())];
    while let Some((function, callees)) = path.last_mut() {
        match callees.next() {
            Some(&callee) if !unplaced.contains(callee) => {}
            Some(&callee) => match heights[callee] {
                Some(height) => {
                    boundaries.truncate(boundaries.partition_point(|&boundary| boundary <= height))
                }
                None => {
                    heights[callee] = Some(open.len());
                    boundaries.push(open.len());
                    open.push(callee);
                    path.push((Some(callee), graph[callee].iter()));
                }
            },
            None => {
                let height = function.and_then(|function| heights[function]);
                if let Some(root) = boundaries.pop_if(|boundary| Some(*boundary) == height) {
                    let component = open.split_off(root);
                    component.iter().for_each(|&member| unplaced.remove(member));
                    components.push(component);
                }
                path.pop();
            }
        }
    }
    components
}
