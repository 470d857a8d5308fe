//! Finds the name that was probably meant.

const MAX_NAME_LENGTH: usize = 64;

/// The first of the candidates that are nearest to `name`, if any is near.
pub fn closest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let letters = |name: &str| Vec::from_iter(name.to_lowercase().chars().take(MAX_NAME_LENGTH));
    let name = letters(name);
    let mut bound = (name.len() / 3).clamp(usize::from(name.len() > 1), 3) + 1;
    let mut best = None;
    for candidate in candidates {
        let other = letters(candidate.as_ref());
        if name.len().abs_diff(other.len()) < bound {
            let distance = edit_distance(&name, &other);
            if distance < bound {
                (bound, best) = (distance, Some(candidate));
            }
        }
    }
    best
}

/// "`a`, `b` or `c`"
pub fn one_of<S: AsRef<str>>(names: &[S]) -> String {
    let quoted = Vec::from_iter(names.iter().map(|name| format!("`{}`", name.as_ref())));
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// Help for a word that should have been one of `names`.
pub fn help_among(word: &str, names: &[&str]) -> String {
    match closest(word, names) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("expected {}", one_of(names)),
    }
}

/// Levenshtein's distance, where swapping two neighbours is one edit too.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
