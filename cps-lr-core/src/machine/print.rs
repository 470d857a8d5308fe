//! Shows a program as text, for people and snapshots.

use super::{
    Atom, Block, Call, Exit, Name, Op, Place, Program, Role, Rounds, Selector, Stretch, Value,
    Variable,
};
use crate::cfg::{Cfg, Symbol};
use crate::grammar::Operation;

impl Program {
    pub fn show(&self, cfg: &Cfg) -> String {
        let mut printer = Printer {
            program: self,
            cfg,
            text: String::new(),
        };
        for function in self.functions.iter() {
            let parameters = printer.variables(&function.parameters);
            let results = list(&self.results[function.results], |result| {
                cfg.nonterminals[result.0].name.clone()
            });
            let check = if function.is_checked { ", checked" } else { "" };
            let heading = format!(
                "{}({parameters}) -> [{results}]{check}",
                function.role.name(cfg)
            );
            printer.block(0, heading, &function.body);
            for join in function.joins.iter().rev() {
                let heading = format!("join {}({})", join.id, printer.variables(&join.parameters));
                printer.block(1, heading, &join.body);
            }
        }
        for reentry in &self.reentries {
            printer.block(0, format!("reenter {}", reentry.state), &reentry.body);
        }
        printer.text
    }
}

/// The letters and digits of a symbol's spelling, as part of an identifier.
pub fn word_for(cfg: &Cfg, symbol: Symbol) -> String {
    let spelling = cfg.spelling(symbol).trim_start_matches("r#");
    let words: Vec<_> = spelling
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    match words.first() {
        Some(first) if !first.starts_with(|c: char| c.is_ascii_digit()) => {
            words[..words.len().min(3)].join("_")
        }
        _ => "symbol".into(),
    }
}

impl Variable {
    pub fn name(&self, cfg: &Cfg) -> String {
        // Only a function has `_` before its last number, so a rule called `state` shadows none.
        let number = self.number;
        match self.name {
            Name::Of(symbol) => match word_for(cfg, symbol).to_lowercase() {
                word if word.ends_with(|c: char| c.is_ascii_digit()) => format!("{word}v{number}"),
                word => format!("{word}{number}"),
            },
            Name::Word(word) => format!("{word}{number}"),
        }
    }
}

impl Role {
    pub fn name(self, cfg: &Cfg) -> String {
        match self {
            Self::State(state) => format!("state_{state}"),
            Self::Shifts(id) => format!("shifts_{id}"),
            Self::Ascent(id, rule) => {
                format!("ascend_{}_{id}", word_for(cfg, Symbol::Nonterminal(rule)))
            }
        }
    }
}

fn place(place: Place) -> String {
    format!("{:?} at {}", place.site, place.height.0)
}

fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    Vec::from_iter(items.iter().map(show)).join(", ")
}

