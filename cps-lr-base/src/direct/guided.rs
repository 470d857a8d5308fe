//! Tokens from a closure that can ask what a direct parser accepts.
//!
//! The parser marks its stack before each fetch, and a question is a trial on that stack.

use core::marker::PhantomData;
use core::ops::Range;

use super::expectation::Members;
use super::grammar::Bounded;
use super::trial::Stack;
use crate::tables::TerminalId;
use crate::typed::input::{Input, Prospect};
use crate::typed::item::TokenItem;
use crate::typed::language::Language;

pub struct Guided<F, L>(F, PhantomData<fn() -> L>);

impl<F, L> Guided<F, L> {
    #[inline]
    pub fn new<Context, Item>(lexer: F) -> Self
    where
        F: FnMut(&dyn Prospect, &mut Context) -> Option<Item>,
    {
        Self(lexer, PhantomData)
    }
}

impl<G, F, Item, L> Input<G> for Guided<F, L>
where
    G: Language,
    F: FnMut(&dyn Prospect, &mut G::Context) -> Option<Item>,
    Item: TokenItem<G::Token, L, G::Location>,
{
    type Error = Item::Error;

    const IS_GUIDED: bool = true;

    /// There is no token without a prospect, which a direct parser always gives.
    fn next(
        &mut self,
        _: &mut G::Context,
        _: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        None
    }

    #[inline]
    fn next_in(
        &mut self,
        prospect: &dyn Prospect,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        Some((self.0)(prospect, context)?.split(span))
    }
}

/// What a parser with this stack accepts.
pub(super) struct StackProspect<'a, T>(pub Stack<'a>, pub PhantomData<T>);

impl<T: Bounded> Prospect for StackProspect<'_, T> {
    fn accepts(&self, terminal: TerminalId) -> bool {
        let takes = |terminal| self.0.takes::<T>(terminal);
        takes(terminal) || T::TABLES.softened(terminal).is_some_and(takes)
    }

    fn list_expected(&self, add: &mut dyn FnMut(TerminalId)) {
        let terminals = T::TABLES.terminals();
        terminals.filter(|&it| self.accepts(it)).for_each(add);
    }
}

/// All the terminals that `prospect` accepts.
pub fn expected_in<T: Bounded>(prospect: &dyn Prospect) -> Members<T> {
    Members::of(|add| prospect.list_expected(add))
}
