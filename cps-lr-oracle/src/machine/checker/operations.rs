//! Checks operations.
//!
//! Two spellings can name one Rust type, which only rustc can tell. So an operation may take a
//! semantic value of any type, while a cell must have just the types of its symbol.

use cps_lr_core::grammar::{Operation, Type};
use cps_lr_core::machine::ir::{self, Atom, Lookahead, Op, StackOp, Value, Variable, VariableType};

use super::scope::{Checked, Scope, require};

/// The type of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Value,
    Extent,
    Offset,
    Terminal,
    Count,
}

impl Sort {
    fn of(variable: Variable) -> Self {
        match variable.ty() {
            VariableType::Value(_) => Self::Value,
            VariableType::Offset => Self::Offset,
            VariableType::Terminal => Self::Terminal,
            VariableType::Count => Self::Count,
        }
    }

    fn require(self, expected: Self) -> Checked {
        require(self == expected, "an operand has the wrong type")
    }
}

pub fn check(ops: &[Op], scope: &mut Scope<'_>) -> Checked {
    ops.iter().try_for_each(|op| check_op(op, scope))
}

fn check_op(op: &Op, scope: &mut Scope<'_>) -> Checked {
    let mut change_lookahead = |from, to| {
        scope.require_lookahead(from)?;
        (scope.lookahead, scope.has_shifted) = (to, *op == Op::Shift);
        Ok(())
    };
    match op {
        Op::Fetch(_) => change_lookahead(Lookahead::Unfetched, Lookahead::Fetched),
        Op::ClearLookahead => change_lookahead(Lookahead::Unfetched, Lookahead::Either),
        Op::Shift => change_lookahead(Lookahead::Fetched, Lookahead::Unfetched),
        Op::IfUnfetched(ops) => {
            change_lookahead(Lookahead::Either, Lookahead::Unfetched)?;
            check(ops, scope)?;
            scope.require_lookahead(Lookahead::Fetched)
        }
        Op::SkipGap => scope.require_lookahead(Lookahead::Fetched),
        Op::Reduce(_, ops) => check(ops, scope),
        Op::Let(variable, value) => {
            sort_of_value(value, scope)?.require(Sort::of(*variable))?;
            scope.define(*variable)
        }
        Op::Drop(variable) => scope.consume(*variable),
        Op::Choose {
            terminal,
            results,
            cases,
        } => {
            consume(*terminal, scope)?.require(Sort::Terminal)?;
            let mut ends = cases.iter().map(|case| run_inner(&case.1, results, scope));
            let first = ends.next().ok_or("a choice has no case")??;
            for end in ends {
                require(end?.unused() == first.unused(), "a case loses a value")?;
            }
            scope.leave(&first);
            require(first.unused() == scope.unused(), "a case loses a value")?;
            scope.define_all(results)
        }
        Op::Iterate {
            count,
            carried,
            body,
        } => {
            consume(*count, scope)?.require(Sort::Count)?;
            let (end, mut rest) = (run_inner(body, carried, scope)?, scope.clone());
            rest.consume_all(carried)?;
            require(
                end.unused() == rest.unused(),
                "a loop loses a value or uses one twice",
            )
        }
        Op::Stack(StackOp::Fetch(bounce)) => {
            change_lookahead(Lookahead::Unfetched, Lookahead::Fetched)?;
            check_suspension(bounce, scope)
        }
        Op::Stack(StackOp::Suspend { bounce, .. }) => check_suspension(bounce, scope),
        Op::Stack(StackOp::Unpark(variable)) => scope.define(*variable),
        Op::Stack(StackOp::StoreLookahead | StackOp::Mark(_)) => {
            scope.require_lookahead(Lookahead::Fetched)
        }
        Op::Stack(StackOp::PushOrigin { .. } | StackOp::UnparkOrigins(_)) | Op::Trace(_) => Ok(()),
    }
}

