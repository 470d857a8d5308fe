//! The default seeds reach every optimisation, so that the random tests speak for each.

use std::collections::BTreeSet;

use cps_lr_core::machine::{Exit, Program, Role, Selector, Subject, Transfer};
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

#[test]
fn the_default_seeds_reach_every_pass() {
    let mut seen = BTreeSet::new();
    for program in FEW.map(|seed| program(&Case::new(seed))) {
        seen.extend(program.driver.iter().map(|stop| {
            if stop.is_labelled {
                "joined"
            } else {
                "not joined"
            }
        }));
        for function in program.functions.iter() {
            seen.extend(match function.role {
                Role::Climb(_) => Some("chain"),
                Role::Shifts(_) => Some("shared shifts"),
                _ => None,
            });
            function.body.visit(&mut |block| {
                seen.extend(match &block.exit {
                    Exit::Call(call) if call.transfer == Transfer::Repeat => Some("loop"),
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
            "chain",
            "joined",
            "lookup",
            "loop",
            "not joined",
            "peek",
            "shared shifts"
        ]
    );
}
