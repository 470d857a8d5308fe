//! The file that the command was given, and the modules that its grammars name.
//!
//! No other file is read unless a `tokens` or `rules` line, or an `of`, leads out of a module.

mod crates;
mod resolve;
mod scan;
mod tree;

use std::path::Path;
use std::rc::Rc;

use cps_lr_core::diagnostic::{Diagnostic, Place};
use cps_lr_core::syntax::{self, Export, Gathering, Request};
use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::arguments::Target;
use crate::failure::{Failure, Outcome};
use crate::message::Message;
use crate::modules::{Annotated, Role, RustFile};
use crate::source::Source;
use crates::Crates;

pub struct Project<'a> {
    pub target: &'a Target,
    pub file: Rc<RustFile>,
    crates: Option<Crates<'a>>,
    /// The rule modules that have been reached. An identity is a position here.
    reached: Vec<Annotated>,
}

impl<'a> Project<'a> {
    pub fn open(target: &'a Target) -> Outcome<Self> {
        let source = Source::read(&target.file)?;
        if let Some(tool) = foreign_tool(&target.file) {
            let name = &source.name;
            let error = Message::error(format!("{name} is a grammar for {tool}, not a Rust file"));
            let help = format!("`cps-lr import {name}` makes a `#[cps_grammar]` module of it");
            return Err(error.help(help).into());
        }
        let file = RustFile::of(source)?;
        Ok(Self {
            target,
            file: Rc::new(file),
            crates: None,
            reached: Vec::new(),
        })
    }

    /// The grammar that `--module` names: one in the file, or else one that it has a part of.
    pub fn grammar(&mut self) -> Outcome<Annotated> {
        let items = Annotated::all_in(&self.file);
        let mut grammars =
            Vec::from_iter(items.iter().filter(|it| it.role == Role::Grammar).cloned());
        if grammars.is_empty() {
            for part in &items {
                grammars.extend(self.grammar_of(part)?);
            }
        }
        self.choose(&grammars)
    }

    /// `--module` is the end of a path.
    pub fn choose(&self, among: &[Annotated]) -> Outcome<Annotated> {
        let wanted = self.target.module.as_deref();
        let mut fitting = Vec::from_iter(
            among
                .iter()
                .filter(|it| wanted.is_none_or(|name| it.path == name)),
        );
        if let (Some(name), []) = (wanted, &fitting[..]) {
            fitting.extend(
                among
                    .iter()
                    .filter(|it| it.path.ends_with(&format!("::{name}"))),
            );
        }
        let is_enabled = |it: &&&Annotated| {
            self.target
                .configuration
                .enables(&Vec::from_iter(it.item.clone()))
        };
        let problem = match (&fitting[..], wanted) {
            _ if among.is_empty() => return Err(self.lacks_grammar()),
            // Under `#[cfg]`, several modules may have one path.
            ([first, ..], _) if fitting.iter().all(|it| it.path == first.path) => {
                return Ok((*fitting.iter().find(is_enabled).unwrap_or(first)).clone());
            }
            ([], Some(name)) => format!("no grammar is named `{name}`"),
            _ => "there are several grammars".to_owned(),
        };
        let paths = Vec::from_iter(among.iter().map(|it| it.path.as_str())).join(", ");
        Err(Failure::Call(format!(
            "{problem}: give `--module` one of {paths}"
        )))
    }

    pub fn lacks_grammar(&self) -> Failure {
        Message::error(format!(
            "{} has no `#[cps_grammar]` module",
            self.file.source.name
        ))
        .into()
    }

    /// `None` unless `item` is a part.
    pub fn grammar_of(&mut self, item: &Annotated) -> Outcome<Option<Annotated>> {
        let options =
            syntax::parse_export_options(item.arguments.clone(), &["of", "crate"], &mut Vec::new());
        let Some(path) = options.of.filter(|_| item.role == Role::Rules) else {
            return Ok(None);
        };
        let path = path.into_token_stream();
        let error = match self.crates()?.follow(item, &path) {
            Ok(Some(found)) if found.role == Role::Grammar => return Ok(Some(found)),
            Ok(_) => Diagnostic::error(Place::of(path), "this is no `#[cps_grammar]` module"),
            Err(error) => *error,
        };
        Err(self.message(&error, item).into())
    }

    pub fn configured(&self, item: &Annotated) -> Outcome<TokenStream> {
        let configured = self.target.configuration.apply(&item.item);
        configured.map_err(|error| self.message(&error, item).into())
    }

    pub fn gather(&mut self, grammar: &Annotated) -> Outcome<Gathering> {
        let mut gathering = Gathering::new(self.configured(grammar)?);
        while let Some(request) = gathering.requests().front() {
            self.crates()?;
            let answer = self.answer(request, grammar);
            gathering.answer(answer.map_err(|error| *error));
        }
        Ok(gathering)
    }

    fn answer(
        &mut self,
        request: &Request,
        grammar: &Annotated,
    ) -> Result<Export, Box<Diagnostic>> {
        let from = (request.from.as_ref())
            .and_then(|identity| self.reached.get(identity.parse::<usize>().ok()?));
        let Some(crates) = &self.crates else {
            return Ok(Export::Nothing);
        };
        let Some(found) = crates.follow(from.unwrap_or(grammar), &request.link.path)? else {
            return Ok(Export::Nothing);
        };
        let item = crates.as_seen_from(
            grammar,
            &found,
            self.target.configuration.apply(&found.item)?,
        );
        Ok(match found.role {
            Role::Grammar => Export::Nothing,
            Role::Tokens => Export::Tokens(item),
            Role::Rules => Export::Rules {
                identity: self.identity(&found),
                arguments: found.arguments,
                item,
            },
        })
    }

    pub fn identity(&mut self, module: &Annotated) -> String {
        let known = self.reached.iter().position(|it| it.is(module));
        let position = known.unwrap_or_else(|| {
            self.reached.push(module.clone());
            self.reached.len() - 1
        });
        position.to_string()
    }

    fn crates(&mut self) -> Outcome<&Crates<'a>> {
        let crates = match self.crates.take() {
            Some(crates) => crates,
            None => Crates::around(&self.file, self.target)?,
        };
        Ok(self.crates.insert(crates))
    }

    /// What the macro would report at its call site is placed at the attribute of `item`.
    pub fn message(&self, diagnostic: &Diagnostic, item: &Annotated) -> Message {
        let others = || self.crates.iter().flat_map(Crates::files);
        Message::of(diagnostic, |place| {
            let mut files = std::iter::once(&self.file).chain(others());
            files
                .find_map(|file| file.locate(place))
                .unwrap_or_else(|| item.attribute_location())
        })
    }
}

/// The parser generator whose grammars have the extension of `file`, if `import` reads them.
fn foreign_tool(file: &Path) -> Option<&'static str> {
    match &*file.extension()?.to_str()?.to_ascii_lowercase() {
        "lalrpop" => Some("LALRPOP"),
        "y" | "yy" | "ypp" | "yacc" => Some("yacc"),
        "mly" => Some("ocamlyacc"),
        _ => None,
    }
}
