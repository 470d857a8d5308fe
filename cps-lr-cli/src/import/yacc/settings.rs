//! Reads the directives that choose the kind of parser, and notes those that have no counterpart.

use std::collections::BTreeSet;

use cps_lr_core::options::{Algorithm, Construction};

use crate::yacc::{Argument, Directive, Key, Symbol};

#[derive(Default)]
pub struct Settings {
    algorithm: Option<Algorithm>,
    asks_for_glr: bool,
    /// One of Bison's own skeletons decides this, whatever else is declared.
    skeleton_is_glr: Option<bool>,
    ignored: BTreeSet<String>,
}

/// A name, a string or the inside of braces, which `%define` takes alike.
fn word<'a>(argument: &'a Argument<'_>) -> &'a str {
    match argument {
        Argument::Symbol(Symbol {
            key: Key::Name(name),
            ..
        }) => name,
        Argument::Symbol(Symbol {
            key: Key::Text(text),
            ..
        }) => text.written,
        Argument::Code(code) => code[1..code.len() - 1].trim(),
        _ => "",
    }
}

impl Settings {
    pub fn declare(&mut self, directive: &Directive<'_>) {
        let words = Vec::from_iter(directive.arguments.iter().map(word));
        match &*directive.name.replace('_', "-") {
            "glr-parser" | "nondeterministic-parser" => self.asks_for_glr = true,
            "skeleton" => self.choose_skeleton(words.first().unwrap_or(&"")),
            "define" => self.define(&words),
            _ => _ = self.ignored.insert(format!("`%{}`", directive.name)),
        }
    }

    pub fn construction(&self) -> Construction {
        Construction {
            algorithm: self.algorithm.unwrap_or(Algorithm::Lalr),
            glr: self.skeleton_is_glr.unwrap_or(self.asks_for_glr),
            ..Construction::default()
        }
    }

    /// The directives that had no effect, as one phrase.
    pub fn ignored(&self) -> Option<String> {
        (!self.ignored.is_empty()).then(|| Vec::from_iter(self.ignored.iter().cloned()).join(", "))
    }

    fn choose_skeleton(&mut self, path: &str) {
        self.skeleton_is_glr = match path.rsplit(['/', '\\']).next() {
            Some("glr.c" | "glr.cc" | "glr2.cc") => Some(true),
            Some("yacc.c" | "lalr1.cc" | "lalr1.d" | "lalr1.java") => Some(false),
            _ => None,
        };
        if self.skeleton_is_glr != Some(true) {
            self.ignored.insert("`%skeleton`".to_owned());
        }
    }

    fn define(&mut self, words: &[&str]) {
        self.algorithm = Some(match words {
            ["lr.type", "lalr"] => Algorithm::Lalr,
            ["lr.type", "ielr"] => Algorithm::Ielr,
            ["lr.type", "canonical-lr"] => Algorithm::Canonical,
            _ => {
                let variable = words.first().unwrap_or(&"").escape_debug();
                self.ignored.insert(format!("`%define {variable}`"));
                return;
            }
        });
    }
}
