//! What the interpreter and Earley's recogniser say of an input, in the words of a reply.

use cps_lr_core::cfg::{EntryId, TerminalId};
use cps_lr_oracle::earley;
use cps_lr_oracle::interpreter::Interpreter;

use crate::case::Case;
use crate::meaning::{self, Input, Leaf, Meaning};

/// The outcome of a parse that skips each token that it refuses.
pub struct Verdict {
    /// The kind, the span and the expected terminals of each.
    pub errors: Vec<String>,
    pub meaning: Option<Meaning>,
}

/// `rest` follows the `leaves`, and is not parsed.
pub fn verdict(case: &Case, entry: EntryId, leaves: &[Leaf], rest: &[Leaf]) -> Verdict {
    let mut reader = Reader {
        case,
        entry,
        interpreter: Interpreter::new(&case.cfg, &case.built.automaton, entry),
        terminals: Vec::new(),
        taken: Vec::new(),
    };
    let mut errors = Vec::from_iter(leaves.iter().filter_map(|leaf| reader.read(leaf).err()));
    let tree = reader.interpreter.parse(&reader.terminals).ok();
    if tree.is_none() {
        let span = meaning::after(&reader.taken);
        errors.push(format!("UnexpectedEnd {span:?} {}", reader.expected()));
    }
    reader.taken.extend_from_slice(rest);
    let meaning = tree.map(|tree| meaning::of(case, &tree, &reader.taken));
    Verdict { errors, meaning }
}

struct Reader<'a> {
    case: &'a Case,
    entry: EntryId,
    interpreter: Interpreter<'a>,
    terminals: Vec<TerminalId>,
    taken: Vec<Leaf>,
}

impl Reader<'_> {
    fn read(&mut self, leaf: &Leaf) -> Result<(), String> {
        let kind = match leaf.input {
            Input::Token(terminal) => {
                let soft = self.case.soft.filter(|soft| soft.0 == terminal);
                if self.take(terminal, leaf, &leaf.text)
                    || soft.is_some_and(|soft| self.take(soft.1, leaf, "soft"))
                {
                    return Ok(());
                }
                "UnexpectedToken"
            }
            Input::Unlisted => "UnexpectedToken",
            Input::LexerError => "Lexer(())",
        };
        Err(format!("{kind} {:?} {}", leaf.span, self.expected()))
    }

    fn take(&mut self, terminal: TerminalId, leaf: &Leaf, text: &str) -> bool {
        let is_taken = (self.interpreter).takes(&[&self.terminals[..], &[terminal]].concat());
        if is_taken {
            self.terminals.push(terminal);
            let text = text.into();
            self.taken.push(Leaf {
                text,
                ..leaf.clone()
            });
        }
        is_taken
    }

    fn expected(&self) -> String {
        let cfg = &self.case.cfg;
        let mut expected = self.interpreter.expected(&self.terminals);
        if self.case.is_exact() {
            let mut chart = earley::Chart::new(cfg, self.entry);
            assert!(self.terminals.iter().all(|&it| chart.scan(it)));
            assert_eq!(chart.expected(), expected, "seed {}", self.case.seed);
        }
        let soft = self.case.soft.filter(|soft| expected.contains(&soft.1));
        expected.extend(soft.map(|soft| soft.0));
        expected.sort();
        expected.dedup();
        let names = expected.iter().map(|&id| match id == cfg.end {
            true => "EndOfInput".into(),
            false => format!("T{id}"),
        });
        format!("[{}]", Vec::from_iter(names).join(", "))
    }
}
