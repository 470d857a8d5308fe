//! A grammar so large that its functions are divided into parts.

use std::path::Path;
use std::process::Command;

use crate::{cargo, rustc};

const FORMS: usize = 200;

/// Each form spells its number in binary, between two others.
fn module() -> String {
    let form = |number: usize| {
        let bits = (0..8).map(|bit| ["Zero ", "One "][number >> bit & 1]);
        let bits = String::from_iter(bits);
        format!("{bits} a:e Dot b:e Dot c:e Dot Dot Dot => a + b * c + {number},\n")
    };
    let forms = String::from_iter((0..FORMS).map(form));
    format!(
        "mod large {{ grammar! {{
            tokens super::Token {{ Zero, One, Dot, Int(usize) }}
            pub e: usize = {{ Int, {forms} }}
        }} }}"
    )
}

const MAIN: &str = "
    #[derive(Clone, Copy)]
    pub enum Token { Zero, One, Dot, Int(usize) }
    use Token::*;

    fn main() {
        let head = |number: usize| (0..8).map(move |bit| [Zero, One][number >> bit & 1]);
        let tails = [Dot, Int(2), Dot, Int(3), Dot, Dot, Dot].repeat(200);
        let tokens = (0..200).flat_map(head).chain([Int(1)]).chain(tails);
        print!(\"{}\", large::e::parse_tokens(tokens).unwrap());
    }";

#[test]
fn its_parts_call_each_other() {
    let analysis = crate::shape::analyse(module().parse().unwrap());
    assert!(analysis.program().unwrap().parts > 1);

    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("large.rs");
    std::fs::write(&root, format!("#[cps_lr::cps_grammar] {} {MAIN}", module())).unwrap();
    let sum = cargo::output(&mut Command::new(rustc::compile(&root, &[])));
    let expected = 1 + (0..FORMS).map(|number| 2 * 3 + number).sum::<usize>();
    assert_eq!(sum, expected.to_string());
}
