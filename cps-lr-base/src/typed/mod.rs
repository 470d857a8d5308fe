//! What the generated state functions run on, in both styles of parser.

pub mod continuation;
pub mod converted;
pub mod fault;
pub mod input;
pub mod item;
pub mod language;
pub mod lookahead;
pub mod slots;
pub mod stack_address;
pub mod top;
pub mod values;
