//! Reads `tokens path::Token;` and `rules path::module;`.

use proc_macro2::{Delimiter, TokenStream};

use super::cursor::Cursor;
use super::rust::{angles_end, is_keyword, split_types, type_end};
use super::tree::{Link, LinkKind};
use super::trees::{Trees, flatten};
use crate::diagnostic::{Diagnostic, Place};

impl Cursor<'_> {
    /// Whether the type after `tokens` has no list after it.
    pub(super) fn names_tokens(&self) -> bool {
        let (rest, end) = (self.rest(), type_end(self.rest(), 0));
        let is_over = end == rest.len()
            || rest.is_punct(end, ';')
            || rest.is_punct(end, '#')
            || rest
                .ident(end)
                .is_some_and(|it| it == "pub" || !is_keyword(it));
        end > 0 && is_over && rest.group(end - 1, Delimiter::Brace).is_none()
    }

    pub(super) fn tokens_link(&mut self) -> Option<Link> {
        let ty = self.ty(type_end(self.rest(), 0))?;
        let mut cursor = self
            .reading
            .cursor(flatten(ty.clone()).stream(), self.span());
        let rest = cursor.rest();
        let reference =
            usize::from(rest.is_punct(0, '&')) * (1 + 2 * usize::from(rest.is_punct(1, '\'')));
        let (reference, path) = (cursor.take(reference), cursor.link_path());
        cursor.skip(2 * usize::from(cursor.rest().is_pair(0, ':', ':')));
        let arguments = match cursor.rest() {
            _ if path.is_empty() => None,
            [] => Some(Vec::new()),
            rest @ [_, inner @ .., _] if angles_end(rest, 0) == Some(rest.len()) => {
                Some(split_types(inner).into_iter().map(Trees::stream).collect())
            }
            _ => None,
        };
        let Some(arguments) = arguments else {
            let error = Diagnostic::error(Place::of(ty), "only the path of an enum needs no list");
            return self
                .fail(error.help("list the tokens after their type: `{ \"+\" => pattern }`"));
        };
        let kind = LinkKind::Tokens {
            reference,
            arguments,
        };
        Some(Link { path, kind })
    }

    pub(super) fn rules_link(&mut self) -> Option<Link> {
        let path = match self.eat_group(Delimiter::None) {
            Some(argument) => self
                .reading
                .cursor(flatten(argument.stream()).stream(), argument.span())
                .link_path(),
            None => self.link_path(),
        };
        if path.is_empty() {
            return self.expected("the path of a `#[cps_rules]` module");
        }
        let kind = LinkKind::Rules;
        Some(Link { path, kind })
    }

    /// Names between `::`, or nothing.
    fn link_path(&mut self) -> TokenStream {
        let rest = self.rest();
        let is_segment = |at| {
            rest.ident(at).is_some_and(|it| !is_keyword(it))
                || rest.is_any_word(at, &["crate", "self", "super"])
        };
        let mut last = 2 * usize::from(rest.is_pair(0, ':', ':'));
        if !is_segment(last) {
            return TokenStream::new();
        }
        while rest.is_pair(last + 1, ':', ':') && is_segment(last + 3) {
            last += 3;
        }
        self.take(last + 1)
    }
}
