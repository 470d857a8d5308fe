//! Finds the crate that a file is in, and what a path in it leads to.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use cps_lr_core::diagnostic::{Diagnostic, Place};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::resolve::{Found, Miss, Resolver};
use super::scan::segments;
use super::tree::{NodeId, Tree};
use crate::arguments::Target;
use crate::failure::{Failure, Outcome};
use crate::modules::{Annotated, RustFile};
use crate::trees::{is_punct, is_word};

pub struct Crates<'a> {
    tree: Tree<'a>,
    root: PathBuf,
    /// Those of `--extern`.
    others: HashMap<String, NodeId>,
}

impl<'a> Crates<'a> {
    pub fn around(file: &Rc<RustFile>, target: &'a Target) -> Outcome<Self> {
        let tree_from = |root: PathBuf| {
            let mut tree = Tree::new(file, &target.file, &target.configuration);
            tree.add_crate(&root)?;
            tree.find(file, None).map(|_| (tree, root))
        };
        let found = match &target.root {
            Some(root) => tree_from(root.clone()),
            None => likely_roots(&target.file).into_iter().find_map(tree_from),
        };
        let Some((mut tree, root)) = found else {
            let name = &file.source.name;
            return Err(Failure::Call(format!(
                "no `mod` declaration leads from the file of `--root` to {name}"
            )));
        };
        let mut others = HashMap::new();
        for (name, path) in &target.externs {
            let refusal = || {
                let wanted = "the crate's root file, such as `src/lib.rs`";
                Failure::Call(format!(
                    "cannot read {} as Rust: `--extern` takes {wanted}",
                    path.display()
                ))
            };
            others.insert(name.clone(), tree.add_crate(path).ok_or_else(refusal)?);
        }
        Ok(Self { tree, root, others })
    }

    pub fn files(&self) -> impl Iterator<Item = &Rc<RustFile>> {
        let nodes = self.tree.nodes.iter();
        nodes.filter(|it| it.end.is_none()).map(|it| &it.file)
    }

    /// What `path` means inside `module`. `None` if that has none of our attributes.
    pub fn follow(
        &self,
        module: &Annotated,
        path: &TokenStream,
    ) -> Result<Option<Annotated>, Box<Diagnostic>> {
        let error = |message| Box::new(Diagnostic::error(Place::of(path), message));
        let Some(from) = self.tree.find(&module.file, Some(module.extent.end)) else {
            return Err(error(
                "only rustc can follow a path from inside a macro".to_owned(),
            ));
        };
        let (node, end) = match Resolver::new(&self.tree, &self.others).path(from, &segments(path))
        {
            Ok(Found::Module(id)) => (id, self.tree.node(id).end),
            Ok(Found::Enum(id, end)) => (id, Some(end)),
            Err(miss) => return Err(self.not_found(miss, Place::of(path)).into()),
        };
        let mut items = Annotated::all_in(&self.tree.node(node).file).into_iter();
        Ok(items.find(|it| Some(it.extent.end) == end))
    }

    fn not_found(&self, miss: Miss, place: Place) -> Diagnostic {
        let (name, may_be_crate) = match miss {
            Miss::Start(name) => (name, true),
            Miss::Name(name) => (name, false),
            Miss::File(file) => {
                let file = file.display();
                return Diagnostic::error(place, format!("cannot read {file} as Rust"))
                    .note("it is missing, is not UTF-8, or has an unmatched bracket or quote")
                    .help(format!("`cps-lr check {file}` tells which, and where"));
            }
        };
        let mut error = Diagnostic::error(place, format!("cannot find `{name}`"))
            .note("the command follows `mod` and `use`, and expands no macro");
        if may_be_crate {
            error = error.help(format!(
                "if it is another crate, give its root: `--extern {name}=path/src/lib.rs`"
            ));
        }
        error.help(format!(
            "if this crate's root is not {}, give `--root`",
            self.root.display()
        ))
    }

    /// The `tokens` of `item`, in which `crate` still means its own crate from that of `grammar`.
    pub fn as_seen_from(
        &self,
        grammar: &Annotated,
        item: &Annotated,
        tokens: TokenStream,
    ) -> TokenStream {
        let root = |it: &Annotated| {
            self.tree
                .find(&it.file, None)
                .map(|id| self.tree.root_of(id))
        };
        let is_its_crate = |id: NodeId| root(item) == Some(id) && root(grammar) != Some(id);
        let names = self.others.iter().filter(|it| is_its_crate(*it.1));
        let Some(name) = names.map(|it| it.0).min() else {
            return tokens;
        };
        with_crate_named(tokens, name)
    }
}

fn with_crate_named(tokens: TokenStream, name: &str) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    let replace = |(at, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(group) => {
            let mut new = Group::new(group.delimiter(), with_crate_named(group.stream(), name));
            new.set_span(group.span());
            quote!(#new)
        }
        _ if is_word(tree, "crate") && trees.get(at + 1).is_some_and(|it| is_punct(it, ':')) => {
            let name = Ident::new(name, tree.span());
            quote_spanned!(tree.span()=> ::#name)
        }
        _ => quote!(#tree),
    };
    trees.iter().enumerate().map(replace).collect()
}

/// Each `lib.rs` and `main.rs` from the file's folder up to its package's, and then the file itself.
fn likely_roots(file: &Path) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    let mut folder = file.parent().unwrap_or(Path::new("")).to_owned();
    let depth = file
        .canonicalize()
        .map_or(0, |it| it.ancestors().count() - 1);
    for _ in 0..depth {
        roots.extend(["lib.rs", "main.rs"].map(|name| folder.join(name)));
        if folder.join("Cargo.toml").exists() {
            break;
        }
        match folder.file_name() {
            Some(_) => _ = folder.pop(),
            None => folder.push(".."),
        }
    }
    roots.push(file.to_owned());
    roots
}
