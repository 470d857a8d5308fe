//! Large grammars are built, and those past the limit are refused.

use cps_lr_core::automaton::{self, TooManyStates};
use cps_lr_core::options::Algorithm;
use cps_lr_oracle::notation;

use crate::common::{build, construction};

/// Ukkonen's family, whose LR(0) automaton has a state for each subset of the `n` letters.
pub fn exponential(n: usize) -> String {
    let rule = |i| {
        let others: String = (0..n)
            .filter(|&j| j != i)
            .map(|j| format!("a{j} A{i} | "))
            .collect();
        format!("A{i} = {others}b{i};")
    };
    let starts: Vec<_> = (0..n).map(|i| format!("A{i}")).collect();
    let rules: Vec<_> = (0..n).map(rule).collect();
    format!("S = {}; {}", starts.join(" | "), rules.join(" "))
}

#[test]
fn an_exponential_automaton_is_refused() {
    let cfg = notation::parse(&exponential(20));
    let refusal = automaton::build(&cfg, construction(Algorithm::Ielr, 1)).err();
    assert_eq!(refusal, Some(TooManyStates::Count));
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_recursion() {
    let chain: String = (0..1500).map(|i| format!("r{i} = r{}; ", i + 1)).collect();
    let cfg = notation::parse(&format!("{chain} r1500 = x | ε"));
    assert_eq!(build(&cfg, Algorithm::Ielr, 1).automaton.states.len(), 1503);
}
