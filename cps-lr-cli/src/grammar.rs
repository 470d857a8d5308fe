//! Takes the chosen module through core, as the macro would.

use std::fmt::Display;

use cps_lr_core::automaton::{self, Built};
use cps_lr_core::cfg::{Cfg, EntryId, NonterminalId};
use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::grammar::{Rules, Surface};
use cps_lr_core::ids::Id;
use cps_lr_core::options::Construction;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_core::syntax::Gathering;
use cps_lr_core::{check, syntax};

use crate::arguments::{Overrides, Target};
use crate::failure::{Failure, Outcome};
use crate::message::{self, Message};
use crate::modules::Annotated;
use crate::progress;
use crate::project::Project;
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
    pub fn of(grammar: &Annotated, project: &mut Project<'_>) -> Outcome<Self> {
        let (gathering, overrides) = (project.gather(grammar)?, project.target.overrides);
        Ok(Self::new(grammar, gathering, overrides, |it| {
            project.message(it, grammar)
        }))
    }

    pub fn new(
        module: &Annotated,
        gathering: Gathering,
        overrides: Overrides,
        message: impl Fn(&Diagnostic) -> Message,
    ) -> Self {
        let mut diagnostics = Vec::new();
        let mut options = syntax::parse_options(module.arguments.clone(), &mut diagnostics);
        let has_sound_options = diagnostics.is_empty();
        overrides.apply(&mut options.construction);
        progress::during("building the automaton", || {
            let analysis = pipeline::analyse_with(options, gathering, diagnostics);
            let diagnostics = analysis.diagnostics.iter();
            Self {
                name: module.path.clone(),
                messages: diagnostics.map(message).collect(),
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

    /// Builds the automaton again as if `rule` were `pub`, which may bring conflicts.
    fn add_entry(&mut self, rule: NonterminalId) -> Outcome<EntryId> {
        let analysis = &mut self.analysis;
        let construction = analysis.options.construction;
        let cfg = &mut analysis.rules.as_mut().ok_or(Failure::Reported)?.cfg;
        let entry = cfg.entries.push(rule);
        let refusal = |why: &dyn Display| {
            let name = &cfg.nonterminals[rule].name;
            Failure::fault(format!("with `{name}` as a start, {why}"))
        };
        let built = progress::during("building the automaton", || {
            automaton::build(cfg, construction)
        });
        let built = built.map_err(|error| refusal(&error))?;
        if !built.endless.is_empty() {
            return Err(refusal(&"the parser would reduce for ever"));
        }
        (analysis.built, self.conflicted) = match built.conflicts.is_empty() || construction.glr {
            true => (Some(built), None),
            false => (None, Some(built)),
        };
        Ok(entry)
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
///
/// The entry is that of `rule`, or else the first.
pub fn load(
    target: &Target,
    rule: Option<&str>,
    command: impl FnOnce(Grammar<'_>, EntryId) -> Outcome,
) -> Outcome {
    let mut project = Project::open(target)?;
    let mut examined = Examined::of(&project.grammar()?, &mut project)?;
    if examined.conflicted.is_some() {
        Message::warning(format!(
            "`{}` has conflicts, so the macro refuses it",
            examined.name
        ))
        .help("`cps-lr check` explains them")
        .show_alone();
    }
    let mut entry = EntryId::new(0);
    if let Some((grammar, name)) = examined.grammar().zip(rule) {
        let (cfg, rule) = (grammar.cfg, grammar.rule(name)?);
        entry = match cfg.entries.ids().find(|&id| cfg.entries[id] == rule) {
            Some(entry) => entry,
            None => examined.add_entry(rule)?,
        };
    }
    match examined.grammar() {
        Some(grammar) => command(grammar, entry),
        None => examined.show_messages(&project.file.source),
    }
}

impl Grammar<'_> {
    fn rule(&self, wanted: &str) -> Outcome<NonterminalId> {
        let rules = &self.cfg.nonterminals;
        if let Some(id) = rules.ids().find(|&id| rules[id].name == wanted) {
            return Ok(id);
        }
        let is_written = self.written_rules().iter().any(|rule| rule.name == wanted);
        let problem = match is_written {
            true => format!("`{wanted}` is inlined, has parameters, or no `pub` rule reaches it"),
            false => format!("no rule is named `{wanted}`"),
        };
        Err(Failure::Call(format!(
            "{problem}: give `--rule` a name from the productions in `cps-lr report`"
        )))
    }

    pub fn written_rules(&self) -> &[syntax::Rule] {
        self.module.grammar.as_ref().map_or(&[], |it| &it.rules)
    }
}
