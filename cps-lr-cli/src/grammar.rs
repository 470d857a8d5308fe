//! Takes the chosen module through core, as the macro would.

use cps_lr_core::automaton::{self, Built};
use cps_lr_core::cfg::{Cfg, EntryId};
use cps_lr_core::grammar::{Rules, Surface};
use cps_lr_core::ids::Id;
use cps_lr_core::options::Construction;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_core::{check, syntax};

use crate::arguments::{Overrides, Target};
use crate::failure::{Failure, Outcome};
use crate::message::{self, Message};
use crate::modules::{Module, RustFile};
use crate::progress;
use crate::source::Source;

pub struct Examined {
    pub name: String,
    pub analysis: Analysis,
    pub messages: Vec<Message>,
    /// The automaton of a grammar whose only errors are conflicts.
    conflicted: Option<Built>,
}

/// A grammar with no error but conflicts.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    pub name: &'a str,
    pub analysis: &'a Analysis,
    pub module: &'a syntax::Module,
    pub surface: &'a Surface,
    pub cfg: &'a Cfg,
    pub built: &'a Built,
}

impl Examined {
    pub fn new(module: &Module, overrides: Overrides) -> Self {
        let mut diagnostics = Vec::new();
        let mut options = syntax::parse_options(module.arguments.clone(), &mut diagnostics);
        let has_sound_options = diagnostics.is_empty();
        overrides.apply(&mut options.construction);
        progress::during("building the automaton", || {
            let analysis = pipeline::analyse_with(options, module.item.clone(), diagnostics);
            let diagnostics = analysis.diagnostics.iter();
            Self {
                name: module.path.clone(),
                messages: diagnostics
                    .map(|it| Message::of(it, &module.attribute))
                    .collect(),
                conflicted: has_sound_options
                    .then(|| despite_conflicts(&analysis))
                    .flatten(),
                analysis,
            }
        })
    }

    pub fn grammar(&self) -> Option<Grammar<'_>> {
        let analysis = &self.analysis;
        let rules = analysis.rules.as_ref()?;
        Some(Grammar {
            name: &self.name,
            analysis,
            module: analysis.module.as_ref()?,
            surface: analysis.surface.as_ref()?,
            cfg: &rules.cfg,
            built: analysis.built.as_ref().or(self.conflicted.as_ref())?,
        })
    }

    /// Shows the messages, and fails if one is an error.
    pub fn show_messages(&self, source: &Source) -> Outcome {
        message::show_all(&self.messages, source);
        self.verdict()
    }

    pub fn verdict(&self) -> Outcome {
        match self.messages.iter().any(Message::is_error) {
            true => Err(Failure::Reported),
            false => Ok(()),
        }
    }
}

/// The automaton with a fork for each conflict, unless something else is wrong with `rules`.
pub fn with_forks(rules: &Rules, construction: Construction) -> Option<Built> {
    let glr = Construction {
        glr: true,
        lookahead: 1,
        ..construction
    };
    check::check(rules, glr, &mut Vec::new())
}

fn despite_conflicts(analysis: &Analysis) -> Option<Built> {
    let rules = analysis
        .rules
        .as_ref()
        .filter(|_| analysis.built.is_none())?;
    let construction = analysis.options.construction;
    // Only a grammar without cycles may be built, and `glr` takes no further lookahead.
    with_forks(rules, construction)?;
    let built = automaton::build(&rules.cfg, construction).ok()?;
    (!built.conflicts.is_empty() && built.endless.is_empty()).then_some(built)
}

/// Runs `command` on the grammar of `target`. Conflicts get one warning, and other errors stop it.
pub fn load(target: &Target, command: impl FnOnce(Grammar<'_>) -> Outcome) -> Outcome {
    let source = Source::read(&target.file)?;
    let file = RustFile::of(&source).map_err(|message| message.fail(&source))?;
    let examined = Examined::new(file.choose(target.module.as_deref())?, target.overrides);
    let Some(grammar) = examined.grammar() else {
        return examined.show_messages(&source);
    };
    if examined.conflicted.is_some() {
        Message::warning(format!(
            "`{}` has conflicts, so the macro refuses it",
            grammar.name
        ))
        .help("`cps-lr check` explains them")
        .show_alone();
    }
    command(grammar)
}

impl Grammar<'_> {
    /// The `pub` rule that is `wanted`, or else the first.
    pub fn entry(&self, wanted: Option<&str>) -> Outcome<EntryId> {
        let Some(wanted) = wanted else {
            return Ok(EntryId::new(0));
        };
        let names = self
            .cfg
            .entries
            .map(|&rule| self.cfg.nonterminals[rule].name.as_str());
        names.ids().find(|&id| names[id] == wanted).ok_or_else(|| {
            let names = names.join(", ");
            Failure::Call(format!(
                "no `pub` rule is named `{wanted}`: give `--rule` one of {names}"
            ))
        })
    }

    pub fn written_rules(&self) -> &[syntax::Rule] {
        self.module.grammar.as_ref().map_or(&[], |it| &it.rules)
    }
}
