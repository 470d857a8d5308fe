//! Tokens from a closure that can ask what the parser accepts.

#![allow(missing_docs)]

use core::marker::PhantomData;
use core::ops::Range;

use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::input::{Input, Prospect};
use cps_lr_base::typed::item::TokenItem;

use crate::simulation::shadow::Shadow;
use crate::typed::grammar::{Cached, Grammar};

pub struct Guided<F, L> {
    lexer: F,
    /// It follows the tokens, to answer the lexer. Recovery answers from its own instead.
    shadow: Shadow<'static>,
    lexer_error: PhantomData<fn() -> L>,
}

impl<F, L> Guided<F, L> {
    #[inline]
    pub fn new<T: Cached, Context, Item>(entry: usize, lexer: F) -> Self
    where
        F: FnMut(&dyn Prospect, &mut Context) -> Option<Item>,
    {
        Self {
            lexer,
            shadow: Shadow::new(T::steps(), T::TABLES.start(entry)),
            lexer_error: PhantomData,
        }
    }
}

impl<G, F, Item, L> Input<G> for Guided<F, L>
where
    G: Grammar,
    F: FnMut(&dyn Prospect, &mut G::Context) -> Option<Item>,
    Item: TokenItem<G::Token, L, G::Location>,
{
    type Error = Item::Error;

    const SEES_CONTEXT: bool = G::HAS_CONTEXT;
    const IS_GUIDED: bool = true;

    /// It is not inlined, since each state would get a copy of the shadow's step.
    #[inline(never)]
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        let item = (self.lexer)(&self.shadow, context)?.split(span);
        if let Ok(token) = &item {
            // The typed parser refuses what the shadow does, and reports it.
            let terminal = TerminalId(G::terminal_of(token));
            self.shadow.take_one(G::Terminal::steps(), terminal, ());
        }
        Some(item)
    }

    #[inline]
    fn next_in(
        &mut self,
        prospect: &dyn Prospect,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        Some((self.lexer)(prospect, context)?.split(span))
    }
}
