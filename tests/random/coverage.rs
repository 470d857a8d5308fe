//! The default seeds reach every optimisation, so that the random tests speak for each.

use std::collections::BTreeSet;

use cps_lr_core::machine::{Exit, Inline, Op, Program, Role, Rounds, Selector, Subject};
use cps_lr_core::pipeline;
use quote::ToTokens;

use crate::case::Case;
use crate::{FEW, source};

fn program(case: &Case) -> Program {
    let mut module: syn::ItemMod = syn::parse_str(&source::module(case)).unwrap();
    let arguments = module
        .attrs
        .remove(0)
        .meta
        .require_list()
        .unwrap()
        .tokens
        .clone();
    pipeline::analyse(arguments, module.into_token_stream())
        .program()
        .unwrap()
}

fn feature(op: &Op) -> Option<&'static str> {
    match op {
        Op::Choose(..) => Some("twins"),
        Op::Loop(Rounds::Count(_), ..) => Some("counter"),
        Op::Loop(Rounds::WhileFrom(_), ..) => Some("list unwound"),
        Op::IfReleased(_) => Some("token perhaps fetched"),
        Op::TakeBack(_) => Some("wide state"),
        _ => None,
    }
}

#[test]
fn the_default_seeds_reach_every_pass() {
    let mut seen = BTreeSet::new();
    for program in FEW.map(|seed| program(&Case::new(seed))) {
        let reentering = program
            .reentries
            .iter()
            .flat_map(|reentry| &reentry.body.ops);
        seen.extend(
            reentering
                .filter_map(feature)
                .filter(|&it| it == "list unwound"),
        );
        for function in program.functions.iter() {
            seen.extend(match function.role {
                Role::Ascent(..) if matches!(function.body.exit, Exit::OnToken { .. }) => {
                    Some("chain")
                }
                Role::Ascent(..) => Some("ascent"),
                Role::Shifts(_) if function.parameters.is_empty() => Some("shared shifts"),
                Role::Shifts(_) => Some("shared operators"),
                Role::State(_) => None,
            });
            seen.extend((function.inline == Inline::Always).then_some("inlining"));
            seen.extend((!function.joins.is_empty()).then_some("join"));
            function.visit(&mut |block| {
                seen.extend(block.ops.iter().filter_map(feature));
                seen.extend(match &block.exit {
                    Exit::Repeat(_) => Some("loop"),
                    Exit::Bounce(_) => Some("bounce"),
                    Exit::OnNumber {
                        selector: Selector::Lookup(..),
                        ..
                    } => Some("lookup"),
                    Exit::OnToken {
                        subject: Subject::Later(_),
                        ..
                    } => Some("peek"),
                    _ => None,
                });
            });
        }
    }
    assert_eq!(
        Vec::from_iter(seen),
        [
            "ascent",
            "bounce",
            "chain",
            "counter",
            "inlining",
            "join",
            "list unwound",
            "lookup",
            "loop",
            "peek",
            "shared operators",
            "shared shifts",
            "token perhaps fetched",
            "twins",
            "wide state"
        ]
    );
}
