//! Turns an automaton into a program of functions, parks and calls.
