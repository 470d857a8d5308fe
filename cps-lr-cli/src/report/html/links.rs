//! The small pieces of markup that several parts of the page share.

use cps_lr_core::automaton::StateId;
use cps_lr_core::cfg::{Cfg, ProductionId, Symbol};

use crate::escape::Markup;

pub fn states(ids: &[StateId]) -> String {
    let link = |id| format!("<a href='#state-{id}'>{id}</a>");
    Vec::from_iter(ids.iter().map(link)).join(", ")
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

pub fn tokens<'t>(spellings: impl IntoIterator<Item = &'t str>) -> String {
    let chip = |spelling| format!("<kbd>{}</kbd>", Markup(spelling));
    Vec::from_iter(spellings.into_iter().map(chip)).join(" ")
}
