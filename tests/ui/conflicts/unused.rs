#![deny(warnings)]

#[cps_lr::cps_grammar]
pub mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+")] Name,
        #[token("&")] And,
    }

    grammar! {
        left "&";

        pub argument: () = { value, ty }
        value: () = { #[prefer(first)] Name }
        ty: () = { Name, "&" Name }
    }
}

fn main() {}
