//! One function for each guard, which runs an alternative's recipe or a catcher's.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::recipes::{Caller, guard_name};
use super::{Emitter, ident, quiet};
use crate::grammar::{
    Attempt, Failure, Guard, GuardId, GuardedValue, Operand, Operation, Type, TypeId,
};

impl Emitter<'_> {
    pub(super) fn guards(&self) -> TokenStream {
        let guards = self
            .compiled
            .iter()
            .flat_map(|it| it.rules.guards.with_ids());
        guards.map(|(id, guard)| self.guard(id, guard)).collect()
    }

    pub(super) fn has_guards(&self) -> bool {
        self.compiled.is_some_and(|it| !it.rules.guards.is_empty())
    }

    pub(super) fn is_fallible(&self, ty: TypeId) -> bool {
        matches!(self.surface.types[ty], Type::Fallible(_))
    }

    fn guard(&self, id: GuardId, guard: &Guard) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (name, error, quiet) = (guard_name(id), self.action_error_type(), quiet());
        let context = self.has_context().then(|| self.context_type()).into_iter();
        let (location, extent) = (self.location_type(), self.types.extent());
        let values = guard.values.iter().map(|value| {
            let (name, ty) = (value_name(value.position), self.types.get(value.ty));
            quote!(#name: #ty)
        });
        let extents = guard.extents.iter().map(operand);
        let result = self.result_type(self.types.get(guard.result).clone(), guard.failure);
        let body = self.guard_body(guard);
        quote! {
            #[inline]
            #quiet
            fn #name #generics (
                __errors: &mut __rt::ActionErrors<#error, #location>,
                #(__context: &mut #context,)*
                #(#values,)*
                #(#extents: #extent,)*
            ) -> #result #where_clause {
                #body
            }
        }
    }

    /// Matches on the values that can have failed. Of several failures, the first counts.
    fn guard_body(&self, guard: &Guard) -> TokenStream {
        let tested = Vec::from_iter(guard.values.iter().filter(|it| self.is_fallible(it.ty)));
        let own = self.attempt(guard, &guard.own, guard.catcher.as_ref());
        if tested.is_empty() {
            return own;
        }
        let (failure, mut arms) = (value_name(guard.length), TokenStream::new());
        for failed in &tested {
            let pattern = |catcher: Option<&Attempt>| {
                let part = |&&GuardedValue { position, .. }: &&GuardedValue| {
                    let name = value_name(position);
                    let is_needed = catcher.is_some_and(|it| it.recipe.takes(position));
                    if position == failed.position {
                        quote!(__rt::Err(#failure))
                    } else if position < failed.position || is_needed {
                        quote!(__rt::Ok(#name))
                    } else {
                        quote!(_)
                    }
                };
                let parts = tested.iter().map(part);
                quote!((#(#parts,)*))
            };
            for catcher in &failed.catchers {
                let (pattern, body) = (pattern(Some(catcher)), self.attempt(guard, catcher, None));
                arms.extend(quote!(#pattern => { #body }));
            }
            if failed.may_escape {
                let (pattern, body) = (pattern(None), escape(guard));
                arms.extend(quote!(#pattern => #body,));
            }
        }
        let names = Vec::from_iter(tested.iter().map(|it| value_name(it.position)));
        quote! {
            match (#(#names,)*) {
                (#(__rt::Ok(#names),)*) => { #own }
                #arms
            }
        }
    }

    /// Statements that end with the guard's result.
    fn attempt(&self, guard: &Guard, attempt: &Attempt, catcher: Option<&Attempt>) -> TokenStream {
        let mut code = TokenStream::new();
        for (id, step) in attempt.recipe.steps.with_ids() {
            let operands = Vec::from_iter(step.operands.iter().map(operand));
            let if_full = (Caller::Guard, quote!(return __rt::Err(__rt::Full);));
            let list = self.list_with_item(&step.operation, &operands, if_full);
            let mut value =
                list.unwrap_or_else(|| self.operation(&step.operation, &operands, Caller::Guard));
            if let Operation::Action { id, .. } = step.operation
                && self.surface.actions[id].failure == Some(Failure::UsersError)
            {
                value = match attempt.is_recoverable {
                    true => self.recover(guard, &value, catcher),
                    false => quote!(#value?),
                };
            }
            let name = operand(&Operand::Step(id));
            code.extend(quote!(let #name = #value;));
        }
        let value = operand(&attempt.recipe.result);
        code.extend(match self.is_fallible(guard.result) {
            true => go_on(guard, quote!(__rt::Ok(#value))),
            false => go_on(guard, value),
        });
        code
    }

    /// The value of `call`. If that fails and the error is collected, the guard returns early.
    fn recover(&self, guard: &Guard, call: &TokenStream, catcher: Option<&Attempt>) -> TokenStream {
        let (failure, whole) = (
            value_name(guard.length),
            operand(&Operand::Extent(0..guard.length)),
        );
        let rest = catcher.map_or_else(|| escape(guard), |it| self.attempt(guard, it, None));
        quote! {
            match #call {
                __rt::Ok(__value) => __value,
                __rt::Err(__error) => {
                    let #failure = __errors.add::<__terminal::Terminal>(__error, #whole, |__error, __out| {
                        use __rt::{ByDisplay as _, WithoutDisplay as _};
                        (&&__rt::Describer(__error)).describe(__out)
                    })?;
                    return { #rest };
                }
            }
        }
    }
}

/// The guard's result, where it passes the failure on.
fn escape(guard: &Guard) -> TokenStream {
    let failure = value_name(guard.length);
    go_on(guard, quote!(__rt::Err(#failure)))
}

/// The guard's result, where it does not stop the parser.
fn go_on(guard: &Guard, value: TokenStream) -> TokenStream {
    match guard.failure {
        Some(_) => quote!(__rt::Ok(#value)),
        None => value,
    }
}

fn operand(operand: &Operand) -> TokenStream {
    match operand {
        Operand::Unit => quote!(()),
        Operand::Symbol(position) => value_name(*position).into_token_stream(),
        Operand::Step(step) => ident(&format!("__step{step}")).into_token_stream(),
        Operand::Extent(run) => {
            ident(&format!("__extent{}_{}", run.start, run.end)).into_token_stream()
        }
        Operand::NextStart(at) => ident(&format!("__next_start{at}")).into_token_stream(),
    }
}

fn value_name(position: usize) -> Ident {
    ident(&format!("__symbol{position}"))
}
