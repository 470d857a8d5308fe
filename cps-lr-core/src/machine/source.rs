//! What the machine stage is given.

use crate::automaton::Automaton;
use crate::grammar::{Rules, Surface};
use crate::options::Options;

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub surface: &'a Surface,
    pub rules: &'a Rules,
    pub automaton: &'a Automaton,
    pub options: &'a Options,
}
