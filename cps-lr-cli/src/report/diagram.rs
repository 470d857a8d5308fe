//! A railroad diagram of a rule as it was written, before any inlining.

use std::collections::HashMap;

use cps_lr_core::syntax::{Alternative, Body, Repetition, Rule, Symbol, SymbolKind};
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};
use syn::ext::IdentExt;

/// A longer alternative goes on in another row.
const WIDEST_ROW: i64 = 900;

type Track = Box<dyn Node>;

/// The number of each rule's section in the page, by the rule's name.
pub type Sections = HashMap<String, usize>;

struct Drawer<'a> {
    rule: &'a Rule,
    sections: &'a Sections,
}

/// The SVG element, and its width.
pub fn draw(rule: &Rule, sections: &Sections) -> (String, i64) {
    let body = Drawer { rule, sections }.body(&rule.body);
    let diagram = Diagram::new(Sequence::<Track>::new(vec![
        Box::new(SimpleStart),
        body,
        Box::new(SimpleEnd),
    ]));
    (diagram.to_string().replace('\n', ""), diagram.width())
}

impl Drawer<'_> {
    fn body(&self, body: &Body) -> Track {
        Box::new(Choice::new(
            body.alternatives
                .iter()
                .map(|it| self.alternative(it))
                .collect(),
        ))
    }

    fn alternative(&self, alternative: &Alternative) -> Track {
        let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
        for track in alternative
            .items
            .iter()
            .map(|item| self.symbol(&item.symbol))
        {
            if width > 0 && width + track.width() > WIDEST_ROW {
                rows.push(Sequence::new(std::mem::take(&mut row)));
                width = 0;
            }
            width += track.width();
            row.push(track);
        }
        match (rows.is_empty(), row.is_empty()) {
            (_, true) => Box::new(Empty),
            (true, _) => Box::new(Sequence::new(row)),
            _ => Box::new(Stack::new(
                rows.into_iter().chain([Sequence::new(row)]).collect(),
            )),
        }
    }

    fn symbol(&self, symbol: &Symbol) -> Track {
        match &symbol.kind {
            SymbolKind::Text(text) => Box::new(Terminal::new(text.to_string())),
            SymbolKind::Nested(body) => self.body(body),
            SymbolKind::Name(name, _) if self.rule.parameters.contains(name) => {
                Box::new(NonTerminal::new(name.to_string()))
            }
            SymbolKind::Name(name, arguments) => self.named(name.unraw().to_string(), arguments),
            SymbolKind::Collected(list, _) => self.symbol(list),
            SymbolKind::Repeat(inner, repetition) => match (self.symbol(inner), repetition) {
                (inner, Repetition::Optional) => Box::new(Optional::new(inner)),
                (inner, Repetition::OneOrMore) => Box::new(Repeat::new(inner, Empty)),
                (inner, Repetition::ZeroOrMore) => {
                    Box::new(Optional::new(Repeat::new(inner, Empty)))
                }
            },
        }
    }

    fn named(&self, name: String, arguments: &[Symbol]) -> Track {
        let link = self
            .sections
            .get(&name)
            .map(|section| format!("#rule-{section}"));
        match (link, arguments) {
            (Some(link), []) => Box::new(Link::new(NonTerminal::new(name), link)),
            (Some(link), _) => {
                let arguments = Sequence::new(arguments.iter().map(|it| self.symbol(it)).collect());
                Box::new(LabeledBox::new(
                    arguments,
                    Link::new(Comment::new(name), link),
                ))
            }
            (None, [item, separator]) => self.list(&name, item, separator),
            (None, _) => Box::new(Terminal::new(name)),
        }
    }

    /// One of the built-in lists.
    fn list(&self, name: &str, item: &Symbol, separator: &Symbol) -> Track {
        let items: Track = Box::new(Repeat::new(self.symbol(item), self.symbol(separator)));
        match name {
            "separated1" => items,
            "trailing" => {
                let last = Box::new(Optional::new(self.symbol(separator)));
                Box::new(Optional::new(Sequence::new(vec![items, last])))
            }
            _ => Box::new(Optional::new(items)),
        }
    }
}
