//! The value and the spans that a tree should have, worked out from the tree alone.

use std::fmt;
use std::ops::Range;

use cps_lr_core::cfg::{ProductionId, Symbol, TerminalId};
use cps_lr_oracle::interpreter::Tree;

use crate::case::{Case, Form, Part, Style, Type};

/// What the lexer yields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Token(TerminalId),
    Unlisted,
    LexerError,
}

/// As `guest/support.rs` reads it.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(id) => id.fmt(f),
            Self::Unlisted => f.write_str("?"),
            Self::LexerError => f.write_str("!"),
        }
    }
}

/// A token with what `guest/support.rs` gives it, or one that recovery made.
#[derive(Clone)]
pub struct Leaf {
    pub input: Input,
    pub text: String,
    pub span: Range<usize>,
}

pub fn leaves(input: &[Input]) -> Vec<Leaf> {
    let leaf = |(index, &input)| Leaf {
        input,
        text: format!("@{index}"),
        span: 3 * index + 1..3 * index + 3,
    };
    input.iter().enumerate().map(leaf).collect()
}

/// The empty span after the last of `leaves`.
pub fn after(leaves: &[Leaf]) -> Range<usize> {
    let end = leaves.last().map_or(0, |leaf| leaf.span.end);
    end..end
}

pub struct Meaning {
    pub value: String,
    /// What each action makes and the span of its alternative, from the leaves up.
    pub actions: Vec<(String, Range<usize>)>,
}

pub fn of(case: &Case, tree: &Tree, leaves: &[Leaf]) -> Meaning {
    let mut walk = Walk {
        case,
        leaves,
        passed: 0,
        last_end: 0,
        actions: Vec::new(),
    };
    let value = walk.visit(tree).0;
    let actions = walk.actions;
    Meaning { value, actions }
}

struct Walk<'a> {
    case: &'a Case,
    leaves: &'a [Leaf],
    passed: usize,
    last_end: usize,
    actions: Vec<(String, Range<usize>)>,
}

impl Walk<'_> {
    /// A span runs from the first token to the last, or is empty at the end of the token before.
    /// With `empty_spans = next`, an empty rule moves that end.
    fn visit(&mut self, tree: &Tree) -> (String, Range<usize>) {
        let (id, children) = match tree {
            Tree::Node(id, children) => (*id, children),
            Tree::Leaf(terminal, index) => {
                self.passed += 1;
                let Leaf { text, span, .. } = self.leaves[*index].clone();
                self.last_end = span.end;
                return (self.typed(Symbol::Terminal(*terminal), text), span);
            }
        };
        let (first, rule) = (self.passed, self.case.cfg.productions[id].lhs);
        let is_empty = !self.is_inlined(tree) && children.iter().all(|it| self.vanishes(it));
        if is_empty && self.case.moves_empty_spans() {
            self.last_end = self.next_start();
        }
        let children = Vec::from_iter(children.iter().map(|child| self.visit(child)));
        let mut span = self.last_end..self.last_end;
        if first < self.passed {
            span.start = self.leaves[first].span.start;
        }
        let next_start = self.next_start();
        let text = match (self.case.forms[rule], &self.case.styles[id], &children[..]) {
            (Form::List(..), _, [item]) => format!("[{}]", item.0),
            (Form::List(..), _, [list, .., item]) => {
                format!("{} {}]", list.0.strip_suffix(']').unwrap(), item.0)
            }
            (_, Style::Pass(at), _) => at.map_or(String::new(), |at| children[at].0.clone()),
            (_, Style::Action(parts), _) => {
                let parts = parts.iter().map(|part| match *part {
                    Part::Value(at) => children[at].0.clone(),
                    Part::SpanOf(at) => format!("{:?}", children[at].1),
                    Part::Span => format!("{span:?}"),
                    Part::NextStart => format!("{:?}", next_start..next_start),
                });
                let text = format!("p{id}({})", Vec::from_iter(parts).join(" "));
                self.actions.push((text.clone(), span.clone()));
                text
            }
        };
        (self.typed(Symbol::Nonterminal(rule), text), span)
    }

    fn next_start(&self) -> usize {
        let next = self.leaves.get(self.passed);
        next.map_or(self.last_end, |next| next.span.start)
    }

    fn is_inlined(&self, tree: &Tree) -> bool {
        let form = |id: ProductionId| self.case.forms[self.case.cfg.productions[id].lhs];
        matches!(tree, Tree::Node(id, _) if form(*id) == Form::Inlined)
    }

    /// Whether inlining leaves no symbol of it.
    fn vanishes(&self, tree: &Tree) -> bool {
        self.is_inlined(tree)
            && matches!(tree, Tree::Node(_, children) if children.iter().all(|it| self.vanishes(it)))
    }

    fn typed(&self, symbol: Symbol, text: String) -> String {
        match self.case.type_of(symbol) {
            Type::Unit => "_".into(),
            _ => text,
        }
    }
}
