//! Finds the `#[cps_grammar]` modules of a Rust file.
//!
//! It looks at tokens and parses no Rust, so that half-written code elsewhere is no obstacle.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, LexError, TokenStream, TokenTree};

use crate::configuration::Configuration;
use crate::failure::{Failure, Outcome};
use crate::message::Message;
use crate::source::Source;
use crate::trees::{
    attributes_start, extent, is_attribute, is_group, is_in_path, is_punct, is_word,
};

const MAX_BRACKET_DEPTH: usize = 512;

pub struct RustFile {
    pub tokens: TokenStream,
    /// In source order. There is at least one.
    pub modules: Vec<Module>,
}

/// What the compiler would hand to the macro.
pub struct Module {
    /// With the modules around it: `outer::inner`.
    pub path: String,
    pub arguments: TokenStream,
    /// Without the attribute.
    pub item: TokenStream,
    /// The same with its conditions resolved.
    pub configured: TokenStream,
    /// No `#[cfg]` on it is false.
    is_enabled: bool,
    pub attribute: Range<usize>,
    /// From the first attribute to the closing brace.
    pub extent: Range<usize>,
}

impl RustFile {
    pub fn of(source: &Source, configuration: &Configuration) -> Result<Self, Message> {
        if let Some(message) = Message::about_encoding(source, Message::error) {
            return Err(message.note("rustc reads only UTF-8, in comments too"));
        }
        let tokens = source.text.parse().map_err(|error: LexError| {
            Message::error("this is not Rust")
                .at(error.span().byte_range())
                .note("a bracket, quote or comment is unmatched, or a character is out of place")
                .help("a yacc grammar is for `cps-lr import`")
        })?;
        let mut modules = find_modules(&tokens)?;
        for module in &mut modules {
            let configured = configuration.apply(&module.item);
            module.configured = configured.map_err(|it| Message::of(&it, &module.attribute))?;
            module.is_enabled = configuration.enables(&Vec::from_iter(module.item.clone()));
        }
        if modules.is_empty() {
            return Err(Message::error(format!(
                "{} has no `#[cps_grammar]` module",
                source.name
            )));
        }
        Ok(Self { tokens, modules })
    }

    /// `wanted` is the end of a module's path.
    pub fn choose(&self, wanted: Option<&str>) -> Outcome<&Module> {
        let all = || self.modules.iter();
        let mut fitting =
            Vec::from_iter(all().filter(|it| wanted.is_none_or(|name| it.path == name)));
        if let (Some(name), []) = (wanted, &fitting[..]) {
            fitting.extend(all().filter(|it| it.path.ends_with(&format!("::{name}"))));
        }
        let problem = match (&fitting[..], wanted) {
            // Under `#[cfg]`, several modules may have one path.
            ([first, ..], _) if fitting.iter().all(|it| it.path == first.path) => {
                return Ok(fitting.iter().find(|it| it.is_enabled).unwrap_or(first));
            }
            ([], Some(name)) => format!("no grammar is named `{name}`"),
            _ => "there are several grammars".to_owned(),
        };
        let paths = Vec::from_iter(all().map(|it| it.path.as_str())).join(", ");
        Err(Failure::Call(format!(
            "{problem}: give `--module` one of {paths}"
        )))
    }
}

fn find_modules(tokens: &TokenStream) -> Result<Vec<Module>, Message> {
    let mut modules = Vec::new();
    let mut pending = vec![(tokens.clone(), String::new(), 0)];
    while let Some((tokens, prefix, depth)) = pending.pop() {
        let trees = Vec::from_iter(tokens);
        for (at, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else {
                continue;
            };
            if depth == MAX_BRACKET_DEPTH {
                let text = format!("brackets nest more than {MAX_BRACKET_DEPTH} deep here");
                return Err(Message::error(text).at(group.span_open().byte_range()));
            }
            if let Some(arguments) = grammar_arguments(group).filter(|_| is_attribute(&trees, at)) {
                modules.push(module(&trees, at, arguments, &prefix));
            }
            let inner = module_name(&trees[..at]).map_or(String::new(), |name| name + "::");
            pending.push((group.stream(), format!("{prefix}{inner}"), depth + 1));
        }
    }
    modules.sort_by_key(|module| module.extent.start);
    Ok(modules)
}

/// The name, if `trees` end in `mod name`.
fn module_name(trees: &[TokenTree]) -> Option<String> {
    match trees {
        [.., keyword, name] if is_word(keyword, "mod") => Some(name.to_string()),
        _ => None,
    }
}

fn grammar_arguments(brackets: &Group) -> Option<TokenStream> {
    let mut trees = brackets.stream().into_iter();
    (trees.by_ref().take_while(is_in_path)).find(|tree| is_word(tree, "cps_grammar"))?;
    Some(match trees.next() {
        Some(TokenTree::Group(arguments)) => arguments.stream(),
        _ => TokenStream::new(),
    })
}

/// The item whose attribute has its brackets at `brackets`.
fn module(trees: &[TokenTree], brackets: usize, arguments: TokenStream, prefix: &str) -> Module {
    let start = attributes_start(trees, brackets - 1);
    let is_last = |tree: &TokenTree| is_punct(tree, ';') || is_group(tree, Delimiter::Brace);
    let last = (brackets..trees.len()).find(|&at| is_last(&trees[at]));
    let last = last.unwrap_or(trees.len() - 1);
    let item = trees[start..brackets - 1]
        .iter()
        .chain(&trees[brackets + 1..=last]);
    Module {
        path: format!(
            "{prefix}{}",
            module_name(&trees[..last]).unwrap_or_default()
        ),
        arguments,
        item: item.cloned().collect(),
        configured: TokenStream::new(),
        is_enabled: true,
        attribute: extent(&trees[brackets - 1..=brackets]),
        extent: extent(&trees[start..=last]),
    }
}
