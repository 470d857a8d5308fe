//! A case as a user would write it.

use cps_lr_core::cfg::{NonterminalId, ProductionId, Symbol};
use cps_lr_core::emit::Linkage;
use cps_lr_core::machine::Passes;
use cps_lr_core::options::Style as ParserStyle;
use cps_lr_core::pipeline::{self, Analysis};
use cps_lr_oracle::notation;
use quote::{ToTokens, quote};

use crate::case::{Case, Form, Part, Style, Type};

/// It is called `g` and its seed, or `d` and its seed if it is direct. The direct one collects its
/// lists into the `List` of the crate's root.
pub fn module(case: &Case, parser: ParserStyle) -> String {
    let (letter, options, collection) = match parser {
        ParserStyle::Bouncing => ('g', "", ""),
        ParserStyle::Direct => ('d', ", direct, max_depth = 1000", " -> List<_>"),
    };
    let empty_spans = case.moves_empty_spans().then_some(", empty_spans = next");
    let options = [options, empty_spans.unwrap_or_default()].concat();
    let rules = case.cfg.nonterminals.ids();
    let rules = rules.filter_map(|id| rule(case, id, collection));
    let lines = declarations(case).into_iter().chain(rules);
    format!(
        "#[cps_lr::cps_grammar(algorithm = {}, lookahead = {}{options})]\n#[allow(unused)]\n\
         mod {letter}{} {{\n    use crate::*;\n    grammar! {{\n{}    }}\n}}\n",
        case.construction.algorithm.name(),
        case.construction.lookahead,
        case.seed,
        String::from_iter(lines.map(|line| format!("        {line}\n"))),
    )
}

/// What the macro makes of the module.
pub fn analyse(case: &Case, parser: ParserStyle) -> Analysis {
    let mut module: syn::ItemMod = syn::parse_str(&module(case, parser)).unwrap();
    let attribute = module.attrs.remove(0);
    let arguments = attribute.meta.require_list().unwrap().tokens.clone();
    let mut analysis = pipeline::analyse(arguments, module.into_token_stream());
    analysis.passes = case.passes;
    analysis
}

/// The module as rustc is to get it.
pub fn compilable(case: &Case, parser: ParserStyle) -> String {
    if case.passes == Passes::ALL {
        return module(case, parser);
    }
    let expansion = analyse(case, parser).expand(&Linkage {
        runtime: quote!(::cps_lr),
        logos: None,
        reported_error: quote!(),
    });
    expansion.to_string()
}

fn declarations(case: &Case) -> Vec<String> {
    let tokens = cps_lr_oracle::tokens(&case.cfg);
    let type_of = |id| case.type_of(Symbol::Terminal(id));
    let variants = tokens.iter().map(|&id| match type_of(id) {
        Type::Unit => format!("T{id}, "),
        other => format!("T{id}({other:?}), "),
    });
    let mut lines = vec![format!("tokens Token {{ {}}}", String::from_iter(variants))];
    lines.extend(notation::levels(&case.cfg, |id| format!("T{id}")));
    if case.inserts_values {
        let valued = tokens.iter().filter(|&&id| type_of(id) != Type::Unit);
        let samples = Vec::from_iter(valued.map(|id| format!("T{id}(word(\"new\"))")));
        lines.push(format!("insert {};", samples.join(", ")));
    }
    if let Some((keyword, name)) = case.soft {
        lines.push(format!("soft T{keyword} = T{name}(word(\"soft\"));"));
    }
    lines.extend(case.is_guided().then(|| "lexer guided;".into()));
    lines.extend(case.has_own_locations().then(|| "location At;".into()));
    lines.extend(case.is_fallible.then(|| "error Failure;".into()));
    lines
}

fn rule(case: &Case, id: NonterminalId, collection: &str) -> Option<String> {
    let prefix = match case.forms[id] {
        Form::List(..) => return None,
        Form::Inlined => "#[inline] ",
        Form::Named if case.cfg.entries.contains(&id) => "pub ",
        Form::Named => "",
    };
    let type_name = match case.types[id] {
        Type::Unit => "()".into(),
        other => format!("{other:?}"),
    };
    let productions = case.cfg.nonterminals[id].productions.iter();
    let lines =
        productions.map(|&it| format!("            {},\n", alternative(case, it, collection)));
    let body = String::from_iter(lines);
    Some(format!("{prefix}r{id}: {type_name} = {{\n{body}        }}"))
}

fn alternative(case: &Case, id: ProductionId, collection: &str) -> String {
    let (production, style) = (&case.cfg.productions[id], &case.styles[id]);
    let mut words = notation::attributes(&case.cfg, production);
    for (at, &symbol) in production.rhs.iter().enumerate() {
        let binding = match style {
            Style::Pass(Some(passed)) if at != *passed && case.type_of(symbol) != Type::Unit => {
                "_:".into()
            }
            Style::Action(parts)
                if [Part::Value(at), Part::SpanOf(at)]
                    .iter()
                    .any(|it| parts.contains(it)) =>
            {
                format!("x{at}:")
            }
            _ => String::new(),
        };
        words.push(binding + &spelling(case, symbol, collection));
    }
    if let Style::Action(parts) = style {
        let parts = parts.iter().map(|part| match part {
            Part::Value(at) => format!("x{at}.show()"),
            Part::SpanOf(at) => format!("span!(x{at}).show()"),
            Part::Span => "span!().show()".into(),
            Part::NextStart => "span!(next).show()".into(),
        });
        let call = format!("act({id}, &[{}])", Vec::from_iter(parts).join(", "));
        words.push(match case.is_fallible {
            true => format!("=> {{ permit()?; {call} }}"),
            false => format!("=> {call}"),
        });
    }
    words.join(" ")
}

fn spelling(case: &Case, symbol: Symbol, collection: &str) -> String {
    let inner = |symbol| spelling(case, symbol, collection);
    match symbol {
        Symbol::Terminal(id) if id > case.cfg.end => "error".into(),
        Symbol::Terminal(id) => format!("T{id}"),
        Symbol::Nonterminal(id) => match case.forms[id] {
            Form::List(item, None) => format!("({})+{collection}", inner(item)),
            Form::List(item, Some(between)) => {
                format!(
                    "separated1<{}, {}>{collection}",
                    inner(item),
                    inner(between)
                )
            }
            Form::Named | Form::Inlined => format!("r{id}"),
        },
    }
}
