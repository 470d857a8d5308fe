//! Reads the symbols of an alternative, and their bindings.

mod conditions;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::attributes::Site;
use super::cursor::Cursor;
use super::habits;
use super::rust::{is_keyword, is_reserved, is_small, type_end};
use super::tree::{Alternative, Binding, Item, Lints, Repetition, Symbol, SymbolKind};
use super::trees::{Trees, flatten};
use crate::diagnostic::Diagnostic;

/// How deep groups, anonymous rules and arguments may nest.
const MAX_NESTING: usize = 32;
/// How many symbols an alternative may have, as written and after inlining.
pub const MAX_SYMBOLS: usize = 250;
/// How many of `?`, `*` and `+` may follow one symbol.
const MAX_REPETITIONS: usize = 3;

pub const LIST_TYPE_HELP: &str =
    "the type of a list follows an arrow, right after its `*`, `+` or `>`: `item* -> Type`";

/// What lies around an alternative or symbol.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    pub lints: &'a Lints,
    pub depth: usize,
}

impl Cursor<'_> {
    /// An alternative up to its action.
    pub(super) fn symbols(&mut self, around: Around<'_>) -> Option<Alternative> {
        let number = self.reading.alternative_count.get();
        self.reading.alternative_count.set(number + 1);
        let (ifs, others): (Vec<_>, Vec<_>) = self
            .raw_attributes()
            .into_iter()
            .partition(|it| it.is("if"));
        let conditions = ifs.iter().filter_map(|it| self.condition(it, around));
        let conditions = conditions.collect();
        let mut attributes = self.interpret(&others, Site::Alternative, around.lints);
        let mut message = attributes.message.take();
        let around = Around {
            lints: &attributes.lints,
            ..around
        };
        let (start, mut items) = (self.position(), Vec::new());
        while message.is_some() || self.begins_item() {
            let binding = self.binding()?;
            let symbol = self.symbol(around)?;
            items.push(Item {
                message: message.take(),
                binding,
                symbol,
            });
            if self.rest().is_punct(0, '#') {
                message = self.attributes(Site::Symbol, &Lints::default()).message;
            }
        }
        let place = self.place_since(start);
        if items.len() > MAX_SYMBOLS {
            let message = format!("this alternative has more than {MAX_SYMBOLS} symbols");
            return self
                .fail(Diagnostic::error(place, message).help("give a part a rule of its own"));
        }
        Some(Alternative {
            number,
            home: self.reading.home,
            attributes,
            conditions,
            items,
            action: None,
            place,
        })
    }

    fn begins_item(&self) -> bool {
        match self.rest().first() {
            None | Some(TokenTree::Punct(_)) => self.binding_length().is_some(),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => {
                self.rest().is_colon(1)
            }
            Some(_) => true,
        }
    }

    /// `x`, `mut x`, `&x`, `(a, b)`, `[a, b]` or `path::Point { x, y }`, if a `:` follows.
    fn binding_length(&self) -> Option<usize> {
        let rest = self.rest();
        let start = usize::from(rest.is_word(0, "mut") || rest.is_punct(0, '&'));
        let mut last = start;
        while rest.ident(last).is_some() && rest.is_pair(last + 1, ':', ':') {
            last += 3;
        }
        if rest.ident(last).is_some() && rest.group(last + 1, Delimiter::Brace).is_some() {
            return rest.is_colon(last + 2).then_some(last + 2);
        }
        let is_pattern = rest.ident(start).is_some() || rest.is_group(start);
        (is_pattern && rest.is_colon(start + 1)).then_some(start + 1)
    }

    fn binding(&mut self) -> Option<Binding> {
        let Some(length) = self.binding_length() else {
            return Some(Binding::None);
        };
        let name = self.rest().ident(length - 1).cloned();
        let pattern = self.take(length);
        self.skip(1);
        match name {
            Some(name) if name == "_" => Some(Binding::Dropped),
            Some(name) if is_keyword(&name) => {
                let error =
                    Diagnostic::error(name.span(), format!("`{name}` is a keyword of Rust"));
                let help = if is_reserved(&name.to_string()) {
                    "choose another name".to_owned()
                } else {
                    format!("write `r#{name}`, or choose another name")
                };
                self.fail(error.help(help))
            }
            Some(_) => Some(Binding::Pattern(pattern)),
            None => self
                .checked_pattern(unwrap_parentheses(pattern))
                .map(Binding::Pattern),
        }
    }

    /// A large pattern is left for rustc to check.
    pub(super) fn checked_pattern(&self, pattern: TokenStream) -> Option<TokenStream> {
        if is_small(&pattern) {
            self.parse(pattern.clone(), syn::Pat::parse_multi_with_leading_vert)?;
        }
        Some(pattern)
    }

    fn symbol(&mut self, around: Around<'_>) -> Option<Symbol> {
        if around.depth > MAX_NESTING {
            let message = format!("symbols nest more than {MAX_NESTING} deep here");
            return self.fail(
                Diagnostic::error(self.span(), message).help("give a part a rule of its own"),
            );
        }
        let start = self.position();
        let kind = self.plain_symbol(Around {
            depth: around.depth + 1,
            ..around
        })?;
        let mut symbol = Symbol {
            kind,
            place: self.place_since(start),
        };
        symbol = self.collected(symbol, start)?;
        for _ in 0..MAX_REPETITIONS {
            let Some(repetition) = self.repetition() else {
                break;
            };
            let kind = SymbolKind::Repeat(Box::new(symbol), repetition);
            symbol = Symbol {
                kind,
                place: self.place_since(start),
            };
            symbol = self.collected(symbol, start)?;
        }
        Some(symbol)
    }

    /// `symbol` with the `-> Type` that follows it, if it may be a list. After any other symbol,
    /// that arrow is more likely a mistake for `=>`. `as` would not do, since it can name a rule.
    fn collected(&mut self, symbol: Symbol, start: usize) -> Option<Symbol> {
        let may_be_list = match &symbol.kind {
            SymbolKind::Name(_, arguments) => !arguments.is_empty(),
            SymbolKind::Repeat(_, repetition) => *repetition != Repetition::Optional,
            _ => false,
        };
        if !may_be_list || !self.rest().is_pair(0, '-', '>') {
            return Some(symbol);
        }
        self.skip(2);
        let ty = self.ty(type_end(self.rest(), 0))?;
        Some(Symbol {
            kind: SymbolKind::Collected(Box::new(symbol), ty),
            place: self.place_since(start),
        })
    }

    fn repetition(&mut self) -> Option<Repetition> {
        let marks = [
            ('?', Repetition::Optional),
            ('*', Repetition::ZeroOrMore),
            ('+', Repetition::OneOrMore),
        ];
        marks
            .into_iter()
            .find(|&(mark, _)| self.eat(mark))
            .map(|(_, repetition)| repetition)
    }

    fn plain_symbol(&mut self, inside: Around<'_>) -> Option<SymbolKind> {
        if let Some(name) = self.eat_ident() {
            return Some(SymbolKind::Name(name, self.arguments(inside)?));
        }
        if let Some(group) = self.eat_fields() {
            let mut body = self.body(&group, inside);
            if self.eat_word("as") {
                body.ty = Some(Some(self.ty(type_end(self.rest(), 0))?));
            }
            return Some(SymbolKind::Nested(body));
        }
        if let Some(TokenTree::Literal(_)) = self.rest().first() {
            return self.text().map(SymbolKind::Text);
        }
        self.fail(self.no_symbol("a symbol"))
    }

    /// As `mismatch`, where a symbol could stand.
    pub(super) fn no_symbol(&self, what: &str) -> Diagnostic {
        let help = habits::for_symbol(self.rest());
        help.into_iter().fold(self.mismatch(what), Diagnostic::help)
    }

    fn arguments(&mut self, inside: Around<'_>) -> Option<Vec<Symbol>> {
        let mut arguments = Vec::new();
        if self.eat('<') {
            while !self.eat('>') {
                arguments.push(self.symbol(inside)?);
                if !self.eat(',') && !self.rest().is_punct(0, '>') {
                    let help = "an argument is one symbol, such as `a` or `(a b)`";
                    return self.fail(self.mismatch("`,` or `>`").help(help));
                }
            }
        }
        Some(arguments)
    }
}

/// `(Wrapper(x))` is how a binding tells `Wrapper(x)` from a symbol before a tuple.
fn unwrap_parentheses(pattern: TokenStream) -> TokenStream {
    let trees = flatten(pattern.clone());
    let Some(group) = trees.group(0, Delimiter::Parenthesis) else {
        return pattern;
    };
    let inner = flatten(group.stream());
    let is_needed = |at| [',', '|', '.'].iter().any(|&c| inner.is_punct(at, c));
    if inner.is_empty() || (0..inner.len()).any(is_needed) {
        return pattern;
    }
    group.stream()
}
