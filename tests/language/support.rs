//! Runs the first two stages on a grammar's text.

use cps_lr_core::diagnostic::Diagnostic;
use cps_lr_core::grammar::{Lowered, Rules, Surface, Type, lower};
use cps_lr_core::syntax::{parse_module, parse_options};

pub const TOKENS: &str = r#"
    tokens Token<'s> {
        Int(i64), Name(&'s str), A = "a", B = "b", C = "c", Plus = "+", Star = "*", Comma = ",",
        Open = "(", Close = ")", #[cfg(any())] Gone(Missing) = "gone",
    }
"#;

pub fn module_of(rules: &str) -> String {
    format!("mod m {{ grammar! {{ {TOKENS} {rules} }} }}")
}

pub fn lower_module(options: &str, module: &str) -> (Option<Lowered>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let options = parse_options(options.parse().unwrap(), &mut diagnostics);
    let module = parse_module(module.parse().unwrap(), &mut diagnostics);
    let lowered = module.map(|module| lower(&module, &options, &mut diagnostics));
    if let Some(Lowered {
        surface: Some(surface),
        rules: Some(_),
    }) = &lowered
    {
        assert!(!surface.types.iter().any(|ty| matches!(ty, Type::Unknown)));
    }
    (lowered, diagnostics)
}

/// Of a grammar over `TOKENS` that has no error or warning.
#[track_caller]
pub fn lowered(rules: &str) -> (Surface, Rules) {
    let (lowered, diagnostics) = lower_module("", &module_of(rules));
    assert_eq!(describe(&diagnostics), [""; 0]);
    let Lowered { surface, rules } = lowered.unwrap();
    (surface.unwrap(), rules.unwrap())
}

/// Each as "the text it points at: its message".
pub fn describe(diagnostics: &[Diagnostic]) -> Vec<String> {
    let describe = |diagnostic: &Diagnostic| {
        let span = diagnostic.place.first.join(diagnostic.place.last);
        let text = span.and_then(|span| span.source_text()).unwrap_or_default();
        format!("{text}: {}", diagnostic.message)
    };
    diagnostics.iter().map(describe).collect()
}

pub fn complaints(rules: &str) -> Vec<String> {
    describe(&lower_module("", &module_of(rules)).1)
}

#[track_caller]
pub fn productions(rules: &str) -> Vec<String> {
    let cfg = lowered(rules).1.cfg;
    cfg.productions.ids().map(|id| cfg.show(id, None)).collect()
}

/// Without their spaces.
#[track_caller]
pub fn action_bodies(rules: &str) -> Vec<String> {
    let actions = lowered(rules).0.actions;
    actions
        .iter()
        .map(|it| it.body.to_string().replace(' ', ""))
        .collect()
}
