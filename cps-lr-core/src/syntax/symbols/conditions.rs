//! Reads the condition in `#[if(..)]`. Its operators bind as they do in Rust.

use proc_macro2::{Delimiter, Group};

use super::Around;
use crate::diagnostic::Diagnostic;
use crate::syntax::attributes::RawAttribute;
use crate::syntax::cursor::Cursor;
use crate::syntax::tree::{Condition, Test};
use crate::syntax::trees::Trees;

impl Cursor<'_> {
    pub(super) fn condition(&self, raw: &RawAttribute, around: Around<'_>) -> Option<Condition> {
        match &raw.arguments {
            Some(group) => self.parenthesised_condition(group, around),
            None => self.fail(Diagnostic::error(
                raw.name.as_ref()?.span(),
                "expected `#[if(…)]`",
            )),
        }
    }

    fn parenthesised_condition(&self, group: &Group, around: Around<'_>) -> Option<Condition> {
        let mut cursor = self.reading.enter(group);
        let mut any = Vec::new();
        while any.is_empty() || cursor.eat_pair('|', '|') {
            let mut all = Vec::new();
            while all.is_empty() || cursor.eat_pair('&', '&') {
                all.push(cursor.operand(around)?);
            }
            any.push(Condition::All(all));
        }
        if !cursor.is_at_end() {
            let help = "a condition is made of `P`, `!P`, `P == symbol` and `P != symbol`";
            return self.fail(cursor.mismatch("`&&`, `||` or `)`").help(help));
        }
        Some(Condition::Any(any))
    }

    fn operand(&mut self, around: Around<'_>) -> Option<Condition> {
        let mut negations = 0_usize;
        while self.eat('!') {
            negations += 1;
        }
        let operand = if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
            self.parenthesised_condition(&group, around)?
        } else {
            let (parameter, mut compared) = (self.ident("a parameter")?, None);
            let differs = self.rest().is_punct(0, '!');
            if negations == 0 && (self.eat_pair('=', '=') || self.eat_pair('!', '=')) {
                compared = Some(self.symbol(around)?);
                negations = differs.into();
            }
            Condition::Test(Test {
                parameter,
                compared,
            })
        };
        Some(match negations % 2 {
            0 => operand,
            _ => Condition::Not(Box::new(operand)),
        })
    }
}
