//! Shows a program as text, for people and snapshots.

use super::{Atom, Block, Exit, Mark, Name, Op, Program, Role, Selector, Token, Value, Variable};
use crate::cfg::{Cfg, Symbol};
use crate::grammar::Operation;

impl Program {
    pub fn show(&self, cfg: &Cfg) -> String {
        let mut printer = Printer {
            program: self,
            cfg,
            text: String::new(),
        };
        for (entry, block) in self.starts.with_ids() {
            printer.block(
                0,
                format!("start {}", cfg.nonterminals[cfg.entries[entry]].name),
                block,
            );
        }
        for function in self.functions.iter() {
            let parameters = list(&function.parameters, |parameter| parameter.name(cfg));
            printer.block(
                0,
                format!("{}({parameters})", function.role.name(cfg)),
                &function.body,
            );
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
        let early = |token| {
            if token == Token::Unfetched {
                "early_"
            } else {
                ""
            }
        };
        match self {
            Self::State(state) => format!("state_{state}"),
            Self::Fetch(state) => format!("fetch_for_{state}"),
            Self::Reduce(state, token) => format!("{}state_{state}", early(token)),
            Self::Resume(rule, token) => format!(
                "{}resume_{}_{rule}",
                early(token),
                word_for(cfg, Symbol::Nonterminal(rule))
            ),
            Self::Shifts(id) => format!("shifts_{id}"),
            Self::Climb(id) => format!("climb_{id}"),
        }
    }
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
            Exit::Call(call) => {
                let callee = self.program.functions[call.callee].role.name(cfg);
                let verb = format!("{:?}", call.transfer).to_lowercase();
                (
                    format!("{verb} {callee}({})", self.atoms(&call.arguments)),
                    Vec::new(),
                )
            }
            Exit::OnToken { subject, arms, .. } => {
                let headings = arms
                    .iter()
                    .map(|arm| list(&arm.0, |&terminal| cfg.terminals[terminal].spelling.clone()));
                (format!("on token {subject:?}"), headings.collect())
            }
            Exit::OnOrigin { origin, arms, .. } => {
                let headings = arms
                    .iter()
                    .map(|arm| list(&arm.0, |origin| format!("@{origin}")));
                (format!("on {}", origin.name(cfg)), headings.collect())
            }
            Exit::OnNumber { selector, arms } => {
                let selector = match selector {
                    Selector::Variable(variable) => variable.name(cfg),
                    Selector::Lookup(_, lookup) => format!("lookup {lookup}"),
                    Selector::Choice => "choice".into(),
                };
                (
                    format!("on {selector}"),
                    (0..arms.len()).map(|number| number.to_string()).collect(),
                )
            }
            Exit::Accept(_, value) => (format!("accept {}", self.atom(value)), Vec::new()),
            Exit::Reject => ("reject".into(), Vec::new()),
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
        let mark = |mark: &Mark| format!("{:?} [{}]", mark.site, self.atoms(&mark.held));
        match op {
            Op::Suspend { distance, .. } => format!("await token {distance}"),
            Op::Fetch => "fetch".into(),
            Op::Hold => "hold".into(),
            Op::Mark(site) => format!("mark {}", mark(site)),
            Op::Let(variable, value) => format!("{} = {}", variable.name(cfg), self.value(value)),
            Op::Drop(variable) => format!("drop {}", variable.name(cfg)),
            Op::Park(variable) => format!("park {}", variable.name(cfg)),
            Op::ParkOrigin(origin, _) => format!("park {}", self.atom(origin)),
            Op::Take(variable) => format!("take {}", variable.name(cfg)),
            Op::Trace(event) => format!("trace {event:?}"),
        }
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::Atom(atom) => self.atom(atom),
            Value::Token(..) => "token's value".into(),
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

    fn atoms(&self, atoms: &[Atom]) -> String {
        list(atoms, |atom| self.atom(atom))
    }

    fn atom(&self, atom: &Atom) -> String {
        match atom {
            Atom::Variable(variable) => variable.name(self.cfg),
            Atom::Origin(origin) => format!("@{origin}"),
            Atom::StartOr(start, otherwise) => {
                format!("({} or {})", self.atom(start), self.atom(otherwise))
            }
            Atom::Extent(start, end) => format!("{}..{}", self.atom(start), self.atom(end)),
            Atom::Arm { arms, origin, .. } => format!("lookup {arms} of {}", origin.name(self.cfg)),
            Atom::Unit | Atom::TokenStart | Atom::TokenEnd | Atom::PreviousEnd | Atom::NoStart => {
                format!("{atom:?}")
            }
        }
    }
}
