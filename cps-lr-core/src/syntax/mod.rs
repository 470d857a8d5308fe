//! Reads the attribute's tokens into a tree with spans.