fn check_suspension(bounce: &ir::Bounce, scope: &Scope<'_>) -> Checked {
    if !scope.source.options.has_push_parser() {
        return require(bounce.variables.is_empty(), "a value is parked in vain");
    }
    let mut parked = scope.clone();
    parked.consume_all(&bounce.variables)?;
    require(parked.unused().is_empty(), "a suspension loses a value")
}

/// The scope at the end of `inner`, whose results must suit the variables that get them.
fn run_inner<'a>(
    inner: &ir::Sequence,
    targets: &[Variable],
    outer: &Scope<'a>,
) -> Result<Scope<'a>, String> {
    let mut scope = outer.clone();
    check(&inner.ops, &mut scope)?;
    let types = |variables: &[Variable]| Vec::from_iter(variables.iter().map(|it| it.ty()));
    require(
        types(&inner.results) == types(targets),
        "results have the wrong types",
    )?;
    scope.consume_all(&inner.results)?;
    Ok(scope)
}

fn consume(variable: Variable, scope: &mut Scope<'_>) -> Result<Sort, String> {
    scope.consume(variable)?;
    Ok(Sort::of(variable))
}

fn of_shifted_token(sort: Sort, scope: &Scope<'_>) -> Result<Sort, String> {
    require(scope.has_shifted, "no token was just shifted")?;
    Ok(sort)
}

fn sort_of_value(value: &Value, scope: &mut Scope<'_>) -> Result<Sort, String> {
    match value {
        Value::Atom(atom) => sort_of_atom(atom, scope),
        Value::TokenValue(_) => of_shifted_token(Sort::Value, scope),
        Value::TokenTerminal => of_shifted_token(Sort::Terminal, scope),
        Value::Increment(None) => Ok(Sort::Count),
        Value::Increment(Some(count)) => {
            consume(*count, scope)?.require(Sort::Count)?;
            Ok(Sort::Count)
        }
        Value::Build {
            operation,
            operands,
            fails_at,
        } => {
            let sorts = operands.iter().map(|operand| sort_of_atom(operand, scope));
            let sorts = sorts.collect::<Result<Vec<_>, _>>()?;
            let is_operand = |sort: &Sort| matches!(sort, Sort::Value | Sort::Extent);
            require(
                sorts.iter().all(is_operand),
                "an operand has the wrong type",
            )?;
            if let Operation::Action { id, .. } = operation {
                let surface = scope.source.surface;
                let expected =
                    surface.actions[*id].parameters.iter().map(|parameter| {
                        match surface.types[parameter.1] {
                            Type::Extent => Sort::Extent,
                            _ => Sort::Value,
                        }
                    });
                require(expected.eq(sorts), "an action gets the wrong operands")?;
            }
            if let Some(extent) = fails_at {
                sort_of_atom(extent, scope)?.require(Sort::Extent)?;
            }
            Ok(Sort::Value)
        }
    }
}

fn sort_of_atom(atom: &Atom, scope: &mut Scope<'_>) -> Result<Sort, String> {
    match atom {
        Atom::Variable(variable) => consume(*variable, scope),
        Atom::Unit => Ok(Sort::Value),
        Atom::TokenStart | Atom::BeforeToken => of_shifted_token(Sort::Offset, scope),
        Atom::LastEnd(lookahead) => scope.require_lookahead(*lookahead).map(|()| Sort::Offset),
        Atom::LookaheadStart => scope
            .require_lookahead(Lookahead::Fetched)
            .map(|()| Sort::Offset),
        Atom::NoStart => Ok(Sort::Offset),
        Atom::StartOr(first, second) | Atom::Extent(first, second) => {
            sort_of_atom(first, scope)?.require(Sort::Offset)?;
            sort_of_atom(second, scope)?.require(Sort::Offset)?;
            let is_extent = matches!(atom, Atom::Extent(..));
            Ok(if is_extent {
                Sort::Extent
            } else {
                Sort::Offset
            })
        }
    }
}
