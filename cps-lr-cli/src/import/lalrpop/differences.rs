//! Names what the module cannot keep of markers, recovery and parameters.

use super::demand::Value;
use super::failures::ErrorTypes;
use super::locations::LocationType;
use super::plan::Plan;
use super::rust::words;
use crate::lalrpop::{Remark, SymbolKind};

pub fn find(plan: &Plan<'_>) -> Result<Vec<Remark>, Remark> {
    let (mut losses, mut first_marker, mut first_error) = (Vec::new(), None, None);
    plan.grammar.for_each_symbol(|_, symbol| match symbol.kind {
        SymbolKind::Marker(_) => {
            first_marker.get_or_insert(symbol.span.clone());
            losses.extend(plan.markers.loss(symbol));
        }
        SymbolKind::Error => _ = first_error.get_or_insert(symbol.span.clone()),
        _ => {}
    });
    if let (Some(span), LocationType::None) = (first_marker, &plan.location) {
        return Err(Remark::new(
            span,
            "this needs a `type Location` in the `extern` block",
        ));
    }
    let value = match plan.error_types {
        _ if !plan.demand.has(Value::Error) => "",
        ErrorTypes::Own => ", and its value is a `cps_lr::Error`",
        ErrorTypes::Lalrpop => {
            ", and the token type of its `ErrorRecovery` is `&'static str`, which types outside this file must say too"
        }
    };
    let message = format!("only the functions whose names end in `_recovering` use `!`{value}");
    losses.extend(first_error.map(|span| Remark::new(span, message)));
    losses.extend(uses_of_dropped_tokens(plan).chain(possible_aliases(plan)));
    Ok(losses)
}

fn uses_of_dropped_tokens(plan: &Plan<'_>) -> impl Iterator<Item = Remark> {
    let alternatives = plan
        .grammar
        .file
        .rules
        .iter()
        .flat_map(|it| &it.alternatives);
    let actions = alternatives.flat_map(|it| &it.action).map(|it| &it.code);
    let message =
        "`dropped_tokens` is always empty; `@L` and `@R` around the `!` tell what was skipped";
    let readers = actions.filter(|it| it.text.contains(".dropped_tokens"));
    readers.map(move |it| Remark::new(it.span.clone(), message))
}

/// The macro reborrows a context only if its type begins with `&mut`.
fn possible_aliases(plan: &Plan<'_>) -> impl Iterator<Item = Remark> {
    let types = plan.grammar.file.header.parameters.iter().map(|it| &it.1);
    let is_named = |ty: &str| {
        words(ty)
            .next()
            .is_some_and(|it| ty.starts_with(it) && it != "Option")
    };
    let message = "this must be `Copy`; if it is an alias of a `&mut` type, write that out";
    let doubtful = types.filter(move |it| is_named(&it.text) && it.text.contains('\''));
    doubtful.map(move |it| Remark::new(it.span.clone(), message))
}
