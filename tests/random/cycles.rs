//! Grammars whose rules are left-recursive through each other, which the other random ones seldom
//! are. The checker finds any cycle of calls in their direct parsers that would take stack unseen.

use cps_lr_core::machine::Passes;
use cps_lr_core::pipeline;
use cps_lr_oracle::machine::compile_checked;
use fastrand::Rng;
use quote::quote;

use crate::case::random_passes;
use crate::chosen_seeds;

const TOKENS: usize = 40;

/// Each rule's first alternative begins with a token, and the others with any rule.
fn alternative(is_first: bool, rules: usize, rng: &mut Rng) -> String {
    let rule = |rng: &mut Rng| format!("r{}", rng.usize(..rules));
    let token = |rng: &mut Rng| format!("T{}", rng.usize(..TOKENS));
    let mut symbols = vec![if is_first { token(rng) } else { rule(rng) }];
    for position in 1..rng.usize(1..5) {
        symbols.push(match rng.u8(..9) {
            0..3 if position > 1 => rule(rng),
            3 => token(rng) + "?",
            _ => token(rng),
        });
    }
    let is_unit_rule = !is_first && symbols.len() == 1;
    let action = if is_unit_rule { "" } else { "=> 0" };
    format!("#[prefer(shift, first)] {} {action},", symbols.join(" "))
}

fn module(rng: &mut Rng) -> String {
    let count = rng.usize(2..7);
    let rules = String::from_iter((0..count).map(|rule| {
        let alternatives = (0..rng.usize(1..5)).map(|it| alternative(it == 0, count, rng));
        format!("r{rule}: u8 = {{ {} }}\n", String::from_iter(alternatives))
    }));
    let tokens = String::from_iter((0..TOKENS).map(|it| format!("T{it}, ")));
    format!("mod m {{ grammar! {{ tokens T {{ {tokens} }}\npub {rules} }} }}")
}

#[test]
fn every_cycle_of_calls_pushes_an_origin() {
    let mut checked = 0;
    for seed in chosen_seeds(0..400) {
        let module = module(&mut Rng::with_seed(seed));
        let analysis = pipeline::analyse(quote!(direct), module.parse().unwrap());
        let Some(source) = analysis.source() else {
            continue;
        };
        println!("seed {seed}");
        compile_checked(source, Passes::ALL);
        compile_checked(source, random_passes(seed));
        checked += 1;
    }
    assert!(checked > 100, "only {checked} have no conflict");
}
