//! Takes grammars through the front end, as the macro does.

use cps_lr_core::cfg::{Cfg, NonterminalId};
use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_oracle::notation;

/// `body` stands in `grammar!`, after tokens `T0` to `T11`, which are spelled `"t0"` to `"t11"`.
pub fn analyse(options: &str, body: &str) -> Analysis {
    let tokens: String = (0..12).map(|n| format!("T{n} = \"t{n}\", ")).collect();
    let module = format!("mod m {{ grammar! {{ tokens Token {{ {tokens} }} {body} }} }}");
    pipeline::analyse(options.parse().unwrap(), module.parse().unwrap())
}

pub fn messages(analysis: &Analysis) -> Vec<&str> {
    analysis.diagnostics.iter().map(|it| &*it.message).collect()
}

pub fn whole_text(diagnostic: &Diagnostic) -> String {
    let notes = diagnostic.notes.iter().map(|it| format!("note: {it}\n"));
    let helps = diagnostic.helps.iter().map(|it| format!("help: {it}\n"));
    format!(
        "{}\n{}",
        diagnostic.message,
        String::from_iter(notes.chain(helps))
    )
}

/// A random grammar as the body of `grammar!`.
pub fn body(cfg: &Cfg, inlined: &[NonterminalId]) -> String {
    let quoted = |word: &str| {
        if word.starts_with('t') {
            format!("{word:?} ")
        } else {
            format!("{word} ")
        }
    };
    let mut text = String::new();
    for (level, &associativity) in cfg.levels.with_ids() {
        let members = cfg.terminals.iter().filter(|it| it.level == Some(level));
        let members: String = members.map(|it| quoted(&it.name)).collect();
        text += &format!(
            "{} {members} LEVEL{level};\n",
            notation::keyword(associativity)
        );
    }
    for (id, rule) in cfg.nonterminals.with_ids() {
        text += if inlined.contains(&id) {
            "#[inline] "
        } else {
            ""
        };
        text += if cfg.entries.contains(&id) {
            "pub "
        } else {
            ""
        };
        text += &format!("{}: () = {{ ", rule.name);
        for production in rule.productions.iter().map(|&id| &cfg.productions[id]) {
            text.extend(notation::attributes(cfg, production));
            text.extend(production.rhs.iter().map(|&it| quoted(cfg.spelling(it))));
            text += "=> (), ";
        }
        text += "}\n";
    }
    text
}
