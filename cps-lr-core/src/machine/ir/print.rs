//! Shows a program as text.
//!
//! `expr@1` is the continuation for an `expr` that begins at position 1, and `;` divides
//! continuations from cells. A cell is shown by its variables, or by its symbol if it has none.
//! `^` before a parameter says that its origin is pushed.

use super::code::{
    Atom, Block, Bounce, Call, Configuration, Event, Exit, FunctionId, Op, Sequence, StackOp, Top,
    Value,
};
use super::program::{Inline, Program};
use super::variables::{Cell, Continuation, Goal, Variable};
use crate::cfg::Cfg;
use crate::grammar::Operation;

impl Program {
    pub fn show(&self, cfg: &Cfg) -> String {
        let ids = self.functions.ids();
        ids.map(|id| self.show_function(id, cfg)).collect()
    }

    pub fn show_function(&self, id: FunctionId, cfg: &Cfg) -> String {
        let mut printer = Printer {
            program: self,
            cfg,
            text: String::new(),
        };
        printer.function(id);
        printer.text
    }
}

fn list<T>(items: &[T], show: &dyn Fn(&T) -> String) -> String {
    Vec::from_iter(items.iter().map(show)).join(", ")
}

struct Printer<'a> {
    program: &'a Program,
    cfg: &'a Cfg,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, indent: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(indent));
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let pushes = self.program.pushes.of(function);
        let cells = function.parameters.iter().zip(pushes);
        let cells = Vec::from_iter(cells.map(|(cell, &is_pushed)| {
            format!("{}{}", if is_pushed { "^" } else { "" }, self.cell(cell))
        }));
        let mut heading = format!(
            "{}({}; {})",
            self.program.function_name(id, self.cfg),
            list(&function.continuations, &|&it| self.continuation(it)),
            cells.join(", ")
        );
        heading.extend(function.depth_check.map(|_| ", checked"));
        heading.extend((function.inline == Inline::Always).then_some(", inline"));
        self.block(0, &heading, &function.body);
        for join in &function.joins {
            let name = self.continuation(join.continuation);
            let heading = format!("join {name}({})", self.cell(&join.parameter));
            self.block(1, &heading, &join.body);
        }
    }

    /// A block without branches stands on the line of its heading, if that is short enough.
    fn block(&mut self, indent: usize, heading: &str, block: &Block) {
        const WIDTH: usize = 100;
        let (exit, mut headings) = self.exit(&block.exit);
        let mut lines = Vec::from_iter(block.ops.iter().map(|op| self.op(op)));
        lines.push(exit);
        let one_line = format!("{heading}: {}", lines.join("; "));
        if indent > 0 && headings.is_empty() && one_line.len() <= WIDTH {
            return self.line(indent, &one_line);
        }
        self.line(indent, &format!("{heading}:"));
        for line in &lines {
            self.line(indent + 1, line);
        }
        headings.reverse();
        block.exit.for_each_branch(&mut |branch| {
            self.block(indent + 2, &headings.pop().unwrap_or_default(), branch);
        });
    }

    /// The exit, and a heading for each of its branches.
    fn exit(&self, exit: &Exit) -> (String, Vec<String>) {
        let mut headings = Vec::new();
        let line = match exit {
            Exit::Call(call) => self.call(call),
            Exit::Apply(it, cell) => format!("{}({})", self.continuation(*it), self.cell(cell)),
            Exit::Repeat(cells) => format!("repeat({})", list(cells, &|it| self.cell(it))),
            Exit::Match(it) => {
                for arm in &it.arms {
                    let terminals = &self.cfg.terminals;
                    headings.push(list(&arm.terminals, &|&id| terminals[id].spelling.clone()));
                }
                headings.push("else".into());
                let line = match (it.distance, it.lookup) {
                    (0, None) => "match".into(),
                    (0, Some(lookup)) => format!("match by lookup {lookup}"),
                    (distance, _) => format!("match token {distance}"),
                };
                match it.floor {
                    Some(floor) => format!("{line} above {}", floor.operator.name(self.cfg)),
                    None => line,
                }
            }
            Exit::Fork(moves) => {
                headings.extend((0..moves.len()).map(|number| number.to_string()));
                "fork".into()
            }
            Exit::Reject => "reject".into(),
            Exit::IfOrigin { among, .. } => {
                headings = vec![list(among, &|state| state.to_string()), "else".into()];
                "match origin".into()
            }
            Exit::Bounce(bounce) => self.bounce(bounce),
            Exit::Accept(_, cell) => format!("accept {}", self.cell(cell)),
        };
        (line, headings)
    }

    fn call(&self, call: &Call) -> String {
        let continuation =
            |it: &Option<Continuation>| it.map_or("_".into(), |it| self.continuation(it));
        let mut text = format!(
            "{}({}; {})",
            self.program.function_name(call.callee, self.cfg),
            list(&call.continuations, &continuation),
            list(&call.arguments, &|cell| self.cell(cell))
        );
        if !call.waiting.variables.is_empty() {
            text += &format!(" or park {}", self.variables(&call.waiting.variables));
        }
        text
    }

    fn op(&self, op: &Op) -> String {
        let cfg = self.cfg;
        match op {
            Op::Fetch(_) => "fetch".into(),
            Op::IfUnfetched(ops) => format!("if unfetched {{ {} }}", self.ops(ops)),
            Op::SkipGap => "skip gap".into(),
            Op::ClearLookahead => "clear lookahead".into(),
            Op::Shift => "shift".into(),
            Op::Reduce(_, ops) if ops.is_empty() => "reduce".into(),
            Op::Reduce(_, ops) => format!("reduce {{ {} }}", self.ops(ops)),
            Op::Let(variable, value) => format!("{} = {}", variable.name(cfg), self.value(value)),
            Op::Drop(variable) => format!("drop {}", variable.name(cfg)),
            Op::Choose {
                terminal,
                results,
                cases,
            } => {
                let cases = list(cases, &|(terminal, sequence)| {
                    let spelling = &cfg.terminals[*terminal].spelling;
                    format!("{spelling}: {}", self.sequence(sequence))
                });
                let (results, terminal) = (self.variables(results), terminal.name(cfg));
                format!("{results} = by {terminal}, {cases}")
            }
            Op::Iterate {
                count,
                carried,
                body,
            } => {
                let (carried, body) = (self.variables(carried), self.sequence(body));
                format!("{carried} = {body} {} times", count.name(cfg))
            }
            Op::Trace(Event::Shift(_)) => "trace shift".into(),
            Op::Trace(Event::Reduce(_)) => "trace reduce".into(),
            Op::Stack(op) => self.stack_op(op),
        }
    }

    fn stack_op(&self, op: &StackOp) -> String {
        match op {
            StackOp::Suspend { distance, bounce } => {
                format!("without token {distance}, {}", self.bounce(bounce))
            }
            StackOp::Fetch(bounce) => format!("fetch, or {}", self.bounce(bounce)),
            StackOp::StoreLookahead => "store".into(),
            StackOp::Mark(configuration) => format!("mark {}", self.configuration(*configuration)),
            StackOp::PushOrigin {
                state,
                height,
                is_under_mark,
            } => {
                let note = if *is_under_mark { " under mark" } else { "" };
                format!("push {state} on {}{note}", height.0)
            }
            StackOp::UnparkOrigins(height) => format!("unpark {} origins", height.0),
            StackOp::Unpark(variable) => format!("unpark {}", variable.name(self.cfg)),
        }
    }

    fn bounce(&self, bounce: &Bounce) -> String {
        let target = self.configuration(bounce.configuration);
        match &bounce.variables[..] {
            [] => format!("bounce to {target}"),
            parked => format!("park {} and bounce to {target}", self.variables(parked)),
        }
    }

    fn configuration(&self, Configuration { top, height }: Configuration) -> String {
        let top = match top {
            Top::State(state) => format!("state {state}"),
            Top::Goto(rule) => format!("goto {}", self.cfg.nonterminals[rule].name),
            Top::LastOrigin => "the last origin".into(),
        };
        format!("{top} on {}", height.0)
    }

    fn ops(&self, ops: &[Op]) -> String {
        Vec::from_iter(ops.iter().map(|op| self.op(op))).join("; ")
    }

    fn sequence(&self, sequence: &Sequence) -> String {
        let ops = String::from_iter(sequence.ops.iter().map(|op| self.op(op) + "; "));
        format!("{{ {ops}{} }}", self.variables(&sequence.results))
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::Atom(atom) => self.atom(atom),
            Value::TokenValue(_) => "token's value".into(),
            Value::TokenTerminal => "token's terminal".into(),
            Value::Increment(None) => "1".into(),
            Value::Increment(Some(count)) => count.name(self.cfg) + " + 1",
            Value::Build {
                operation,
                operands,
                ..
            } => {
                let operands = list(operands, &|atom| self.atom(atom));
                match operation {
                    Operation::Action { id, .. } => format!("action_{id}({operands})"),
                    Operation::Guard { id, .. } => format!("guard_{id}({operands})"),
                    other => format!("{other:?}({operands})"),
                }
            }
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        match atom {
            Atom::Variable(variable) => variable.name(self.cfg),
            Atom::Unit => "()".into(),
            Atom::TokenStart => "token's start".into(),
            Atom::LookaheadStart => "lookahead's start".into(),
            Atom::BeforeToken => "end before token".into(),
            Atom::LastEnd(_) => "last end".into(),
            Atom::NoStart => "no start".into(),
            Atom::StartOr(start, otherwise) => {
                format!("({} or {})", self.atom(start), self.atom(otherwise))
            }
            Atom::Extent(start, end) => format!("{}..{}", self.atom(start), self.atom(end)),
        }
    }

    fn continuation(&self, Continuation { position, goal }: Continuation) -> String {
        match goal {
            Goal::Start(_) => "accept".into(),
            Goal::Rule(rule) => format!("{}@{}", self.cfg.nonterminals[rule].name, position.0),
        }
    }

    fn cell(&self, cell: &Cell) -> String {
        match &cell.variables[..] {
            [] => self.cfg.spelling(cell.symbol).into(),
            [only] => only.name(self.cfg),
            several => format!("[{}]", self.variables(several)),
        }
    }

    fn variables(&self, variables: &[Variable]) -> String {
        list(variables, &|variable| variable.name(self.cfg))
    }
}
