//! The passes of this stage, in order.

use super::actions::plan;
use super::assemble::Assembly;
use super::entries::{module_name, public_rules, reached, warn_of_unreached};
use super::heap_lists::refuse_heap_lists;
use super::infer::infer;
use super::inline::{expand, inlining_order};
use super::instantiate::instantiate;
use super::names::Names;
use super::nodes::Atom;
use super::precedence::Precedence;
use super::recoverable::{Flow, guard_plans, recoverable_alternatives};
use super::report::Report;
use super::restrictions::check_against_options;
use super::signature::Signature;
use super::terminals::{Terminals, choose_tokens};
use super::types::Types;
use super::{Entry, Rules, Surface};
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::syntax::{Alternative, Grammar, Module};

pub struct Lowered {
    /// There even after an error, unless the module has no readable `grammar!`.
    pub surface: Option<Surface>,
    /// `None` after any error, in this stage or before it.
    pub rules: Option<Rules>,
}

pub fn lower(module: &Module, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    let Some(grammar) = &module.grammar else {
        return Lowered {
            surface: None,
            rules: None,
        };
    };
    let declarations = &grammar.declarations;
    let report = &mut Report::new(diagnostics, grammar.is_damaged);
    let mut types = Types::default();

    // Declarations.
    let tokens = choose_tokens(module, grammar, report);
    let signature = Signature::new(module, declarations, tokens, &mut types, report);
    let mut terminals = Terminals::new(tokens, &mut types, report);
    terminals.apply(declarations, report);
    terminals.heed_destructor(module);
    let names = Names::new(grammar, &terminals, report);
    let alternatives = all_alternatives(grammar);
    let precedence = Precedence::new(&names, &alternatives, report);
    check_against_options(&names, &alternatives, options, report);

    // Rules: from here on there are no names or parameters, and then every node has a type.
    let nodes = instantiate(&names, report);
    let public = public_rules(module, &names, &nodes, report);
    let order = inlining_order(&nodes, &names, report);
    let mut values = infer(&nodes, &terminals, &mut types, report);
    let entries = public.iter().map(|&(rule, node)| Entry {
        name: module_name(rule),
        visibility: rule.visibility.clone(),
        docs: rule.attributes.docs.clone(),
        ty: values.of(Atom::Node(node)).ty,
    });
    let entries = entries.collect();
    let (mut plans, actions) = plan(&nodes, &mut values, declarations.action_error.as_ref());
    let recoverable = recoverable_alternatives(
        grammar,
        options,
        &nodes,
        &plans,
        &actions,
        &mut values,
        report,
    );
    if options.is_direct() {
        let entries = public.iter().map(|&(_, node)| node);
        refuse_heap_lists(&nodes, &plans, entries, &mut values, report);
    }

    // Productions, of a grammar without errors.
    let mut rules = None;
    if !report.has_errors() {
        let entries = &Vec::from_iter(public.iter().map(|&(_, node)| node));
        let reached = &reached(&nodes, entries.clone());
        warn_of_unreached(&names, &nodes, reached, report);
        let flow = Flow::new(&nodes, &plans, &actions, &recoverable);
        let guards = guard_plans(&flow, reached, &mut plans, &mut values, report);

        let order = order.into_iter().filter(|&node| reached.contains(node));
        let assembly = Assembly {
            names: &names,
            nodes: &nodes,
            precedence: &precedence,
            entries,
            reached,
            options,
            actions: &actions,
        };
        let expansions = expand(order, &nodes, &plans, &precedence, report);
        rules = expansions.map(|expansions| assembly.assemble(expansions, guards, &mut values));
    }
    let surface = Surface {
        name: module.name.clone(),
        rule_modules: grammar.rule_modules.clone(),
        generics: signature.generics,
        types: types.into_table(),
        token_type: signature.token_type,
        lexer: signature.lexer,
        logos: signature.logos,
        tokens: terminals.tokens,
        is_lexer_guided: declarations.guided.is_some(),
        contexts: signature.contexts,
        location: signature.location,
        action_error: signature.action_error,
        actions,
        entries,
    };
    Lowered {
        surface: Some(surface),
        rules,
    }
}

fn all_alternatives(grammar: &Grammar) -> Vec<&Alternative> {
    let bodies = grammar
        .rules
        .iter()
        .flat_map(|rule| rule.body.with_nested());
    bodies.flat_map(|body| &body.alternatives).collect()
}
