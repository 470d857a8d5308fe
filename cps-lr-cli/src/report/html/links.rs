//! The small pieces of markup that several parts of the page share.

use cps_lr_core::automaton::StateId;
use cps_lr_core::cfg::{Cfg, ProductionId, Symbol};

use super::folds::Folds;
use crate::escape::Markup;

pub fn state(id: StateId) -> String {
    format!("<a href='#state-{id}'>{id}</a>")
}

pub fn states(ids: &[StateId], folds: &mut Folds) -> String {
    folds.list("states", ids.iter().copied().map(state).collect(), ", ")
}

pub fn symbol(cfg: &Cfg, symbol: Symbol) -> String {
    let spelling = Markup(cfg.spelling(symbol));
    match symbol {
        Symbol::Terminal(_) => spelling.to_string(),
        Symbol::Nonterminal(id) => format!("<a href='#symbol-{id}'>{spelling}</a>"),
    }
}

pub fn production(cfg: &Cfg, id: ProductionId) -> String {
    format!(
        "<a href='#production-{id}'>{}</a>",
        Markup(&cfg.show(id, None))
    )
}

pub fn token(spelling: &str) -> String {
    format!("<kbd>{}</kbd>", Markup(spelling))
}

pub fn tokens<'t>(spellings: impl IntoIterator<Item = &'t str>, folds: &mut Folds) -> String {
    folds.list("tokens", spellings.into_iter().map(token).collect(), " ")
}
