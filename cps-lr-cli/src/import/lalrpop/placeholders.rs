//! What `<>` stands for in an action, and which items an action uses.

use super::grammar::selected;
use super::rust::{self, all_uses};
use crate::lalrpop::scanner::Lexeme;
use crate::lalrpop::{Alternative, Binding, Item};

/// LALRPOP replaces these wherever they stand, in strings too.
const PLACEHOLDER: &str = "<>";

fn has_names(items: &[Item]) -> bool {
    items
        .iter()
        .any(|it| matches!(it.binding, Binding::Pattern(_)))
}

/// An action without placeholders, and the pattern of each item that it uses. `name_for` is asked
/// for a name where the item at a position has none.
pub fn resolve(
    items: &[Item],
    code: &str,
    mut name_for: impl FnMut(usize) -> String,
) -> (String, Vec<Option<String>>) {
    let mut patterns = vec![None; items.len()];
    let count = code.matches(PLACEHOLDER).count();
    for position in selected(items) {
        patterns[position] = match &items[position].binding {
            Binding::Pattern(pattern) => Some(pattern.clone()),
            _ => (count > 0).then(|| name_for(position)),
        };
    }
    let values = Vec::from_iter(patterns.iter().flatten().map(|it| it.replace("mut ", "")));
    // Up to LALRPOP 0.22, each of several placeholders stands for all the values.
    let code = match count == values.len() && !has_names(items) {
        true => (values.iter()).fold(code.to_owned(), |code, it| {
            code.replacen(PLACEHOLDER, it, 1)
        }),
        false => code.replace(PLACEHOLDER, &values.join(", ")),
    };
    let is_used = |name: &str| name != "mut" && rust::words(&code).any(|it| it == name);
    for pattern in &mut patterns {
        pattern.take_if(|it| !rust::words(it).any(is_used));
    }
    (code, patterns)
}

/// An action whose placeholders have names that no author can use, for questions about it.
pub struct Draft {
    pub code: String,
    pub patterns: Vec<Option<String>>,
}

impl Draft {
    pub fn of(alternative: &Alternative) -> Option<Self> {
        let code = &alternative.action.as_ref()?.code.text;
        let (code, patterns) = resolve(&alternative.items, code, |it| format!("__{it}"));
        Some(Self { code, patterns })
    }

    /// Whether `is_harmless` holds at each use of the value of the item at `position`.
    pub fn all_uses(
        &self,
        position: usize,
        is_harmless: impl Fn(&[Lexeme<'_>], usize) -> bool,
    ) -> bool {
        let mut names = self.patterns[position]
            .iter()
            .flat_map(|it| rust::words(it));
        names.all(|name| name == "mut" || all_uses(&self.code, name, &is_harmless))
    }
}
