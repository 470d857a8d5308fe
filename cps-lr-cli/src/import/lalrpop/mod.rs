//! A LALRPOP grammar as a `#[cps_grammar]` module, with its types, actions and comments.
//!
//! `translate` has the steps in order. The first few change the file's tree, the others work out a
//! `Plan` from it, and `write` spells that.

mod comments;
mod demand;
mod differences;
mod errors;
mod exits;
mod expansion;
mod failures;
mod feedback;
mod gaps;
mod grammar;
mod inlining;
mod layers;
mod lexer;
mod locations;
mod markers;
mod names;
mod placeholders;
mod plan;
mod regexes;
mod resolve;
mod rust;
mod scope;
mod types;
mod write;

use crate::lalrpop::{self, File, Remark};
use comments::Comments;
use demand::Demand;
use expansion::Expansion;
use failures::ErrorTypes;
use grammar::Grammar;
use locations::LocationType;
use markers::Markers;
use names::Names;
use plan::Plan;
use types::Types;

pub struct Translation {
    /// The text of a Rust file.
    pub text: String,
    /// What is not carried over or needs the author's attention, in the order of the file.
    pub losses: Vec<Remark>,
}

pub fn translate(text: &str, module: &str) -> Result<Translation, Vec<Remark>> {
    let (mut file, mut losses) = (lalrpop::read(text).map_err(|it| vec![it])?, Vec::new());
    resolve::resolve(&mut file, &mut losses)?;
    let text = module_for(file, text, module, &mut losses).map_err(|it| vec![it])?;
    Ok(Translation { text, losses })
}

fn module_for(
    mut file: File,
    text: &str,
    module: &str,
    losses: &mut Vec<Remark>,
) -> Result<String, Remark> {
    let comments = Comments::of(&file, text);
    scope::adapt(&mut file, losses);
    layers::expand(&mut file, losses)?;
    let (mut grammar, alias) = (Grammar::new(file), names::unused_in(text, "SyntaxError"));
    let error_types = errors::choose_types(&mut grammar, &alias);

    let (grammar, file) = (&grammar, &grammar.file);
    let expansion = &Expansion::of(grammar)?;
    let patterns = &lexer::patterns(grammar, expansion, losses)?;
    let location = LocationType::of(file, text, losses);
    let demand = Demand::of(grammar);
    let own_recovery = (error_types == ErrorTypes::Own).then_some(alias.as_str());
    let leaves = plan::leaves(file, patterns, &demand, &location, own_recovery);
    let plan = Plan {
        text,
        grammar,
        expansion,
        patterns,
        reached_rules: expansion.reached_rules(grammar),
        types: Types::infer(grammar, &demand, leaves)?,
        demand,
        markers: Markers::of(grammar, expansion),
        names: Names::choose(grammar, patterns, text, module),
        location,
        error_types,
    };
    losses.extend(differences::find(&plan)?);
    losses.extend(feedback::losses(file));
    losses.sort_by_key(|it| it.span.start);
    Ok(write::file(&plan, comments, losses))
}
