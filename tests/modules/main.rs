//! Conditions, tokens that are declared once, and grammars in several modules.

mod conditions;
