//! The steps from an automaton to a program, in order.

use super::analysis::Facts;
use super::ir::{Program, VariableType};
use super::passes::{Pass, Passes};
use super::size::{self, Size};
use super::source::Source;
use super::stack::{Capacities, Layout};
use super::tables::{self, Tables};
use super::{build, chunks, optimise, stack};

/// All that `emit` needs of this stage.
pub struct Machine {
    pub program: Program,
    pub tables: Tables,
    /// The types of what the states' top symbols carry, each list once. The tables tell which
    /// list a state has.
    pub cells: Vec<Vec<VariableType>>,
    /// The most origins that one function has on the stack.
    pub max_height: usize,
    /// Only a direct parser has them.
    pub capacities: Option<Capacities>,
    /// How many chunks the functions are divided into. Only a large program has any.
    pub chunks: usize,
    pub is_small: bool,
    pub tracks_spans: bool,
    pub peeks: bool,
    pub forks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Translation,
    Pass(Pass),
    DepthChecks,
    Reentries,
    Stack,
}

/// It is shown the program after each step.
pub type Observer<'a> = &'a mut dyn FnMut(Step, &Program);

pub fn compile(source: Source<'_>, passes: Passes, observer: Observer<'_>) -> Machine {
    let facts = &Facts::new(source);
    // In a direct parser, only a loop keeps a left-recursive list from taking stack.
    let passes = match facts.is_direct() {
        true => passes.with(Pass::MakeLoops),
        false => passes,
    };
    let program = build::translate(facts);
    observer(Step::Translation, &program);
    let mut steps = Steps {
        facts,
        passes,
        observer,
        program,
    };

    steps.pass(Pass::MinimalPush, optimise::minimal_push::run);
    // This comes early since it removes most of a large grammar's code.
    steps.pass(Pass::ShareShifts, optimise::share_shifts::run);
    // These two look for reductions, which must still be in their own states.
    steps.pass(Pass::MergeStates, optimise::merge_states::run);
    steps.pass(Pass::CountLists, optimise::count_lists::run);
    // These work on joins. Each makes some needless.
    steps.pass(
        Pass::InlineContinuations,
        optimise::inline_continuations::run,
    );
    steps.pass(Pass::SkipUnitRules, optimise::skip_unit_rules::run);
    steps.pass(Pass::ShareGotos, optimise::share_gotos::run);
    steps.pass(Pass::DispatchUnitRules, optimise::dispatch_unit_rules::run);
    steps.pass(Pass::RemoveDeadJoins, optimise::remove_dead_joins::run);
    // These work on single calls and matches.
    steps.pass(Pass::InlineReductions, optimise::inline_reductions::run);
    steps.pass(Pass::MakeLoops, optimise::make_loops::run);
    steps.pass(Pass::MergeArms, optimise::merge_arms::run);
    steps.pass(Pass::TabulateMatches, optimise::tabulate_matches::run);

    // So far the program would use native stack without bound.
    let layout = Layout::of(&steps.program);
    steps.run(Step::DepthChecks, stack::place_depth_checks);
    // A direct parser refuses its input at those checks, and so is never re-entered.
    if !facts.is_direct() {
        steps.run(Step::Reentries, stack::add_reentries);
        steps.pass(
            Pass::InlineReductions,
            optimise::inline_reductions::run_on_reentries,
        );
        steps.pass(Pass::RemoveDeadJoins, optimise::remove_dead_joins::run);
        steps.pass(Pass::UnwindLists, optimise::unwind_lists::run);
    }
    steps.run(Step::Stack, stack::add_operations);

    steps.pass(Pass::HintInlining, optimise::hint_inlining::run);
    let mut program = steps.program;
    let size = size::of(&program);
    Machine {
        chunks: if size == Size::Large {
            chunks::divide(&mut program)
        } else {
            0
        },
        is_small: size == Size::Small,
        tables: tables::annotated(facts, &program.pushes, &layout.top_cells),
        capacities: (facts.is_direct()).then(|| Capacities::of(&program, &layout, facts)),
        program,
        cells: layout.cells,
        max_height: layout.max_height,
        tracks_spans: facts.fields.tracks_spans,
        peeks: facts.peeks,
        forks: facts.forks,
    }
}

type Transformation = fn(&mut Program, &Facts<'_>);

struct Steps<'a, 'o> {
    facts: &'a Facts<'a>,
    passes: Passes,
    observer: Observer<'o>,
    program: Program,
}

impl Steps<'_, '_> {
    fn run(&mut self, step: Step, transformation: Transformation) {
        transformation(&mut self.program, self.facts);
        (self.observer)(step, &self.program);
    }

    fn pass(&mut self, pass: Pass, transformation: Transformation) {
        if self.passes.contains(pass) {
            self.run(Step::Pass(pass), transformation);
        }
    }
}
