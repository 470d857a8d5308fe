//! Strongly connected components (Tarjan, "Depth-first search and linear graph algorithms", 1972).

/// Each component comes after all those that it reaches.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut lowest = vec![UNSEEN; edges.len()];
    let (mut found, mut open, mut path) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if lowest[root] == UNSEEN {
            open.push(root);
            lowest[root] = open.len();
            path.push((root, open.len(), 0));
        }
        while let Some((vertex, height, edge)) = path.pop() {
            match edges[vertex].get(edge) {
                Some(&next) if lowest[next] == UNSEEN => {
                    open.push(next);
                    lowest[next] = open.len();
                    path.extend([(vertex, height, edge), (next, open.len(), 0)]);
                }
                Some(&next) => {
                    lowest[vertex] = lowest[vertex].min(lowest[next]);
                    path.push((vertex, height, edge + 1));
                }
                None if lowest[vertex] == height => {
                    let component = open.split_off(height - 1);
                    for &member in &component {
                        lowest[member] = DONE;
                    }
                    found.push(component);
                }
                None => {}
            }
        }
    }
    found
}
