//! Generalised LR: builds a forest on the tables, then drives the typed parser down a derivation.

/// What users see.
pub mod api {
    /// The alternatives that compete for a text.
    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Ambiguity {}
}

/// What generated code and the command call.
pub mod private {
    pub use super::api::Ambiguity;
}
