//! What the compiler's arguments tell: what the user's crate calls `cps-lr` and `logos`, whether it
//! has them at all, and whether it is optimised.
//!
//! A macro runs inside the compiler, whose `--extern` arguments say so exactly, with no manifest to
//! parse. An editor's macro server has no such arguments, and there the usual names are assumed.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

const FACADE: &str = "cps_lr";
const FACADE_WITHOUT_HEAP: &str = "cps_lr_direct";

/// The compiler's arguments.
pub struct Invocation(Vec<String>);

struct Dependency<'a> {
    /// What the user's crate calls it.
    name: &'a str,
    /// What it calls itself, if its file tells.
    library: Option<&'a str>,
}

impl Invocation {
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
        Self(arguments)
    }

    pub fn facade(&self, stated: Option<&syn::Path>) -> TokenStream {
        stated
            .map(ToTokens::to_token_stream)
            .or_else(|| self.found_facade().map(Dependency::path))
            .unwrap_or(quote!(::cps_lr))
    }

    /// Whether the crate has only the facade that needs no allocator.
    pub fn lacks_heap(&self) -> bool {
        (self.found_facade()).is_some_and(|it| it.library == Some(FACADE_WITHOUT_HEAP))
    }

    pub fn logos(&self) -> Option<TokenStream> {
        match self.is_of_compiler() {
            true => self.find("logos").map(Dependency::path),
            false => Some(quote!(::logos)),
        }
    }

    /// Whether the crate is known to be built with `opt-level = 0`.
    pub fn is_unoptimised(&self) -> bool {
        let level = |argument: &String| match argument.as_str() {
            "-O" => Some(false),
            other => {
                let option = other
                    .trim_start_matches("-C")
                    .trim_start_matches("--codegen=");
                Some(option.replace('_', "-").strip_prefix("opt-level=")? == "0")
            }
        };
        self.is_of_compiler() && self.0.iter().rev().find_map(level).unwrap_or(true)
    }

    fn is_of_compiler(&self) -> bool {
        self.dependencies().next().is_some()
    }

    /// Each is given as in `--extern parser=target/deps/libcps_lr-0a1b.rlib`.
    fn dependencies(&self) -> impl Iterator<Item = Dependency<'_>> {
        let pairs = self.0.windows(2).filter(|pair| pair[0] == "--extern");
        let joined = self.0.iter().filter_map(|it| it.strip_prefix("--extern="));
        let values = pairs.map(|pair| pair[1].as_str()).chain(joined);
        values.filter_map(|value| {
            let (name, file) = value.split_once('=').unwrap_or((value, ""));
            let stem = Path::new(file).file_stem().and_then(|stem| stem.to_str());
            Some(Dependency {
                name: name.rsplit(':').next()?,
                library: stem.and_then(|stem| stem.strip_prefix("lib")?.split('-').next()),
            })
        })
    }

    fn found_facade(&self) -> Option<Dependency<'_>> {
        self.find(FACADE).or_else(|| self.find(FACADE_WITHOUT_HEAP))
    }

    /// Of several versions, the one under its own name.
    fn find(&self, library: &str) -> Option<Dependency<'_>> {
        let is_it = |it: &Dependency<'_>| it.name == library || it.library == Some(library);
        let versions = self.dependencies().filter(is_it);
        versions.min_by_key(|it| it.name != library)
    }
}

impl Dependency<'_> {
    fn path(self) -> TokenStream {
        let name = Ident::new_raw(self.name, Span::call_site());
        quote!(::#name)
    }
}

#[cfg(test)]
mod tests {
    use super::Invocation;

    fn invocation(line: &str) -> Invocation {
        Invocation(line.split(' ').map(String::from).collect())
    }

    fn logos(line: &str) -> Option<String> {
        invocation(line).logos().map(|path| path.to_string())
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

    #[test]
    fn the_last_level_of_optimisation_counts() {
        for (flags, is_unoptimised) in [
            ("-g", true),
            ("-O", false),
            ("-C opt-level=z", false),
            ("--codegen=opt-level=1", false),
            ("-C opt-level=3 -Copt-level=0", true),
        ] {
            let line = format!("rustc --extern cps_lr {flags}");
            assert_eq!(
                invocation(&line).is_unoptimised(),
                is_unoptimised,
                "{flags}"
            );
        }
        assert!(!invocation("rust-analyzer-proc-macro-srv").is_unoptimised());
    }
}