struct Printer<'a> {
    program: &'a Program,
    cfg: &'a Cfg,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(depth));
    }

    fn block(&mut self, depth: usize, heading: String, block: &Block) {
        let cfg = self.cfg;
        self.line(depth, &(heading + ":"));
        let depth = depth + 1;
        for op in &block.ops {
            self.line(depth, &self.op(op));
        }
        let (line, headings): (String, Vec<String>) = match &block.exit {
            Exit::Call { call, arms, .. } => {
                let headings = arms.iter().map(|arm| {
                    format!(
                        "{}({})",
                        cfg.nonterminals[arm.rule].name,
                        self.variables(&arm.variables)
                    )
                });
                (format!("on {}", self.call(call)), headings.collect())
            }
            Exit::OnToken { subject, arms, .. } => {
                let headings = arms
                    .iter()
                    .map(|arm| list(&arm.0, |&terminal| cfg.terminals[terminal].spelling.clone()));
                (format!("on token {subject:?}"), headings.collect())
            }
            Exit::OnNumber { selector, arms } => {
                let selector = match selector {
                    Selector::Lookup(_, lookup) => format!("lookup {lookup}"),
                    Selector::Choice => "choice".into(),
                };
                (
                    format!("on {selector}"),
                    (0..arms.len()).map(|number| number.to_string()).collect(),
                )
            }
            Exit::Tail(call) => (format!("return {}", self.call(call)), Vec::new()),
            Exit::Return(rule, values) => (
                format!(
                    "return {}({})",
                    cfg.nonterminals[*rule].name,
                    self.variables(values)
                ),
                Vec::new(),
            ),
            Exit::Jump(join, values) => (
                format!("jump {join}({})", self.variables(values)),
                Vec::new(),
            ),
            Exit::Repeat(values) => (format!("repeat({})", self.variables(values)), Vec::new()),
            Exit::Bounce(to) => (format!("bounce {}", place(*to)), Vec::new()),
            Exit::Accept(_, value) => (format!("accept {}", self.atom(value)), Vec::new()),
            Exit::Halt => ("halt".into(), Vec::new()),
        };
        self.line(depth, &line);
        for (heading, branch) in headings
            .into_iter()
            .chain(["else".into()])
            .zip(block.exit.branches())
        {
            self.block(depth + 1, heading, branch);
        }
    }

    fn op(&self, op: &Op) -> String {
        let cfg = self.cfg;
        match op {
            Op::Suspend { distance, .. } => format!("await token {distance}"),
            Op::Fetch => "fetch".into(),
            Op::Hold => "hold".into(),
            Op::Refetch => "refetch".into(),
            Op::Release => "release".into(),
            Op::IfReleased(ops) => format!("if released: {}", list(ops, |op| self.op(op))),
            Op::Mark(at) => format!("mark {}", place(*at)),
            Op::Keep(height, origin, _) => format!("keep @{origin} at {}", height.0),
            Op::TakeMore(height) => format!("take {} more", height.0),
            Op::TakeBack(height) => format!("take back {}", height.0),
            Op::Let(variable, value) => format!("{} = {}", variable.name(cfg), self.value(value)),
            Op::Rename(new, old) => format!("{} = {}", self.variables(new), self.variables(old)),
            Op::Choose(terminal, results, arms) => {
                let arms = list(arms, |arm| {
                    format!(
                        "{}: {}",
                        cfg.terminals[arm.0].spelling,
                        self.stretch(&arm.1)
                    )
                });
                format!(
                    "{} = by {}, {arms}",
                    self.variables(results),
                    terminal.name(cfg)
                )
            }
            Op::Loop(rounds, carried, body) => {
                let rounds = match rounds {
                    Rounds::Count(count) => format!("{} times", count.name(cfg)),
                    Rounds::WhileFrom(origins) => format!(
                        "while from {}",
                        list(origins, |origin| format!("@{origin}"))
                    ),
                };
                format!(
                    "{} = {} {rounds}",
                    self.variables(carried),
                    self.stretch(body)
                )
            }
            Op::Drop(variable) => format!("drop {}", variable.name(cfg)),
            Op::Park(variable) => format!("park {}", variable.name(cfg)),

            Op::Take(variable) => format!("take {}", variable.name(cfg)),
            Op::Trace(event) => format!("trace {event:?}"),
        }
    }

    fn stretch(&self, stretch: &Stretch) -> String {
        let ops = String::from_iter(stretch.ops.iter().map(|op| self.op(op) + "; "));
        format!("{{ {ops}{} }}", self.variables(&stretch.results))
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::Atom(atom) => self.atom(atom),
            Value::Token(..) => "token's value".into(),
            Value::Terminal(_) => "token's terminal".into(),
            Value::Counted(count) => {
                count.map_or("1".into(), |count| count.name(self.cfg) + " + 1")
            }
            Value::Build {
                operation: Operation::Action { id, .. },
                operands,
                ..
            } => {
                format!("action_{id}({})", self.atoms(operands))
            }
            Value::Build {
                operation,
                operands,
                ..
            } => format!("{operation:?}({})", self.atoms(operands)),
        }
    }

    fn call(&self, call: &Call) -> String {
        let callee = self.program.functions[call.callee].role.name(self.cfg);
        format!(
            "{callee}({}) at {}",
            self.variables(&call.arguments),
            call.height.0
        )
    }

    fn variables(&self, variables: &[Variable]) -> String {
        list(variables, |variable| variable.name(self.cfg))
    }

    fn atoms(&self, atoms: &[Atom]) -> String {
        list(atoms, |atom| self.atom(atom))
    }

    fn atom(&self, atom: &Atom) -> String {
        match atom {
            Atom::Variable(variable) => variable.name(self.cfg),

            Atom::StartOr(start, otherwise) => {
                format!("({} or {})", self.atom(start), self.atom(otherwise))
            }
            Atom::Extent(start, end) => format!("{}..{}", self.atom(start), self.atom(end)),
            Atom::Unit | Atom::TokenStart | Atom::LastEnd(_) | Atom::NoStart => {
                format!("{atom:?}")
            }
        }
    }
}
