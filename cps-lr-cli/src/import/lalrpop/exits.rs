//! Finds the ways in which an action can end.

use cps_lr_core::grammar::PLAIN_MACROS;
use proc_macro2::TokenStream;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, Expr, Item, Macro, Stmt};

use super::rust::words;
use crate::trees::overlong_run;

/// The exits before the end of an action. Those of its closures and functions are not its own.
#[derive(Default)]
pub struct Exits<'a> {
    pub returns: Vec<&'a syn::ExprReturn>,
    /// The operand of each `?`.
    pub tried: Vec<&'a Expr>,
    /// The arguments of a macro hold a `return` or a `?`.
    pub has_exit_in_macro: bool,
    /// It calls a macro that could expand to an exit.
    pub has_unknown_macro: bool,
}

/// It is `None` for code that is not an expression, or on which `syn` might recurse too deep.
pub fn parse(code: &str) -> Option<Expr> {
    let tokens: TokenStream = code.parse().ok()?;
    overlong_run([tokens.clone()])
        .is_none()
        .then(|| syn::parse2(tokens).ok())?
}

pub fn may_exit(code: &str) -> bool {
    code.contains('?') || words(code).any(|it| it == "return")
}

impl<'a> Exits<'a> {
    pub fn of(action: &'a Expr) -> Self {
        let mut exits = Self::default();
        exits.visit_expr(action);
        exits
    }

    pub fn is_empty(&self) -> bool {
        self.returns.is_empty() && self.tried.is_empty() && !self.has_exit_in_macro
    }
}

impl<'a> Visit<'a> for Exits<'a> {
    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::Closure(_) | Expr::Async(_) => return,
            Expr::Return(it) => self.returns.push(it),
            Expr::Try(it) => self.tried.push(&it.expr),
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_item(&mut self, _: &'a Item) {}

    fn visit_macro(&mut self, call: &'a Macro) {
        let code = call.tokens.to_string();
        let mut lexemes = crate::lalrpop::scanner::all(&code);
        self.has_exit_in_macro |= lexemes.any(|it| it.text == "?" || it.text == "return");
        self.has_unknown_macro |= !PLAIN_MACROS.iter().any(|it| call.path.is_ident(it));
    }
}

/// The expressions that can give `expression` its value: the ends of its blocks and branches.
pub fn tails(expression: &Expr) -> Vec<&Expr> {
    let branches = match expression {
        Expr::Block(it) if it.label.is_none() => tail_of(&it.block).map(|it| vec![it]),
        Expr::Match(it) => Some(it.arms.iter().map(|arm| &*arm.body).collect()),
        Expr::If(it) => (tail_of(&it.then_branch).zip(it.else_branch.as_ref()))
            .map(|(then, otherwise)| vec![then, &otherwise.1]),
        _ => None,
    };
    branches.map_or(vec![expression], |all| {
        all.into_iter().flat_map(tails).collect()
    })
}

/// Under `#[cfg]` an earlier statement can be the tail, so such a block has none that is known.
fn tail_of(block: &Block) -> Option<&Expr> {
    struct Conditions(bool);
    impl Visit<'_> for Conditions {
        fn visit_attribute(&mut self, attribute: &Attribute) {
            self.0 |= attribute.path().is_ident("cfg");
        }
        fn visit_block(&mut self, _: &Block) {}
    }
    let Some(Stmt::Expr(tail, None)) = block.stmts.last() else {
        return None;
    };
    let mut conditions = Conditions(false);
    conditions.visit_expr(tail);
    (!conditions.0).then_some(tail)
}
