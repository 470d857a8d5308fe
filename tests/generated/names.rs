//! The variables of the state functions clash with no name of the user's, whoever reads them.

use std::path::Path;
use std::process::Command;

use cps_lr_core::machine::Passes;
use cps_lr_core::pipeline;
use quote::quote;

use crate::{cargo, rustc, shape};

#[test]
fn constants_and_generics_may_have_the_names_of_variables() {
    let options = quote!(trace = next);
    let module = quote! {
        #[allow(warnings)]
        mod m {
            const int1: u8 = 0;
            static e1: u8 = 0;
            struct start1;
            const answer: usize = 2;
            const k2: u8 = 0;
            fn next(_: &str) {}
            pub enum Token { Int(usize), Plus }
            grammar! {
                tokens Token { Int(usize), Plus }
                generics<F: for<'k1> Fn(&'k1 [u8; answer]) -> usize, const frame: usize, const p: usize>;
                context f: &F;
                left Plus;
                pub e: usize = { Int, l:e Plus r:e => l + r + frame * p + f(&[0; 2]) + span!().len() }
            }
        }
    };
    let main = quote! {
        fn main() {
            use m::Token::*;
            let sum = m::e::parse_tokens::<_, 10, 20, _>([Int(1000), Plus, Int(2000)], &|it: &[u8; 2]| it.len() * 10);
            print!("{}", sum.map_err(|it: m::e::Error| it).unwrap());
        }
    };
    let mut analysis = pipeline::analyse(options.clone(), module.clone());
    analysis.passes = Passes::NONE;
    for code in [
        quote!(#[cps_lr::cps_grammar(#options)] #module),
        shape::expand(&analysis),
    ] {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("names.rs");
        std::fs::write(&root, quote!(#code #main).to_string()).unwrap();
        assert_eq!(
            cargo::output(&mut Command::new(rustc::compile(&root, &[]))),
            "3223"
        );
    }
}
