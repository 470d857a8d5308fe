//! Hands an imported module to core, as the macro would be given it.

use std::rc::Rc;

use cps_lr_core::syntax::Gathering;

use crate::arguments::Overrides;
use crate::configuration::Configuration;
use crate::failure::{Failure, Outcome};
use crate::grammar::Examined;
use crate::message::{self, Message};
use crate::modules::{Annotated, RustFile};
use crate::source::Source;

pub fn source(text: &str) -> Source {
    Source::new("<imported>", text.to_owned())
}

pub fn module(text: &str) -> Outcome<Annotated> {
    let modules = Annotated::all_in(&Rc::new(RustFile::of(source(text))?));
    (modules.into_iter().next()).ok_or_else(|| Failure::fault("the draft has no grammar"))
}

/// No feature is on.
pub fn examine(text: &str) -> Outcome<Examined> {
    let module = module(text)?;
    let locate = |place| (module.file.locate(place)).unwrap_or_else(|| module.attribute_location());
    let item = Configuration::default()
        .apply(&module.item)
        .map_err(|it| Message::of(&it, locate))?;
    Ok(Examined::new(
        &module,
        Gathering::new(item),
        Overrides::default(),
        |it| Message::of(it, locate),
    ))
}

/// Shows the errors that core has found in `text`, and fails if there are any.
pub fn verdict(examined: &Examined, text: &str) -> Outcome {
    let errors = examined.messages.iter().filter(|it| it.is_error());
    message::show_all(errors, &source(text));
    examined.verdict()
}
