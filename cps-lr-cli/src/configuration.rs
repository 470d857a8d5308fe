//! `--cfg`: decides the conditions that the macro leaves to rustc.

use std::env::consts;

use cps_lr_core::diagnostic::{Diagnostic, Place};
use cps_lr_core::syntax;
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, LitStr, Token};

use crate::trees::{attributes, is_word};

#[derive(clap::Args, Clone, Default)]
pub struct Configuration {
    /// Take this condition to hold, as rustc's option does: `test`, or `feature="extras"`
    #[arg(long = "cfg", value_name = "SPEC", value_parser = Setting::parse)]
    given: Vec<Setting>,
}

#[derive(Clone, PartialEq)]
struct Setting {
    name: String,
    value: Option<String>,
}

impl Setting {
    /// The quotes may be left out, since a shell would take them.
    fn parse(text: &str) -> Result<Self, &'static str> {
        let (name, value) = match text.split_once('=') {
            Some((name, value)) => (name, Some(value.trim())),
            None => (text, None),
        };
        let name = Ident::parse_any.parse_str(name);
        let unquoted = |it: &str| syn::parse_str(it).map_or(it.into(), |it: LitStr| it.value());
        Ok(Self {
            name: (name
                .map_err(|_| "expected `name` or `name=\"value\"`")?
                .unraw())
            .to_string(),
            value: value.map(unquoted),
        })
    }

    fn describes_target(&self) -> bool {
        ["unix", "windows"].contains(&&*self.name) || self.name.starts_with("target_")
    }

    fn holds_on_this_machine(&self) -> bool {
        let Some(value) = &self.value else {
            return self.name == consts::FAMILY;
        };
        match self.name.as_str() {
            "target_family" => value == consts::FAMILY,
            "target_os" => value == consts::OS,
            "target_arch" => value == consts::ARCH,
            "target_pointer_width" => *value == usize::BITS.to_string(),
            "target_endian" if cfg!(target_endian = "big") => value == "big",
            "target_endian" => value == "little",
            _ => false,
        }
    }
}

impl Configuration {
    /// A module or an enum with its conditions resolved.
    pub fn apply(&self, item: &TokenStream) -> Result<TokenStream, Box<Diagnostic>> {
        let conditions = syntax::conditions(item);
        if conditions.is_empty() {
            return Ok(item.clone());
        }
        let mut holding = Vec::new();
        for condition in conditions {
            if self.holds(&condition)? {
                holding.push(condition);
            }
        }
        Ok(syntax::configure(item, &holding))
    }

    /// Whether no `#[cfg]` among the attributes that begin `item` is known to be false.
    pub fn enables(&self, item: &[TokenTree]) -> bool {
        attributes(item).all(|attribute| match &attribute[..] {
            [name, TokenTree::Group(condition)] if is_word(name, "cfg") => {
                self.holds(&condition.stream()).unwrap_or(true)
            }
            _ => true,
        })
    }

    pub fn holds(&self, condition: &TokenStream) -> Result<bool, Box<Diagnostic>> {
        let whole = |input: ParseStream<'_>| match self.list(input)?[..] {
            [only] => Ok(only),
            _ => Err(input.error("expected one condition")),
        };
        whole.parse2(condition.clone()).map_err(|error| {
            Diagnostic::error(Place::of(condition), "this is not a condition")
                .note(error.to_string())
                .into()
        })
    }

    fn list(&self, input: ParseStream<'_>) -> syn::Result<Vec<bool>> {
        let mut values = Vec::new();
        while !input.is_empty() {
            values.push(self.predicate(input)?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(values)
    }

    fn predicate(&self, input: ParseStream<'_>) -> syn::Result<bool> {
        if let Some(literal) = input.parse::<Option<syn::LitBool>>()? {
            return Ok(literal.value);
        }
        let name = Ident::parse_any(input)?.unraw().to_string();
        if input.peek(syn::token::Paren) {
            let operands;
            syn::parenthesized!(operands in input);
            return match (name.as_str(), &self.list(&operands)?[..]) {
                ("all", values) => Ok(!values.contains(&false)),
                ("any", values) => Ok(values.contains(&true)),
                ("not", [only]) => Ok(!only),
                _ => Err(operands.error("expected `all(…)`, `any(…)`, or `not` of one condition")),
            };
        }
        let value = match input.parse::<Option<Token![=]>>()? {
            Some(_) => Some(input.parse::<LitStr>()?.value()),
            None => None,
        };
        let setting = Setting { name, value };
        let is_for_this_machine = !self.given.iter().any(Setting::describes_target);
        Ok(self.given.contains(&setting) || is_for_this_machine && setting.holds_on_this_machine())
    }
}
