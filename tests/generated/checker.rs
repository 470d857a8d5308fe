//! The checker of the intermediate program finds each kind of fault that a pass could make.

use cps_lr_core::ids::Id;
use cps_lr_core::machine::ir::{
    Atom, Block, Call, Exit, Field, Function, Op, Position, Value, Variable,
};
use cps_lr_core::machine::{self, Passes, Step};
use cps_lr_oracle::machine::check;

/// What the checker says once `tamper` has changed the function of a state of `shape::sums`.
fn fault(step: Step, state: usize, tamper: impl Fn(&mut Function)) -> String {
    let analysis = crate::shape::sums();
    let (source, mut found) = (analysis.source().unwrap(), None);
    machine::compile(source, Passes::NONE, &mut |done, program| {
        if done == step {
            assert_eq!(check(source, program), Ok(()));
            let mut program = program.clone();
            tamper(&mut program.functions[Id::new(state)]);
            found = check(source, &program).err();
        }
    });
    let found = found.expect("the checker finds a fault");
    found.split(", in\n").next().unwrap().into()
}

/// The state after `e "+"`. Its join calls the next with two continuations and three cells.
const OPERATOR: usize = 5;
/// The state that reduces `e "+" e`.
const REDUCING: usize = 7;

fn goto(function: &mut Function) -> &mut Call {
    match &mut function.joins[0].body.exit {
        Exit::Call(call) => call,
        other => panic!("{other:?}"),
    }
}

fn of_call(tamper: impl Fn(&mut Call)) -> String {
    fault(Step::Translation, OPERATOR, |function| {
        tamper(goto(function))
    })
}

/// `tamper` also gets the left operand.
fn of_reduction(tamper: impl Fn(&mut Block, Variable)) -> String {
    fault(Step::Translation, REDUCING, |function| {
        tamper(&mut function.body, function.parameters[0].variables[0]);
    })
}

#[test]
fn scopes() {
    assert_eq!(
        of_call(|call| call.arguments[2].variables[0].number = 9),
        "a variable is not in scope"
    );
    assert_eq!(
        of_call(|call| call.continuations[0].as_mut().unwrap().position = Position(1)),
        "a continuation is not in scope"
    );
    assert_eq!(
        of_reduction(|block, left| block.ops.push(Op::Let(left, Value::Atom(Atom::Unit)))),
        "a variable hides a parameter"
    );
}

#[test]
fn types() {
    assert_eq!(
        of_call(|call| call.continuations.swap(0, 1)),
        "a continuation is for another rule or position"
    );
    assert_eq!(
        of_call(|call| call.continuations[0] = None),
        "a call lacks a continuation"
    );
    assert_eq!(
        of_call(|call| call.arguments.swap(1, 2)),
        "a cell has the wrong types"
    );
}

#[test]
fn offsets_counts_and_terminals_are_apart() {
    let fields = [Field::Start, Field::Count, Field::Terminal];
    let values = [
        Value::Atom(Atom::NoStart),
        Value::Increment(None),
        Value::TokenTerminal,
    ];
    for (index, value) in values.iter().enumerate() {
        for other in [1, 2] {
            let (field, symbol) = (fields[(index + other) % 3], None);
            let variable = Variable {
                number: 9,
                field,
                symbol,
            };
            let bind = |block: &mut Block| {
                if block.ops.contains(&Op::Shift) {
                    block.ops.push(Op::Let(variable, value.clone()));
                }
            };
            assert_eq!(
                fault(Step::Translation, OPERATOR, |it| it
                    .visit_mut(&mut { bind })),
                "an operand has the wrong type"
            );
        }
    }
}

#[test]
fn single_use() {
    assert_eq!(
        of_reduction(|block, left| block.ops.push(Op::Drop(left))),
        "a value is used twice"
    );
    assert_eq!(
        of_reduction(|block, left| block
            .ops
            .push(Op::Let(left.renumbered(9), Value::Atom(Atom::Unit)))),
        "a value is lost"
    );
    assert_eq!(
        of_call(|call| call.continuations[1] = call.continuations[0]),
        "a continuation is used twice"
    );
    let apply_the_shorter = |block: &mut Block, _| {
        if let Exit::Apply(continuation, _) = &mut block.exit {
            continuation.position = Position(2);
        }
    };
    assert_eq!(
        of_reduction(apply_the_shorter),
        "a value is used, but a continuation still needs it"
    );
}

#[test]
fn the_lookahead() {
    assert_eq!(
        fault(Step::Translation, OPERATOR, |it| it.body.ops.clear()),
        "the lookahead is Unfetched, not Fetched"
    );
}

#[test]
fn depth_checks_and_parking() {
    let opening_bracket = 1;
    let found = fault(Step::Stack, opening_bracket, |it| it.depth_check = None);
    assert!(found.ends_with("go on without a depth check"), "{found}");
    let forget =
        |it: &mut Function| it.for_each_call_mut(&mut |call| call.waiting.variables.clear());
    assert_eq!(
        fault(Step::Stack, OPERATOR, forget),
        "a bounce would not park what waits in the frame"
    );
}
