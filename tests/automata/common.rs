use cps_lr_core::automaton::{self, Built};
use cps_lr_core::cfg::{Cfg, EntryId, Preference};
use cps_lr_core::ids::Id;
use cps_lr_core::options::{Algorithm, Construction};
use cps_lr_oracle::interpreter::Interpreter;
use cps_lr_oracle::{notation, random};

pub fn construction(algorithm: Algorithm, lookahead: usize) -> Construction {
    Construction {
        algorithm,
        lookahead,
        glr: false,
    }
}

pub fn build(cfg: &Cfg, algorithm: Algorithm, lookahead: usize) -> Built {
    automaton::build(cfg, construction(algorithm, lookahead))
        .unwrap_or_else(|error| panic!("{error}\n{}", notation::print(cfg)))
}

/// The tree of `text` from the first entry, or where it is refused.
pub fn parse(cfg: &Cfg, built: &Built, text: &str) -> Result<String, usize> {
    let parser = Interpreter::new(cfg, &built.automaton, EntryId::new(0));
    let parsed = parser.parse(&notation::sentence(cfg, text));
    parsed.map(|tree| tree.show(cfg)).map_err(|it| it.position)
}

/// Resolves every conflict as yacc does by default.
pub fn as_yacc_resolves(mut cfg: Cfg) -> Cfg {
    for production in cfg.productions.iter_mut() {
        production.preference = Preference {
            shift: true,
            first: true,
        };
    }
    cfg
}

/// Grammars of several kinds in turn, none with a declaration.
pub fn plain_grammar(seed: u64) -> Cfg {
    let usual = random::Knobs::mostly_deterministic();
    let knobs = match seed % 4 {
        0 => random::Knobs::ambiguous(),
        1 => random::Knobs {
            twins: 0.4,
            ..usual
        },
        _ => usual,
    };
    random::grammar(seed, &knobs)
}

/// Grammars with random precedence and preferences, half of them dense with conflicts.
pub fn declared_grammar(seed: u64) -> Cfg {
    let dense = random::Knobs {
        precedence: 0.7,
        preferences: 0.6,
        terminals: 3..=4,
        ..random::Knobs::ambiguous()
    };
    let knobs = [random::Knobs::with_precedence(), dense];
    random::grammar(seed, &knobs[seed as usize % 2])
}
