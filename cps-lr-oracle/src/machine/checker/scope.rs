//! What is known at one point of a function.

use cps_lr_core::machine::Source;
use cps_lr_core::machine::ir::{
    Cell, Field, Function, Lookahead, Position, Variable, VariableType, variables_of,
};

pub type Checked = Result<(), String>;

pub fn require(holds: bool, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(fault.into()) }
}

pub fn require_fields(cell: &Cell, fields: impl Iterator<Item = Field>) -> Checked {
    let found = cell.variables.iter().map(|variable| variable.field);
    require(found.eq(fields), "a cell has the wrong types")
}

#[derive(Clone)]
pub struct Scope<'a> {
    pub source: Source<'a>,
    function: &'a Function,
    /// The highest position at which a continuation in scope begins.
    pub top: Position,
    pub lookahead: Lookahead,
    /// The last move was a shift, so its token can be read.
    pub has_shifted: bool,
    live: Vec<Variable>,
    moved: Vec<Variable>,
}

impl<'a> Scope<'a> {
    /// It has the parameters under `top`.
    pub fn at(
        source: Source<'a>,
        function: &'a Function,
        top: Position,
        lookahead: Lookahead,
    ) -> Result<Self, String> {
        let cells = function.parameters.get(..top.0);
        Ok(Self {
            source,
            function,
            top,
            lookahead,
            has_shifted: false,
            live: variables_of(cells.ok_or("a join begins above its function's state")?),
            moved: Vec::new(),
        })
    }

    pub fn define(&mut self, variable: Variable) -> Checked {
        let is_same = |it: &Variable| (it.number, it.field) == (variable.number, variable.field);
        require(
            variable.number >= self.function.first_local(),
            "a variable hides a parameter",
        )?;
        require(
            !self.live.iter().any(is_same),
            "a variable is defined twice",
        )?;
        self.moved.retain(|it| !is_same(it));
        self.live.push(variable);
        Ok(())
    }

    pub fn define_all(&mut self, variables: &[Variable]) -> Checked {
        variables.iter().try_for_each(|&it| self.define(it))
    }

    /// Moves a value, or copies any other variable.
    pub fn consume(&mut self, variable: Variable) -> Checked {
        require(!self.moved.contains(&variable), "a value is used twice")?;
        let index = self.live.iter().position(|&live| live == variable);
        let index = index.ok_or("a variable is not in scope")?;
        if let VariableType::Value(_) = variable.ty() {
            self.moved.push(self.live.remove(index));
        }
        Ok(())
    }

    pub fn consume_all(&mut self, variables: &[Variable]) -> Checked {
        variables.iter().try_for_each(|&it| self.consume(it))
    }

    /// The values that must still be used. `()` need not be.
    pub fn unused(&self) -> Vec<Variable> {
        self.must_use(&self.live)
    }

    fn must_use(&self, variables: &[Variable]) -> Vec<Variable> {
        let must_use = |it: &Variable| matches!(it.ty(), VariableType::Value(ty) if !self.source.surface.is_unit(ty));
        variables.iter().copied().filter(must_use).collect()
    }

    /// Requires that the values left are just those of the parameters under `position`.
    pub fn require_only_under(&self, position: Position) -> Checked {
        let waiting = self.must_use(&variables_of(&self.function.parameters[..position.0]));
        let unused = self.unused();
        require(
            waiting.iter().all(|it| unused.contains(it)),
            "a value is used, but a continuation still needs it",
        )?;
        require(unused.len() == waiting.len(), "a value is lost")
    }

    /// Goes on after an inner scope: what that has moved is gone, and so are its own variables.
    pub fn leave(&mut self, inner: &Self) {
        let (live, moved): (Vec<_>, Vec<_>) =
            self.live.iter().partition(|it| inner.live.contains(it));
        self.live = live;
        self.moved.extend(moved);
    }

    pub fn require_lookahead(&self, expected: Lookahead) -> Checked {
        let suits = self.lookahead == expected
            || (self.lookahead, expected) == (Lookahead::Fetched, Lookahead::Either);
        match suits {
            true => Ok(()),
            false => Err(format!(
                "the lookahead is {:?}, not {expected:?}",
                self.lookahead
            )),
        }
    }
}
