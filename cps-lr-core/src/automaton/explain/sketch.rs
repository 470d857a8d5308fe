//! What a drawing shows of a derivation: the parts that bear on the conflict.

use super::{Derivation, Explainer};
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::IdSet;

pub const POINT: &str = "•";
pub const ELLIPSIS: &str = "…";

pub enum Sketch<'a> {
    Symbol(&'a str),
    Point,
    /// Symbols that are left out for lack of room.
    Gap,
    /// A rule's name, and its contents, of which there is at least one.
    Rule(&'a str, Vec<Sketch<'a>>),
}

impl<'a> Explainer<'a> {
    /// Leaves out the rules that match nothing in these examples, unless they play a part. Those do
    /// that are reduced at the point, that stand just before it, or that are expanded elsewhere.
    pub(super) fn sketches(&self, examples: &[&[Derivation]]) -> Vec<Vec<Sketch<'a>>> {
        let cfg = self.items.cfg;
        let mut idle = self.items.nullable.clone();
        let mut pending = Vec::from_iter(examples.iter().copied().flatten());
        while let Some(tree) = pending.pop() {
            if let Derivation::Rule(production, children) = tree {
                if children.iter().any(|it| matches!(it, Derivation::Leaf(_))) {
                    idle.remove(cfg.productions[*production].lhs);
                }
                pending.extend(children);
            }
        }
        let sketch = |trees: &&[Derivation]| {
            let leaves = Derivation::leaves(trees);
            let mut sketcher = Sketcher {
                explainer: self,
                idle: &idle,
                until_point: leaves.iter().position(Option::is_none),
            };
            sketcher.sketch(trees)
        };
        examples.iter().map(sketch).collect()
    }
}

struct Sketcher<'a, 'b> {
    explainer: &'b Explainer<'a>,
    idle: &'b IdSet<NonterminalId>,
    /// How many leaves are still to come before the point. It is `None` after the point.
    until_point: Option<usize>,
}

impl<'a> Sketcher<'a, '_> {
    fn sketch(&mut self, trees: &[Derivation]) -> Vec<Sketch<'a>> {
        let cfg = self.explainer.items.cfg;
        let mut sketches = Vec::new();
        for tree in trees {
            match tree {
                Derivation::Point => {
                    self.until_point = None;
                    sketches.push(Sketch::Point);
                }
                Derivation::Leaf(symbol) => {
                    self.until_point = self.until_point.map(|it| it.saturating_sub(1));
                    let is_idle =
                        matches!(*symbol, Symbol::Nonterminal(id) if self.idle.contains(id));
                    if !is_idle || self.until_point == Some(0) {
                        sketches.push(Sketch::Symbol(cfg.spelling(*symbol)));
                    }
                }
                Derivation::Rule(production, children) => {
                    let mut inside = self.sketch(children);
                    if inside.is_empty() && self.until_point.is_some() {
                        inside.push(Sketch::Symbol("ε"));
                    }
                    if !inside.is_empty() {
                        let rule = &cfg.nonterminals[cfg.productions[*production].lhs];
                        sketches.push(Sketch::Rule(&rule.name, inside));
                    }
                }
            }
        }
        sketches
    }
}

impl<'a> Sketch<'a> {
    /// The top line of the drawing of `sketches`.
    pub fn words(sketches: &[Self]) -> Vec<&'a str> {
        let (mut words, mut pending) = (Vec::new(), Vec::from_iter(sketches.iter().rev()));
        while let Some(sketch) = pending.pop() {
            match sketch {
                Self::Symbol(name) => words.push(*name),
                Self::Point => words.push(POINT),
                Self::Gap => words.push(ELLIPSIS),
                Self::Rule(_, inside) => pending.extend(inside.iter().rev()),
            }
        }
        words
    }

    /// Keeps `radius` symbols on each side of the point, and puts a gap for those beyond.
    pub fn crop(sketches: &[Self], radius: usize) -> Vec<Self> {
        let words = Self::words(sketches);
        let point = words.iter().position(|&it| it == POINT).unwrap_or(0);
        Self::crop_from(sketches, &mut 0, &|index| index.abs_diff(point), radius)
    }

    fn crop_from(
        sketches: &[Self],
        index: &mut usize,
        distance: &dyn Fn(usize) -> usize,
        radius: usize,
    ) -> Vec<Self> {
        let mut kept = Vec::new();
        for sketch in sketches {
            let word = match sketch {
                Self::Rule(name, inside) => {
                    let inside = Self::crop_from(inside, index, distance, radius);
                    match inside[..] {
                        [] | [Self::Gap] => kept.extend(inside),
                        _ => kept.push(Self::Rule(name, inside)),
                    }
                    continue;
                }
                Self::Symbol(name) => Self::Symbol(name),
                Self::Point => Self::Point,
                Self::Gap => Self::Gap,
            };
            match distance(*index).checked_sub(radius + 1) {
                None => kept.push(word),
                Some(0) => kept.push(Self::Gap),
                Some(_) => {}
            }
            *index += 1;
        }
        kept
    }
}
