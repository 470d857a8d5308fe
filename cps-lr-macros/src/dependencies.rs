//! What the user's crate calls `cps-lr` and `logos`, and whether it has logos at all.
//!
//! A macro runs inside the compiler, whose `--extern` arguments say so exactly, with no manifest to
//! parse. An editor's macro server has no such arguments, and there the usual names are assumed.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// The values of `--extern`, such as `parser=target/deps/libcps_lr-0a1b.rlib`.
pub struct Dependencies(Vec<String>);

impl Dependencies {
    pub fn of_this_build() -> Self {
        let mut arguments = Vec::new();
        for argument in env::args_os().map(|argument| argument.to_string_lossy().into_owned()) {
            match argument
                .strip_prefix('@')
                .and_then(|file| fs::read_to_string(file).ok())
            {
                Some(lines) => arguments.extend(lines.lines().map(String::from)),
                None => arguments.push(argument),
            }
        }
        Self::from_arguments(&arguments)
    }

    fn from_arguments(arguments: &[String]) -> Self {
        let separate = arguments
            .windows(2)
            .filter(|pair| pair[0] == "--extern")
            .map(|pair| pair[1].as_str());
        let joined = arguments
            .iter()
            .filter_map(|argument| argument.strip_prefix("--extern="));
        Self(separate.chain(joined).map(String::from).collect())
    }

    pub fn facade(&self, stated: Option<&syn::Path>) -> TokenStream {
        stated
            .map(ToTokens::to_token_stream)
            .or_else(|| self.path_of("cps_lr"))
            .unwrap_or(quote!(::cps_lr))
    }

    pub fn logos(&self) -> Option<TokenStream> {
        if self.0.is_empty() {
            Some(quote!(::logos))
        } else {
            self.path_of("logos")
        }
    }

    /// Of several versions, the one under its own name.
    fn path_of(&self, library: &str) -> Option<TokenStream> {
        let names = self.0.iter().filter_map(|dependency| {
            let (name, file) = dependency.split_once('=').unwrap_or((dependency, ""));
            let name = name.rsplit(':').next()?;
            let stem = Path::new(file)
                .file_stem()
                .and_then(|stem| stem.to_str()?.strip_prefix("lib")?.split('-').next());
            (name == library || stem == Some(library)).then_some(name)
        });
        let name = Ident::new_raw(
            names.min_by_key(|&name| name != library)?,
            Span::call_site(),
        );
        Some(quote!(::#name))
    }
}

#[cfg(test)]
mod tests {
    use super::Dependencies;

    fn logos(line: &str) -> Option<String> {
        let arguments: Vec<_> = line.split(' ').map(String::from).collect();
        Dependencies::from_arguments(&arguments)
            .logos()
            .map(|path| path.to_string())
    }

    #[test]
    fn finds_logos_by_its_file() {
        assert_eq!(
            logos("rustc --extern lexer=deps/liblogos-1f.rlib").unwrap(),
            ":: r#lexer"
        );
        assert_eq!(
            logos("rustc --extern=old=liblogos-2.rmeta --extern priv:logos=liblogos-3.rmeta")
                .unwrap(),
            ":: r#logos"
        );
        assert_eq!(
            logos("rustc --extern other=deps/liblogos_extra-1f.rlib"),
            None
        );
        assert_eq!(logos("rust-analyzer-proc-macro-srv").unwrap(), ":: logos");
    }
}
