//! Builds the automaton, and turns what is wrong with a grammar into diagnostics.
