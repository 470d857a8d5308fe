//! What the module makes of `type Location`.

use super::names::unused_in;
use super::rust::{has_before, words};
use crate::lalrpop::{File, Remark, scanner};

const OURS: &[&str] = &["usize", "u64", "u32", "u16"];

pub enum LocationType {
    /// An `extern` lexer gives bare tokens.
    None,
    /// `cps_lr::Location` is implemented for it already.
    Known(String),
    /// A type of the author's crate, for which the module implements that trait.
    Local(String),
    /// A type for which the module cannot implement it, and the newtype that it has for that.
    Foreign { ty: String, wrapper: String },
}

impl LocationType {
    /// `text` is the whole file.
    pub fn of(file: &File, text: &str, losses: &mut Vec<Remark>) -> Self {
        let declared = match (file.token_type(), file.associated_type("Location")) {
            (None, _) => return Self::Known("usize".into()),
            (_, None) => return Self::None,
            (_, Some(declared)) => declared,
        };
        let ty = declared.text.clone();
        let (location, message) = if OURS.contains(&ty.as_str()) {
            return Self::Known(ty);
        } else if words(&ty).last() == Some("TextSize") {
            (
                Self::Known(ty),
                "this needs the feature `text-size` of cps-lr".to_owned(),
            )
        } else if is_local(file, &ty) {
            let message = "the module implements `cps_lr::Location` for this, so it must be `Copy`, be defined in your crate, and have no other such `impl`";
            (Self::Local(ty), message.to_owned())
        } else {
            let wrapper = unused_in(text, "Position");
            let message = format!(
                "a location must be `Copy`, and your lexer must wrap each in the module's `{wrapper}`"
            );
            (Self::Foreign { ty, wrapper }, message)
        };
        losses.push(Remark::new(declared.span.clone(), message));
        location
    }

    /// The type that actions see.
    pub fn as_written(&self) -> &str {
        match self {
            Self::None => "()",
            Self::Known(ty) | Self::Local(ty) | Self::Foreign { ty, .. } => ty,
        }
    }

    /// The type that the parser carries.
    pub fn as_declared(&self) -> &str {
        match self {
            Self::None => "usize",
            Self::Known(ty) | Self::Local(ty) | Self::Foreign { wrapper: ty, .. } => ty,
        }
    }

    /// An expression for one `edge` of `span`, which is `start` or `end`, as actions see it.
    pub fn edge_of(&self, span: &str, edge: &str) -> String {
        match self {
            Self::None => "()".to_owned(),
            Self::Known(ty) if !OURS.contains(&ty.as_str()) => format!("{span}.{edge}()"),
            Self::Known(_) | Self::Local(_) => format!("{span}.{edge}"),
            Self::Foreign { .. } => format!("{span}.{edge}.0"),
        }
    }
}

/// Whether the path `ty` leads into the grammar's crate, as far as the file's imports tell.
fn is_local(file: &File, ty: &str) -> bool {
    let is_root = |word: &str| ["crate", "super", "self"].contains(&word);
    let Some(first) = words(ty).next().filter(|it| ty.starts_with(it)) else {
        return false;
    };
    let names_it = |text: &&String| {
        let lexemes = scanner::significant(text);
        (0..lexemes.len())
            .any(|at| lexemes[at].text == first && !has_before(&lexemes, at, &["use"]))
    };
    match file.imports.iter().map(|it| &it.text).find(names_it) {
        Some(import) => words(import).nth(1).is_some_and(is_root),
        None => is_root(first) || first.starts_with(char::is_uppercase),
    }
}
