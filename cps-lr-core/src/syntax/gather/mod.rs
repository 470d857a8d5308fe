//! Makes one grammar of a module and all that its `tokens` and `rules` lines name.
//!
//! Only rustc or the command can follow a path, so each link is a request that the caller answers.

mod library;
mod rule_module;
mod token_enum;

use std::collections::VecDeque;

use proc_macro2::TokenStream;

use super::module::parse_module;
use super::tree::{Grammar, Link, LinkKind, Module, RuleModule, SymbolKind};
use super::trees::name_of;
use crate::diagnostic::{Diagnostic, Place};

pub use rule_module::{WrittenRules, parse_rules};
pub use token_enum::{TokenEnum, selector};

/// What a link leads to, with its conditions resolved.
pub enum Export {
    /// A `#[cps_tokens]` enum.
    Tokens(TokenStream),
    /// A `#[cps_rules]` module.
    Rules {
        identity: String,
        arguments: TokenStream,
        item: TokenStream,
    },
    /// Something without either attribute.
    Nothing,
}

pub struct Request {
    pub link: Link,
    /// The identity of the rule module in which the link stands, or `None` for the grammar.
    pub from: Option<String>,
    /// The position of each link on the way, the last being this one.
    pub route: Vec<usize>,
}

pub struct Gathering {
    item: TokenStream,
    module: Option<Module>,
    requests: VecDeque<Request>,
    diagnostics: Vec<Diagnostic>,
    lacks_rules: bool,
}

impl Gathering {
    pub fn new(item: TokenStream) -> Self {
        let mut diagnostics = Vec::new();
        let module = parse_module(item.clone(), &mut diagnostics);
        let grammar = module.as_ref().and_then(|it| it.grammar.as_ref());
        let links = grammar.map_or(&[][..], |it| &it.declarations.links);
        Self {
            requests: requests(links, None).collect(),
            item,
            module,
            diagnostics,
            lacks_rules: false,
        }
    }

    pub fn item(&self) -> &TokenStream {
        &self.item
    }

    /// Those that are open, in the order in which they must be answered.
    pub fn requests(&self) -> &VecDeque<Request> {
        &self.requests
    }

    /// Answers the first request, which may open more. An error says why there is no answer.
    pub fn answer(&mut self, answer: Result<Export, Diagnostic>) {
        let (Some(request), Some(module)) = (self.requests.pop_front(), &mut self.module) else {
            return;
        };
        let count = self.diagnostics.len();
        match (&request.link.kind, answer) {
            (LinkKind::Tokens { .. }, Ok(Export::Tokens(item))) => {
                token_enum::add(module, &request.link, item, &mut self.diagnostics);
            }
            (
                LinkKind::Rules,
                Ok(Export::Rules {
                    identity,
                    arguments,
                    item,
                }),
            ) => {
                self.add_rules(request.route, identity, arguments, item);
            }
            (kind, answer) => {
                self.lacks_rules |= matches!(kind, LinkKind::Rules);
                let error = answer
                    .err()
                    .unwrap_or_else(|| request.link.lacks_attribute());
                self.diagnostics.push(error);
            }
        }
        if let Some(grammar) = self.module.as_mut().and_then(|it| it.grammar.as_mut()) {
            grammar.is_damaged |= self.diagnostics.len() > count;
        }
    }

    fn add_rules(
        &mut self,
        route: Vec<usize>,
        identity: String,
        arguments: TokenStream,
        item: TokenStream,
    ) {
        let Some(grammar) = self.module.as_mut().and_then(|it| it.grammar.as_mut()) else {
            return;
        };
        if grammar
            .rule_modules
            .iter()
            .any(|it| it.identity == identity)
        {
            return;
        }
        let Some(written) = rule_module::parse_for(grammar, arguments, item, &mut self.diagnostics)
        else {
            self.lacks_rules = true;
            return;
        };
        let module = RuleModule {
            name: written.name.clone(),
            identity,
            route,
            kind: written.kind.clone(),
        };
        self.requests
            .extend(requests(written.links(), Some(&module)));
        grammar.rule_modules.push(module);
        written.add_to(grammar, &mut self.diagnostics);
    }

    /// A request that is still open gets an error.
    pub fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Option<Module> {
        while let Some(request) = self.requests.front() {
            self.answer(Err(request.link.lacks_attribute()));
        }
        diagnostics.append(&mut self.diagnostics);
        if let Some(grammar) = self.module.as_mut().and_then(|it| it.grammar.as_mut()) {
            library::drop_unused_rules(grammar);
            if self.lacks_rules {
                excuse_unknown_names(grammar);
            }
        }
        self.module
    }
}

fn requests<'a>(
    links: &'a [Link],
    from: Option<&'a RuleModule>,
) -> impl Iterator<Item = Request> + 'a {
    links
        .iter()
        .enumerate()
        .map(move |(position, link)| Request {
            link: link.clone(),
            from: from.map(|it| it.identity.clone()),
            route: [from.map_or(&[][..], |it| &it.route), &[position]].concat(),
        })
}

/// Any rule, and any `pub` one, may be in the module that is missing.
fn excuse_unknown_names(grammar: &mut Grammar) {
    grammar.skipped_names.push("pub".to_owned());
    for rule in &grammar.rules {
        rule.body.visit(&mut |symbol| {
            if let SymbolKind::Name(name, _) = &symbol.kind {
                grammar.skipped_names.push(name_of(name));
            }
        });
    }
}

impl Link {
    /// The error for a path that leads to nothing with the right attribute.
    pub fn lacks_attribute(&self) -> Diagnostic {
        let path = self.path.to_string().replace(' ', "");
        let error = |message| Diagnostic::error(Place::of(&self.path), message);
        match self.kind {
            LinkKind::Tokens { .. } => error(format!("`{path}` is no `#[cps_tokens]` enum"))
                .help("write `#[cps_lr::cps_tokens]` on the enum")
                .help(format!(
                    "or list the tokens here: `tokens {path} {{ Plus = \"+\", Int(i64) }}`"
                )),
            LinkKind::Rules => error(format!("`{path}` is no `#[cps_rules]` module"))
                .help("write `#[cps_lr::cps_rules]` on the inline module that holds the rules"),
        }
    }
}
