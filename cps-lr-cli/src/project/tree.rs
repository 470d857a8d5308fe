//! The modules of some crates, as `mod` declarations and `#[path]` put them together.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{Group, TokenStream};

use super::scan::{self, Item, ItemKind, Segments};
use crate::configuration::Configuration;
use crate::modules::RustFile;
use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

pub struct Node {
    /// `None` for a crate's root.
    pub parent: Option<NodeId>,
    pub file: Rc<RustFile>,
    /// Where it ends in its file, if it is inline.
    pub end: Option<usize>,
    pub names: HashMap<String, Entry<Meaning>>,
    pub globs: Vec<Entry<Segments>>,
}

pub struct Entry<T> {
    pub is_private: bool,
    pub value: T,
}

pub enum Meaning {
    Module(NodeId),
    /// With the offset at which it ends.
    Enum(usize),
    Import(Segments),
    /// A module whose file is missing or is not Rust.
    Unreadable(PathBuf),
}

pub struct Tree<'a> {
    configuration: &'a Configuration,
    pub nodes: Vec<Node>,
    /// Each file makes one module, however often it is declared, so `#[path]` cannot loop.
    loaded: HashMap<PathBuf, NodeId>,
    /// The file that the command was given. It is not read again, so its tokens keep their spans.
    given: (Rc<RustFile>, Option<PathBuf>),
    pending: Vec<(NodeId, TokenStream, Folders)>,
}

/// Where the files of a module's children are.
#[derive(Clone)]
struct Folders {
    by_name: PathBuf,
    by_attribute: PathBuf,
}

impl<'a> Tree<'a> {
    pub fn new(given: &Rc<RustFile>, path: &Path, configuration: &'a Configuration) -> Self {
        Self {
            configuration,
            nodes: Vec::new(),
            loaded: HashMap::new(),
            given: (given.clone(), path.canonicalize().ok()),
            pending: Vec::new(),
        }
    }

    /// `None` if `root` cannot be read.
    pub fn add_crate(&mut self, root: &Path) -> Option<NodeId> {
        let id = self.add_file(root, None, "")?;
        while let Some((id, tokens, folders)) = self.pending.pop() {
            for item in scan::items(tokens, self.configuration) {
                self.add_item(id, item, &folders);
            }
        }
        Some(id)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    /// `id`, and then each module around it.
    pub fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&it| self.node(it).parent)
    }

    pub fn root_of(&self, id: NodeId) -> NodeId {
        self.ancestors(id).last().unwrap_or(id)
    }

    /// The inline module of `file` that ends at `end`, or with `None` the file's own.
    pub fn find(&self, file: &Rc<RustFile>, end: Option<usize>) -> Option<NodeId> {
        let is_it = |node: &Node| Rc::ptr_eq(&node.file, file) && node.end == end;
        self.nodes.iter().position(is_it).map(NodeId)
    }

    /// The file's children are in `subfolder`, beside it.
    fn add_file(&mut self, path: &Path, parent: Option<NodeId>, subfolder: &str) -> Option<NodeId> {
        let canonical = path.canonicalize().ok();
        if let Some(&id) = canonical.as_ref().and_then(|it| self.loaded.get(it)) {
            return Some(id);
        }
        let is_input = parent.is_none() && path == Path::new("-");
        let file = if is_input || canonical.is_some() && canonical == self.given.1 {
            self.given.0.clone()
        } else {
            let source = path.is_file().then(|| Source::read(path).ok())??;
            Rc::new(RustFile::of(source).ok()?)
        };
        let folder = path.parent().unwrap_or(Path::new(""));
        let folders = Folders {
            by_name: folder.join(subfolder),
            by_attribute: folder.into(),
        };
        let id = self.add_node(parent, file.clone(), None);
        self.pending.push((id, file.tokens.clone(), folders));
        self.loaded.extend(canonical.map(|it| (it, id)));
        Some(id)
    }

    fn add_node(
        &mut self,
        parent: Option<NodeId>,
        file: Rc<RustFile>,
        end: Option<usize>,
    ) -> NodeId {
        self.nodes.push(Node {
            parent,
            file,
            end,
            names: HashMap::new(),
            globs: Vec::new(),
        });
        NodeId(self.nodes.len() - 1)
    }

    fn add_item(&mut self, id: NodeId, Item { is_private, kind }: Item, folders: &Folders) {
        let (name, value) = match kind {
            ItemKind::Module { name, path, body } => {
                let meaning = self.add_module(id, &name, path, body, folders);
                (name, meaning)
            }
            ItemKind::Enum(name, end) => (name, Meaning::Enum(end)),
            ItemKind::Import(name, path) => (name, Meaning::Import(path)),
            ItemKind::Glob(value) => {
                return self.nodes[id.0].globs.push(Entry { is_private, value });
            }
            // No path leads into a block, but one may lead out of a module in it.
            ItemKind::Block(tokens) => {
                for item in scan::items(tokens, self.configuration) {
                    match item.kind {
                        ItemKind::Module { name, path, body } => {
                            _ = self.add_module(id, &name, path, body, folders)
                        }
                        ItemKind::Block(_) => self.add_item(id, item, folders),
                        _ => {}
                    }
                }
                return;
            }
        };
        (self.nodes[id.0].names.entry(name)).or_insert(Entry { is_private, value });
    }

    fn add_module(
        &mut self,
        parent: NodeId,
        name: &str,
        path: Option<String>,
        body: Option<Group>,
        folders: &Folders,
    ) -> Meaning {
        let stated = path.map(|it| folders.by_attribute.join(it));
        if let Some(body) = body {
            let folder = stated.unwrap_or_else(|| folders.by_name.join(name));
            let folders = Folders {
                by_name: folder.clone(),
                by_attribute: folder,
            };
            let (file, end) = (self.node(parent).file.clone(), body.span().byte_range().end);
            let id = self.add_node(Some(parent), file, Some(end));
            self.pending.push((id, body.stream(), folders));
            return Meaning::Module(id);
        }
        let in_folder = folders.by_name.join(name).join("mod.rs");
        let (path, subfolder) = match stated {
            Some(path) => (path, ""),
            None if in_folder.exists() => (in_folder, ""),
            None => (folders.by_name.join(format!("{name}.rs")), name),
        };
        (self.add_file(&path, Some(parent), subfolder))
            .map_or(Meaning::Unreadable(path), Meaning::Module)
    }
}
