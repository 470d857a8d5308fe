//! The parts of a large program. Each is the methods of a type, since those are compiled in the
//! codegen unit of the type's module, yet see all that the user's module does.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{ident, quiet};
use crate::ids::{Id, IdVec};
use crate::machine::ir::PartId;

pub struct Parts {
    undivided: TokenStream,
    parts: IdVec<PartId, TokenStream>,
}

impl Parts {
    pub fn new(count: usize) -> Self {
        Self {
            undivided: TokenStream::new(),
            parts: vec![TokenStream::new(); count].into(),
        }
    }

    /// Each part in turn, for functions that belong to none.
    pub fn spread(&self, index: usize) -> Option<PartId> {
        index.checked_rem(self.parts.len()).map(PartId::new)
    }

    pub fn add(&mut self, part: Option<PartId>, function: TokenStream) {
        part.map_or(&mut self.undivided, |part| &mut self.parts[part])
            .extend(function);
    }

    pub fn finish(mut self) -> TokenStream {
        for (id, functions) in self.parts.with_ids() {
            let name = name(id);
            self.undivided
                .extend(quote!(impl #name::Part { #functions }));
        }
        self.undivided
    }
}

/// These count as modules only outside the anonymous constant.
pub fn modules(count: usize) -> TokenStream {
    let (names, quiet) = ((0..count).map(|index| name(PartId::new(index))), quiet());
    quote!(#(#quiet mod #names { pub struct Part; })*)
}

/// How a call names a function.
pub fn path(part: Option<PartId>, function: &Ident) -> TokenStream {
    let part = part.map(name).into_iter();
    quote!(#(#part::Part::)* #function)
}

fn name(id: PartId) -> Ident {
    ident(&format!("__part_{id}"))
}
