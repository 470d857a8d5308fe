//! The chunks of a large program. Each is the methods of a type, since those are compiled in the
//! codegen unit of the type's module, yet see all that the user's module does.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{ident, quiet};
use crate::ids::{Id, IdVec};
use crate::machine::ir::ChunkId;

pub struct Chunks {
    undivided: TokenStream,
    chunks: IdVec<ChunkId, TokenStream>,
}

impl Chunks {
    pub fn new(count: usize) -> Self {
        Self {
            undivided: TokenStream::new(),
            chunks: vec![TokenStream::new(); count].into(),
        }
    }

    /// Each chunk in turn, for functions that belong to none.
    pub fn spread(&self, index: usize) -> Option<ChunkId> {
        index.checked_rem(self.chunks.len()).map(ChunkId::new)
    }

    pub fn add(&mut self, chunk: Option<ChunkId>, function: TokenStream) {
        chunk
            .map_or(&mut self.undivided, |chunk| &mut self.chunks[chunk])
            .extend(function);
    }

    pub fn finish(mut self) -> TokenStream {
        for (id, functions) in self.chunks.with_ids() {
            let (module, name) = (module(id), name(id));
            self.undivided
                .extend(quote!(use #module::#name; impl #name { #functions }));
        }
        self.undivided
    }
}

/// These count as modules only outside the anonymous constant.
pub fn modules(count: usize) -> TokenStream {
    let ids = (0..count).map(ChunkId::new);
    let (modules, names, quiet) = (ids.clone().map(module), ids.map(name), quiet());
    quote!(#(#quiet mod #modules { pub struct #names; })*)
}

/// How a call names a function.
pub fn path(chunk: Option<ChunkId>, function: &Ident) -> TokenStream {
    let chunk = chunk.map(name).into_iter();
    quote!(#(#chunk::)* #function)
}

fn name(id: ChunkId) -> Ident {
    ident(&format!("__Chunk{id}"))
}

fn module(id: ChunkId) -> Ident {
    ident(&format!("__chunk_{id}"))
}
