//! Writes the rules and the items that stand for what LALRPOP has built in.

use super::super::demand::Value;
use super::super::errors::TOKEN_NAME;
use super::super::failures::ErrorTypes;
use super::super::grammar::conditions;
use super::super::locations::LocationType;
use super::super::names::Helper;
use super::super::rust::words;
use super::writer::Writer;

impl Writer<'_> {
    pub fn helper_items(&mut self) {
        let plan = self.plan;
        if let LocationType::Foreign { ty, wrapper } = &plan.location {
            self.page.blank_line();
            self.page.line(&format!(
                "#[derive(Clone, Copy, Debug, Default, PartialEq)]\npub struct {wrapper}(pub {ty});"
            ));
        }
        let location = plan.location.as_declared();
        if let LocationType::Local(_) | LocationType::Foreign { .. } = plan.location {
            self.page.blank_line();
            self.page.line(&format!(
                "\
impl cps_lr::Location for {location} {{
    type Span = core::ops::Range<Self>;

    fn span(start: Self, end: Self) -> Self::Span {{
        start..end
    }}

    fn ends(span: Self::Span) -> (Self, Self) {{
        (span.start, span.end)
    }}
}}"
            ));
        }
        let entries = Vec::from_iter(plan.grammar.entries());
        let is_always_there =
            |it: &&&crate::lalrpop::Rule| conditions(&it.attributes).next().is_none();
        let entry = *entries.iter().find(is_always_there).unwrap_or(&entries[0]);
        let terminal = format!("{}::Terminal", plan.names.rules[entry.name.as_str()]);
        let (alias, uses_recovery) = (&plan.types.leaves.recovery, plan.demand.has(Value::Error));
        let mut parameters = plan.grammar.file.header.parameters.iter();
        self.page.blank_line();
        match plan.error_types {
            ErrorTypes::Own if parameters.any(|it| words(&it.1.text).any(|it| it == alias)) => {
                let rest = (location != "usize")
                    .then(|| format!(", (), core::convert::Infallible, {location}"));
                self.page.line(&format!("/// The value of the `error` symbol.\npub type {alias} = cps_lr::Error<{terminal}{}>;", rest.unwrap_or_default()));
            }
            ErrorTypes::Lalrpop if uses_recovery => self.converter(&terminal),
            _ => {}
        }
    }

    fn converter(&mut self, terminal: &str) {
        let (name, location) = (&self.plan.names.converter, &self.plan.location);
        let (written, declared) = (location.as_written(), location.as_declared());
        let [start, end] = ["start", "end"].map(|it| location.edge_of("error.span()", it));
        self.page.line(&format!(
            "\
/// A syntax error in LALRPOP's form, with the name of the token in place of the token.
pub fn {name}<L, A, E>(
    error: &cps_lr::Error<{terminal}, L, A, {declared}>,
) -> lalrpop_util::ParseError<{written}, {TOKEN_NAME}, E> {{
    let (location, end) = ({start}, {end});
    let expected = error.expected().map(|it| format!(\"{{:?}}\", it.name()));
    let expected = expected.collect();
    match error.found() {{
        None => lalrpop_util::ParseError::InvalidToken {{ location }},
        Some({terminal}::EndOfInput) => {{
            lalrpop_util::ParseError::UnrecognizedEof {{ location, expected }}
        }}
        Some(found) => lalrpop_util::ParseError::UnrecognizedToken {{
            token: (location, found.name(), end),
            expected,
        }},
    }}
}}"
        ));
    }

    pub fn helper_rules(&mut self) {
        let plan = self.plan;
        let (location, recovery) = (plan.location.as_written(), &plan.types.leaves.recovery);
        for helper in std::mem::take(&mut self.helpers) {
            let (comment, ty, body) = match helper {
                Helper::NextStart => (
                    "Where the next token starts.",
                    location,
                    format!("{{ => {} }}", plan.location.edge_of("span!(next)", "start")),
                ),
                Helper::LastEnd => (
                    "Where the symbol before this one ends.",
                    location,
                    format!("{{ => {} }}", plan.location.edge_of("span!()", "end")),
                ),
                Helper::Lookahead => (
                    "It has the next token lexed before the action runs.",
                    "()",
                    "{ => _ = span!(next) }".to_owned(),
                ),
                Helper::Nothing => ("The empty input.", "()", "{ => () }".to_owned()),
                Helper::Recovery => (
                    "The `error` symbol, with a value.",
                    recovery.as_str(),
                    match plan.error_types {
                        ErrorTypes::Own => "{ e:error => e }".to_owned(),
                        ErrorTypes::Lalrpop => format!(
                            "{{\n    e:error => lalrpop_util::ErrorRecovery {{\n        error: {}(&e),\n        dropped_tokens: Vec::new(),\n    }},\n}}",
                            plan.names.converter
                        ),
                    },
                ),
            };
            self.page.blank_line();
            self.page.line(&format!(
                "// {comment}\n#[inline]\n#[allow(unused)]\n{}: {ty} = {body}",
                plan.names.helpers[&helper]
            ));
        }
        for (terminal, name) in &plan.names.stand_ins {
            self.page.blank_line();
            self.page.note(
                "// ",
                &format!("This stands for {terminal}, which is no token."),
            );
            self.page
                .line(&format!("#[allow(unused)]\n{name}: () = {{ => () }}"));
        }
    }
}
