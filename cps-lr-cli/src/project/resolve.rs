//! Follows a path through modules and imports, as rustc does.

use std::collections::HashMap;
use std::path::PathBuf;

use super::tree::{Meaning, NodeId, Tree};

/// How many imports a path may lead through, one inside another.
const MAX_DEPTH: usize = 1000;

#[derive(Clone, Copy)]
pub enum Found {
    Module(NodeId),
    /// With its module, and the offset at which it ends.
    Enum(NodeId, usize),
}

#[derive(Clone)]
pub enum Miss {
    /// The first name of a path, which may be that of a crate.
    Start(String),
    Name(String),
    File(PathBuf),
}

pub struct Resolver<'a> {
    tree: &'a Tree<'a>,
    crates: &'a HashMap<String, NodeId>,
    /// By the module, the name and the module that looks. A search that is under way has missed,
    /// which ends any cycle of imports.
    known: HashMap<(NodeId, String, NodeId), Result<Found, Miss>>,
    depth: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(tree: &'a Tree<'a>, crates: &'a HashMap<String, NodeId>) -> Self {
        Self {
            tree,
            crates,
            known: HashMap::new(),
            depth: 0,
        }
    }

    pub fn path(&mut self, from: NodeId, path: &[String]) -> Result<Found, Miss> {
        let other_crate = |name: &String| {
            let root = self.crates.get(name).copied();
            root.map(Found::Module).ok_or(Miss::Start(name.clone()))
        };
        let (mut found, rest) = match path {
            [empty, name, rest @ ..] if empty.is_empty() => (other_crate(name)?, rest),
            [first, rest @ ..] if first == "crate" => {
                (Found::Module(self.tree.root_of(from)), rest)
            }
            [first, rest @ ..] if first == "self" => (Found::Module(from), rest),
            [first, rest @ ..] if first != "super" => {
                let otherwise = other_crate(first);
                match self.name(from, first, from) {
                    Err(Miss::Name(name)) if name == *first => (otherwise?, rest),
                    found => (found?, rest),
                }
            }
            _ => (Found::Module(from), path),
        };
        for name in rest {
            let Found::Module(module) = found else {
                return Err(Miss::Name(name.clone()));
            };
            found = match self.tree.node(module).parent {
                Some(parent) if name == "super" => Found::Module(parent),
                _ => self.name(module, name, from)?,
            };
        }
        Ok(found)
    }

    fn name(&mut self, module: NodeId, name: &str, viewer: NodeId) -> Result<Found, Miss> {
        let (key, miss) = (
            (module, name.to_owned(), viewer),
            Err(Miss::Name(name.into())),
        );
        if self.depth == MAX_DEPTH {
            return miss;
        }
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        self.known.insert(key.clone(), miss);
        self.depth += 1;
        let found = self.search(module, name, viewer);
        self.depth -= 1;
        self.known.insert(key, found.clone());
        found
    }

    fn search(&mut self, module: NodeId, name: &str, viewer: NodeId) -> Result<Found, Miss> {
        let node = self.tree.node(module);
        let sees_private = self.tree.ancestors(viewer).any(|it| it == module);
        let entry = node.names.get(name);
        if let Some(entry) = entry.filter(|it| sees_private || !it.is_private) {
            return match &entry.value {
                Meaning::Module(id) => Ok(Found::Module(*id)),
                Meaning::Enum(end) => Ok(Found::Enum(module, *end)),
                Meaning::Import(path) => self.path(module, path),
                Meaning::Unreadable(file) => Err(Miss::File(file.clone())),
            };
        }
        for glob in node
            .globs
            .iter()
            .filter(|it| sees_private || !it.is_private)
        {
            if let Ok(Found::Module(other)) = self.path(module, &glob.value) {
                match self.name(other, name, module) {
                    Err(Miss::Name(_)) => {}
                    found => return found,
                }
            }
        }
        Err(Miss::Name(name.into()))
    }
}
